//! Results on disk, keyed by their input, their options and this program's own bytes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use bincode::config::standard;
use mlc_map::Map;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::fallible::Fallible;
use crate::files::{unwritable, write_file};

pub(crate) struct Cache {
    folder: PathBuf,
    /// Stands for the code, and for the thread count, on which timings depend.
    program: String,
    reused: AtomicUsize,
    computed: AtomicUsize,
    /// Keeps a second run from sharing the cores with this one.
    _lock: File,
}

impl Cache {
    pub(crate) fn open(folder: &Path) -> Fallible<Self> {
        let lock = fs::create_dir_all(folder)
            .and_then(|()| File::create(folder.join("lock")))
            .map_err(|error| unwritable(folder, error))?;
        if lock.try_lock().is_err() {
            eprintln!("Waiting for another run that uses {}", folder.display());
            lock.lock().map_err(|error| unwritable(folder, error))?;
        }
        let code = sha256(&fs::read(std::env::current_exe()?)?);
        let program = format!("{code} {}", rayon::current_num_threads());
        Ok(Self {
            folder: folder.into(),
            program,
            reused: 0.into(),
            computed: 0.into(),
            _lock: lock,
        })
    }

    /// The value stored under `key`. One that is missing or damaged is computed and stored.
    pub(crate) fn get_or<T: Serialize + DeserializeOwned>(
        &self,
        key: &str,
        compute: impl FnOnce() -> Fallible<T>,
    ) -> Fallible<T> {
        let name = sha256(format!("{} {key}", self.program).as_bytes());
        let seal = |payload: &[u8]| sha256(&[name.as_bytes(), payload].concat());
        let file = self.folder.join(&name).with_extension("bin");
        let stored = fs::read(&file).unwrap_or_default();
        if let Some((stored_seal, payload)) = stored.split_at_checked(name.len())
            && stored_seal == seal(payload).as_bytes()
            && let Ok((value, _)) = bincode::serde::decode_from_slice(payload, standard())
        {
            self.reused.fetch_add(1, Relaxed);
            return Ok(value);
        }
        let value = compute()?;
        let payload = bincode::serde::encode_to_vec(&value, standard())?;
        write_file(&file, &[seal(&payload).as_bytes(), &payload].concat())?;
        self.computed.fetch_add(1, Relaxed);
        Ok(value)
    }

    /// How many values were reused, and how many computed.
    pub(crate) fn counts(&self) -> (usize, usize) {
        (self.reused.load(Relaxed), self.computed.load(Relaxed))
    }
}

/// Stands for the map in keys.
pub(crate) fn map_digest(map: &Map) -> String {
    sha256(format!("{map:?}").as_bytes())
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
