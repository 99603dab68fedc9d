//! The maps of a run, and where they came from.

use std::path::{Path, PathBuf};

use mlc_map::{Map, Pose};

use crate::arguments::Arguments;
use crate::cache::map_digest;
use crate::download::{CHECKSUMS, COMMIT, download, is_intact};
use crate::fallible::Fallible;
use crate::map_files::file_name;

/// Metres per pixel. The dataset gives none, and this one matches the paper's cell counts.
pub(crate) const RESOLUTION: f64 = 0.05;

pub(crate) struct Dataset {
    pub(crate) origin: Origin,
    pub(crate) maps: Vec<NumberedMap>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Paper,
    /// Files whose checksums are not the dataset's.
    Altered,
    Generated,
    /// Generated, because the dataset could not be fetched.
    Offline,
}

pub(crate) struct NumberedMap {
    pub(crate) number: usize,
    pub(crate) map: Map,
    /// Stands for the map in the cache's keys.
    pub(crate) digest: String,
}

impl Dataset {
    pub(crate) fn find(arguments: &Arguments) -> Fallible<Self> {
        let (numbers, clone) = (arguments.map_numbers(), arguments.folder().join("maps"));
        let named = std::env::var_os("MLC_MAPS").filter(|name| !name.is_empty()).map(PathBuf::from);
        if arguments.generated {
            Self::generate(&numbers, Origin::Generated)
        } else if let Some(folder) = arguments.maps.clone().or(named) {
            Self::read(&numbers, &folder)
        } else if download(&arguments.repository, COMMIT, &CHECKSUMS, &clone)? {
            Self::read(&numbers, &clone)
        } else {
            Self::generate(&numbers, Origin::Offline)
        }
    }

    /// What a reader must know first, if these are not the paper's maps.
    pub(crate) fn caveat(&self) -> Option<&'static str> {
        match self.origin {
            Origin::Paper => None,
            Origin::Altered => Some("These are not the paper's maps: their checksums differ."),
            Origin::Generated => Some("This run used generated maps, not the paper's."),
            Origin::Offline => Some(
                "This run used generated maps, because the paper's could not be fetched. \
                 Give their folder with `--maps`.",
            ),
        }
    }

    fn read(numbers: &[usize], folder: &Path) -> Fallible<Self> {
        let mut options = mlc_io::ReadOptions::default();
        options.resolution = Some(RESOLUTION);
        let is_paper = numbers.iter().all(|&number| is_intact(folder, number, &CHECKSUMS));
        Self::new(numbers, if is_paper { Origin::Paper } else { Origin::Altered }, |number| {
            let loaded = mlc_io::read_map(&folder.join(file_name(number)), &options);
            let advice = "--maps and MLC_MAPS name the folder of map_1.png to map_10.png";
            Ok(loaded.map_err(|error| format!("{error}\n{advice}"))?.value)
        })
    }

    fn generate(numbers: &[usize], origin: Origin) -> Fallible<Self> {
        Self::new(numbers, origin, |number| {
            let place = [mlc_gen::streets, mlc_gen::office, mlc_gen::warehouse][number % 3];
            let side = 18.0 + 4.0 * number as f64;
            let pixels = place(side, 0.8 * side, number as u64);
            Ok(Map::from_raster(&pixels, mlc_gen::RESOLUTION, Pose::default())?)
        })
    }

    fn new(
        numbers: &[usize],
        origin: Origin,
        map: impl Fn(usize) -> Fallible<Map>,
    ) -> Fallible<Self> {
        let numbered = |&number: &usize| {
            let map = map(number)?;
            Ok(NumberedMap { number, digest: map_digest(&map), map })
        };
        Ok(Self { origin, maps: numbers.iter().map(numbered).collect::<Fallible<_>>()? })
    }
}
