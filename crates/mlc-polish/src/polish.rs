//! The steps of polishing, in order.

use mlc_coverage::SwathIndex;
use mlc_map::Point;
use mlc_path::{Route, TurnPrice};
use mlc_transit::Navigator;

use crate::cursor::{Corner, Cursor};
use crate::knots::cut_knots;
use crate::short_segments::remove_short_segments;
use crate::tiles::polish_in_tiles;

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
    /// The most floor given up for each metre that cutting a knot saves, as a strip of so many tool widths. By default, 0.06.
    pub most_loss_per_metre: f64,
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
            most_loss_per_metre: 0.06,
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
    if route.points.len() < 2 {
        return;
    }
    let mut corners: Vec<Corner> =
        route.points.iter().map(|&at| Corner::new(at, (options.focus)(at))).collect();
    let mut allowance = options.missable_area;
    if options.passes > 0 {
        let in_tile = |corners: Vec<Corner>, swath_index: &mut SwathIndex, share: f64| {
            let mut cursor = Cursor::new(corners, false, swath_index, navigator, options.price);
            let spent = simplify(&mut cursor, share * options.missable_area, options);
            (cursor.finish(), spent)
        };
        allowance -= polish_in_tiles(&mut corners, swath_index, options.focus, &in_tile);
    }
    let mut cursor = Cursor::new(corners, route.closed, swath_index, navigator, options.price);
    simplify(&mut cursor, allowance, options);
    remove_short_segments(&mut cursor, options.shortest_segment);
    route.points = cursor.finish().iter().map(|corner| corner.at).collect();
    route.straighten();
}

/// Improves the corners, and cuts knots. Gives how much of the `allowance` of floor that used.
fn simplify(cursor: &mut Cursor, allowance: f64, options: &PolishOptions) -> f64 {
    improve_corners(cursor, options);
    if allowance > 0.0
        && let Some(spent) = cut_knots(cursor, allowance, options)
    {
        improve_corners(cursor, options);
        return spent;
    }
    0.0
}

/// Improves two corners at a time, wherever they are not settled.
fn improve_corners(cursor: &mut Cursor, options: &PolishOptions) {
    for _ in 0..options.passes {
        cursor.rewind();
        while cursor.corners_ahead() > 0 {
            let count = cursor.corners_ahead().min(2);
            if !cursor.settle_next()
                && !cursor.is_whole_loop(count)
                && !(options.should_stop)()
                && let Some(better) = cursor
                    .window(count)
                    .and_then(|window| window.improved(options.shortest_segment))
            {
                cursor.replace(count, &better);
                if better.len() < count {
                    // With a corner fewer, the window holds a new pair.
                    continue;
                }
            }
            cursor.advance();
        }
    }
}
