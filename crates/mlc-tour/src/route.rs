//! Turns a list of stops into the points that the robot drives through.

use mlc_map::Point;
use mlc_path::{Route, ToolShape};
use rayon::prelude::*;

use crate::{Connection, Course, tuning};

impl Course<'_> {
    /// The route that visits the stops of `tour` in order, by shortest paths, and makes their required moves.
    /// `None` if the tour is empty or a stop cannot be reached.
    pub fn route(&self, tour: &[usize], closed: bool) -> Option<Route> {
        let at = |stop: usize| self.stops()[stop].at;
        let tour: Vec<usize> =
            tour.iter().copied().filter(|&stop| !self.stops()[stop].is_gap).collect();
        let tour = self.without_passing_stops(&tour);
        let (first, last) = (*tour.first()?, *tour.last()?);
        let after = |index: usize| {
            tour.get(index + 1).copied().unwrap_or(if closed { first } else { last })
        };
        // Most steps are straight, and need no path of their own. The others are sought on all threads.
        let steps = (0..tour.len()).into_par_iter().with_min_len(tuning::STEPS_PER_TASK);
        let detours = steps.filter_map(|index| {
            let from = at(tour[index]);
            let to = at(after(index));
            let navigator = self.navigator();
            if navigator.sees(from, to) { None } else { Some((index, navigator.path(from, to))) }
        });
        let mut detours = detours.collect::<Vec<_>>().into_iter().peekable();
        let mut back = if closed { self.connection(last, first)?.headings[1] } else { None };
        let mut is_done = vec![false; self.stops().len()];
        let mut points = Vec::new();
        for (index, &stop) in tour.iter().enumerate() {
            let next = after(index);
            let straight = [at(stop), at(after(index))];
            let detour = detours.next_if(|detour| detour.0 == index);
            let path = match &detour {
                Some((_, path)) => path.as_deref()?,
                None => &straight,
            };
            points.push(at(stop));
            if self.has_required_moves(stop) || self.has_required_moves(next) {
                let [ahead, arrival] = Connection::along(path, 0.0).headings;
                if !std::mem::replace(&mut is_done[stop], true) {
                    let onward = path.get(1).copied().filter(|&onward| onward != at(stop));
                    self.add_missing_moves(stop, [back, ahead], onward, &mut points);
                }
                back = arrival;
            }
            points.extend(&path[1..]);
        }
        let mut route = Route::new(points, closed);
        route.straighten();
        Some(route)
    }

    /// `tour` less the stops that have no required moves and lie on a clear, straight run between two others.
    fn without_passing_stops(&self, tour: &[usize]) -> Vec<usize> {
        let at = |place: usize| self.stops()[tour[place]].at;
        let (mut kept, mut start) = (Vec::from_iter(tour.first().copied()), 0);
        for place in 1..tour.len() {
            let is_passed = place + 1 < tour.len()
                && !self.has_required_moves(tour[place])
                && at(place).is_between(at(start), at(place + 1));
            if !is_passed {
                let is_clear = place > start + 1 && self.navigator().sees(at(start), at(place));
                kept.extend(&tour[if is_clear { place } else { start + 1 }..=place]);
                start = place;
            }
        }
        kept
    }

    /// Adds the moves that `stop` still needs, between connections that leave it with these headings.
    fn add_missing_moves(
        &self,
        stop: usize,
        headings: [Option<Point>; 2],
        onward: Option<Point>,
        points: &mut Vec<Point>,
    ) {
        let at = self.stops()[stop].at;
        let is_square = self.tool().shape == ToolShape::Square;
        let sees = |from: Point, to: Point| self.navigator().sees(from, to);
        let ahead = headings[1].unwrap_or_default() - headings[0].unwrap_or_default();
        let mut from = at;
        for required in self.missing_moves(stop, headings) {
            let mut steps = if is_square {
                vec![required, -required, required.left(), -required.left()]
            } else {
                vec![required]
            };
            steps.sort_by(|a, b| b.dot(ahead).total_cmp(&a.dot(ahead)));
            steps.retain(|&step| sees(from, from + step));
            // A square tool only has to face that way for a moment, and can go straight on from there.
            let passing = steps
                .iter()
                .find(|&&step| is_square && onward.is_some_and(|onward| sees(from + step, onward)));
            if let Some(&step) = passing {
                from = from + step;
                points.push(from);
            } else if let Some(&step) = steps.first() {
                points.extend([from + step, from]);
            }
        }
    }
}
