//! Writing to disk.

use std::path::Path;

use crate::fallible::Fallible;

/// Writes the file whole or not at all.
pub(crate) fn write_file(file: &Path, bytes: &[u8]) -> Fallible<()> {
    Ok(mlc_io::write_files(&[(file.to_owned(), bytes.to_vec())])?)
}

pub(crate) fn unwritable(path: &Path, error: std::io::Error) -> String {
    format!("{}: {error}; choose a place that exists and can be written", path.display())
}
