//! Passes a window over the path, again wherever something changed.

use mlc_coverage::Ledger;
use mlc_map::Point;
use mlc_path::{Route, TurnPrice};
use mlc_transit::Navigator;

use crate::window::Window;

/// How to polish.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct PolishOptions<'a> {
    /// What turns cost.
    pub price: TurnPrice,
    /// How often to go along the path. By default, four times.
    pub passes: usize,
    /// The corners at which changes may begin. By default, all.
    pub focus: &'a (dyn Fn(Point) -> bool + Sync),
    /// Asked often. Once it is true, the path is returned as it stands.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl PolishOptions<'_> {
    /// Polishing everywhere, at this price.
    pub fn new(price: TurnPrice) -> Self {
        Self { price, passes: 4, focus: &|_| true, should_stop: &|| false }
    }
}

/// A corner, and the swath that leads to it.
#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    swath: usize,
    is_settled: bool,
}

/// Lowers the cost of `route`, whose first and last points stay.
///
/// `ledger` holds the floor, and whatever else sweeps it. The route's own swaths are added to it.
pub fn polish(
    route: &mut Route,
    ledger: &mut Ledger,
    navigator: &Navigator,
    options: &PolishOptions,
) {
    let Some(&first) = route.points.first().filter(|_| route.points.len() > 1) else { return };
    let corner = |(a, b): (Point, Point)| Corner {
        at: b,
        swath: ledger.add(a, b),
        is_settled: !(options.focus)(b),
    };
    let mut done = vec![Corner { at: first, swath: usize::MAX, is_settled: true }];
    done.extend(route.segments().map(corner));
    for _ in 0..options.passes {
        // The window sits between two stacks, so that corners come and go in constant time.
        let mut ahead: Vec<Corner> = done.drain(1..).rev().collect();
        while ahead.len() > 1 {
            let is_settled = ahead
                .last_mut()
                .is_none_or(|corner| std::mem::replace(&mut corner.is_settled, true));
            let has_shrunk = !is_settled
                && !(options.should_stop)()
                && improve(&mut done, &mut ahead, route.closed, ledger, navigator, options);
            if !has_shrunk {
                done.extend(ahead.pop());
            }
        }
        done.extend(ahead.pop());
    }
    route.points = done.iter().map(|corner| corner.at).collect();
    route.straighten();
}

/// Improves the next two corners, and tells whether that left fewer.
fn improve(
    done: &mut [Corner],
    ahead: &mut Vec<Corner>,
    is_closed: bool,
    ledger: &mut Ledger,
    navigator: &Navigator,
    options: &PolishOptions,
) -> bool {
    let kept = ahead.len().saturating_sub(3);
    let old: Vec<Corner> = ahead[kept..].iter().rev().copied().collect();
    let (anchor, last) = (done.len() - 1, old.len() - 1);
    // On a closed route the turn at the first point depends on both ends.
    let closing_before = ahead.get(1).filter(|_| is_closed && kept > 0);
    let before =
        anchor.checked_sub(1).map(|place| &done[place]).or(closing_before).map(|corner| corner.at);
    let after = kept
        .checked_sub(1)
        .map(|place| &ahead[place])
        .or(done.get(1).filter(|_| is_closed))
        .map(|corner| corner.at);
    if is_closed && anchor == 0 && kept == 0 {
        return false;
    }
    let window = Window {
        before,
        from: done[anchor].at,
        to: old[last].at,
        after,
        ledger,
        navigator,
        price: options.price,
    };
    let swaths: Vec<usize> = old.iter().map(|corner| corner.swath).collect();
    let Some(points) =
        window.improve(old[..last].iter().map(|corner| corner.at).collect(), &swaths)
    else {
        return false;
    };

    swaths.iter().for_each(|&swath| ledger.remove(swath));
    ahead.truncate(kept);
    let path: Vec<Point> =
        [done[anchor].at].into_iter().chain(points).chain([old[last].at]).collect();
    ahead.extend(path.windows(2).rev().map(|step| Corner {
        at: step[1],
        swath: ledger.add(step[0], step[1]),
        is_settled: false,
    }));
    done[anchor].is_settled = false;
    path.len() <= old.len()
}
