//! The poses at which a drive begins and ends.
//!
//! Where one trip ends and the next begins, the vehicle drives straight for one chord on either
//! side. Each trip is cut into chords on its own, and unequal chords that met on an arc would be too tight.

use std::f64::consts::TAU;
use std::iter::repeat_n;

use mlc_curves::{Curve, Piece};
use mlc_map::{Point, Pose};
use mlc_roadmap::Roadmap;

use crate::passes::is_drivable;
use crate::{Dock, Field, tuning};

/// Adds the poses in which the vehicle fits at a dock, and poses straight ahead of them and behind, by which to leave or arrive.
pub(crate) fn add_dock(
    dock: Dock,
    joins_trips: bool,
    roadmap: &mut Roadmap,
    field: &Field,
) -> Vec<usize> {
    let way_in = way_to_ground(dock.at, field);
    let along_wall = field.walls.nearest(dock.at).map_or(0.0, |wall| (dock.at - wall).angle());
    let any = (0..tuning::DOCK_HEADINGS)
        .map(|step| along_wall + TAU * step as f64 / tuning::DOCK_HEADINGS as f64);
    let any = any.chain(way_in.into_iter().flat_map(|way| [way.angle(), (-way).angle()]));
    let headings: Vec<f64> = dock.heading.map_or_else(|| any.collect(), |heading| vec![heading]);

    let mut steps = Vec::new();
    let goes_straight = joins_trips && field.vehicle.chord_step() > 0.0;
    if goes_straight {
        steps.push(Piece::straight(field.vehicle.chord_step()));
    }
    let lead = tuning::DOCK_LEAD + way_in.map_or(0.0, Point::length) / field.scale();
    steps.extend(repeat_n(Piece::straight(field.scale()), lead.min(tuning::LONGEST_LEAD) as usize));

    let mut numbers = Vec::new();
    let poses = headings.into_iter().map(|heading| Pose::new(dock.at, heading));
    for pose in poses.filter(|&pose| field.vehicle.fits(pose)) {
        let number = roadmap.add_pose(pose);
        if goes_straight {
            roadmap.seal(number);
        }
        add_lead(number, &steps, true, roadmap, field);
        add_lead(number, &steps, false, roadmap, field);
        numbers.push(number);
    }
    numbers
}

/// The places of the start and the end, as far as they are given.
pub(crate) fn given_places(field: &Field) -> impl Iterator<Item = Point> {
    field.start.map(|dock| dock.at).into_iter().chain(field.end)
}

/// The displacement from a dock that is off the ground to the nearest point of it.
fn way_to_ground(dock: Point, field: &Field) -> Option<Point> {
    if field.surroundings.is_none() || field.ground.contains(dock) {
        return None;
    }
    let ways = field.ground.edges().map(|(a, b)| dock.onto_segment(a, b) - dock);
    ways.min_by(|a, b| a.length().total_cmp(&b.length()))
}

/// Adds poses in a straight line that `leaves` the pose numbered `dock`, or else arrives at it, for as
/// many of `steps` as the vehicle can drive.
fn add_lead(dock: usize, steps: &[Piece], leaves: bool, roadmap: &mut Roadmap, field: &Field) {
    let mut last = dock;
    for &step in steps {
        let next = step.part(if leaves { 1.0 } else { -1.0 }).end(roadmap.pose(last));
        if !is_drivable(if leaves { roadmap.pose(last) } else { next }, step.length, field) {
            break;
        }
        let added = roadmap.add_pose(next);
        let [from, to] = if leaves { [last, added] } else { [added, last] };
        roadmap.add_curve(from, to, Curve::new([step]));
        last = added;
    }
}

/// A dock for a job in trips that was given none: on the first straight stretch of these runs of poses.
pub(crate) fn choose_dock<'a>(
    runs: impl Iterator<Item = &'a Vec<usize>>,
    roadmap: &mut Roadmap,
    field: &Field,
) -> Option<usize> {
    for pair in runs.flat_map(|run| run.windows(2)) {
        if let Some(hop) = roadmap.hop(pair[0], pair[1])
            && let [line] = hop.curve.pieces()
            && line.turn == 0.0
            && line.length > 2.0 * field.vehicle.chord_step()
        {
            let half = line.part(0.5);
            let dock = roadmap.add_pose(half.end(roadmap.pose(pair[0])));
            roadmap.seal(dock);
            roadmap.add_curve(pair[0], dock, Curve::new([half]));
            roadmap.add_curve(dock, pair[1], Curve::new([half]));
            return Some(dock);
        }
    }
    None
}
