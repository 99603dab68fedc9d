//! Removes segments that are too short to drive, by merging their ends or moving them apart.
//!
//! They come from turning a square tool for a moment, from the polygons that stand for arcs, and
//! from cutting a tour into trips.

use std::f64::consts::TAU;

use mlc_map::Point;

use crate::cursor::Cursor;
use crate::tuning;
use crate::window::Window;

/// Leaves no segment under `least` metres, unless none of the changes tried is safe.
pub(crate) fn remove_short_segments(cursor: &mut Cursor, least: f64) {
    for count in 2..=tuning::MOST_REPLACED_CORNERS {
        cursor.rewind();
        while cursor.corners_ahead() > 0 {
            // The window should hold both ends of the short segment, unless one is an end of the route.
            let count = count.min(cursor.corners_ahead());
            let is_short = |index: usize| {
                let mut ends = cursor.points().skip(index);
                ends.next().zip(ends.next()).is_some_and(|(a, b)| a.distance(b) < least)
            };
            if (is_short(0) || is_short(1))
                && let Some(corners) =
                    cursor.window(count).and_then(|window| best_change(&window, least))
            {
                // Each change leaves fewer short segments, so going back cannot go on for ever.
                cursor.replace(count, &corners);
                cursor.retreat();
            } else {
                cursor.advance();
            }
        }
    }
}

/// The safe corners with fewer short segments that cost least, lost floor included.
fn best_change(window: &Window, least: f64) -> Option<Vec<Point>> {
    let short = window.short_segments(&window.corners, least);
    let mut changes = candidates(window, least);
    changes.retain(|corners| window.short_segments(corners, least) < short);
    let floor_price = tuning::FLOOR_PRICE / window.tool_width();
    let mut best = (f64::INFINITY, None);
    for (cost, corners) in window.cheapest_first(changes) {
        if cost >= best.0 {
            break;
        } else if window.is_safe_or_touching(&corners)
            && let Some(loss) = window.loss(&corners, (best.0 - cost) / floor_price)
        {
            let total = cost + floor_price * loss;
            if total < best.0 {
                best = (total, Some(corners));
            }
        }
    }
    best.1
}

fn candidates(window: &Window, least: f64) -> Vec<Vec<Point>> {
    let (first, last) = (window.corners[0], window.corners[window.corners.len() - 1]);
    let middle = first.lerp(last, 0.5);
    let along = (last - first).unit();
    let around = (0..tuning::MOVE_DIRECTIONS).map(|step| {
        Point::from_angle(along.angle() + TAU * step as f64 / tuning::MOVE_DIRECTIONS as f64)
    });
    // Moving along the segments on either side keeps those on their lines.
    let sides = [(window.from - first).unit(), (window.to - last).unit()];
    let directions: Vec<Point> = around.chain(sides).chain(sides.map(|side| -side)).collect();

    let mut candidates = window.fewer_corners();
    for distance in tuning::MOVE_DISTANCES.map(|multiple| multiple * least) {
        for step in directions.iter().map(|&direction| direction * distance) {
            let apart = along * (distance / 2.0);
            candidates.extend([
                vec![middle + step],
                vec![first, first + step],
                vec![last + step, last],
                vec![first, last + step],
                vec![first + step, last],
                vec![middle + step - apart, middle + step + apart],
                // A U-turn that keeps its place and its width needs a third corner.
                vec![first, middle + step * 1.5, last],
            ]);
        }
    }
    candidates
}
