//! Makes a closed tour begin and end where it should.

use mlc_map::Point;
use mlc_path::Route;
use mlc_tour::{Chain, Course};
use mlc_transit::Navigator;

use super::Layout;
use crate::{Ending, PlanError};

#[derive(Clone, Copy, Default)]
pub(crate) struct Ends {
    pub(crate) start: Option<Point>,
    pub(crate) ending: Ending,
    /// The way that the robot faces at its start, in radians, unless it may face any.
    pub(crate) start_heading: Option<f64>,
    /// The same at its end, if that was given or carried over from an old plan. A closed route has none: it ends as it starts.
    pub(crate) end_heading: Option<f64>,
}

/// The stop that a route is tied to, and whether it ends there rather than begins.
#[derive(Clone, Copy)]
pub(crate) struct Anchor(Option<usize>, bool);

impl Anchor {
    /// For a closed tour that has its start among its stops already.
    pub(crate) fn start_at(stop: usize) -> Self {
        Self(Some(stop), false)
    }
}

impl Ends {
    /// Adds the start and the end as stops. With both, they are the ends of one more chain, so
    /// that the matching leads the work from one to the other.
    pub(crate) fn add_to(self, layout: &mut Layout) -> Anchor {
        let course = &mut layout.course;
        let end = self.ending.point();
        let Some(point) = self.start.or(end) else { return Anchor(None, false) };
        let distance = |&stop: &usize| course.stops()[stop].at.distance(point);
        let nearest = (0..course.stops().len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let stop = course.add_points([point]).start;
        if let (Some(adjacency), Some(nearest)) = (&mut layout.adjacency, nearest) {
            adjacency.add_pair(stop, nearest);
        }
        let far_end = self.start.and(end);
        if let Some(end) = far_end {
            course.add_gap(&[stop, stop + 2]);
            course.add_points([end]);
        }
        layout.chains.push(Chain { stops: stop..course.stops().len(), is_loop: far_end.is_none() });
        Anchor(Some(stop), self.start.is_none())
    }

    /// Gives a merged tour the gap that it still lacks, in place of its longest connection.
    pub(crate) fn open(
        self,
        course: &mut Course,
        tour: &mut Vec<usize>,
        Anchor(anchor, _): Anchor,
    ) {
        if self.ending == Ending::Closed || tour.iter().any(|&stop| course.stops()[stop].is_gap) {
            return;
        }
        let connection = |place: usize| [tour[(place + tour.len() - 1) % tour.len()], tour[place]];
        let length = |&place: &usize| {
            course.straight_connection(connection(place)[0], connection(place)[1]).length
        };
        let places = (0..tour.len())
            .filter(|&place| anchor.is_none_or(|anchor| connection(place).contains(&anchor)));
        let place = places.max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or(0);
        tour.insert(place, course.add_gap(anchor.as_slice()));
    }

    /// The route through a tour's stops, from its start.
    pub(crate) fn route(
        self,
        course: &Course,
        tour: &[usize],
        Anchor(anchor, is_end): Anchor,
    ) -> Result<Route, PlanError> {
        let gap = tour.iter().position(|&stop| course.stops()[stop].is_gap);
        let first = gap
            .map(|gap| (gap + 1) % tour.len())
            .or(tour.iter().position(|&stop| Some(stop) == anchor));
        let mut tour = tour.to_vec();
        tour.rotate_left(first.unwrap_or(0));
        if anchor.is_some_and(|anchor| (tour[0] == anchor) == is_end) {
            tour.reverse();
        }
        course.route(&tour, gap.is_none()).ok_or(PlanError::OutOfReach)
    }

    /// For planners that know only closed tours: joins `tour` to the start and the end at its nearest point.
    pub(crate) fn attach(self, tour: Route, navigator: &Navigator) -> Result<Route, PlanError> {
        let is_closed = self.ending == Ending::Closed;
        let end = if is_closed { self.start } else { self.ending.point() };
        let mut points = tour.points;
        if let Some(anchor) = self.start.or(end) {
            points.truncate((points.len() - 1).max(1));
            let distance = |&place: &usize| points[place].distance(anchor);
            let nearest =
                (0..points.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
            points.rotate_left(nearest);
            points.push(points[0]);
        }
        let way = |from: Point, to: Point| navigator.path(from, to).ok_or(PlanError::OutOfReach);
        let lead_in =
            self.start.map(|start| way(start, points[0])).transpose()?.unwrap_or_default();
        let lead_out = end.map(|end| way(points[0], end)).transpose()?.unwrap_or_default();
        let mut route = Route::new([lead_in, points, lead_out].concat(), is_closed);
        route.straighten();
        Ok(route)
    }
}
