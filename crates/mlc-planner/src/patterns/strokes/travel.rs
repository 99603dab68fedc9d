//! Leaves the tool on during travel, where a plan would otherwise sweep too little.

use mlc_coverage::{Floor, SwathIndex};
use mlc_map::Region;
use mlc_path::Plan;

/// Gains below this many square metres are rounding.
const LEAST_GAIN: f64 = 1e-9;

/// Travel may pass over scraps of the `missed` floor. This leaves the tool on where they are largest,
/// until the coverage reaches `target`, and tells whether it changed anything.
pub(super) fn sweep_more(plan: &mut Plan, missed: &Region, target: f64, floor: &Floor) -> bool {
    let mut lacking = (target - plan.report.coverage) * plan.report.coverable_area;
    let mut swath_index = SwathIndex::new(missed, plan.tool).blocked_by(Some(floor.walls()));
    let mut travel = Vec::new();
    for route in &mut plan.routes {
        for (ends, sweeps) in route.points.windows(2).zip(&mut route.sweeps) {
            let gain = if *sweeps { 0.0 } else { swath_index.gain(ends[0], ends[1]) };
            if gain > LEAST_GAIN {
                travel.push((gain, ends, sweeps));
            }
        }
    }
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
