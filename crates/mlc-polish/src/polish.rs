//! The steps of polishing, in order.

use mlc_coverage::SwathIndex;
use mlc_map::Point;
use mlc_path::{Route, TurnPrice};
use mlc_transit::Navigator;

use crate::cursor::Cursor;
use crate::knots::cut_knots;
use crate::short_segments::remove_short_segments;

/// How to polish.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct PolishOptions<'a> {
    /// What turns cost.
    pub price: TurnPrice,
    /// How often to go along the path. By default, four times.
    pub passes: usize,
    /// The square metres of floor that may be given up to be rid of knots beside walls. By default, none.
    pub missable_area: f64,
    /// Shorter segments, in metres, are removed wherever that is safe, even if it costs a little floor
    /// and even after `should_stop`. By default, 0.
    pub shortest_segment: f64,
    /// The corners at which changes may begin. By default, all.
    pub focus: &'a (dyn Fn(Point) -> bool + Sync),
    /// Asked often. Once it is true, the path is returned as it stands.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl PolishOptions<'_> {
    /// Polishing everywhere, at this price.
    pub fn new(price: TurnPrice) -> Self {
        Self {
            price,
            passes: 4,
            missable_area: 0.0,
            shortest_segment: 0.0,
            focus: &|_| true,
            should_stop: &|| false,
        }
    }
}

/// Lowers the cost of `route`, whose first and last points stay.
///
/// `swath_index` holds the floor, and whatever else sweeps it. The route's own swaths are added to it.
pub fn polish(
    route: &mut Route,
    swath_index: &mut SwathIndex,
    navigator: &Navigator,
    options: &PolishOptions,
) {
    let Some(mut cursor) = Cursor::new(route, swath_index, navigator, options.price, options.focus)
    else {
        return;
    };
    improve_corners(&mut cursor, options);
    if options.missable_area > 0.0 && cut_knots(&mut cursor, options) {
        improve_corners(&mut cursor, options);
    }
    remove_short_segments(&mut cursor, options.shortest_segment);
    cursor.finish(route);
}

/// Improves two corners at a time, wherever they are not settled.
fn improve_corners(cursor: &mut Cursor, options: &PolishOptions) {
    for _ in 0..options.passes {
        cursor.rewind();
        while cursor.corners_ahead() > 0 {
            let count = cursor.corners_ahead().min(2);
            let is_open =
                !cursor.settle_next() && !cursor.is_whole_loop(count) && !(options.should_stop)();
            let window = is_open.then(|| cursor.window(count)).flatten();
            let better = window.and_then(|window| window.improved(options.shortest_segment));
            better.iter().for_each(|corners| cursor.replace(count, corners));
            // With a corner fewer, the window holds a new pair.
            if better.is_none_or(|corners| corners.len() == count) {
                cursor.advance();
            }
        }
    }
}
