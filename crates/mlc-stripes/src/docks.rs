//! The poses at which a drive begins and ends.
//!
//! Where one trip ends and the next begins, the vehicle drives straight for one chord on either
//! side. Each trip is cut into chords on its own, and unequal chords that met on an arc would be too tight.

use std::f64::consts::TAU;

use mlc_curves::{Curve, Piece};
use mlc_map::Pose;
use mlc_roadmap::Roadmap;

use crate::network::Work;
use crate::passes::is_drivable;
use crate::{Dock, Field};

/// A vehicle that may face any way at a dock is tried in so many headings, and along the nearest wall.
const DOCK_HEADINGS: usize = 16;
/// Poses lead straight to a dock and away from it for this many of the vehicle's scale.
pub(crate) const DOCK_LEAD: f64 = 3.5;

/// Adds the poses in which the vehicle fits at a dock, and poses straight ahead of them and behind, by which to leave or arrive.
pub(crate) fn add_dock(
    dock: Dock,
    joins_trips: bool,
    roadmap: &mut Roadmap,
    field: &Field,
) -> Vec<usize> {
    let along_wall = field.walls.nearest(dock.at).map_or(0.0, |wall| (dock.at - wall).angle());
    let any = (0..DOCK_HEADINGS).map(|step| along_wall + TAU * step as f64 / DOCK_HEADINGS as f64);
    let headings: Vec<f64> = dock.heading.map_or_else(|| any.collect(), |heading| vec![heading]);
    let poses = headings
        .into_iter()
        .map(|heading| Pose::new(dock.at, heading))
        .filter(|&pose| field.vehicle.fits(pose));
    let straight = Some(field.vehicle.chord_step()).filter(|&metres| joins_trips && metres > 0.0);
    let leads = (1..).map(f64::from).take_while(|&count| count < DOCK_LEAD).map(|_| field.scale());
    let steps: Vec<Piece> = straight.into_iter().chain(leads).map(Piece::straight).collect();
    let add = |pose: Pose| {
        let number = roadmap.add_pose(pose);
        if straight.is_some() {
            roadmap.seal(number);
        }
        for gear in [1.0, -1.0] {
            let mut last = number;
            for &step in &steps {
                let next = step.part(gear).end(roadmap.pose(last));
                if !is_drivable(
                    if gear > 0.0 { roadmap.pose(last) } else { next },
                    step.length,
                    field,
                ) {
                    break;
                }
                let added = roadmap.add_pose(next);
                let [from, to] = if gear > 0.0 { [last, added] } else { [added, last] };
                roadmap.add_curve(from, to, Curve::new([step]));
                last = added;
            }
        }
        number
    };
    poses.map(add).collect()
}

/// A dock for a job in trips that was given none: on the first straight stretch of a lap or a pass.
pub(crate) fn choose_dock(work: &Work, roadmap: &mut Roadmap, field: &Field) -> Option<usize> {
    let sweeps = work.laps.iter().map(|lap| &lap.ways[0]).chain(work.passes.iter().flatten());
    let (from, to, half) =
        sweeps.flat_map(|sweep| sweep.windows(2)).find_map(|pair| {
            match roadmap.hop(pair[0], pair[1])?.curve.pieces() {
                [line] if line.turn == 0.0 && line.length > 2.0 * field.vehicle.chord_step() => {
                    Some((pair[0], pair[1], line.part(0.5)))
                }
                _ => None,
            }
        })?;
    let dock = roadmap.add_pose(half.end(roadmap.pose(from)));
    roadmap.seal(dock);
    roadmap.add_curve(from, dock, Curve::new([half]));
    roadmap.add_curve(dock, to, Curve::new([half]));
    Some(dock)
}
