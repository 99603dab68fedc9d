//! Reads XML within limits. A document type is refused, so no entity is expanded and nothing is fetched.

use mlc_map::Point;
use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::Cause;
use crate::error::invalid;
use crate::input::limits::{MAX_DEPTH, MAX_VALUES};
use crate::input::text;

/// The text of a document, in the encoding that it declares if it is not Unicode.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Cause> {
    let head = bytes.split(|&byte| byte == b'>').next().unwrap_or_default();
    let declared = String::from_utf8_lossy(head)
        .split_once("encoding")
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1))
        .and_then(|label| encoding_rs::Encoding::for_label(label.as_bytes()));
    match declared.filter(|code| code.is_ascii_compatible() && str::from_utf8(bytes).is_err()) {
        Some(code) => text::decode(code.decode(bytes).0.as_bytes()),
        None => text::decode(bytes),
    }
}

/// The document, whose root must have one of the names in `roots`.
pub(crate) fn parse<'a>(xml: &'a str, roots: &[&str]) -> Result<Document<'a>, Cause> {
    check_depth(xml)?;
    let options = ParsingOptions { nodes_limit: MAX_VALUES as u32, ..ParsingOptions::default() };
    let document =
        Document::parse_with_options(xml.trim_start(), options).map_err(|error| match error {
            Error::DtdDetected => {
                invalid!("it has a DOCTYPE, whose entities mlc does not read; remove it")
            }
            Error::NodesLimitReached => Cause::TooLarge(format!(
                "the file has more than the limit of {MAX_VALUES} XML nodes; split it"
            )),
            _ => invalid!("not valid XML: {error}; {}", text::syntax_remedy(xml)),
        })?;
    if !roots.iter().any(|name| is(document.root_element(), name)) {
        return Err(invalid!(
            "its root is {}, not `{}`; check that its extension fits its content",
            text::quoted(document.root_element().tag_name().name()),
            roots[0]
        ));
    }
    Ok(document)
}

/// The parser recurses, so the depth is counted before it runs.
fn check_depth(mut rest: &str) -> Result<(), Cause> {
    const UNNESTED: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
    let mut depth = 0_usize;
    while let Some((_, tag)) = rest.split_once('<') {
        rest = tag;
        if let Some((open, close)) = UNNESTED.iter().find(|(open, _)| tag.starts_with(open)) {
            rest = tag[open.len()..].split_once(close).unwrap_or_default().1;
        } else if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with('!') {
            let mut quote = None;
            let end = tag.find(|letter| {
                match (quote, letter) {
                    (None, '"' | '\'') => quote = Some(letter),
                    _ if quote == Some(letter) => quote = None,
                    _ => {}
                }
                letter == '>' && quote.is_none()
            });
            let (inside, after) = tag.split_at(end.unwrap_or(tag.len()));
            (depth, rest) = (depth + usize::from(!inside.ends_with('/')), after);
        }
        if depth > MAX_DEPTH {
            return Err(Cause::TooLarge(format!(
                "elements nest deeper than the limit of {MAX_DEPTH}; flatten the file"
            )));
        }
    }
    Ok(())
}

pub(crate) fn is(node: Node, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(crate) fn children<'a, 'b>(
    node: Node<'a, 'b>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'b>> {
    node.children().filter(move |&child| is(child, name))
}

pub(crate) fn descendants<'a, 'b>(
    node: Node<'a, 'b>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'b>> {
    node.descendants().filter(move |&child| is(child, name))
}

/// All the text in an element, which comments may have cut into pieces.
pub(crate) fn content(node: Node) -> String {
    let pieces = node.descendants().filter(Node::is_text).filter_map(|piece| piece.text());
    pieces.collect::<String>().trim().to_owned()
}

pub(crate) fn child_text(node: Node, name: &'static str) -> Option<String> {
    children(node, name).map(content).find(|text| !text.is_empty())
}

pub(crate) fn line_of(node: Node) -> u32 {
    node.document().text_pos_at(node.range().start).row
}

/// The place whose degrees are in two attributes of `node`.
pub(crate) fn place(node: Node, longitude: &str, latitude: &str) -> Result<Point, Cause> {
    let degrees = |key| {
        node.attribute(key).and_then(text::number).ok_or_else(|| {
            let line = line_of(node);
            invalid!("the point on line {line} has no number in `{key}`; give degrees, as in 51.5")
        })
    };
    Ok(Point::new(degrees(longitude)?, degrees(latitude)?))
}
