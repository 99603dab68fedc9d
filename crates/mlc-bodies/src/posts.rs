//! Passes along both sides of *posts*: obstacles that are too small for the vehicle to follow round.
//!
//! Its tightest circle would leave a ring of floor about each. A straight pass gets as near as the body allows, and one
//! pass does for a whole row of posts.

use mlc_map::{Bounds, Point, Pose};

use crate::passes::ToolLine;
use crate::{BodyTask, tuning};

/// The passes for `posts`, in the direction of the nearest of `ranks`. Each post is given as the ring on which a lap would run.
pub(crate) fn passes(posts: &[Vec<Point>], ranks: &[ToolLine], task: &BodyTask) -> Vec<ToolLine> {
    let mut rows: Vec<Row> = Vec::new();
    for ring in posts {
        let direction = direction_near(ring[0], ranks, task);
        for along in [direction, -direction] {
            let frame = Pose::new(Point::default(), along.angle());
            let bounds = Bounds::of(ring.iter().map(|&point| frame.to_local(point)));
            rows.push(Row { frame, from: bounds.min.x, to: bounds.max.x, y: bounds.max.y });
        }
    }
    rows.sort_by(|a, b| a.from.total_cmp(&b.from));

    let mut joined: Vec<Row> = Vec::new();
    for row in rows {
        match joined
            .iter_mut()
            .rev()
            .find_map(|earlier| Some((earlier.joined(&row, task)?, earlier)))
        {
            Some((both, earlier)) => *earlier = both,
            None => joined.push(row),
        }
    }
    joined.iter().map(|row| row.line(task)).collect()
}

/// A line for the vehicle, which has posts on its right.
struct Row {
    /// Its x axis runs along the line.
    frame: Pose,
    from: f64,
    to: f64,
    y: f64,
}

impl Row {
    /// One line past the posts of both, if `next` is nearly in line, nearer than a way round, and nothing stands between.
    fn joined(&self, next: &Self, task: &BodyTask) -> Option<Self> {
        let first = self.frame.to_local(next.frame.to_world(Point::new(next.from, next.y)));
        let is_in_line = self.frame.direction().distance(next.frame.direction())
            < tuning::SAME_DIRECTION
            && (first.y - self.y).abs() < tuning::OUT_OF_ROW * task.tool.width;
        let (from, to) = (self.from.min(first.x), self.to.max(first.x + next.to - next.from));
        let both = Self { frame: self.frame, from, to, y: self.y.max(first.y) };
        let start = self.frame.moved(Point::new(both.from, both.y));
        let is_joined = is_in_line
            && first.x - self.to < task.turn_cost()
            && task.vehicle.can_drive_straight(start, both.to - both.from);
        is_joined.then_some(both)
    }

    /// The line of the tool, which is driven in the direction that has the tool towards the posts.
    fn line(&self, task: &BodyTask) -> ToolLine {
        let y = self.y - task.tool.offset.y.abs();
        [self.from, self.to].map(|x| self.frame.to_world(Point::new(x, y)))
    }
}

/// The direction of the rank that is nearest to `point`, long ones before short.
fn direction_near(point: Point, ranks: &[ToolLine], task: &BodyTask) -> Point {
    let remoteness =
        |&&[a, b]: &&ToolLine| (point.distance_to_segment(a, b) + task.scale()) / a.distance(b);
    let nearest = ranks.iter().min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
    nearest.map_or(Point::new(1.0, 0.0), |&[a, b]| (b - a).unit())
}
