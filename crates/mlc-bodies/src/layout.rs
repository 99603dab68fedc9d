//! All the laps and passes of a floor, in no order yet.
//!
//! Laps go round the rooms and the obstacles. Walls that they leave, such as those of aisles, get straight passes,
//! and so do posts.
//! What is left then is filled with the ranks that a disc would get.

use mlc_coverage::SwathIndex;
use mlc_curves::CurveChain;
use mlc_map::{Point, Pose, Region};
use mlc_path::{Tool, ToolShape};
use mlc_strokes::{Angle, GridError, SweepTask};
use mlc_transit::Walls;

use crate::passes::ToolLine;
use crate::swept::{chord_step, left_by};
use crate::{BodyTask, posts, tuning};

pub(crate) struct Layout {
    pub(crate) laps: Vec<CurveChain>,
    pub(crate) wall_passes: Vec<ToolLine>,
    pub(crate) ranks: Vec<ToolLine>,
}

impl Layout {
    pub(crate) fn new(task: &BodyTask) -> Result<Self, GridError> {
        let along_walls =
            || (task.laps().lines_along_walls(task.ground), task.laps().posts(task.ground));
        let (laps, (lines, posts)) = rayon::join(|| laps(task), along_walls);
        let paths = Vec::from_iter(laps.iter().map(|lap| lap.points(chord_step(task))));
        let mut tool = task.tool;
        tool.width = task.spacing();
        let bare = left_by(task.floor, tool, mlc_map::segments(&paths), task);

        let centred = Tool::new(tool.width, tool.shape);
        let left_by_passes = |bare: &Region, passes: &[ToolLine]| {
            left_by(bare, centred, passes.iter().map(|&[a, b]| (a, b)), task)
        };
        let mut wall_passes = wall_passes(&lines, &bare, task);
        let bare = left_by_passes(&bare, &wall_passes);
        let first_ranks = ranks(&bare, task)?;

        // Passes beside posts go the way of the ranks, which are then laid again for what those leave.
        let swept = SwathIndex::new(&bare, centred);
        let mut beside_posts = posts::passes(&posts, &first_ranks, task);
        beside_posts.retain(|&[a, b]| {
            swept.gain(a, b) > tuning::LEAST_WALL_USE * tool.width * a.distance(b)
        });
        let ranks = if beside_posts.is_empty() {
            first_ranks
        } else {
            ranks(&left_by_passes(&bare, &beside_posts), task)?
        };
        wall_passes.extend(beside_posts);
        Ok(Self { laps, wall_passes, ranks })
    }
}

/// Enough laps for the turns between ranks to fit on them, and at least one.
fn laps(task: &BodyTask) -> Vec<CurveChain> {
    let vehicle = task.vehicle;
    let laps = task.laps();
    let floor = Walls::new(task.floor);

    // With one lap, a rank ends this far from the wall.
    let rank_end =
        laps.depth() + task.tool.width / 2.0 + task.overhang() - task.tool.offset.x.abs();
    let room_to_turn = vehicle.turn_radius() + vehicle.width_to_turn_away(1.0);
    let swept_by_turn = vehicle.turn_radius().min(tuning::SWEPT_BY_TURN * task.tool.width);
    let more = ((room_to_turn - swept_by_turn - rank_end) / task.spacing()).ceil();
    let count = 1 + more.clamp(0.0, tuning::MOST_LAPS) as usize;
    (0..count).flat_map(|number| laps.round(number, task.ground, &floor)).collect()
}

/// The stretches of `lines`, which run along the walls, on which the vehicle fits and sweeps much of the `bare` floor.
fn wall_passes(lines: &[(Pose, f64)], bare: &Region, task: &BodyTask) -> Vec<ToolLine> {
    let width = task.tool.width;
    let mut swept = SwathIndex::new(bare, Tool::new(width, ToolShape::Bar));
    let mut lines =
        Vec::from_iter(lines.iter().filter(|line| line.1 >= tuning::SHORTEST_WALL_PASS * width));
    lines.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut passes = Vec::new();
    for &(start, length) in lines {
        let count = (2.0 * length / width).ceil();
        let step = length / count;
        let pose = |index: usize| start.moved(Point::new(index as f64 * step, 0.0));
        let tool = |index: usize| pose(index).to_world(task.tool.offset);
        let is_useful = |index: usize| {
            swept.gain(tool(index), tool(index + 1)) > tuning::LEAST_WALL_USE * width * step
                && task.vehicle.can_drive_straight(pose(index), step)
        };
        let steps = Vec::from_iter((0..count as usize).filter(|&index| is_useful(index)));
        for run in steps.chunk_by(|a, b| a + 1 == *b) {
            if run.len() as f64 * step >= tuning::SHORTEST_WALL_PASS * width {
                let line = [tool(run[0]), tool(run[run.len() - 1] + 1)];
                swept.add(line[0], line[1]);
                passes.push(line);
            }
        }
    }
    passes
}

/// The ranks that a disc would get for the `bare` floor, without its slivers.
fn ranks(bare: &Region, task: &BodyTask) -> Result<Vec<ToolLine>, GridError> {
    // The first lap sweeps all that can be swept along the walls.
    let within_laps = task.surroundings.eroded(task.laps().depth(), task.tolerance());
    let floor = bare.intersection(&within_laps);
    // A bar sweeps what a square does, if it goes on for half a width at each end.
    let (shape, longer) = match task.tool.shape {
        ToolShape::Bar => (ToolShape::Square, task.spacing() / 2.0),
        shape => (shape, 0.0),
    };
    let mut disc = SweepTask::new(
        &floor,
        task.config_space,
        task.navigator,
        Tool::new(task.tool.width, shape),
    );
    disc.overlap = task.overlap;
    disc.price = task.price;
    disc.has_parallel_passes = matches!(task.angle, Angle::Fixed(_));

    let mut ranks = Vec::new();
    let strokes = disc.ranks_alone(task.ground, task.angle, &mlc_ranks::minimum_partition)?;
    let has_no_rank = strokes.iter().all(|stroke| stroke.points.len() == 1);
    for stroke in strokes {
        let (a, b) = (stroke.points[0], stroke.points[stroke.points.len() - 1]);
        let heading = if a == b { stroke.heading } else { (b - a).unit() };
        let lacking = tuning::SHORTEST_RANK * task.tool.width - a.distance(b);
        // A single cell is left to the links, or else filled as a gap, unless there is nothing else.
        if lacking <= 0.0 || has_no_rank {
            let more = heading * longer.max(lacking / 2.0);
            ranks.push([a - more, b + more]);
        }
    }
    Ok(ranks)
}
