//! The files that a list of names asks for.

use std::path::{Path, PathBuf};

use crate::{Format, FormatError};

/// Why a file cannot be made.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
#[non_exhaustive]
pub struct FileError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong.
    pub cause: FormatError,
}

/// Each of `names` with its format, and the files that go with them: if the plan has a lookahead,
/// the Nav2 goals `path.yaml` come with their parameters, `path.controller.yaml`.
pub fn files(names: &[PathBuf], has_lookahead: bool) -> Result<Vec<(PathBuf, Format)>, FileError> {
    let mut files = Vec::new();
    for name in names {
        let format = Format::of(name).map_err(|cause| FileError { path: name.clone(), cause })?;
        files.push((name.clone(), format));
        if format == Format::Nav2 && has_lookahead {
            let extension = name.extension().unwrap_or_default().to_string_lossy();
            let path = name.with_extension(format!("controller.{extension}"));
            if names.iter().any(|other| place(other) == place(&path)) {
                return Err(FileError { path, cause: FormatError::NameTaken });
            }
            files.push((path, Format::Nav2Parameters));
        }
    }
    Ok(files)
}

/// One spelling for all the names of a file, which need not exist yet.
pub(crate) fn place(path: &Path) -> PathBuf {
    let in_folder = || {
        let folder = Path::new(".").join(path.parent()?).canonicalize().ok()?;
        Some(folder.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}
