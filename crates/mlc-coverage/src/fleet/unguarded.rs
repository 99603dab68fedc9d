//! Finds where robots that obey only their waits could meet, if one of them is delayed.
//!
//! A robot's *places* are its points and the segments between them, in driving order. Two places that
//! are too near are guarded if one robot cannot get to its own before the other is past the other.

use std::collections::BTreeMap;

use mlc_map::{Bounds, Point, crossing_share};
use mlc_path::Plan;
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::Fault;

/// The index of a route, and twice that of a point, or one more for the segment that leaves the point.
/// A robot's places are in this order.
type RoutePlace = (usize, usize);

/// A place with its ends, in a box that is larger by half the gap.
type BoxedPlace = GeomWithData<Rectangle<[f64; 2]>, (RoutePlace, [Point; 2])>;

struct RobotPlaces {
    number: usize,
    places: RTree<BoxedPlace>,
    /// By the other's number: from which of its own places on the other is known to be at least at which of theirs.
    knows: BTreeMap<usize, Vec<(RoutePlace, RoutePlace)>>,
}

/// For each two robots, a place within `gap` metres of the other's route that no wait guards.
pub(super) fn find(plan: &Plan, robots: &BTreeMap<usize, Vec<usize>>, gap: f64) -> Vec<Fault> {
    let places = |(&number, trips): (_, &Vec<usize>)| RobotPlaces::new(plan, number, trips, gap);
    let robots: Vec<RobotPlaces> = robots.par_iter().map(places).collect();
    let with_later_robots = |(index, one): (usize, &RobotPlaces)| {
        robots[index + 1..].iter().filter_map(|other| one.unguarded(other, gap)).collect::<Vec<_>>()
    };
    robots.par_iter().enumerate().flat_map_iter(with_later_robots).collect()
}

impl RobotPlaces {
    fn new(plan: &Plan, number: usize, trips: &[usize], gap: f64) -> Self {
        let mut places = Vec::new();
        let mut knows = BTreeMap::<_, Vec<(RoutePlace, RoutePlace)>>::new();
        for &index in trips {
            let route = &plan.routes[index];
            for place in 0..(2 * route.points.len()).saturating_sub(1) {
                let ends = [route.points[place / 2], route.points[place.div_ceil(2)]];
                let Bounds { min, max } = Bounds::of(ends).grown(gap / 2.0);
                if ends.iter().all(|end| end.is_in_range()) {
                    let bounds = Rectangle::from_corners(min.into(), max.into());
                    places.push(GeomWithData::new(bounds, ((index, place), ends)));
                }
            }
            for wait in &route.waits {
                let Some(theirs) = plan.routes.get(wait.route) else { continue };
                let known = knows.entry(theirs.robot).or_default();
                let reached = (wait.route, wait.until.saturating_mul(2));
                if wait.point < route.points.len()
                    && known.last().is_none_or(|last| last.1 < reached)
                {
                    known.push(((index, 2 * wait.point + 1), reached));
                }
            }
        }
        Self { number, places: RTree::bulk_load(places), knows }
    }

    /// Whether `other` is past its place `theirs` by the time that this robot is at `own`.
    fn comes_after(&self, own: RoutePlace, other: &Self, theirs: RoutePlace) -> bool {
        self.knows.get(&other.number).is_some_and(|known| {
            let passed = &known[..known.partition_point(|&(from, _)| from <= own)];
            passed.last().is_some_and(|&(_, reached)| reached > theirs)
        })
    }

    fn unguarded(&self, other: &Self, gap: f64) -> Option<Fault> {
        for (own, theirs) in self.places.intersection_candidates_with_other_tree(&other.places) {
            let (own, own_ends) = own.data;
            let (theirs, their_ends) = theirs.data;
            let [a, b] = nearest_points(own_ends, their_ends);
            let is_safe = a.distance(b) >= gap
                || self.comes_after(own, other, theirs)
                || other.comes_after(theirs, self, own);
            if !is_safe {
                let robots = [self.number, other.number];
                return Some(Fault::Unguarded { robots, at: a.lerp(b, 0.5) });
            }
        }
        None
    }
}

/// The point of each segment that is nearest to the other.
fn nearest_points([a, b]: [Point; 2], [c, d]: [Point; 2]) -> [Point; 2] {
    let share = crossing_share([a, b], [c, d]);
    // Unless the segments cross, one of the two points is an end.
    let crossing = (0.0..=1.0).contains(&share).then(|| a.lerp(b, share));
    let own = [a, b, c.onto_segment(a, b), d.onto_segment(a, b)].into_iter().chain(crossing);
    let pairs = own.map(|point| [point, point.onto_segment(c, d)]);
    pairs.min_by(|p, q| p[0].distance(p[1]).total_cmp(&q[0].distance(q[1]))).unwrap_or([a, c])
}
