//! The headings that a replan keeps to, where each robot stands and where it ends.

use mlc_path::{Plan, Route};

use crate::history::Resumed;
use crate::job::heading_of;

/// The heading in which `robot` sets off again, unless it may be any.
pub(super) fn at_start(old: &Plan, robot: &Resumed) -> Option<f64> {
    if robot.has_new_start || !old.robot().pivots_anywhere() {
        robot.heading.or_else(|| at_dock(old, robot))
    } else if robot.used == 0.0 {
        at_dock(old, robot)
    } else {
        // Away from its dock, a robot that pivots anywhere simply turns.
        None
    }
}

/// The heading in which the robot that drives these `trips` of `old` is still to end, unless it may be any.
pub(super) fn at_end(old: &Plan, trips: &[&Route]) -> Option<f64> {
    let last = trips.last()?;
    if !comes_back(old, last) {
        return heading_of(&old.job.end?);
    }
    let given = given_at_start(old, last.robot);
    if given.is_some() || old.robot().pivots_anywhere() {
        return given;
    }
    let (back, front) = last.faced_segments().filter(|(a, b)| a != b).last()?;
    Some((front - back).angle())
}

/// The heading that `robot` was given at the start of its job, if that is where it stands.
fn at_dock(old: &Plan, robot: &Resumed) -> Option<f64> {
    let is_own = |route: &&Route| route.robot == robot.number;
    let last = old.routes.iter().rfind(is_own)?;
    let dock = if comes_back(old, last) {
        last.points.last()?
    } else if old.driven.is_empty() {
        old.routes.iter().find(is_own)?.points.first()?
    } else {
        return None;
    };
    if dock.distance(robot.at) <= old.tool.width { given_at_start(old, robot.number) } else { None }
}

/// The heading that the job of `old` gives the robot of this `number` at its start.
fn given_at_start(old: &Plan, number: usize) -> Option<f64> {
    let starts = old.job.start.as_ref()?;
    heading_of(starts.get(number).or(starts.first())?)
}

/// Whether a robot's `last` route ends where its job began. The route of a replan is not closed, so the job has to tell.
fn comes_back(old: &Plan, last: &Route) -> bool {
    // The files of early releases hold no job.
    let has_job = old.job.tool_width.is_some();
    if has_job { old.job.end.is_none() && old.job.open != Some(true) } else { last.closed }
}

#[cfg(test)]
mod tests {
    use mlc_map::Point;

    use super::*;
    use crate::{Ending, Options};

    #[test]
    fn a_vehicle_keeps_the_heading_at_its_end_only_if_it_was_bound_to_one() {
        let carried = |change: fn(&mut Options)| {
            let mut options = Options::new(1.0);
            options.turn_radius = 1.0;
            options.starts = vec![Point::default()];
            change(&mut options);
            // As after a replan, the route is not closed. It backs westwards, and so faces east.
            let mut route = Route::new(vec![Point::new(5.0, 0.0), Point::default()], false);
            route.reverse = vec![true];
            at_end(&options.blank_plan(), &[&route]).map(|heading| heading.to_degrees().round())
        };
        assert_eq!(carried(|_| ()), Some(0.0));
        assert_eq!(carried(|options| options.start_heading = Some(0.035)), Some(2.0));
        assert_eq!(carried(|options| options.turn_radius = 0.0), None);
        assert_eq!(carried(|options| options.ending = Ending::Open), None);
        assert_eq!(carried(|options| options.ending = Ending::At(Point::default())), None);
        let with_end = |options: &mut Options| {
            options.ending = Ending::At(Point::default());
            options.end_heading = Some(-0.035);
        };
        assert_eq!(carried(with_end), Some(-2.0));
    }
}
