//! A finished tour as stops again, so that they can be shared out.

use std::ops::Range;

use mlc_map::{Point, subdivide};
use mlc_path::TurnPrice;
use mlc_territory::Graph;
use mlc_tour::{Course, Stop};
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::tuning;

/// The stops of a tour, numbered in its order.
pub(crate) struct Work<'a> {
    pub(super) course: Course<'a>,
    /// The runs of stops that have to be visited. Those between only show where the tour travelled.
    pub(super) runs: Vec<Range<usize>>,
}

impl<'a> Work<'a> {
    /// No work yet, on an empty course.
    pub(crate) fn new(course: Course<'a>) -> Self {
        Self { course, runs: Vec::new() }
    }

    /// Adds a stretch that has to be swept.
    pub(crate) fn add_sweep(&mut self, points: &[Point]) {
        if let Some(chain) = self.course.add_sweep(points, Point::new(1.0, 0.0)) {
            self.runs.push(chain.stops);
        }
    }

    /// Adds points that have to be passed, in any direction.
    pub(crate) fn add_points(&mut self, points: Vec<Point>) {
        let stops = self.course.add_points(points);
        match self.runs.last_mut() {
            Some(run) if run.end == stops.start => run.end = stops.end,
            _ => self.runs.push(stops),
        }
    }

    /// Adds a segment on which the tour only travels.
    pub(crate) fn add_travel(&mut self, from: Point, to: Point) {
        let mut points: Vec<Point> = subdivide(from, to, self.course.tool().width).collect();
        points.pop();
        self.course.add_points(points);
    }

    pub(super) fn stops(&self) -> &[Stop] {
        self.course.stops()
    }

    /// The stop that is nearest to `point`, of those in sight if there are any.
    pub(super) fn nearest(&self, point: Point, tree: &PointTree) -> usize {
        /// No more stops than this are tried for one in sight.
        const MOST_TRIED: usize = 50;
        let nearest = || tree.nearest_neighbor_iter(point.into()).map(|found| found.data);
        let in_sight = nearest()
            .take(MOST_TRIED)
            .find(|&stop| self.course.navigator().sees(point, self.stops()[stop].at));
        in_sight.or_else(|| nearest().next()).unwrap_or(0)
    }

    /// The stops as places, each with the cost of driving and turning there. A border that cuts a lane
    /// costs each robot a quarter turn, as it has to turn into the next lane there.
    pub(super) fn graph(&self, price: TurnPrice, tree: &PointTree) -> Graph {
        let (stops, width) = (self.stops(), self.course.tool().width);
        let step_to = |stop: usize| match stops.get(stop) {
            Some(to) if stop > 0 => to.at - stops[stop - 1].at,
            _ => Point::default(),
        };
        let mut is_needed = vec![false; stops.len()];
        for run in &self.runs {
            is_needed[run.clone()].fill(true);
        }
        let turn = |stop: usize| price.of_turn(step_to(stop).angle_to(step_to(stop + 1)).abs());
        // Where the tour turns anyway, or only travels, a border adds no turn.
        let added_turn = |stop: usize| {
            if is_needed[stop] { (price.of_quarter_turn() - turn(stop)).max(0.0) } else { 0.0 }
        };
        let mut graph = Graph::default();
        for (stop, Stop { at, .. }) in stops.iter().enumerate() {
            graph.add_place(
                *at,
                step_to(stop).length().midpoint(step_to(stop + 1).length()) + turn(stop),
            );
            if let Some(before) = stop.checked_sub(1) {
                graph.link(
                    before,
                    stop,
                    tuning::BORDER_COST * width + added_turn(before).midpoint(added_turn(stop)),
                );
            }
        }
        let neighbours = |stop: usize| {
            let near = tree.locate_within_distance(
                stops[stop].at.into(),
                (tuning::NEIGHBOURHOOD * width).powi(2),
            );
            let later = near.map(|found| found.data).filter(move |&other| other > stop + 1);
            later
                .filter(move |&other| self.course.navigator().sees(stops[stop].at, stops[other].at))
                .map(move |other| (stop, other))
        };
        for (a, b) in (0..stops.len()).into_par_iter().flat_map_iter(neighbours).collect::<Vec<_>>()
        {
            graph.link(a, b, tuning::BORDER_COST * width);
        }
        graph
    }
}

/// Points, each with its number.
pub(super) type PointTree = RTree<GeomWithData<[f64; 2], usize>>;

pub(super) fn tree_of(points: impl Iterator<Item = Point>) -> PointTree {
    RTree::bulk_load(
        points.zip(0..).map(|(point, number)| GeomWithData::new(point.into(), number)).collect(),
    )
}

/// Whether any of the points is within `metres` of `point`.
pub(super) fn is_near(tree: &PointTree, point: Point, metres: f64) -> bool {
    tree.locate_within_distance(point.into(), metres * metres).next().is_some()
}
