//! Finds the patches of bare floor that deserve a pass.

use mlc_map::{Bounds, Point, Region};

use crate::{BodyTask, tuning};

/// A patch of floor that no sweep and no link passes over.
pub(crate) struct Gap {
    pub(crate) floor: Region,
    pub(crate) bounds: Bounds,
    /// Whether it is in open floor. Otherwise it is in a corner or a nook.
    pub(crate) is_open: bool,
}

pub(crate) struct GapFinder<'a> {
    task: &'a BodyTask<'a>,
    /// The floor that the tool can pass over where the vehicle has room for its tightest circle.
    open_floor: Region,
    /// The floor, but for the strip along the walls that even a lap leaves.
    within_reach: Region,
    /// The bounds of the gaps that no pass can help.
    given_up: Vec<Bounds>,
}

impl<'a> GapFinder<'a> {
    pub(crate) fn new(task: &'a BodyTask<'a>) -> Self {
        let (radius, tool, tolerance) = (task.vehicle.turn_radius(), task.tool, task.tolerance());
        let open_floor = || {
            let centres =
                task.surroundings.eroded(radius + task.vehicle.outer_clearance(), tolerance);
            let reach = radius + tool.width / 2.0 - tool.offset.length();
            if reach > 0.0 { centres.dilated(reach, tolerance) } else { centres }
        };
        let within_reach = || {
            let strip = task.laps().depth() - tool.width / 2.0 - tool.offset.y.abs();
            task.surroundings.eroded(strip.max(tolerance), tolerance)
        };
        let (open_floor, within_reach) = rayon::join(open_floor, within_reach);
        Self { task, open_floor, within_reach, given_up: Vec::new() }
    }

    /// The gaps in the `bare` floor, but for those that were given up.
    pub(crate) fn gaps_in(&self, bare: &Region) -> Vec<Gap> {
        let (mut gaps, mut nooks) =
            rayon::join(|| self.patches(bare, true), || self.patches(bare, false));
        gaps.retain(|gap| !self.is_given_up(gap));
        nooks.retain(|nook| !self.is_given_up(nook));
        // A patch that reaches into open floor is looked at again once that part is swept.
        nooks.retain(|nook| !gaps.iter().any(|gap| gap.bounds.meets(nook.bounds)));
        gaps.extend(nooks);
        gaps
    }

    pub(crate) fn give_up(&mut self, gap: &Gap) {
        self.given_up.push(gap.bounds);
    }

    fn is_given_up(&self, gap: &Gap) -> bool {
        let is_near = |a: Point, b| a.distance(b) < tuning::SAME_GAP * self.task.tool.width;
        self.given_up
            .iter()
            .any(|old| is_near(old.min, gap.bounds.min) && is_near(old.max, gap.bounds.max))
    }

    /// The parts of `bare` that are thick enough and large enough: in open floor, or else anywhere within reach.
    fn patches(&self, bare: &Region, is_open: bool) -> Vec<Gap> {
        let (floor, thinnest, least) = if is_open {
            (&self.open_floor, tuning::THINNEST_GAP, tuning::LEAST_GAP)
        } else {
            (&self.within_reach, tuning::THINNEST_NOOK, tuning::LEAST_NOOK)
        };
        let is_large = |part: &Region| part.area() > self.task.least_area(least);
        let large =
            Region::from_parts(bare.intersection(floor).parts().into_iter().filter(is_large));
        let radius = thinnest * self.task.tool.width / 2.0;
        let tolerance = tuning::GAP_ROUNDING * radius;
        let thick = large.eroded(radius, tolerance).dilated(radius, tolerance);
        let patches = thick.parts().into_iter().filter(is_large);
        patches.map(|floor| Gap { bounds: floor.bounds(), floor, is_open }).collect()
    }
}
