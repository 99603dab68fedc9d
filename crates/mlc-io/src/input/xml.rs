//! Reads XML within limits. A document type is refused, so no entity is expanded and nothing is fetched.

use mlc_map::Point;
use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::Cause;
use crate::error::invalid;
use crate::input::limits::{MAX_DEPTH, MAX_VALUES};
use crate::input::text;

/// A file that uses more prefixes than this without declaring them is beyond mending.
const MOST_UNDECLARED_PREFIXES: usize = 8;

/// Runs `collect` on the document's root, which must have one of the names in `roots`.
///
/// Programs often use a prefix such as `xsi:` or `gx:` without declaring it. No reader looks at
/// namespaces, so such a prefix is declared for them.
pub(crate) fn read<T>(
    bytes: &[u8],
    roots: &[&str],
    collect: impl FnOnce(Node) -> Result<T, Cause>,
) -> Result<T, Cause> {
    let mut xml = decode(bytes)?.trim_start().to_owned();
    let after_root_name = scan(&xml)?;
    let mut declared = 0;
    loop {
        let options =
            ParsingOptions { nodes_limit: MAX_VALUES as u32, ..ParsingOptions::default() };
        match Document::parse_with_options(&xml, options) {
            Ok(document) => return collect(check_root(document.root_element(), roots)?),
            Err(Error::UnknownNamespace(prefix, _)) if declared < MOST_UNDECLARED_PREFIXES => {
                xml.insert_str(after_root_name, &format!(" xmlns:{prefix}=\"{prefix}\""));
                declared += 1;
            }
            Err(error) => return Err(unreadable(&error, &xml)),
        }
    }
}

/// The text of a document, in the encoding that it declares if it is not Unicode.
fn decode(bytes: &[u8]) -> Result<String, Cause> {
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

fn unreadable(error: &Error, xml: &str) -> Cause {
    match error {
        Error::DtdDetected => {
            invalid!("it has a DOCTYPE, whose entities mlc does not read; remove it")
        }
        Error::NodesLimitReached => Cause::TooLarge(format!(
            "the file has more than the limit of {MAX_VALUES} XML nodes; split it"
        )),
        _ => invalid!("not valid XML: {error}; {}", text::syntax_remedy(xml)),
    }
}

fn check_root<'a, 'b>(root: Node<'a, 'b>, names: &[&str]) -> Result<Node<'a, 'b>, Cause> {
    if !names.iter().any(|name| is(root, name)) {
        return Err(invalid!(
            "its root is {}, not `{}`; check that its extension fits its content",
            text::quoted(root.tag_name().name()),
            names[0]
        ));
    }
    Ok(root)
}

/// Checks the depth, since the parser recurses, and finds where the name of the root ends.
fn scan(xml: &str) -> Result<usize, Cause> {
    const UNNESTED: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
    let (mut rest, mut depth, mut after_root_name) = (xml, 0_usize, None);
    while let Some((_, tag)) = rest.split_once('<') {
        rest = tag;
        if let Some((open, close)) = UNNESTED.iter().find(|(open, _)| tag.starts_with(open)) {
            rest = tag[open.len()..].split_once(close).unwrap_or_default().1;
        } else if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with('!') {
            let name_length = tag.find(|c: char| c.is_whitespace() || "/>".contains(c));
            after_root_name.get_or_insert(xml.len() - tag.len() + name_length.unwrap_or(0));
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
            depth += usize::from(!inside.ends_with('/'));
            rest = after;
        }
        if depth > MAX_DEPTH {
            return Err(Cause::TooLarge(format!(
                "elements nest deeper than the limit of {MAX_DEPTH}; flatten the file"
            )));
        }
    }
    Ok(after_root_name.unwrap_or(0))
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
