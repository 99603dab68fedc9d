//! Folds: places where the path doubles back within a lookahead, and has no halt.
//!
//! A simulated robot sometimes gets through one, but a slightly different robot stalls there. So
//! folds are ruled out by their shape, whatever the simulation says.

use mlc_path::Route;

use crate::tuning;
use crate::waypoints::{self, Waypoint, turn_at};

/// The sharpest corner of the fold that begins at this waypoint, if one does. A fold is one very sharp
/// turn, or much turning within a short length of path.
fn fold_at(path: &[Waypoint], first: usize, lookahead: f64) -> Option<usize> {
    let (mut length, mut turning) = (0.0, 0.0);
    let mut sharpest = (0.0, first);
    for index in (first..path.len() - 1).take_while(|&index| !path[index].halts) {
        let turn = turn_at(path, index).abs();
        turning += turn;
        if turn > sharpest.0 {
            sharpest = (turn, index);
        }
        length += path[index].at.distance(path[index + 1].at);
        if turn > tuning::FOLD_TURN || turning > tuning::FOLD_TURNING {
            return Some(sharpest.1);
        } else if length > tuning::FOLD_LENGTH * lookahead {
            break;
        }
    }
    None
}

pub(crate) fn count(path: &[Waypoint], lookahead: f64) -> usize {
    (1..path.len()).filter_map(|first| fold_at(path, first, lookahead)).count()
}

/// Sets a halt in each fold of `route`.
pub(crate) fn halt_in_folds(route: &mut Route, lookahead: f64) {
    let mut path = waypoints::from_route(route, f64::MAX, f64::MAX);
    for first in 1..path.len() {
        while let Some(corner) = fold_at(&path, first, lookahead) {
            path[corner].halts = true;
        }
    }
    waypoints::into_route(&path, route);
}
