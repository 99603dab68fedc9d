#![doc = include_str!("../README.md")]

mod entries;
mod error;
mod key;
mod layering;
mod options;
mod values;

pub use error::JobError;
pub use key::{Key, Part};
pub use options::{Job, KEYS};
pub use values::{Form, NumberOrWord, Place, Shape};
