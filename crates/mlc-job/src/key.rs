//! What is known of an option besides its value, and the macro that declares both.

use serde_json::Value;

use crate::values::Form;

/// One option of a job of the type `J`.
#[non_exhaustive]
pub struct Key<J> {
    /// Its name in files and in Python. The command's flag has `-` for `_`.
    pub name: &'static str,
    /// What it is about.
    pub part: Part,
    /// Whether it takes no value, one, or several.
    pub form: Form,
    /// What stands for its value in help, such as `X,Y`.
    pub placeholder: &'static str,
    /// The words that it takes, if any.
    pub words: &'static [&'static str],
    /// What it does, and its default.
    pub help: &'static str,
    pub(crate) get: fn(&J) -> Option<Value>,
    /// Fails with the words for what would do.
    pub(crate) set: fn(&mut J, &Value) -> Result<(), String>,
    /// Moves the value from the second job to the first, if it has one.
    pub(crate) take: fn(&mut J, &mut J),
}

/// What a group of options is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// How the map is read, and what is marked on it.
    Map,
    /// The machine.
    Robot,
    /// Where routes begin and end, and how many there are.
    Route,
    /// How laps and passes are laid out.
    Pattern,
    /// What is optimised, and how hard.
    Search,
    /// The paper's protocol and baselines.
    Research,
    /// The files to write, and what their formats need to know.
    Output,
    /// How the program runs, which has no bearing on the plan.
    Running,
}

/// Declares `Job`, with a field for each option, and `KEYS`, with an entry for each. The doc comment is the help.
macro_rules! options {
    ($($part:ident { $(
        #[doc = $help:literal]
        $name:ident: $type:ty, $placeholder:literal $(, [$($word:literal),+ $(,)?])?;
    )+ })+) => {
        /// The options that were given. Units are metres, seconds, degrees and per cent.
        #[derive(Clone, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct Job {
            $($(#[doc = $help] pub $name: Option<$type>,)+)+
        }

        /// Every option, in the order of the command's help.
        pub const KEYS: &[Key<Job>] = &[$($({
            const WORDS: &[&str] = &[$($($word),+)?];
            Key {
                name: stringify!($name),
                part: Part::$part,
                form: <$type as Setting>::FORM,
                placeholder: $placeholder,
                words: WORDS,
                help: $help.trim_ascii(),
                get: |job| job.$name.as_ref().map(Setting::written),
                set: |job, value| Setting::read(value, WORDS).map(|read| job.$name = Some(read)),
                take: |job, other| job.$name = other.$name.take().or(job.$name.take()),
            }
        },)+)+];
    };
}
pub(crate) use options;
