use mlc_coverage::Floor;
use mlc_map::Region;
use mlc_path::{Plan, Stages};

/// A verified plan, and what was learned in making it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The plan.
    pub plan: Plan,
    /// What the user should know, such as that the start was moved.
    pub warnings: Vec<String>,
    /// The coverable floor that the plan does not sweep.
    pub missed: Region,
    /// What each stage made, if the options asked for it.
    pub stages: Option<Stages>,
    pub(crate) floor: Floor,
}

impl Outcome {
    /// The floor that was asked for and that the tool cannot reach.
    pub fn unreachable(&self) -> Region {
        self.floor.unreachable()
    }
}
