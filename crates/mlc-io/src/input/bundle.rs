//! Files that belong together: in a folder, or in a zip archive, which is unpacked only in memory.

use std::path::{Path, PathBuf};

use crate::Cause;
use crate::error::invalid;
use crate::input::limits::MAX_BINARY_BYTES;
use crate::input::text;

pub(crate) struct Bundle {
    /// Only these can be read, so a name in a file cannot lead outside the bundle.
    pub(crate) names: Vec<String>,
    store: Store,
}

enum Store {
    Folder(Vec<PathBuf>),
    /// The archive, and the bytes that may still be unpacked.
    #[cfg(feature = "zip")]
    Zip(zip::ZipArchive<std::io::Cursor<Vec<u8>>>, u64),
}

impl Bundle {
    /// The folder that holds `path`, and the name of `path` in it.
    pub(crate) fn around(path: &Path) -> Result<(Self, String), Cause> {
        text::check_is_file(path)?;
        let name =
            |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let entries = folder.unwrap_or(Path::new(".")).read_dir().map_err(Cause::Io)?;
        let paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        let names = paths.iter().map(|path| name(path)).collect();
        Ok((Self { names, store: Store::Folder(paths) }, name(path)))
    }

    #[cfg(feature = "zip")]
    pub(crate) fn zip(path: &Path) -> Result<Self, Cause> {
        use crate::input::limits::MAX_ARCHIVED_FILES;
        let bytes = std::io::Cursor::new(text::read_bytes(path, MAX_BINARY_BYTES)?);
        let mut archive = zip::ZipArchive::new(bytes).map_err(damaged)?;
        if archive.len() > MAX_ARCHIVED_FILES {
            return Err(Cause::TooLarge(format!(
                "the archive has more than the limit of {MAX_ARCHIVED_FILES} files; unpack it, and give the map's file"
            )));
        }
        let names = (0..archive.len()).map(|index| {
            let file = archive.by_index_raw(index).map_err(damaged)?;
            Ok(String::from_utf8_lossy(file.name_raw()).replace('\\', "/"))
        });
        let names = names.collect::<Result<_, Cause>>()?;
        Ok(Self { names, store: Store::Zip(archive, MAX_BINARY_BYTES) })
    }

    #[cfg(not(feature = "zip"))]
    pub(crate) fn zip(_: &Path) -> Result<Self, Cause> {
        Err(invalid!("this build reads no archives; unpack it, or build mlc-io with `zip`"))
    }

    /// The file of this name in any letter case, unless it is missing or empty.
    pub(crate) fn get(&mut self, name: &str) -> Result<Option<Vec<u8>>, Cause> {
        let exact = self.names.iter().position(|own| own == name);
        let alike = || self.names.iter().position(|own| own.eq_ignore_ascii_case(name));
        let Some(index) = exact.or_else(alike) else { return Ok(None) };
        match &mut self.store {
            Store::Folder(paths) if text::check_is_file(&paths[index])?.len() == 0 => Ok(None),
            Store::Folder(paths) => text::read_bytes(&paths[index], MAX_BINARY_BYTES).map(Some),
            #[cfg(feature = "zip")]
            Store::Zip(archive, budget) => {
                use std::io::Read;
                let file = archive.by_index(index).map_err(damaged)?;
                let (size, mut bytes) = (file.size(), Vec::new());
                *budget = budget.checked_sub(size).ok_or_else(|| {
                    Cause::TooLarge(format!(
                        "the archive unpacks to more than the limit of {} MiB; split it",
                        MAX_BINARY_BYTES >> 20
                    ))
                })?;
                // One byte more reaches the checksum, and shows a size that is stated too low.
                file.take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
                if bytes.len() as u64 != size {
                    return Err(damaged("a file is not of its stated size"));
                }
                Ok((!bytes.is_empty()).then_some(bytes))
            }
        }
    }

    pub(crate) fn need(&mut self, name: &str) -> Result<Vec<u8>, Cause> {
        self.get(name)?.ok_or_else(|| {
            invalid!(
                "it needs the file {}, which is missing or empty; copy it again",
                text::quoted(name)
            )
        })
    }
}

#[cfg(feature = "zip")]
fn damaged(cause: impl std::fmt::Display) -> Cause {
    invalid!("cannot unpack it: {cause}; copy it again, or unpack it and give the map's file")
}
