//! Makes all the files that a list of names asks for.

use std::path::{Path, PathBuf};

use mlc_path::Plan;
use mlc_render::Scene;

use crate::files::place;
use crate::{FileError, Format, FormatError, Settings, files};

/// Files that are made, and not yet written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Export {
    /// Each file with its content.
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// What to know before using them, each with the name that it is about.
    pub warnings: Vec<(PathBuf, String)>,
}

/// The content of each of the [`files`] that `names` ask for.
///
/// If the plan makes several missions, `field.plan` is the first, and `field.2.plan` the second.
pub fn export(
    names: &[PathBuf],
    plan: &Plan,
    scene: Option<&Scene>,
    settings: &Settings,
) -> Result<Export, FileError> {
    let mut export = Export::default();
    for (path, format) in files(names, plan.lookahead.is_some())? {
        let contents = if format.is_mission() {
            format.missions(plan, settings)
        } else {
            format.encode(plan, scene, settings).map(|bytes| vec![bytes])
        };
        let contents = contents.map_err(|cause| FileError { path: path.clone(), cause })?;
        let mut warnings = series_warnings(&path, format, contents.len());
        warnings.extend(format.warnings(plan, settings));
        export.warnings.extend(warnings.into_iter().map(|warning| (path.clone(), warning)));
        for (bytes, number) in contents.into_iter().zip(1..) {
            let path = numbered(&path, number);
            if number > 1 && names.iter().any(|other| place(other) == place(&path)) {
                return Err(FileError { path, cause: FormatError::NameOfMission });
            }
            export.files.push((path, bytes));
        }
    }
    Ok(export)
}

fn numbered(path: &Path, number: usize) -> PathBuf {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    if number == 1 { path.to_owned() } else { path.with_extension(format!("{number}.{extension}")) }
}

/// Says where a series of missions ends, so that none is missed and no stale one is run.
fn series_warnings(path: &Path, format: Format, count: usize) -> Vec<String> {
    let (last, next) = (numbered(path, count), numbered(path, count + 1));
    let mut warnings = Vec::new();
    if count > 1 {
        warnings.push(format!(
            "this is the first of {count} missions, which are numbered up to {}",
            last.display()
        ));
    }
    if format.is_mission() && next.exists() {
        warnings.push(format!(
            "{} is not of this plan; delete it if it is left from an earlier one",
            next.display()
        ));
    }
    warnings
}
