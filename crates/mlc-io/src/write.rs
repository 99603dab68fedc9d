//! Writes a set of files whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::WriteError;

/// Writes each file beside its place first, and renames them all once every one is written.
///
/// So a missing folder or a full disk leaves no output and harms no old file. A new file gets the
/// usual permissions, a replaced one keeps its own, and a symbolic link is written through.
pub fn write_files(files: &[(PathBuf, Vec<u8>)]) -> Result<(), WriteError> {
    stage_files(files)?.commit()
}

/// Files that are written beside their places. Dropping them removes them, and leaves the old files as they were.
#[derive(Debug)]
#[must_use = "the files are removed unless they are committed"]
pub struct StagedFiles(Vec<(TempPath, PathBuf)>);

/// The first half of [`write_files`], for a caller with more to do that may fail.
pub fn stage_files(files: &[(PathBuf, Vec<u8>)]) -> Result<StagedFiles, WriteError> {
    let mut staged = Vec::new();
    for (path, bytes) in files {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.clone());
        let draft =
            stage(&target, bytes).map_err(|cause| WriteError { path: path.clone(), cause })?;
        staged.push((draft, target));
    }
    Ok(StagedFiles(staged))
}

impl StagedFiles {
    /// Puts each file in its place.
    pub fn commit(self) -> Result<(), WriteError> {
        for (draft, path) in self.0 {
            if let Err(failure) = draft.persist(&path) {
                return Err(WriteError { path, cause: with_remedy(failure.error) });
            }
        }
        Ok(())
    }
}

fn stage(target: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let refuse = |kind, reason: &str| Err(io::Error::new(kind, reason));
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return refuse(io::ErrorKind::NotFound, "its folder does not exist; make the folder first");
    }
    // Whatever would make the rename fail must show now, before any file is replaced.
    let old = match fs::metadata(target) {
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(with_remedy(error)),
    };
    let names_folder = target.to_string_lossy().ends_with(std::path::is_separator);
    if names_folder
        || target.file_name().is_none()
        || old.as_ref().is_some_and(|old| !old.is_file())
    {
        return refuse(io::ErrorKind::InvalidInput, "it is not an ordinary file; give a file name");
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return refuse(io::ErrorKind::PermissionDenied, "it is read-only; give another name");
    }
    write_draft(folder, bytes, old.map(|old| old.permissions())).map_err(with_remedy)
}

fn write_draft(
    folder: &Path,
    bytes: &[u8],
    permissions: Option<fs::Permissions>,
) -> io::Result<TempPath> {
    let mut file = tempfile::Builder::new()
        .prefix(".mlc-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

fn with_remedy(error: io::Error) -> io::Error {
    io::Error::new(
        error.kind(),
        format!("{error}; choose another name or place, or make room there"),
    )
}
