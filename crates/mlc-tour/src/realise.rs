//! Turns a list of stops into the points that the robot drives through.

use mlc_map::Point;
use mlc_path::{Route, ToolShape};

use crate::{Course, Leg};

impl Course<'_> {
    /// The route that visits the stops of `tour` in order, by shortest paths, and does their duties.
    /// `None` if the tour is empty or a stop cannot be reached.
    pub fn route(&self, tour: &[usize], closed: bool) -> Option<Route> {
        let at = |stop: usize| self.stops()[stop].at;
        let tour: Vec<usize> =
            tour.iter().copied().filter(|&stop| !self.stops()[stop].is_gap).collect();
        let (first, last) = (*tour.first()?, *tour.last()?);
        let mut back = if closed { self.leg(last, first)?.headings[1] } else { None };
        let mut is_done = vec![false; self.stops().len()];
        let mut points = Vec::new();
        for (index, &stop) in tour.iter().enumerate() {
            let next = tour.get(index + 1).copied().unwrap_or(if closed { first } else { last });
            let path = self.navigator().path(at(stop), at(next))?;
            points.push(at(stop));
            if self.stops()[stop].duties != [None; 2] || self.stops()[next].duties != [None; 2] {
                let [ahead, arrival] = Leg::along(&path, 0.0).headings;
                if !std::mem::replace(&mut is_done[stop], true) {
                    let spurs = self
                        .undone(stop, [back, ahead])
                        .filter_map(|duty| self.spur(at(stop), duty));
                    points.extend(spurs.flat_map(|tip| [tip, at(stop)]));
                }
                back = arrival;
            }
            points.extend(&path[1..]);
        }
        let mut route = Route::new(points, closed);
        route.straighten();
        Some(route)
    }

    /// The tip of a safe move from `at` that does the duty.
    fn spur(&self, at: Point, duty: Point) -> Option<Point> {
        let choices = if self.tool().shape == ToolShape::Square { 4 } else { 1 };
        let tips = [duty, -duty, duty.left(), -duty.left()].map(|step| at + step);
        tips.into_iter().take(choices).find(|&tip| self.navigator().sees(at, tip))
    }
}
