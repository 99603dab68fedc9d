//! A gap buffer over the corners of a path, so that those at the cursor can be replaced in constant
//! time.

use mlc_coverage::SwathIndex;
use mlc_map::Point;
use mlc_path::{Route, TurnPrice};
use mlc_transit::Navigator;

use crate::window::Window;

/// A corner, and the swath that leads to it.
#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    swath: usize,
    /// Whether it has been looked at since it, or the path just after it, last changed.
    is_settled: bool,
}

/// A route as two stacks of corners that meet at the cursor, with the route's swaths in a swath index.
pub(crate) struct Cursor<'a> {
    /// From the first point up to the cursor's own. Never empty.
    behind: Vec<Corner>,
    /// From the last point back to the one after the cursor's.
    ahead: Vec<Corner>,
    is_closed: bool,
    swath_index: &'a mut SwathIndex,
    navigator: &'a Navigator,
    price: TurnPrice,
}

impl<'a> Cursor<'a> {
    /// A cursor at the first point of `route`, whose swaths are added to `swath_index`. Corners outside
    /// `focus` begin as settled. `None` if the route has no segment.
    pub(crate) fn new(
        route: &Route,
        swath_index: &'a mut SwathIndex,
        navigator: &'a Navigator,
        price: TurnPrice,
        focus: &dyn Fn(Point) -> bool,
    ) -> Option<Self> {
        let &first = route.points.first().filter(|_| route.points.len() > 1)?;
        let corner = |(a, b)| Corner { at: b, swath: swath_index.add(a, b), is_settled: !focus(b) };
        let mut ahead: Vec<Corner> = route.segments().map(corner).collect();
        ahead.reverse();
        let behind = vec![Corner { at: first, swath: usize::MAX, is_settled: true }];
        Some(Self { behind, ahead, is_closed: route.closed, swath_index, navigator, price })
    }

    /// How many corners ahead may move. The route's last point is not one of them.
    pub(crate) fn corners_ahead(&self) -> usize {
        self.ahead.len().saturating_sub(1)
    }

    /// The cursor's own point, and all after it.
    pub(crate) fn points(&self) -> impl Iterator<Item = Point> {
        self.behind.last().into_iter().chain(self.ahead.iter().rev()).map(|corner| corner.at)
    }

    pub(crate) fn advance(&mut self) {
        self.behind.extend(self.ahead.pop());
    }

    /// Goes back one point, unless it is at the first.
    pub(crate) fn retreat(&mut self) {
        if self.behind.len() > 1 {
            self.ahead.extend(self.behind.pop());
        }
    }

    pub(crate) fn rewind(&mut self) {
        self.ahead.extend(self.behind.drain(1..).rev());
    }

    /// Settles the next corner, and tells whether it was settled already.
    pub(crate) fn settle_next(&mut self) -> bool {
        self.ahead.last_mut().is_none_or(|corner| std::mem::replace(&mut corner.is_settled, true))
    }

    /// The next `count` corners, between the cursor's point and the one that follows them.
    pub(crate) fn window(&self, count: usize) -> Option<Window<'_>> {
        let rest = self.ahead.len().checked_sub(count + 1)?;
        let (here, stretch) = (self.behind.len() - 1, &self.ahead[rest..]);
        // On a closed route the turn at the first point depends on both ends.
        let closing_before = self.ahead.get(1).filter(|_| self.is_closed && rest > 0);
        let closing_after = self.behind.get(1).filter(|_| self.is_closed);
        Some(Window {
            before: self.behind[..here].last().or(closing_before).map(|corner| corner.at),
            from: self.behind[here].at,
            corners: stretch[1..].iter().rev().map(|corner| corner.at).collect(),
            to: stretch[0].at,
            after: self.ahead[..rest].last().or(closing_after).map(|corner| corner.at),
            swaths: stretch.iter().rev().map(|corner| corner.swath).collect(),
            own_floor: Default::default(),
            swath_index: self.swath_index,
            navigator: self.navigator,
            price: self.price,
        })
    }

    /// Whether a window of `count` corners here would be the whole of a closed route.
    pub(crate) fn is_whole_loop(&self, count: usize) -> bool {
        self.is_closed && self.behind.len() == 1 && self.corners_ahead() <= count
    }

    /// Puts `corners` in place of those of [`window(count)`](Self::window).
    pub(crate) fn replace(&mut self, count: usize, corners: &[Point]) {
        let here = self.behind.len() - 1;
        let old = self.ahead.split_off(self.ahead.len() - count - 1);
        old.iter().rev().for_each(|corner| self.swath_index.remove(corner.swath));
        let path = [&[self.behind[here].at], corners, &[old[0].at]].concat();
        for step in path.windows(2).rev() {
            let swath = self.swath_index.add(step[0], step[1]);
            self.ahead.push(Corner { at: step[1], swath, is_settled: false });
        }
        self.behind[here].is_settled = false;
    }

    /// Gives `route` the points as they now are.
    pub(crate) fn finish(mut self, route: &mut Route) {
        self.rewind();
        route.points = self.points().collect();
        route.straighten();
    }
}
