//! A job as keys and values, which is how files and other languages hold it.

use std::path::PathBuf;

use serde_json::Value;

use crate::{Job, JobError, KEYS, Key, Shape};

/// Other names that robot profiles have for options.
const ALIASES: [(&str, &str); 3] =
    [("width", "tool_width"), ("radius", "robot_radius"), ("lookahead_dist", "lookahead")];
/// An option is suggested for an unknown key if they are at least this alike, from 0 to 1.
const LEAST_LIKENESS: f64 = 0.5;
/// An error shows this many characters of a value.
const MOST_SHOWN: usize = 60;

impl Job {
    /// The job with these keys and values. A value of `null` is not given.
    pub fn from_entries<'a>(
        entries: impl IntoIterator<Item = (&'a str, &'a Value)>,
    ) -> Result<Self, JobError> {
        let mut job = Self::default();
        for (name, value) in entries {
            let key = Self::key(name)?;
            if value.is_null() {
                continue;
            } else if (key.get)(&job).is_some() {
                return Err(JobError::Twice(key.name));
            }
            (key.set)(&mut job, value).map_err(|wanted| JobError::Value {
                key: key.name,
                value: beginning(&value.to_string()),
                wanted,
            })?;
        }
        Ok(job)
    }

    /// The options that are given, in the order of [`KEYS`]. They read back as the same job.
    pub fn entries(&self) -> impl Iterator<Item = (&'static Key<Self>, Value)> {
        KEYS.iter().filter_map(|key| Some((key, (key.get)(self)?)))
    }

    /// The files among its keep-outs and zones.
    pub fn shape_files(&self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for shape in self.keep_out.iter().chain(&self.zone).flatten() {
            if let Shape::File(path) = shape {
                files.push(path.clone());
            }
        }
        files
    }

    /// Refuses more `threads` than are ever of use, before any is started.
    pub fn check_threads(threads: usize) -> Result<(), JobError> {
        const MOST_THREADS: usize = 1024;
        if threads <= MOST_THREADS {
            return Ok(());
        }
        Err(JobError::Value {
            key: "threads",
            value: threads.to_string(),
            wanted: format!("at most {MOST_THREADS}"),
        })
    }

    /// The option of this `name`, which may be in any letter case, and have `-` for `_`.
    pub fn key(name: &str) -> Result<&'static Key<Self>, JobError> {
        let folded = name.to_lowercase().replace('-', "_");
        let own = ALIASES.iter().find(|alias| alias.0 == folded).map_or(&*folded, |alias| alias.1);
        KEYS.iter().find(|key| key.name == own).ok_or_else(|| JobError::Unknown {
            key: beginning(name).replace(char::is_control, " "),
            nearest: nearest(&beginning(&folded)),
        })
    }
}

/// The option that is spelt most like `name`, if any is much like it.
fn nearest(name: &str) -> Option<&'static str> {
    let spellings = KEYS.iter().map(|key| (key.name, key.name)).chain(ALIASES);
    let likeness = |spelling: &str| {
        // A name that is only a part of an option's, such as `coverage`, is as good as a typing error.
        let is_part = spelling.split('_').any(|word| word == name);
        strsim::normalized_damerau_levenshtein(name, spelling).max(if is_part {
            LEAST_LIKENESS
        } else {
            0.0
        })
    };
    let scored = spellings.map(|(spelling, option)| (likeness(spelling), option));
    let (likeness, option) = scored.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
    (likeness >= LEAST_LIKENESS).then_some(option)
}

fn beginning(text: &str) -> String {
    match text.char_indices().nth(MOST_SHOWN) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
