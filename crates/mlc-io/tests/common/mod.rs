//! What the tests of several formats share. Each test file uses a part of it.
#![allow(dead_code)]

use std::path::{Path, PathBuf};

use mlc_io::{Loaded, ReadError, ReadOptions, read_map};
use mlc_map::{Map, Point};

pub(crate) fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)
}

pub(crate) fn at_scale(resolution: f64) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.resolution = Some(resolution);
    options
}

/// A scratch folder with a space and an accent in its name.
pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::Builder::new().prefix("salle à manger ").tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn put(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), bytes).unwrap();
        self.path(name)
    }

    pub(crate) fn read(
        &self,
        name: &str,
        bytes: impl AsRef<[u8]>,
    ) -> Result<Loaded<Map>, ReadError> {
        read_map(&self.put(name, bytes), &ReadOptions::default())
    }
}

#[track_caller]
pub(crate) fn assert_refused<T>(result: Result<T, impl ToString>, words: &str) {
    let message =
        result.err().unwrap_or_else(|| panic!("accepted; expected {words:?}")).to_string();
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}

#[track_caller]
pub(crate) fn assert_warned<T>(loaded: &Loaded<T>, words: &str) {
    assert!(loaded.warnings.iter().any(|warning| warning.contains(words)), "{:?}", loaded.warnings);
}

/// A `.shp` with one polygon of these rings.
pub(crate) fn shapefile(rings: &[Vec<Point>]) -> Vec<u8> {
    const POLYGON: u32 = 5;
    let mut record = [&POLYGON.to_le_bytes()[..], &[0; 32]].concat();
    let mut starts = vec![0];
    for ring in rings {
        starts.push(starts[starts.len() - 1] + ring.len() as u32);
    }
    let points = starts.pop().unwrap();
    record
        .extend([rings.len() as u32, points].iter().chain(&starts).flat_map(|it| it.to_le_bytes()));
    record.extend(rings.iter().flatten().flat_map(|it| [it.x, it.y]).flat_map(f64::to_le_bytes));
    let words = record.len() as u32 / 2;
    let mut file = [9994, 0, 0, 0, 0, 0, 54 + words].map(u32::to_be_bytes).concat();
    file.resize(100, 0);
    [file, [1, words].map(u32::to_be_bytes).concat(), record].concat()
}
