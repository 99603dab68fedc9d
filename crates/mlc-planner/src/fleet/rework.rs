use mlc_path::Route;

use super::work::Work;
use crate::tour::{Focus, Policy};

/// What a pattern gives if its tour may be taken apart into stops, and joined anew for each robot or trip.
pub(crate) trait Rework: Sync {
    /// How the pieces are joined.
    fn policy(&self) -> Policy;

    /// The stops that do the work of `tour`.
    fn work(&self, tour: &Route) -> Work<'_>;

    /// Improves routes that were joined anew, and loses none of the floor that they sweep between them.
    fn polish(&self, _routes: &mut [Route], _focus: Focus) {}

    /// Removes the segments that are too short to drive.
    fn remove_short_segments(&self, _routes: &mut [Route]) {}
}
