//! The ways aside that a robot can drive, out from its route and back along the same line.
//!
//! A robot that turns on the spot takes a shortest path, and turns round at its end. One with a turning radius
//! drives a *spur*: an arc and a straight, out in one gear and back in the other, so that it rejoins its route facing
//! as it left. If it may not reverse, it has no way aside.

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

/// Ways from `mark`, within the region of `navigator`, to places that are clear. `gap` sets how far they are sought.
pub(crate) fn from(
    mark: StepMark,
    plan: &Plan,
    navigator: &Navigator,
    gap: f64,
    is_clear: &dyn Fn(Point) -> bool,
) -> Vec<Way> {
    if plan.turn_radius <= 0.0 {
        shortest_paths(mark.at, navigator, gap, is_clear)
    } else if plan.may_reverse {
        spurs(mark, plan, navigator, gap, is_clear)
    } else {
        Vec::new()
    }
}

fn shortest_paths(
    start: Point,
    navigator: &Navigator,
    gap: f64,
    is_clear: &dyn Fn(Point) -> bool,
) -> Vec<Way> {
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

fn spurs(
    mark: StepMark,
    plan: &Plan,
    navigator: &Navigator,
    gap: f64,
    is_clear: &dyn Fn(Point) -> bool,
) -> Vec<Way> {
    let Some(facing) = facing_at(mark, &plan.routes[mark.route]) else { return Vec::new() };
    let piece = shortest_straight(plan);
    let mut ways = Vec::new();
    for backs_out in [false, true] {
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
                if is_clear(place) && points.windows(2).all(|ends| navigator.sees(ends[0], ends[1]))
                {
                    let pieces = if bends == 0 { 1 } else { 2 };
                    ways.push(Way { points, pieces, backs_out, backs_home: !backs_out });
                }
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
