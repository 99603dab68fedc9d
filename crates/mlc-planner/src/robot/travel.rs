//! Decides where the tool may be off.

use mlc_coverage::{Floor, SwathIndex};
use mlc_map::Region;
use mlc_path::Plan;

use crate::Options;

/// Marks the segments of `plan` that only travel.
pub(crate) fn mark(plan: &mut Plan, floor: &Floor, options: &Options) {
    // With a tool as narrow as the spacing of passes, no pass is mistaken for travel because its neighbours overlap it.
    let mut swath_index = floor.swath_index(options.pass());
    swath_index.add_paths(&plan.driven);
    swath_index.mark_travel(&mut plan.routes);
}

/// Marks the travel of `plan`, fills in its figures, and gives the floor that it misses.
pub(crate) fn mark_and_measure(plan: &mut Plan, floor: &Floor, options: &Options) -> Region {
    mark(plan, floor, options);
    let missed = floor.measure(plan);
    let lacking = (options.min_coverage - plan.report.coverage) * plan.report.coverable_area;
    if lacking > 0.0 && sweep_more(plan, &missed, lacking, floor) {
        floor.measure(plan)
    } else {
        missed
    }
}

/// Travel may pass over scraps of the `missed` floor. This leaves the tool on where they are largest,
/// until `lacking` square metres are gained, and tells whether it changed anything.
fn sweep_more(plan: &mut Plan, missed: &Region, mut lacking: f64, floor: &Floor) -> bool {
    /// Gains below this many square metres are rounding.
    const LEAST_GAIN: f64 = 1e-9;
    let mut swath_index = SwathIndex::new(missed, plan.tool).blocked_by(Some(floor.walls()));
    let mut travel = Vec::new();
    for route in &mut plan.routes {
        let segments =
            route.points.windows(2).zip(&mut route.sweeps).filter(|(_, sweeps)| !**sweeps);
        travel.extend(
            segments.map(|(ends, sweeps)| (swath_index.gain(ends[0], ends[1]), ends, sweeps)),
        );
    }
    travel.retain(|&(gain, ..)| gain > LEAST_GAIN);
    travel.sort_by(|a, b| b.0.total_cmp(&a.0));
    let has_gains = !travel.is_empty();
    for (_, ends, sweeps) in travel {
        if lacking > 0.0 {
            lacking -= swath_index.gain(ends[0], ends[1]);
            swath_index.add(ends[0], ends[1]);
            *sweeps = true;
        }
    }
    has_gains
}
