//! From the line that the tool is to follow to the runs of the vehicle.

use std::f64::consts::FRAC_PI_2;

use mlc_curves::{Curve, Piece};
use mlc_itinerary::{Network, Run};
use mlc_map::{Point, Pose};
use mlc_path::StretchKind;

use crate::cutting::{cuts, cuts_at_end};
use crate::sweep::Sweep;
use crate::{BodyTask, tuning};

/// The line that the middle of the tool goes along, in either direction.
pub(crate) type ToolLine = [Point; 2];

/// The vehicle's pose when its tool is at the first end of `line`, facing along it.
pub(crate) fn start_of([from, to]: ToolLine, task: &BodyTask) -> Pose {
    Pose::new(from, (to - from).angle()).moved(-task.tool.offset)
}

/// Adds a pass along `line` to `network`, in both directions as far as the vehicle fits, with ways off its ends.
pub(crate) fn add(
    line: ToolLine,
    kind: StretchKind,
    network: &mut Network,
    task: &BodyTask,
) -> Sweep {
    let places = places(line[0].distance(line[1]), task);
    let ways =
        [line, [line[1], line[0]]].map(|line| network.add_line(start_of(line, task), &places));
    for run in &ways {
        network.add_ways_off(run);
    }
    Sweep { kind: Some(kind), ways }
}

/// The metres along a pass at which it has poses: close together near its ends, where it may have to be cut short.
fn places(length: f64, task: &BodyTask) -> Vec<f64> {
    let near_end = tuning::END_STEPS.map(|steps| steps * task.scale());
    let mut places = Vec::new();
    for metres in near_end.into_iter().filter(|&metres| metres < tuning::END_SHARE * length) {
        places.extend([metres, length - metres]);
    }
    let inner = length - 2.0 * near_end[near_end.len() - 1];
    let count = (inner / (tuning::POSE_STEP * task.scale())).ceil().max(1.0);
    places.extend(
        (1..count as usize).map(|step| (length - inner) / 2.0 + inner * step as f64 / count),
    );
    let is_short = near_end[near_end.len() - 1] >= tuning::END_SHARE * length;
    if is_short {
        places.push(length / 2.0);
    }
    places.sort_by(f64::total_cmp);
    places
}

/// Where the vehicle could turn off `run` a little before its end, but not at its end, ends it there.
/// The turn sweeps about what is cut off. The same is done at its beginning.
fn end_where_it_can_turn(run: &mut Run, network: &Network, task: &BodyTask) {
    let vehicle = task.vehicle;
    // A turn off the run is driven from `pose` forwards, and a turn onto it is found by driving backwards.
    let can_turn = |pose: usize, gear: f64| {
        [1.0, -1.0].into_iter().any(|side: f64| {
            let quarter =
                Piece { length: gear * FRAC_PI_2 * vehicle.turn_radius(), turn: side * FRAC_PI_2 };
            vehicle.is_clear(network.roadmap.pose(pose), &Curve::new([quarter]))
        })
    };
    if let Some(cut) = cuts_at_end(run, network, task).iter().find(|cut| can_turn(cut.pose, 1.0)) {
        run.truncate(run.len() - cut.poses);
    }
    if let Some(cut) = cuts(run, network, task).iter().find(|cut| can_turn(cut.pose, -1.0)) {
        run.drain(..cut.poses);
    }
}

/// Cuts each way of `sweep` to what the vehicle can get to and leave, and drops one that then sweeps much less than the other.
/// `None` if nothing is left.
pub(crate) fn trimmed(mut sweep: Sweep, network: &Network, task: &BodyTask) -> Option<Sweep> {
    for run in &mut sweep.ways {
        network.trim(run);
        if sweep.kind == Some(StretchKind::Pass) && !run.is_empty() {
            end_where_it_can_turn(run, network, task);
        }
    }
    let [one, other] = [0, 1].map(|way| network.length(&sweep.ways[way]));
    if one < other {
        sweep.ways.swap(0, 1);
    }
    if (one - other).abs() > tuning::MOST_SHORTER * task.tool.width {
        sweep.ways[1] = Run::new();
    }
    (!sweep.ways[0].is_empty()).then_some(sweep)
}
