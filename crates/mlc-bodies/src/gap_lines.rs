//! The straight passes that would sweep most of one gap.

use std::f64::consts::PI;

use mlc_coverage::SwathIndex;
use mlc_map::{Bounds, Point, Pose, Region};
use mlc_path::Tool;

use crate::passes::{ToolLine, start_of};
use crate::{BodyTask, tuning};

/// The best line in each of a few directions, those that sweep most of `gap` first.
pub(crate) fn best(gap: &Region, task: &BodyTask) -> Vec<ToolLine> {
    let swept = SwathIndex::new(gap, Tool::new(task.tool.width, task.tool.shape));
    // Of two lines that sweep the same, the shorter is better.
    let merit = |&[a, b]: &ToolLine| {
        swept.gain(a, b) - tuning::LENGTH_IN_MERIT * task.tool.width * a.distance(b)
    };
    let mut lines = Vec::new();
    for angle in directions(gap, task) {
        let frame = Pose::new(gap.rings()[0][0], angle);
        let corners = Vec::from_iter(gap.rings().iter().flatten().map(|&at| frame.to_local(at)));
        let bounds = Bounds::of(corners.iter().copied());
        let mut best: Option<(f64, ToolLine)> = None;
        for line in lanes(bounds, task).into_iter().filter_map(|y| drivable(frame, bounds, y, task))
        {
            // A lane nearer the middle is easier to get to, so one farther out has to be clearly better.
            let merit = merit(&line);
            if best.is_none_or(|(most, _)| merit > most + tuning::CLEARLY_BETTER * task.square()) {
                best = Some((merit, line));
            }
        }
        lines.extend(best);
    }
    lines.sort_by(|a, b| b.0.total_cmp(&a.0));
    lines.into_iter().map(|(_, line)| line).take(tuning::LINES_PER_GAP).collect()
}

/// Along the gap's longest edge and its nearest wall, across those, and between.
fn directions(gap: &Region, task: &BodyTask) -> Vec<f64> {
    let longest = gap.edges().map(|(a, b)| b - a).max_by(|a, b| a.length().total_cmp(&b.length()));
    let middle = gap.bounds().min.lerp(gap.bounds().max, 0.5);
    let wall = task.vehicle.walls().nearest(middle).map(|wall| (wall - middle).left());
    let mut angles: Vec<f64> = Vec::new();
    for along in longest.into_iter().chain(wall) {
        for angle in [0.0, 0.5, 0.25, 0.75].map(|share| along.angle() + share * PI) {
            if angles.iter().all(|other| (angle - other).sin().abs() > tuning::SAME_DIRECTION) {
                angles.push(angle);
            }
        }
    }
    angles
}

/// The heights of the lanes to try over a gap with these `bounds`, from its middle outwards.
fn lanes(bounds: Bounds, task: &BodyTask) -> Vec<f64> {
    let middle = bounds.min.y.midpoint(bounds.max.y);
    // Beyond this, the tool would miss the gap's farther side, or in a wide gap, sweep nothing with its own.
    let farthest = (bounds.size().y - task.tool.width).abs().max(task.tool.width) / 2.0;
    let mut lanes = vec![middle];
    for step in 1..=tuning::LANES_EACH_SIDE {
        let aside = farthest * step as f64 / tuning::LANES_EACH_SIDE as f64;
        lanes.extend([middle - aside, middle + aside]);
    }
    lanes
}

/// The longest part of the lane at height `y` over `bounds` that the vehicle can drive in at least one direction.
fn drivable(frame: Pose, bounds: Bounds, y: f64, task: &BodyTask) -> Option<ToolLine> {
    let step = task.tool.width / 2.0;
    let length = (bounds.size().x - 2.0 * task.overhang()).max(step);
    let count = (length / step).ceil().min(tuning::MOST_STEPS) as usize;
    let first = bounds.min.x.midpoint(bounds.max.x) - length / 2.0;
    let point =
        |index: usize| frame.to_world(Point::new(first + length * index as f64 / count as f64, y));
    let can_drive = |line: ToolLine| {
        task.vehicle.can_drive_straight(start_of(line, task), line[0].distance(line[1]))
    };

    let mut best: Option<ToolLine> = None;
    for is_backwards in [false, true] {
        let is_clear = |&index: &usize| {
            let (a, b) = (point(index), point(index + 1));
            can_drive(if is_backwards { [b, a] } else { [a, b] })
        };
        let clear = Vec::from_iter((0..count).filter(is_clear));
        for run in clear.chunk_by(|a, b| a + 1 == *b) {
            let [a, b] = [point(run[0]), point(run[run.len() - 1] + 1)];
            if best.is_none_or(|[c, d]| c.distance(d) < a.distance(b)) {
                best = Some([a, b]);
            }
        }
        if clear.len() == count {
            break;
        }
    }
    best
}
