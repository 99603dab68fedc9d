use mlc_coverage::Floor;
use mlc_map::Map;

use crate::draft::Draft;

use crate::remarks::remarked;
use crate::space::{Restrictions, Space};
use crate::tracking::{self, Attempt};
use crate::{Options, Outcome, PlanError, Planner, Stage, fleet, robot};

/// Plans routes that sweep `map`, and verifies them.
pub fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    // From a thread of the pool, sharing out small jobs costs next to nothing.
    rayon::scope(|_| remarked(map, options, |options| plan_in_pool(map, options)))
}

fn plan_in_pool(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    options.validate()?;
    tracking::finish(map, options, |restrictions, options| attempt(map, restrictions, options))
}

fn attempt(
    map: &Map,
    restrictions: &Restrictions,
    options: &Options,
) -> Result<Attempt, PlanError> {
    options.enter(Stage::Space);
    let mut space = Space::new(map, &[], restrictions, options)?;
    let ends = fleet::tour_ends(&space, options);
    let verified = |space: &Space, floor: Option<&Floor>, Draft { route, report, stages, .. }| {
        space
            .verified(map, fleet::routes(route, space, floor, options)?, report, options)
            .map(|plan| (plan, stages))
    };
    if let Some(grid) = &space.grid {
        options.enter(Stage::Ranks);
        let (mut plan, stages) = verified(&space, None, grid.draft(&space, ends, options)?)?;
        if options.planner != Planner::Bcd {
            grid.verify_and_mark(&mut plan.routes)?;
        }
        // The paper's planners do not need the floor, so finding it is part of measuring.
        options.enter(Stage::Measure);
        let floor = space.take_floor(map, options)?;
        return Ok(Attempt { plan, space, floor, stages });
    }
    let floor = space.take_floor(map, options)?;
    options.enter(Stage::Ranks);
    let (plan, stages) =
        verified(&space, Some(&floor), robot::draft(map, &space, &floor, ends, options)?)?;
    Ok(Attempt { plan, space, floor, stages })
}
