//! Finds the steps that two robots must not be on at once.

use std::ops::RangeInclusive;

use mlc_map::{Bounds, Point};
use mlc_path::{Plan, Route};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{Envelope, RTree, RTreeObject};

use crate::steps::{StepPiece, Steps};
use crate::{Rules, tuning};

/// Consecutive steps of another robot, all of which are too near one step.
#[derive(Clone, Copy)]
pub(crate) struct Conflict {
    pub(crate) robot: usize,
    pub(crate) first: usize,
    pub(crate) last: usize,
}

/// A piece in a box that is larger by half the gap.
type BoxedPiece = GeomWithData<Rectangle<[f64; 2]>, StepPiece>;

/// The steps of all robots. Robots are counted from 0 here, whatever their numbers.
pub(crate) struct FleetSteps {
    pub(crate) robots: Vec<Steps>,
    /// The conflicts of each step of each robot.
    pub(crate) conflicts: Vec<Vec<Vec<Conflict>>>,
    trees: Vec<RTree<BoxedPiece>>,
    gap: f64,
}

impl FleetSteps {
    pub(crate) fn new(plan: &Plan, rules: &Rules) -> Self {
        let length: f64 = plan.routes.iter().map(Route::length).sum();
        // Shorter steps would save little waiting.
        let longest = (rules.gap.max(plan.tool.width) / 2.0).max(length / tuning::MOST_STEPS);
        let steps = |(robot, trips): (usize, Vec<usize>)| {
            Steps::new(plan, robot, &trips, longest, rules.may_halt)
        };
        let robots: Vec<Steps> = plan.routes_by_robot().into_iter().filter_map(steps).collect();
        let mut fleet =
            Self { robots, conflicts: Vec::new(), trees: Vec::new(), gap: rules.gap.max(0.0) };
        let tree = |steps: &Steps| {
            RTree::bulk_load(steps.pieces.iter().map(|&piece| fleet.boxed(piece)).collect())
        };
        fleet.trees = fleet.robots.par_iter().map(tree).collect();
        let robots = (0..fleet.robots.len()).into_par_iter();
        fleet.conflicts = robots.map(|robot| fleet.conflicts_of(robot)).collect();
        fleet
    }

    /// Whether the segment with these `ends` is too near any of these `steps` of `robot`.
    pub(crate) fn is_near(
        &self,
        ends: [Point; 2],
        robot: usize,
        steps: &RangeInclusive<usize>,
    ) -> bool {
        let envelope = self.boxed(StepPiece { step: 0, ends }).envelope();
        let mut pieces = self.trees[robot].locate_in_envelope_intersecting(envelope);
        pieces.any(|near| {
            steps.contains(&near.data.step) && distance(ends, near.data.ends) < self.gap
        })
    }

    fn boxed(&self, piece: StepPiece) -> BoxedPiece {
        let Bounds { min, max } = Bounds::of(piece.ends).grown(self.gap / 2.0);
        GeomWithData::new(Rectangle::from_corners(min.into(), max.into()), piece)
    }

    fn conflicts_of(&self, robot: usize) -> Vec<Vec<Conflict>> {
        let mut conflicts: Vec<Vec<Conflict>> = vec![Vec::new(); self.robots[robot].last() + 1];
        let own = &self.trees[robot];
        for (other, theirs) in self.trees.iter().enumerate() {
            if other == robot || !own.root().envelope().intersects(&theirs.root().envelope()) {
                continue;
            }
            let candidates = own.intersection_candidates_with_other_tree(theirs);
            let near = candidates.filter(|(a, b)| distance(a.data.ends, b.data.ends) < self.gap);
            let mut pairs: Vec<_> = near.map(|(a, b)| (a.data.step, b.data.step)).collect();
            pairs.sort_unstable();
            for (step, theirs) in pairs {
                match conflicts[step].last_mut() {
                    Some(run) if run.robot == other && theirs <= run.last + 1 => run.last = theirs,
                    _ => {
                        conflicts[step].push(Conflict { robot: other, first: theirs, last: theirs })
                    }
                }
            }
        }
        conflicts
    }
}

/// The distance between two segments. It is the same, to the last bit, with the two exchanged.
fn distance(one: [Point; 2], other: [Point; 2]) -> f64 {
    // Ends this many metres from a line count as on it, as rounding would otherwise decide for segments in line.
    const ON_LINE: f64 = 1e-7;
    let splits = |[a, b]: [Point; 2], ends: [Point; 2]| {
        let [p, q] = ends.map(|end| (b - a).unit().cross(end - a));
        a != b && p.min(q) < -ON_LINE && p.max(q) > ON_LINE
    };
    let nearest_end = |[a, b]: [Point; 2], ends: [Point; 2]| {
        let [p, q] = ends.map(|end| end.distance_to_segment(a, b));
        p.min(q)
    };
    if splits(one, other) && splits(other, one) {
        0.0
    } else {
        nearest_end(one, other).min(nearest_end(other, one))
    }
}
