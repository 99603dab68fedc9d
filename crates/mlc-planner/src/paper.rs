//! The paper's protocol: a point robot through the centres of a grid along the map's axes.

use mlc_coverage::Floor;
use mlc_grid::{Iop, Lattice};
use mlc_map::Map;
use mlc_merge::MergeRule;
use mlc_path::{Plan, Stages};
use mlc_tour::Course;

use crate::layout::{self, Layout};
use crate::space::Space;
use crate::{Options, Outcome, PlanError, Planner, Stage, cell_visits, mlc};

pub(crate) fn plan(map: &Map, space: Space, options: &Options) -> Result<Outcome, PlanError> {
    options.enter(Stage::Ranks);
    let lattice = Lattice::around(&map.free, map.frame, options.tool_width)?;
    let iop = Iop::from_region(&space.reach, &lattice).largest_component();
    if iop.is_empty() {
        return Err(PlanError::NoCellFits(options.tool_width));
    }
    let course = Course::new(&space.navigator, options.tool());
    let layout = Layout::of_grid(course, &lattice, &iop, &layout::partition(&iop, options)?);

    options.enter(Stage::Tour);
    let mut stages = options.keep_stages.then(Stages::default);
    stages.iter_mut().for_each(|stages| stages.cells = layout::cell_outlines(&lattice, &iop));
    let rule = match options.planner {
        Planner::Mlc => MergeRule::FewestTurns,
        Planner::MlcDeOnly => MergeRule::DoubleEdgeOnly,
        Planner::MlcNoTurnMin => MergeRule::Shortest,
    };
    let (tour, evaluations) = mlc::tour(&layout, rule, options, stages.as_mut())?;
    let route = layout.course.route(&tour, true).ok_or(PlanError::OutOfReach)?;

    options.enter(Stage::Verify);
    let mut plan = Plan::new(options.tool(), options.radius(), vec![route]);
    space.verify(&plan.routes)?;
    cell_visits::verify_and_mark(&mut plan.routes, &lattice, &iop)?;

    options.enter(Stage::Measure);
    let first_cell = lattice.centre(iop.position(0));
    let room =
        space.reach.parts().into_iter().find(|room| room.contains(first_cell)).unwrap_or_default();
    let floor = Floor::new(&space.allowed, None, &room, options.radius(), options.tool_width);
    (plan.paper, plan.drive) = (options.paper, options.drive);
    let missed = floor.measure(&mut plan);
    (plan.report.cells, plan.report.ranks, plan.report.edge_evaluations) =
        (layout.cells, layout.ranks, evaluations);
    plan.report.lower_bound = Some(iop.len() as f64 * options.tool_width);
    plan.report.proved_ratio = Some(1.5 + layout.ranks as f64 / iop.len() as f64);
    Ok(Outcome { plan, warnings: space.warnings, missed, stages, floor })
}
