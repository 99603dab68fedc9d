use std::io;
use std::path::{Path, PathBuf};

use mlc_map::MapError;

/// Why a file could not be read.
#[derive(Debug, thiserror::Error)]
#[error("{}{cause}", path.as_ref().map_or(String::new(), |path| format!("{}: ", path.display())))]
#[non_exhaustive]
pub struct ReadError {
    /// The file, unless the input came from memory.
    pub path: Option<PathBuf>,
    /// What is wrong with it.
    pub cause: Cause,
}

/// What is wrong with an input.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The system could not open or read it.
    #[error("cannot read it: {0}; check the path and its permissions")]
    Io(io::Error),
    /// It is made of pixels or tiles, and nothing gives their size.
    #[error("the map has no scale; give the metres per pixel or tile with --resolution")]
    NoScale,
    /// It passes a limit, which the text names.
    #[error("{0}")]
    TooLarge(String),
    /// It is malformed or ambiguous, where and how the text says.
    #[error("{0}")]
    Invalid(String),
    /// Its pixels or polygons do not make a map.
    #[error(transparent)]
    Map(#[from] MapError),
}

impl Cause {
    pub(crate) fn in_file(self, path: &Path) -> ReadError {
        ReadError { path: Some(path.to_owned()), cause: self }
    }

    pub(crate) fn in_memory(self) -> ReadError {
        ReadError { path: None, cause: self }
    }
}

/// A [`Cause::Invalid`] with a formatted message.
macro_rules! invalid {
    ($($message:tt)*) => { $crate::Cause::Invalid(format!($($message)*)) };
}
pub(crate) use invalid;

/// Why a file could not be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
#[non_exhaustive]
pub struct WriteError {
    /// The file.
    pub path: PathBuf,
    /// What went wrong, and what to do about it.
    pub cause: io::Error,
}

/// Why a plan cannot be put in a format.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The spacing of poses is not a positive length.
    #[error("the spacing of poses is {0}; give a positive number of metres")]
    Spacing(f64),
    /// The altitude is not a number.
    #[error("the altitude is {0}; give the metres above the home position")]
    Altitude(f64),
    /// The path has more poses than the limit given.
    #[error("the path would have more than {0} poses; give a wider spacing")]
    TooManyPoses(usize),
    /// The mission has more waypoints than MAVLink can number.
    #[error("a mission holds 65535 waypoints and this plan has {0}; split it with --max-items")]
    TooManyWaypoints(usize),
    /// The plan is not tied to the Earth.
    #[error(
        "this format needs a map in longitude and latitude or in a declared projected system, and this one is in plain metres; export GeoJSON or CSV"
    )]
    NotGeographic,
    /// The routes do not make one unbroken drive of one robot.
    #[error(
        "a QGroundControl mission is one unbroken path for one vehicle, and these routes are not; plan for one robot, or export GeoJSON"
    )]
    NotOnePath,
    /// The plan reverses, which a mission's waypoints cannot say.
    #[error(
        "a mission cannot drive backwards, and this plan does; plan without reversing, or export GeoJSON"
    )]
    Reverses,
    /// The plan was not made for a controller.
    #[error("the plan assumes no controller, so it has no parameters; plan with --lookahead")]
    NoLookahead,
    /// At the spacing that the controller needs, the path has more poses than the limit given.
    #[error(
        "the goals would have more than {0} poses at the controller's spacing; plan a smaller zone"
    )]
    TooLongForController(usize),
    /// The plan's system, which is named, cannot be converted to longitude and latitude.
    #[error(
        "mlc cannot convert {0:?} to GPS's longitude and latitude; export GeoJSON, or convert the map first with `ogr2ogr -t_srs EPSG:4326`"
    )]
    NoConversion(String),
    /// The options of a mission cannot be met, as the text says.
    #[error("{0}")]
    Mission(&'static str),
}
