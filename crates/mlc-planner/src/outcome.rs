use mlc_coverage::Floor;
use mlc_map::Region;
use mlc_path::{Plan, Route, Stages, figures};

use crate::Options;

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
    /// With a lookahead, the track that the controller drives along each route. `missed` is then what the tracks miss.
    pub tracks: Vec<Route>,
    /// What each stage made, if the options asked for it.
    pub stages: Option<Stages>,
    pub(crate) floor: Floor,
}

impl Outcome {
    /// The outcome of a plan that is verified and measured.
    pub(crate) fn new(
        plan: Plan,
        floor: Floor,
        missed: Region,
        warnings: Vec<String>,
        stages: Option<Stages>,
    ) -> Self {
        Self { plan, warnings, notes: Vec::new(), missed, tracks: Vec::new(), stages, floor }
    }

    /// Warns if `coverage`, which is called `name`, is less than the options ask for.
    pub(crate) fn warn_of_shortfall(&mut self, name: &str, coverage: f64, options: &Options) {
        if coverage < options.min_coverage {
            let [reached, asked] = [coverage, options.min_coverage].map(figures::coverage);
            self.warnings.push(format!("the {name} is {reached}, short of {asked}; a picture of the plan shows what is missed"));
        }
    }

    /// The floor that was asked for and that the tool cannot reach.
    pub fn unreachable(&self) -> Region {
        self.floor.unreachable()
    }
}
