//! The ways aside that a robot can drive, out from its route and back along the same line.
//!
//! A robot that turns on the spot takes a shortest path, and turns round at its end. One with a turning radius
//! drives a *spur*: an arc and a straight, out in one gear and back in the other, so that it rejoins its route facing
//! as it left. If it may not reverse, it can only drive a spur forwards from the end of its route, and stay there.

use std::f64::consts::TAU;

use mlc_map::Point;
use mlc_path::{ARC_STEP, Plan, Route};
use mlc_transit::Navigator;

use crate::steps::{StepMark, shortest_straight};
use crate::tuning;

pub(crate) struct Way {
    /// From the route to the place aside.
    pub(crate) points: Vec<Point>,
    /// How many straights and arcs it has.
    pub(crate) pieces: usize,
    /// Whether the robot backs along it on the way out.
    pub(crate) backs_out: bool,
    /// Whether it does so on the way back to its route.
    pub(crate) backs_home: bool,
}

/// Where a robot goes aside from, and what it seeks.
pub(crate) struct Search<'a> {
    pub(crate) mark: StepMark,
    /// Whether it comes back to its route.
    pub(crate) returns: bool,
    /// Ways keep to its region.
    pub(crate) navigator: &'a Navigator,
    /// Places are sought at multiples of these metres.
    pub(crate) gap: f64,
    /// Whether a place is out of the way.
    pub(crate) is_clear: &'a dyn Fn(Point) -> bool,
}

/// The ways to places that are clear, for the robot of `plan`.
pub(crate) fn find(search: &Search, plan: &Plan) -> Vec<Way> {
    if plan.turn_radius <= 0.0 {
        return shortest_paths(search);
    }
    let mut ways = Vec::new();
    if plan.may_reverse || !search.returns {
        ways.extend(spurs(search, plan, false));
    }
    if plan.may_reverse {
        ways.extend(spurs(search, plan, true));
    }
    ways
}

fn shortest_paths(search: &Search) -> Vec<Way> {
    let &Search { mark, navigator, gap, is_clear, .. } = search;
    let start = mark.at;
    let Some(inside) = navigator.nearest_inside(start) else { return Vec::new() };
    let mut places = Vec::new();
    for direction in 0..tuning::ASIDE_DIRECTIONS {
        let heading =
            Point::from_angle(TAU * f64::from(direction) / f64::from(tuning::ASIDE_DIRECTIONS));
        for gaps in tuning::ASIDE_DISTANCES {
            let place = navigator.nearest_inside(start + heading * (gaps * gap));
            places.extend(place.filter(|&place| is_clear(place)));
        }
    }
    let tree = navigator.paths_from(inside, &places);
    let mut ways = Vec::new();
    for mut points in (0..places.len()).filter_map(|place| tree.path(place)) {
        points[0] = start;
        points.dedup();
        ways.push(Way { pieces: points.len() - 1, points, backs_out: false, backs_home: false });
    }
    ways
}

fn spurs(search: &Search, plan: &Plan, backs_out: bool) -> Vec<Way> {
    let &Search { mark, navigator, gap, is_clear, .. } = search;
    let Some(facing) = facing_at(mark, &plan.routes[mark.route]) else { return Vec::new() };
    let piece = shortest_straight(plan);
    let mut ways = Vec::new();
    for bends in tuning::SPUR_BENDS {
        // The first piece goes straight on, so the corner that the route has at the mark gets no sharper.
        let mut heading = if backs_out { facing * -1.0 } else { facing };
        let mut tip = mark.at + heading * piece;
        let mut arc = vec![mark.at, tip];
        for _ in 0..bends.abs() {
            let bend = tuning::SPUR_STEERING * ARC_STEP.copysign(f64::from(bends));
            heading = Point::from_angle(heading.angle() + bend);
            tip = tip + heading * piece;
            arc.push(tip);
        }
        for gaps in tuning::ASIDE_DISTANCES {
            let place = tip + heading * (gaps * gap);
            let mut points = arc[..arc.len() - 1].to_vec();
            points.push(place);
            if is_clear(place) && points.windows(2).all(|ends| navigator.sees(ends[0], ends[1])) {
                let pieces = if bends == 0 { 1 } else { 2 };
                ways.push(Way { points, pieces, backs_out, backs_home: !backs_out });
            }
        }
    }
    ways
}

/// The unit vector that the robot faces along as it gets to `mark`. One that has not yet moved has none.
fn facing_at(mark: StepMark, route: &Route) -> Option<Point> {
    let segment = if mark.beyond > 0 { mark.point } else { mark.point.checked_sub(1)? };
    let (back, front) = route.faced_segments().nth(segment)?;
    Some((front - back).unit())
}
