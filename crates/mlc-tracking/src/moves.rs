//! The changes that the search tries on a stretch. Its first and last waypoints never move.

use std::f64::consts::TAU;

use mlc_map::Point;

use crate::hazards::Hazard;
use crate::waypoints::{Waypoint, distances, turn_at};
use crate::{TrackingTask, folds, tuning};

#[derive(Clone, Copy, Debug)]
pub(crate) enum PathMove {
    /// Shifts the path between two places on it, in metres from its start, and eases in and out over `ramp` metres.
    Shift { between: [f64; 2], ramp: f64, by: Point },
    /// Sets or lifts the halt at this waypoint.
    ToggleHalt(usize),
    /// Halts at this waypoint, and moves it on by the goal tolerance, so that the robot stops where the corner was.
    HaltExactly(usize),
    /// Drops so many waypoints, from this one on.
    Drop(usize, usize),
    /// Leaves the path after this waypoint for an extra pass, and halts at each end of that.
    Detour { after: usize, pass: [Point; 2], halts_before: bool, comes_back: bool },
}

impl PathMove {
    /// The changed stretch, unless the change is impossible or makes the path itself unsafe.
    pub(crate) fn apply(self, old: &[Waypoint], task: &TrackingTask) -> Option<Vec<Waypoint>> {
        let mut new = old.to_vec();
        let is_inner = |index: usize| 0 < index && index + 1 < old.len();
        match self {
            Self::Shift { between, ramp, by } => shift(&mut new, between, ramp, by, task)?,
            Self::ToggleHalt(index) if is_inner(index) => new[index].halts ^= true,
            Self::HaltExactly(index) if is_inner(index) => {
                let onward =
                    (old[index].at - old[index - 1].at).unit() * task.controller.goal_tolerance;
                let along = distances(old)[index];
                new[index].halts = true;
                shift(&mut new, [along, along], task.scale(), onward, task)?;
            }
            Self::Drop(first, count) if is_inner(first) && is_inner(first + count - 1) => {
                let sweeps = new.drain(first..first + count).any(|waypoint| waypoint.sweeps);
                new[first].sweeps |= sweeps;
            }
            Self::Detour { after, pass, halts_before, comes_back } if is_inner(after) => {
                new[after].halts |= halts_before;
                let mut stops = vec![old[after].at, pass[0], pass[1]];
                if comes_back {
                    stops.push(old[after].at);
                }
                stops.dedup();
                let added = stops[1..].iter().map(|&at| Waypoint { at, sweeps: true, halts: true });
                new.splice(after + 1..after + 1, added);
            }
            _ => return None,
        }
        let is_drivable = new.windows(2).all(|step| {
            let (a, b) = (step[0].at, step[1].at);
            let is_on =
                |old: &[Waypoint]| [a, b].iter().all(|end| end.is_between(old[0].at, old[1].at));
            let is_old = || old.windows(2).any(is_on);
            let is_unchanged = || old.windows(2).any(|old| (old[0].at, old[1].at) == (a, b));
            is_unchanged()
                || (a.distance(b) >= task.shortest_segment && (is_old() || task.is_clear(a, b)))
        });
        let folds = |stretch: &[Waypoint]| folds::count(stretch, task.controller.lookahead);
        let adds_folds = || folds(&new) > 0 && folds(&new) > folds(old);
        if !is_drivable || new == old || adds_folds() { None } else { Some(new) }
    }
}

fn shift(
    stretch: &mut Vec<Waypoint>,
    [from, to]: [f64; 2],
    ramp: f64,
    by: Point,
    task: &TrackingTask,
) -> Option<()> {
    let snap = tuning::WAYPOINT_SNAP * ramp;
    // Inserting a waypoint moves no earlier one in the list, so the places are found in order.
    let start = waypoint_near(stretch, from - ramp, snap);
    let first = waypoint_near(stretch, from, snap).max(start + 1);
    let last = waypoint_near(stretch, to, snap).max(first);
    let end = waypoint_near(stretch, distances(stretch).get(last)? + ramp, snap);
    if end <= last {
        return Some(());
    }
    let along = distances(stretch);
    for index in start + 1..end {
        let rising = (along[index] - along[start]) / (along[first] - along[start]);
        let falling = (along[end] - along[index]) / (along[end] - along[last]);
        stretch[index].at =
            task.navigator.nearest_inside(stretch[index].at + by * rising.min(falling).min(1.0))?;
    }
    Some(())
}

/// The index of a waypoint within `snap` metres of this place on the path, which is inserted if there is none.
fn waypoint_near(stretch: &mut Vec<Waypoint>, metres: f64, snap: f64) -> usize {
    let along = distances(stretch);
    let next = along.partition_point(|&along| along < metres).clamp(1, along.len() - 1);
    let (behind, ahead) = (metres - along[next - 1], along[next] - metres);
    if behind.min(ahead) <= snap {
        return if behind < ahead { next - 1 } else { next };
    }
    let at = stretch[next - 1].at.lerp(stretch[next].at, behind / (behind + ahead));
    stretch.insert(next, Waypoint { at, halts: false, ..stretch[next] });
    next
}

/// Moves that may make the track sweep more at this corner, or take less time.
pub(crate) fn at_corner(stretch: &[Waypoint], index: usize, task: &TrackingTask) -> Vec<PathMove> {
    let along = distances(stretch);
    let (ramp, lookahead) = (task.scale(), task.controller.lookahead);
    let shift = |between: [f64; 2], by: Point| PathMove::Shift { between, ramp, by };
    let [before, corner, after] = [index - 1, index, index + 1].map(|index| stretch[index].at);
    let (incoming, outgoing) = ((corner - before).unit(), (after - corner).unit());
    let here = along[index];
    let mut moves =
        vec![PathMove::Drop(index, 1), PathMove::ToggleHalt(index), PathMove::HaltExactly(index)];
    // The two corners of a U-turn do best to move together.
    let partner = (index + 1..stretch.len())
        .find(|&next| turn_at(stretch, next).abs() >= tuning::LEAST_CORNER);
    for push in tuning::CORNER_PUSHES.map(|share| share * lookahead) {
        let directions = [incoming, -outgoing, (incoming - outgoing).unit()];
        moves.extend(directions.map(|direction| shift([here, here], direction * push)));
        if let Some(next) = partner {
            moves.push(shift([here, along[next]], incoming * push));
        }
    }
    let swing = here + tuning::SWING_PLACE * ramp;
    let inwards = outgoing.left() * turn_at(stretch, index).signum();
    moves.push(shift([swing, swing], inwards * (tuning::SWING_WIDTH * lookahead)));
    moves
}

/// Moves that may get rid of `hazard`.
pub(crate) fn against_hazard(
    stretch: &[Waypoint],
    hazard: Hazard,
    task: &TrackingTask,
) -> Vec<PathMove> {
    let (along, ramp) = (distances(stretch), task.scale());
    let mut moves = Vec::new();
    if let Some(escape) = hazard.escape {
        let places = tuning::ESCAPE_PLACES.map(|offset| hazard.along + offset * ramp);
        let around = [hazard.along - ramp / 2.0, hazard.along + ramp / 2.0];
        for gain in tuning::ESCAPE_GAINS {
            let by = escape * gain + escape.unit() * (TrackingTask::SPARE_CLEARANCE / 2.0);
            moves.extend(places.map(|place| PathMove::Shift { between: [place, place], ramp, by }));
            moves.push(PathMove::Shift { between: around, ramp, by });
        }
    }
    let is_near = |&index: &usize| (along[index] - hazard.along).abs() < tuning::CAUSE_RANGE * ramp;
    for index in (1..stretch.len() - 1).filter(is_near) {
        let turn = turn_at(stretch, index).abs();
        if turn > mlc_path::LEAST_TURN {
            moves.push(PathMove::Drop(index, 1));
        }
        if turn >= tuning::LEAST_CORNER {
            moves.extend([PathMove::ToggleHalt(index), PathMove::HaltExactly(index)]);
        }
    }
    moves
}

/// A move of any kind and size near `hazard`, for when the likely ones have failed.
pub(crate) fn at_random(
    stretch: &[Waypoint],
    hazard: Hazard,
    task: &TrackingTask,
    rng: &mut fastrand::Rng,
) -> PathMove {
    let scale = task.scale();
    let place = hazard.along + (2.0 * rng.f64() - 1.0) * tuning::CAUSE_RANGE * scale;
    let index = distances(stretch).partition_point(|&along| along < place);
    match rng.u8(..8) {
        0 => PathMove::ToggleHalt(index),
        1 => PathMove::HaltExactly(index),
        2 => PathMove::Drop(index, rng.usize(1..=4)),
        _ => {
            // Cubing favours small shifts, which are all that a narrow passage has room for.
            let by = Point::from_angle(TAU * rng.f64()) * (scale * rng.f64().powi(3));
            let between = [place, place + scale * rng.f64().powi(3)];
            PathMove::Shift { between, ramp: scale * (0.3 + 1.5 * rng.f64()), by }
        }
    }
}
