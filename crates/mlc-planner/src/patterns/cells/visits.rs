//! Under the paper's protocol a route is complete if it passes through every cell's centre.

use mlc_map::Point;
use mlc_path::Route;
use mlc_tour::Course;

use super::centres::centres_on;
use super::grid::Grid;
use crate::PlanError;
use crate::fleet::Work;

/// Refuses routes that miss a cell, and marks as travel each segment that visits no cell of its own, shortest first.
pub(super) fn verify_and_mark(grid: &Grid, routes: &mut [Route]) -> Result<(), PlanError> {
    /// A place that holds no cell counts as visited more often than any segment can undo.
    const NO_CELL: u32 = u32::MAX / 2;
    let lattice = &grid.lattice;
    let mut visits = grid.table(NO_CELL, |_| 0);
    let mut segments = Vec::new();
    for (number, route) in routes.iter().enumerate() {
        for (index, (a, b)) in route.segments().enumerate() {
            segments.push((a, b, number, index));
            for place in centres_on(lattice, a, b) {
                visits[place] += 1;
            }
        }
    }
    if let Some(place) = visits.iter().position(|&count| count == 0) {
        return Err(PlanError::internal(format!(
            "the cell at {} is not visited",
            grid.centre_at(place)
        )));
    }

    segments.sort_by(|a, b| a.0.distance(a.1).total_cmp(&b.0.distance(b.1)));
    for (a, b, number, index) in segments {
        if centres_on(lattice, a, b).all(|place| visits[place] > 1) {
            for place in centres_on(lattice, a, b) {
                visits[place] -= 1;
            }
            if let Some(sweeps) = routes[number].sweeps.get_mut(index) {
                *sweeps = false;
            }
        }
    }
    Ok(())
}

/// The centres of the cells, in the order in which `tour` first passes them.
pub(super) fn in_order<'a>(grid: &Grid, tour: &Route, course: Course<'a>) -> Work<'a> {
    let mut is_due = grid.table(false, |_| true);
    let mut work = Work::new(course);
    for (from, to) in tour.segments() {
        let due =
            centres_on(&grid.lattice, from, to).filter(|&place| std::mem::take(&mut is_due[place]));
        let mut centres: Vec<Point> = due.map(|place| grid.centre_at(place)).collect();
        centres.sort_by(|a, b| from.distance(*a).total_cmp(&from.distance(*b)));
        if centres.is_empty() { work.add_travel(from, to) } else { work.add_points(centres) }
    }
    work
}
