use mlc_coverage::{Floor, Ledger};
use mlc_map::Map;
use mlc_path::Plan;

use crate::draft::Draft;
use crate::ends::Ends;
use crate::paper::Grid;
use crate::space::Space;
use crate::{Options, Outcome, PlanError, Planner, Stage, cell_visits, robot};

/// Plans routes that sweep `map`, and verifies them.
pub fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    options.validate()?;
    options.enter(Stage::Space);
    let space = Space::new(map, options)?;
    let ends = Ends { start: space.starts.first().copied(), ending: space.ending };
    if options.paper {
        options.enter(Stage::Ranks);
        let grid = Grid::new(map, &space, options)?;
        let Draft { route, report, stages } = grid.draft(&space, ends, options)?;
        let mut plan = space.verified(map, vec![route], report, options)?;
        if options.planner != Planner::Bcd {
            cell_visits::verify_and_mark(&mut plan.routes, &grid.lattice, &grid.iop)?;
        }
        options.enter(Stage::Measure);
        let floor = Floor::new(
            &space.allowed,
            map.zone.as_ref(),
            &grid.room(&space),
            0.0,
            options.tool_width,
        );
        return Ok(Outcome {
            missed: floor.measure(&mut plan),
            plan,
            warnings: space.warnings,
            stages,
            floor,
        });
    }
    let floor = space.floor(map, options)?;
    options.enter(Stage::Ranks);
    let Draft { route, report, stages } =
        robot::draft(map, &space, floor.coverable(), ends, options)?;
    let plan = space.verified(map, vec![route], report, options)?;
    options.enter(Stage::Measure);
    Ok(Outcome { stages, ..measured(plan, floor, space.warnings) })
}

/// Fills in the figures of a robot's plan, and marks the segments that only travel.
pub(crate) fn measured(mut plan: Plan, floor: Floor, warnings: Vec<String>) -> Outcome {
    let (mut routes, tool, driven) = (plan.routes.clone(), plan.tool, plan.driven.clone());
    let mark = || {
        let mut ledger = Ledger::new(floor.coverable(), tool);
        driven
            .iter()
            .flat_map(|path| path.windows(2))
            .for_each(|step| _ = ledger.add(step[0], step[1]));
        ledger.mark_travel(&mut routes);
    };
    let (missed, ()) = rayon::join(|| floor.measure(&mut plan), mark);
    plan.routes = routes;
    Outcome { plan, warnings, missed, stages: None, floor }
}
