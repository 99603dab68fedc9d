//! A report as plain data.

use super::table::Table;

pub(crate) struct Report {
    pub(crate) title: &'static str,
    /// What comes before the first section.
    pub(crate) lead: Vec<Block>,
    pub(crate) sections: Vec<(&'static str, Vec<Block>)>,
}

/// In prose, backticks mark code.
pub(crate) enum Block {
    Text(String),
    Warning(String),
    List(Vec<String>),
    Code(&'static str),
    Table(Table),
    Figure { name: &'static str, caption: String, svg: String },
}

impl Block {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub(crate) fn figure(name: &'static str, caption: impl Into<String>, svg: String) -> Self {
        Self::Figure { name, caption: caption.into(), svg }
    }
}
