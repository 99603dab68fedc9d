//! How a tour of the cells is taken apart, when it is shared among robots or trips.

use mlc_fleet::Robot;
use mlc_map::Point;
use mlc_path::Route;
use mlc_tour::Course;

use super::centres::centres_on;
use super::grid::Grid;
use super::tour::policy;
use crate::fleet::{self, Sharing, Work};
use crate::space::Space;
use crate::{Options, PlanError, Planner};

impl Grid {
    /// The routes in which `robots` visit the cells that `tour` does.
    pub(crate) fn share(
        &self,
        tour: &Route,
        robots: &[Robot],
        space: &Space,
        options: &Options,
    ) -> Result<Vec<Route>, PlanError> {
        if options.planner == Planner::Bcd {
            // It has no cells to share out.
            return fleet::cut(tour, robots, options.max_route, space, options);
        }
        let work = |tour: &Route| self.work(tour, Course::new(&space.navigator, options.pass()));
        let sharing =
            Sharing { space, options, policy: policy(options), work: &work, polish: &|_, _| () };
        sharing.routes(tour, robots, options.max_route)
    }

    /// The centres of the cells, in the order in which `tour` first passes them.
    fn work<'a>(&self, tour: &Route, course: Course<'a>) -> Work<'a> {
        let (columns, rows) = self.lattice.size();
        let mut is_due = vec![false; columns * rows];
        for (column, row) in (0..self.iop.len()).map(|cell| self.iop.position(cell)) {
            is_due[row * columns + column] = true;
        }
        let mut work = Work::new(course);
        for (from, to) in tour.segments() {
            let cells = centres_on(&self.lattice, from, to)
                .filter(|&cell| std::mem::take(&mut is_due[cell]));
            let mut centres: Vec<Point> =
                cells.map(|cell| self.lattice.centre((cell % columns, cell / columns))).collect();
            centres.sort_by(|a, b| from.distance(*a).total_cmp(&from.distance(*b)));
            if centres.is_empty() { work.add_travel(from, to) } else { work.add_points(centres) }
        }
        work
    }
}
