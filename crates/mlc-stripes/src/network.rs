//! Puts the laps, the passes and the docks on one roadmap, and keeps the work that can be got to and away from.

use std::f64::consts::PI;

use mlc_curves::{Curve, Piece};
use mlc_map::{Point, Pose};
use mlc_roadmap::Roadmap;

use crate::docks::{add_dock, given_places};
use crate::laps::CurveChain;
use crate::layout::FieldLayout;
use crate::passes::is_drivable;
use crate::{Dock, Field, tuning};

/// One way to sweep a lap or a pass: the poses in order. A closed lap repeats its first.
pub(crate) type PoseRun = Vec<usize>;

/// A lap round the edge or one obstacle, or a part of such a lap.
pub(crate) struct Lap {
    /// From 0 at the edge.
    pub(crate) number: usize,
    /// The ways to sweep it: in one direction, or in either.
    pub(crate) ways: Vec<PoseRun>,
}

/// The work, as numbers of poses on the roadmap.
pub(crate) struct Network {
    pub(crate) laps: Vec<Lap>,
    /// For each pass, the sweep in each direction, which is empty if it cannot be driven so.
    pub(crate) passes: Vec<[PoseRun; 2]>,
    pub(crate) starts: Vec<usize>,
    pub(crate) ends: Vec<usize>,
}

impl Network {
    pub(crate) fn new(layout: &FieldLayout, roadmap: &mut Roadmap, field: &Field) -> Self {
        let mut laps = Vec::new();
        for (number, lap) in &layout.laps {
            laps.push(Lap { number: *number, ways: add_chain(lap, roadmap, field) });
        }
        for way in &layout.ways {
            add_chain(way, roadmap, field);
        }
        let mut passes = Vec::new();
        for (starts, length) in layout.stripes.iter().flat_map(|stripes| stripes.passes(field)) {
            passes.push(starts.map(|start| add_pass(start, length, roadmap, field)));
        }
        for &[a, b] in field.old_passes {
            for (from, to) in [(a, b), (b, a)] {
                add_pass(Pose::new(from, (to - from).angle()), from.distance(to), roadmap, field);
            }
        }
        let starts =
            field.start.map_or_else(Vec::new, |dock| add_dock(dock, false, roadmap, field));
        let home = if field.is_open { None } else { field.start.map(|dock| dock.at) };
        let ends = field.end.or(home).map_or_else(Vec::new, |at| {
            add_dock(Dock { at, heading: None }, field.max_route.is_some(), roadmap, field)
        });
        let vehicle = field.vehicle;
        roadmap.connect(2.0 * (vehicle.turn_radius() + field.spacing()) + vehicle.extent());
        Self { laps, passes, starts, ends }
    }

    /// Keeps the largest part of the roadmap in which every pose leads to every other, and that a start leads to.
    /// Gives which poses are in it.
    pub(crate) fn keep_connected(&mut self, roadmap: &mut Roadmap) -> Vec<bool> {
        let of_laps = self.laps.iter_mut().flat_map(|lap| &mut lap.ways);
        let mut sweeps: Vec<&mut PoseRun> =
            of_laps.chain(self.passes.iter_mut().flatten()).collect();
        sweeps.retain(|sweep| !sweep.is_empty());
        sweeps.sort_by_key(|sweep| std::cmp::Reverse(sweep.len()));
        let mut seeds: Vec<usize> = sweeps.iter().map(|sweep| sweep[sweep.len() / 2]).collect();
        if !self.starts.is_empty() {
            let is_reached = roadmap.reachable(&self.starts, false);
            seeds.retain(|&seed| is_reached[seed]);
        }
        let is_kept = largest_part(seeds, roadmap);
        // Each pose of a sweep leads to the next, so those in the part are consecutive.
        for sweep in sweeps {
            sweep.retain(|&pose| is_kept.get(pose) == Some(&true));
            if sweep.len() == 1 {
                sweep.clear();
            }
        }
        for Lap { ways, .. } in &mut self.laps {
            let most = ways.iter().map(Vec::len).max().unwrap_or(0).max(1);
            ways.retain(|sweep| sweep.len() == most);
        }
        self.laps.retain(|lap| !lap.ways.is_empty());
        self.passes.retain(|ways| ways.iter().any(|sweep| !sweep.is_empty()));
        is_kept
    }
}

/// Of the parts of `roadmap` in which every pose leads to every other, the one with most of `seeds`, as far as
/// a few tries show. Gives which poses are in it.
fn largest_part(mut seeds: Vec<usize>, roadmap: &mut Roadmap) -> Vec<bool> {
    let (mut largest, mut most) = (Vec::new(), 0);
    for _ in 0..tuning::SEEDS {
        // No other part can have more seeds than are left to try.
        if seeds.len() <= most {
            break;
        }
        let to = roadmap.reachable(&seeds[..1], false);
        let from = roadmap.reachable(&seeds[..1], true);
        let part: Vec<bool> = to.into_iter().zip(from).map(|(to, from)| to && from).collect();
        let count = seeds.extract_if(.., |seed| part[*seed]).count();
        if count > most {
            largest = part;
            most = count;
        }
    }
    largest
}

/// Adds a chain in both directions, as far as the vehicle fits, and gives the directions in which it sweeps the same floor.
fn add_chain(chain: &CurveChain, roadmap: &mut Roadmap, field: &Field) -> Vec<PoseRun> {
    let (vehicle, count) = (field.vehicle, chain.poses.len());
    let ahead: Vec<usize> = chain.poses.iter().map(|&pose| roadmap.add_pose(pose)).collect();
    let mut back = Vec::new();
    for pose in chain.poses.iter().map(|pose| Pose::new(pose.origin(), pose.angle() + PI)) {
        let fits = !vehicle.has_outline() || vehicle.fits(pose);
        back.push(if fits { Some(roadmap.add_pose(pose)) } else { None });
    }
    let mut is_reversible = field.tool.offset == Point::default();
    for (index, curve) in chain.curves.iter().enumerate() {
        roadmap.add_curve(ahead[index], ahead[(index + 1) % count], *curve);
        let turned = curve.turned_round();
        if let Some((from, to)) = back[(index + 1) % count].zip(back[index])
            && (!vehicle.has_outline() || vehicle.is_clear(roadmap.pose(from), &turned))
        {
            roadmap.add_curve(from, to, turned);
        } else {
            is_reversible = false;
        }
    }
    let order = (0..=chain.curves.len()).map(|index| index % count);
    let mut ways = vec![order.clone().map(|index| ahead[index]).collect()];
    if is_reversible {
        ways.extend(order.rev().map(|index| back[index]).collect::<Option<PoseRun>>());
    }
    ways
}

/// Adds the longest stretch of a pass that the vehicle can drive in this direction.
fn add_pass(start: Pose, length: f64, roadmap: &mut Roadmap, field: &Field) -> PoseRun {
    let vehicle = field.vehicle;
    let steps = (length / (tuning::POSE_STEP * field.scale())).ceil().max(1.0) as usize;
    let pose = |step: usize| Piece::straight(length * step as f64 / steps as f64).end(start);
    let room = tuning::ROOM_TO_TURN * vehicle.turn_radius()
        + vehicle.half_width(1.0).max(vehicle.extent());
    let is_cramped =
        |&step: &usize| !field.walls.is_clear(pose(step).origin(), pose(step).origin(), room);
    let lead = tuning::DOCK_LEAD * field.scale();
    let is_by_dock = |at: Point| given_places(field).any(|dock| dock.distance(at) < lead);
    let is_wanted = |&step: &usize| {
        let from_end = step.min(steps - step);
        let outwards = if 2 * step < steps { step.saturating_sub(1) } else { step + 1 };
        let is_near_end = from_end as f64 * tuning::POSE_STEP * field.scale() <= 3.0 * room;
        let is_junction = if field.is_striped {
            is_near_end && is_cramped(&outwards)
        } else {
            step % tuning::OPEN_POSE_STEPS == 0 || is_cramped(&step)
        };
        from_end == 0 || is_junction || is_by_dock(pose(step).origin())
    };
    let places: Vec<usize> = (0..=steps).filter(is_wanted).collect();
    let between = |from: usize, to: usize| length * (to - from) as f64 / steps as f64;
    let is_whole = !vehicle.may_reverse() && is_drivable(start, length, field);
    let runs =
        places.chunk_by(|&from, &to| is_whole || is_drivable(pose(from), between(from, to), field));
    let longest = runs.filter(|run| run.len() > 1).max_by_key(|run| run[run.len() - 1] - run[0]);
    let Some(run) = longest else { return Vec::new() };
    let sweep: PoseRun = run.iter().map(|&step| roadmap.add_pose(pose(step))).collect();
    for (poses, steps) in sweep.windows(2).zip(run.windows(2)) {
        let line = Piece::straight(between(steps[0], steps[1]));
        roadmap.add_curve(poses[0], poses[1], Curve::new([line]));
    }
    sweep
}
