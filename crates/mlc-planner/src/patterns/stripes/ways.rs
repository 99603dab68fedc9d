//! The ways by which the robots of a fleet get to their share of the stripes: round the edge and along lanes, and never across them.

use mlc_map::{Bounds, Point, Region};
use mlc_path::SAFETY_TOLERANCE;
use mlc_transit::Navigator;

use crate::ground::Space;
use crate::sweep::Sweep;
use crate::tour::Draft;

/// A fence between two lanes is this share of their spacing thick. Any thickness that leaves the lanes open will do.
const FENCE: f64 = 0.1;

/// Shortest paths in `space` with a fence on each side of each pass, new or old. `None` if that cuts off a part of the tour, a start or an end.
pub(super) fn along_lanes(
    draft: &Draft,
    old_passes: &[[Point; 2]],
    spacing: f64,
    space: &Space,
) -> Option<Navigator> {
    let mut fences = Vec::new();
    let ends = draft.sweeps.iter().filter_map(Sweep::ends_of_pass);
    for [a, b] in ends.chain(old_passes.iter().copied()) {
        // A fence stops short of the pass's ends, where the robot may turn into the next lane.
        let short = (b - a).unit() * (spacing / 2.0);
        if a.distance(b) > spacing {
            for side in [-1.0, 1.0] {
                let [near, far] = [side - FENCE, side + FENCE].map(|share| short.left() * share);
                fences.push(vec![
                    a + short + near,
                    b - short + near,
                    b - short + far,
                    a + short + far,
                ]);
            }
        }
    }
    let mut stops: Vec<Point> =
        draft.routes.iter().flat_map(|route| route.points.clone()).collect();
    stops.extend(space.ends.iter().flat_map(|ends| [ends.start, ends.ending.point()]).flatten());
    let gate = |&stop: &Point| Bounds::of([stop]).grown(2.0 * FENCE * spacing).corners().to_vec();
    let gates = Region::from_windings(&Vec::from_iter(stops.iter().map(gate)));
    let ways = space.config_space.difference(&Region::from_windings(&fences).difference(&gates));

    let largest = ways.parts().into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
    let navigator = Navigator::new(&largest).ok()?;
    let is_on_the_ways = |&stop: &Point| {
        navigator
            .nearest_inside(stop)
            .is_some_and(|inside| inside.distance(stop) < SAFETY_TOLERANCE / 2.0)
    };
    stops.iter().all(is_on_the_ways).then_some(navigator)
}
