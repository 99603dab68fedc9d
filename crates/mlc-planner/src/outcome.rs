use mlc_coverage::Floor;
use mlc_map::Region;
use mlc_path::{Plan, Route, Stages};

/// A verified plan, and what was learned in making it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The plan.
    pub plan: Plan,
    /// What the user should know, such as that the start was moved.
    pub warnings: Vec<String>,
    /// How options were understood, such as that the start was read as longitude and latitude.
    pub notes: Vec<String>,
    /// The coverable floor that the plan does not sweep.
    pub missed: Region,
    /// The part of `missed` that the body is too wide to bring the tool over.
    pub beyond_body: Region,
    /// With a lookahead, the track that the controller drives along each route. `missed` is then what the tracks miss.
    pub tracks: Vec<Route>,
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
