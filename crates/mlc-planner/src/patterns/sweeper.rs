use mlc_coverage::Floor;
use mlc_map::Region;
use mlc_path::{Plan, Route};

use crate::PlanError;
use crate::fleet::Rework;
use crate::ground::Space;
use crate::tour::Draft;

/// What the pipeline asks of a pattern. The first three methods are all that a new one needs.
pub(crate) trait Sweeper: Sync {
    /// Where the robots can go, start and end.
    fn space(&self) -> &Space;

    /// The floor of which coverage is a share.
    fn floor(&self) -> &Floor;

    /// Lays sweeps over the floor that the request's history leaves, and joins them.
    fn draft(&self) -> Result<Draft, PlanError>;

    /// How the tour can be taken apart and joined anew. One that cannot is only cut into stretches.
    fn rework(&self) -> Option<&dyn Rework> {
        None
    }

    /// Marks where the tool is off, unless the draft has.
    fn mark_travel(&self, _routes: &mut [Route]) -> Result<(), PlanError> {
        Ok(())
    }

    /// Leaves the tool on where travel passes over `missed` floor, if the pattern allows it. Tells whether that changed `plan`.
    fn sweep_more(&self, _plan: &mut Plan, _missed: &Region) -> bool {
        false
    }
}
