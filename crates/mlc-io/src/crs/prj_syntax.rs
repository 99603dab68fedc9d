//! The brackets of a coordinate system's well-known text, as in `UNIT["metre",1]`.

use crate::input::limits::MAX_DEPTH;
use crate::input::text;

#[derive(Default)]
pub(super) struct Element<'a> {
    keyword: &'a str,
    /// Its names and numbers, without their quotes.
    values: Vec<&'a str>,
    children: Vec<Element<'a>>,
}

impl<'a> Element<'a> {
    /// The first element of `source`. Esri puts a second after it, for heights.
    pub(super) fn parse(source: &'a str) -> Option<Self> {
        let mut open: Vec<Self> = Vec::new();
        let (mut start, mut is_quoted) = (0, false);
        for (index, letter) in source.char_indices() {
            is_quoted ^= letter == '"';
            if is_quoted || !"[](),".contains(letter) {
                continue;
            }
            let token = source[start..index].trim();
            start = index + 1;
            if "[(".contains(letter) {
                if open.len() == MAX_DEPTH {
                    return None;
                }
                open.push(Self { keyword: token, ..Self::default() });
                continue;
            }
            if !token.is_empty() {
                open.last_mut()?.values.push(token.trim_matches('"'));
            }
            if letter != ',' {
                let closed = open.pop()?;
                match open.last_mut() {
                    Some(parent) => parent.children.push(closed),
                    None => return Some(closed),
                }
            }
        }
        None
    }

    pub(super) fn is(&self, keyword: &str) -> bool {
        self.keyword.eq_ignore_ascii_case(keyword)
    }

    pub(super) fn children(&self, keyword: &'static str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(keyword))
    }

    pub(super) fn child(&self, keyword: &'static str) -> Option<&Self> {
        self.children(keyword).next()
    }

    pub(super) fn first_child(&self) -> Option<&Self> {
        self.children.first()
    }

    pub(super) fn name(&self) -> &'a str {
        self.values.first().copied().unwrap_or_default()
    }

    /// A value without its case and punctuation.
    pub(super) fn word(&self, index: usize) -> String {
        text::folded(self.values.get(index).copied().unwrap_or_default()).collect()
    }

    pub(super) fn number(&self, index: usize) -> Option<f64> {
        text::number(self.values.get(index)?)
    }
}
