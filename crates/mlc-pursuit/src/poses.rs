use mlc_map::{Point, subdivide};
use mlc_path::Route;

/// A path as the controller is given it: closely spaced poses, in legs. It may grow while it is driven.
#[derive(Clone, Debug)]
pub struct Poses {
    pub(crate) points: Vec<Point>,
    /// The metres along the path to each pose.
    pub(crate) along: Vec<f64>,
    /// Whether the tool is on during the step to each pose.
    sweeps: Vec<bool>,
    /// The last pose of each leg that is complete.
    pub(crate) goals: Vec<usize>,
    spacing: f64,
}

impl Poses {
    /// A path that has only its start. Its poses will be at most `spacing` metres apart.
    pub fn new(start: Point, spacing: f64) -> Self {
        Self {
            points: vec![start],
            along: vec![0.0],
            sweeps: vec![true],
            goals: Vec::new(),
            spacing,
        }
    }

    /// The whole of `route`, with a leg ending at each of its halts and at its end.
    pub fn of_route(route: &Route, spacing: f64) -> Self {
        let mut poses = Self::new(route.points.first().copied().unwrap_or_default(), spacing);
        for (first, last) in route.legs().map(|leg| leg.into_inner()) {
            for index in first + 1..=last {
                let sweeps = route.sweeps.get(index - 1) != Some(&false);
                poses.push(route.points[index], sweeps, index == last);
            }
        }
        poses
    }

    /// Goes on straight to `point`. With `halts`, a leg ends there.
    pub fn push(&mut self, point: Point, sweeps: bool, halts: bool) {
        let from = self.points[self.last()];
        let along = self.along[self.last()];
        for pose in subdivide(from, point, self.spacing).filter(|&pose| pose != from) {
            self.points.push(pose);
            self.along.push(along + from.distance(pose));
            self.sweeps.push(sweeps);
        }
        if halts && self.goals.last().copied().unwrap_or(0) < self.last() {
            self.goals.push(self.last());
        }
    }

    /// The number of the last pose.
    pub fn last(&self) -> usize {
        self.points.len() - 1
    }

    /// Drops the poses after number `last`.
    #[doc(hidden)]
    pub fn truncate(&mut self, last: usize) {
        self.points.truncate(last + 1);
        self.along.truncate(last + 1);
        self.sweeps.truncate(last + 1);
        self.goals.truncate(self.goals.partition_point(|&goal| goal <= last));
    }

    /// Where pose number `pose` is.
    #[inline]
    pub fn point(&self, pose: usize) -> Point {
        self.points[pose]
    }

    /// The metres along the path to pose number `pose`.
    #[inline]
    pub fn along(&self, pose: usize) -> f64 {
        self.along[pose]
    }

    /// Whether the tool is on as the robot leaves pose number `pose`.
    #[inline]
    pub fn sweeps(&self, pose: usize) -> bool {
        self.sweeps[(pose + 1).min(self.last())]
    }
}
