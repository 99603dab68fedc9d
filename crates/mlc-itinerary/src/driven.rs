use mlc_map::Point;
use mlc_path::{Route, StretchKind};

/// The routes of one or more vehicles.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Driven {
    /// One for each trip of each vehicle. Each begins facing the way that the vehicle's last ended.
    pub routes: Vec<Route>,
    /// The laps and passes that the routes drive, as polylines. A lap may be in several pieces.
    pub sweeps: Vec<(StretchKind, Vec<Point>)>,
    /// The number of passes.
    pub passes: usize,
    /// About how many metres of links cross ground that was to be spared.
    pub trespass: f64,
    /// The docks at which a vehicle ends facing another way than was asked, as it cannot arrive so.
    pub turned_at: Vec<Point>,
}

/// Why a vehicle cannot do its work.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DriveError {
    /// No lap or pass can be both got to and left.
    #[error("the vehicle has no room to drive and turn round here")]
    NoRoom,
    /// The vehicle does not fit at its start, or cannot get from there to the work.
    #[error("the vehicle cannot get from its start to the floor")]
    StuckAtStart,
    /// The same for its end.
    #[error("the vehicle cannot get from the floor to its end")]
    EndCutOff,
    /// Trips of this many metres would do, and those allowed do not.
    #[error("the limit on a trip is too short; {0} m would do")]
    LimitTooShort(f64),
    /// The vehicle of a fleet that starts here cannot get to the floor that the first one works on.
    #[error("the vehicle at {0} cannot get to the floor that the first one works on")]
    CutOffFromFleet(Point),
}
