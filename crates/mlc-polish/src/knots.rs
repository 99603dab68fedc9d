//! Cuts out knots: loops and hooks beside a wall that turn a great deal for very little floor.
//!
//! The usual knot is a full circle round a pole. It is replaced by a swerve, which is the shortest
//! way past. Slight bends beside a wall are removed too, where they sweep almost no floor of their
//! own.

use std::f64::consts::PI;

use mlc_map::Point;

use crate::cursor::Cursor;
use crate::window::{Window, intersection};
use crate::{PolishOptions, tuning};

/// A shortest path touches the corners that it rounds. A swerve stands off by this many metres.
const STAND_OFF: f64 = 1e-4;

/// How much floor a swerve may lose.
#[derive(Clone, Copy)]
struct Terms {
    /// In square metres.
    allowance: f64,
    /// For each metre saved, as a strip of so many tool widths.
    loss_per_metre: f64,
}

struct Swerve {
    /// How many corners it replaces.
    count: usize,
    corners: Vec<Point>,
    loss: f64,
    saving: f64,
}

/// Replaces knots while the `allowance` of floor lasts, and gives the square metres that it gave up, if
/// there was any knot.
pub(crate) fn cut_knots(
    cursor: &mut Cursor,
    allowance: f64,
    options: &PolishOptions,
) -> Option<f64> {
    let width = cursor.tool_width();
    let mut spent = None;
    for loss_per_metre in tuning::KNOT_ROUNDS.map(|share| share * options.most_loss_per_metre) {
        cursor.rewind();
        while cursor.corners_ahead() > 0 && !(options.should_stop)() {
            if cursor.next_may_begin_knot(loss_per_metre) {
                let allowance = allowance - spent.unwrap_or(0.0);
                let terms = Terms { allowance, loss_per_metre: options.most_loss_per_metre };
                let swerves = swerves(cursor, terms);
                let profit =
                    |swerve: &Swerve| swerve.saving - swerve.loss / (loss_per_metre * width);
                match swerves.iter().max_by(|a, b| profit(a).total_cmp(&profit(b))) {
                    Some(best) if profit(best) >= 0.0 => {
                        cursor.replace(best.count, &best.corners);
                        *spent.get_or_insert(0.0) += best.loss;
                    }
                    _ => {
                        let rates =
                            swerves.iter().map(|swerve| swerve.loss / (swerve.saving * width));
                        cursor.put_off_knot(rates.fold(f64::INFINITY, f64::min));
                    }
                }
            }
            cursor.advance();
        }
    }
    spent
}

/// The safe swerves that begin at the next corner, and pay on these `terms`.
fn swerves(cursor: &Cursor, terms: Terms) -> Vec<Swerve> {
    let mut swerves = Vec::new();
    for (window, is_knot) in stretches_beside_walls(cursor) {
        if is_knot {
            let run_ups = tuning::RUN_UPS.map(|widths| widths * window.tool_width());
            let ways = run_ups.into_iter().filter_map(|run_up| way_past(&window, run_up));
            // A longer run-up loses more floor, so once one loses too much, the rest are not tried.
            let ways = ways.filter(|corners| is_worth_measuring(&window, corners));
            swerves.extend(ways.map_while(|corners| paying(&window, corners, terms)));
        } else {
            // A way that keeps one of two corners is left out: the window of the other alone tries it.
            let is_new = |corners: &Vec<Point>| {
                !corners.iter().any(|corner| window.corners.contains(corner))
            };
            let ways = window.fewer_corners().into_iter().filter(is_new);
            let ways = ways.filter(|corners| is_worth_measuring(&window, corners));
            swerves.extend(ways.filter_map(|corners| paying(&window, corners, terms)));
        }
    }
    swerves
}

/// The windows at the cursor that come near a wall and hold a knot, or else a slight bend. With each, whether it is a knot.
fn stretches_beside_walls<'a>(cursor: &'a Cursor) -> Vec<(Window<'a>, bool)> {
    let width = cursor.tool_width();
    let mut stretches = Vec::new();
    let (mut turning, mut least_turn, mut length) = (0.0, PI, 0.0);
    // So many of the corners are known to be away from walls.
    let mut in_the_open = 0;
    let corners = cursor.movable_corners().take(tuning::MOST_KNOT_CORNERS);
    for (count, [before, corner, after]) in (1..).zip(corners) {
        if count > 1 {
            length += before.distance(corner);
        }
        if length > tuning::LONGEST_KNOT * width || cursor.is_whole_loop(count) {
            break;
        }
        let turn = (corner - before).rough_angle_to(after - corner).abs();
        turning += turn;
        least_turn = least_turn.min(turn);
        let is_knot = turning >= tuning::LEAST_KNOT_TURNING;
        if !(is_knot || (count <= 2 && least_turn < tuning::SLIGHT_BEND)) {
            continue;
        }
        let Some(window) = cursor.window(count) else { break };
        let is_in_the_open = |&corner: &Point| {
            window.navigator.walls().is_clear(corner, corner, tuning::BESIDE_WALL * width)
        };
        if stretches.is_empty() && window.corners[in_the_open..].iter().all(is_in_the_open) {
            in_the_open = count;
        } else {
            stretches.push((window, is_knot));
        }
    }
    stretches
}

fn saving(window: &Window, corners: &[Point]) -> f64 {
    window.cost(&window.corners) - window.cost(corners)
}

fn is_worth_measuring(window: &Window, corners: &[Point]) -> bool {
    saving(window, corners) > tuning::LEAST_KNOT_SAVING * window.tool_width()
        && window.is_safe(corners)
}

/// The swerve through `corners`, if it saves enough for the floor that it loses.
fn paying(window: &Window, corners: Vec<Point>, terms: Terms) -> Option<Swerve> {
    let saving = saving(window, &corners);
    let most_loss = terms.allowance.min(terms.loss_per_metre * window.tool_width() * saving);
    let loss = window.loss(&corners, most_loss)?;
    Some(Swerve { count: window.corners.len(), corners, loss, saving })
}

/// The corners of the shortest way from `run_up` metres before the window's first corner to as far after its last.
fn way_past(window: &Window, run_up: f64) -> Option<Vec<Point>> {
    let towards = |corner: Point, end: Point| {
        if corner.distance(end) > run_up { corner + (end - corner).unit() * run_up } else { end }
    };
    let leaves = towards(*window.corners.first()?, window.from);
    let joins = towards(*window.corners.last()?, window.to);
    let length: f64 = window.corners.windows(2).map(|step| step[0].distance(step[1])).sum();
    let mut way = window.navigator.path_within(leaves, joins, length + 2.0 * run_up)?;
    // A shortest path rounds an obstacle in many slight bends, for which one corner may do.
    if let [first, _, .., last] = way[..] {
        let apex = intersection([first, way[1]], [last, way[way.len() - 2]]);
        let apex = apex + (apex - apex.onto_segment(first, last)).unit() * STAND_OFF;
        if apex.is_in_range() && [first, last].iter().all(|&end| window.navigator.sees(end, apex)) {
            way = vec![first, apex, last];
        }
    }
    way.retain(|&point| point != window.from && point != window.to);
    Some(way)
}
