//! Cuts out knots: loops and hooks beside a wall that turn a great deal for very little floor.
//!
//! The usual knot is a full circle round a pole. It is replaced by a swerve, which is the shortest
//! way past. Slight bends beside a wall are removed too, where they sweep almost no floor of their
//! own.

use std::f64::consts::PI;

use mlc_map::Point;
use mlc_path::Route;

use crate::PolishOptions;
use crate::cursor::Cursor;
use crate::window::{Window, intersection};

/// A knot has at most this many corners, with at most this many tool widths of path between them.
const MOST_CORNERS: usize = 8;
const LONGEST_KNOT: f64 = 4.5;
/// It turns by at least this many radians, which is more than a U-turn or a swerve does.
const LEAST_TURNING: f64 = 1.4 * PI;
/// A bend under this many radians does not change where the path is going.
const SLIGHT_BEND: f64 = PI / 8.0;
/// No floor is given up to save less than this many tool widths.
const LEAST_SAVING: f64 = 0.25;
/// One of the corners is within this many tool widths of where the robot would touch a wall. Floor
/// in the open is never given up: a bare patch there would be conspicuous.
const BESIDE_WALL: f64 = 0.25;
/// The most floor given up for each metre saved, in tool widths. The lesser goes first, so that a
/// small allowance is spent on the worst knots.
const LOSSES_PER_METRE: [f64; 2] = [0.015, 0.06];
/// A swerve may leave the old path this many tool widths before the knot, and join it as far after.
const RUN_UPS: [f64; 4] = [0.0, 0.5, 1.0, 2.0];
/// A shortest path touches the corners that it rounds. A swerve stands off by this many metres.
const STAND_OFF: f64 = 1e-4;

struct Swerve {
    /// How many corners it replaces.
    count: usize,
    corners: Vec<Point>,
    loss: f64,
    /// The cost that it saves, less the worth of its loss.
    profit: f64,
}

/// Replaces knots while the allowance of floor lasts, and tells whether there was any.
pub(crate) fn cut_knots(cursor: &mut Cursor, options: &PolishOptions) -> bool {
    let (mut allowance, mut has_cut) = (options.missable_area, false);
    for loss_per_metre in LOSSES_PER_METRE {
        cursor.rewind();
        while cursor.corners_ahead() > 0 && !(options.should_stop)() {
            let windows = (1..=MOST_CORNERS)
                .filter(|&count| !cursor.is_whole_loop(count))
                .map_while(|count| cursor.window(count));
            let swerves = windows
                .take_while(|window| inner_length(window) <= LONGEST_KNOT * window.tool_width())
                .filter(|window| (options.focus)(window.corners[0]) && is_beside_wall(window))
                .filter_map(|window| best_swerve(&window, loss_per_metre, allowance));
            if let Some(swerve) = swerves.max_by(|a, b| a.profit.total_cmp(&b.profit)) {
                cursor.replace(swerve.count, &swerve.corners);
                (allowance, has_cut) = (allowance - swerve.loss, true);
            }
            cursor.advance();
        }
    }
    has_cut
}

fn inner_length(window: &Window) -> f64 {
    window.corners.windows(2).map(|step| step[0].distance(step[1])).sum()
}

fn is_beside_wall(window: &Window) -> bool {
    let near = BESIDE_WALL * window.tool_width();
    window.corners.iter().any(|&corner| !window.navigator.walls().is_clear(corner, corner, near))
}

/// What might take the place of the window's corners.
fn candidates(window: &Window) -> Vec<Vec<Point>> {
    let path = Route::new([&[window.from], &window.corners[..], &[window.to]].concat(), false);
    if path.heading_changes().sum::<f64>() >= LEAST_TURNING {
        RUN_UPS.iter().filter_map(|run_up| way_past(window, run_up * window.tool_width())).collect()
    } else if window.corners.len() <= 2 && path.heading_changes().any(|turn| turn < SLIGHT_BEND) {
        window.fewer_corners()
    } else {
        Vec::new()
    }
}

fn best_swerve(window: &Window, loss_per_metre: f64, allowance: f64) -> Option<Swerve> {
    let (width, count, old_cost) =
        (window.tool_width(), window.corners.len(), window.cost(&window.corners));
    let swerves = candidates(window).into_iter().filter_map(|corners| {
        let saving = old_cost - window.cost(&corners);
        let most_loss = allowance.min(loss_per_metre * width * saving);
        let pays = saving > LEAST_SAVING * width
            && window.is_safe(&corners)
            && window.keeps_floor(&corners, most_loss);
        pays.then(|| {
            let loss = window.loss(&corners);
            Swerve { count, corners, loss, profit: saving - loss / (loss_per_metre * width) }
        })
    });
    swerves.max_by(|a, b| a.profit.total_cmp(&b.profit))
}

/// The corners of the shortest way from `run_up` metres before the window's first corner to as far after its last.
fn way_past(window: &Window, run_up: f64) -> Option<Vec<Point>> {
    let towards = |corner: Point, end: Point| {
        if corner.distance(end) > run_up { corner + (end - corner).unit() * run_up } else { end }
    };
    let (leaves, joins) = (
        towards(*window.corners.first()?, window.from),
        towards(*window.corners.last()?, window.to),
    );
    let mut way =
        window.navigator.path_within(leaves, joins, inner_length(window) + 2.0 * run_up)?;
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
