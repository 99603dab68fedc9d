//! A gap buffer over the corners of a path, so that those at the cursor can be replaced in constant
//! time.

use mlc_coverage::SwathIndex;
use mlc_map::Point;
use mlc_path::TurnPrice;
use mlc_transit::Navigator;

use crate::window::Window;

/// Stands for a swath that is not the cursor's own.
const NO_SWATH: usize = usize::MAX;

/// A point of a path, and how far polishing has come with it.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub(crate) at: Point,
    /// Whether it must stay where it is.
    pub(crate) is_pinned: bool,
    /// Whether the segment that leads to it is the cursor's own to change.
    pub(crate) owns_segment: bool,
    /// Whether it has been looked at since it, or the path just after it, last changed.
    pub(crate) is_settled: bool,
    /// The least loss per metre at which cutting a knot that begins here may pay. It is infinite if none does.
    knot_pays_from: f64,
    swath: usize,
}

impl Corner {
    /// A corner that may move. Changes begin at it only if it `is_in_focus`.
    pub(crate) fn new(at: Point, is_in_focus: bool) -> Self {
        Self {
            at,
            is_pinned: false,
            owns_segment: true,
            is_settled: !is_in_focus,
            knot_pays_from: if is_in_focus { 0.0 } else { f64::INFINITY },
            swath: NO_SWATH,
        }
    }
}

/// A path as two stacks of corners that meet at the cursor, with the path's swaths in a swath index.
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
    /// A cursor at the first of `corners`, of which there must be one. The swaths of its own segments
    /// are added to `swath_index`.
    pub(crate) fn new(
        mut corners: Vec<Corner>,
        is_closed: bool,
        swath_index: &'a mut SwathIndex,
        navigator: &'a Navigator,
        price: TurnPrice,
    ) -> Self {
        let own = corners.windows(2).filter(|step| step[1].owns_segment);
        let swaths =
            swath_index.add_all(&own.map(|step| (step[0].at, step[1].at)).collect::<Vec<_>>());
        let ends = corners[1..].iter_mut().filter(|corner| corner.owns_segment);
        for (corner, swath) in ends.zip(swaths) {
            corner.swath = swath;
        }
        corners.reverse();
        let behind = Vec::from_iter(corners.pop());
        Self { behind, ahead: corners, is_closed, swath_index, navigator, price }
    }

    pub(crate) fn tool_width(&self) -> f64 {
        self.swath_index.tool().width
    }

    /// The corners ahead, up to the first that must stay, each between the points before and after it.
    pub(crate) fn movable_corners(&self) -> impl Iterator<Item = [Point; 3]> {
        let movable = self.ahead.windows(2).rev().take_while(|pair| !pair[1].is_pinned);
        self.points().zip(movable).map(|(before, pair)| [before, pair[1].at, pair[0].at])
    }

    /// Whether a knot that is worth cutting at this loss per metre may begin at the next corner.
    pub(crate) fn next_may_begin_knot(&self, loss_per_metre: f64) -> bool {
        self.ahead.last().is_some_and(|corner| corner.knot_pays_from <= loss_per_metre)
    }

    /// Notes that no knot at the next corner pays below this loss per metre.
    pub(crate) fn put_off_knot(&mut self, loss_per_metre: f64) {
        if let Some(corner) = self.ahead.last_mut() {
            corner.knot_pays_from = loss_per_metre;
        }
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

    /// The next `count` corners, between the cursor's point and the one that follows them. `None` if one is pinned.
    pub(crate) fn window(&self, count: usize) -> Option<Window<'_>> {
        let rest = self.ahead.len().checked_sub(count + 1)?;
        let here = self.behind.len() - 1;
        let stretch = &self.ahead[rest..];
        if stretch[1..].iter().any(|corner| corner.is_pinned) {
            return None;
        }
        // On a closed route the turn at the first point depends on both ends.
        let closing_before = if self.is_closed && rest > 0 { self.ahead.get(1) } else { None };
        let closing_after = if self.is_closed { self.behind.get(1) } else { None };
        Some(Window {
            before: self.behind[..here].last().or(closing_before).map(|corner| corner.at),
            from: self.behind[here].at,
            corners: stretch[1..].iter().rev().map(|corner| corner.at).collect(),
            to: stretch[0].at,
            after: self.ahead[..rest].last().or(closing_after).map(|corner| corner.at),
            swaths: stretch.iter().rev().map(|corner| corner.swath).collect(),
            probes: Default::default(),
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
        for corner in old.iter().rev() {
            self.swath_index.remove(corner.swath);
        }
        let mut next = Corner { is_settled: false, ..old[0] };
        for at in corners.iter().rev().copied().chain([self.behind[here].at]) {
            next.swath = self.swath_index.add(at, next.at);
            self.ahead.push(next);
            next = Corner::new(at, true);
        }
        self.behind[here].is_settled = false;
    }

    /// All the corners as they now are.
    pub(crate) fn finish(mut self) -> Vec<Corner> {
        self.behind.extend(self.ahead.into_iter().rev());
        self.behind
    }
}
