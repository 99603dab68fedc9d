use mlc_coverage::{Floor, Simulation};
use mlc_map::Region;
use mlc_path::{Plan, Route, Stages, figures};

use crate::{Options, Stage, travel};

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
    /// Fills in the figures of a verified plan and, for a real robot, marks the segments that only travel.
    pub(crate) fn measure(
        mut plan: Plan,
        floor: Floor,
        mut warnings: Vec<String>,
        stages: Option<Stages>,
        options: &Options,
    ) -> Self {
        options.enter(Stage::Measure);
        let missed = if options.paper {
            floor.measure(&mut plan)
        } else {
            travel::mark_and_measure(&mut plan, &floor, options)
        };
        if !options.paper {
            warnings.extend(shortfall("coverage", plan.report.coverage, options));
        }
        Self { plan, warnings, notes: Vec::new(), missed, tracks: Vec::new(), stages, floor }
    }

    /// Fills in the figures of a plan whose track was verified by `simulation`.
    pub(crate) fn as_driven(
        mut plan: Plan,
        floor: Floor,
        simulation: Simulation,
        mut warnings: Vec<String>,
        stages: Option<Stages>,
        options: &Options,
    ) -> Self {
        floor.measure(&mut plan);
        plan.report.as_driven = Some(simulation.figures);
        warnings.extend(shortfall("coverage as driven", simulation.figures.coverage, options));
        Self {
            plan,
            warnings,
            notes: Vec::new(),
            missed: simulation.missed,
            tracks: simulation.tracks,
            stages,
            floor,
        }
    }

    /// The floor that was asked for and that the tool cannot reach.
    pub fn unreachable(&self) -> Region {
        self.floor.unreachable()
    }
}

fn shortfall(name: &str, coverage: f64, options: &Options) -> Option<String> {
    let [reached, asked] = [coverage, options.min_coverage].map(figures::coverage);
    (coverage < options.min_coverage).then(|| {
        format!(
            "the {name} is {reached}, short of {asked}; a picture of the plan shows what is missed"
        )
    })
}
