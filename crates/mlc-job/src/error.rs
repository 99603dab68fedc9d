/// Why keys and values are no job. Each message gives a remedy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum JobError {
    /// No option has this name.
    #[error("`{key}` is not an option; {}", match nearest {
        Some(name) => format!("did you mean `{name}`?"),
        None => "`mlc plan --help` lists them".into(),
    })]
    #[non_exhaustive]
    Unknown {
        /// The name as it was written.
        key: String,
        /// The option that was probably meant.
        nearest: Option<&'static str>,
    },
    /// This option is given twice, perhaps in two spellings.
    #[error("`{0}` is given twice; leave out one")]
    Twice(&'static str),
    /// An option cannot take this value.
    #[error("`{key}` is {value}; give {wanted}")]
    #[non_exhaustive]
    Value {
        /// The option.
        key: &'static str,
        /// The beginning of the value, as JSON.
        value: String,
        /// What would do.
        wanted: String,
    },
}
