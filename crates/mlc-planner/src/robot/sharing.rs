//! How a real robot's tour is taken apart and polished again, when it is shared among robots or trips.

use mlc_coverage::{Floor, SwathIndex};
use mlc_fleet::Robot;
use mlc_map::Point;
use mlc_path::Route;
use mlc_polish::PolishOptions;
use mlc_tour::Course;

use super::sweep::{policy, price};
use crate::fleet::{Focus, Sharing, Work};
use crate::space::Space;
use crate::{Angle, Options, PlanError};

/// The routes in which `robots` do the work of `tour`, none longer than `limit`. `swept` is what was driven before.
pub(super) fn routes(
    tour: &Route,
    robots: &[Robot],
    limit: Option<f64>,
    swept: &[Vec<Point>],
    space: &Space,
    floor: &Floor,
    options: &Options,
) -> Result<Vec<Route>, PlanError> {
    let swath_index = || {
        let mut index = floor.swath_index(options.pass());
        index.add_paths(swept);
        index
    };
    let work = |tour: &Route| {
        let mut marked = [tour.clone()];
        swath_index().mark_travel(&mut marked);
        let course = Course::new(&space.navigator, options.pass());
        Work::of_sweeps(
            course.keeping_directions(matches!(options.angle, Angle::Fixed(_))),
            &marked[0],
        )
    };
    let polish = |routes: &mut [Route], focus: Focus| {
        if options.may_refine() {
            polish_together(routes, swath_index(), focus, space, options);
        }
    };
    Sharing { space, options, policy: policy(options), work: &work, polish: &polish }
        .routes(tour, robots, limit)
}

/// Polishes each route in turn, so that it may leave out floor that another sweeps.
fn polish_together(
    routes: &mut [Route],
    mut swath_index: SwathIndex,
    focus: Focus,
    space: &Space,
    options: &Options,
) {
    let should_stop = || options.should_stop();
    let mut polishing = PolishOptions::new(price(options));
    (polishing.should_stop, polishing.focus) = (&should_stop, focus);
    polishing.shortest_segment = options.shortest_segment();
    let mut add = |route: &Route| route.segments().map(|(a, b)| swath_index.add(a, b)).collect();
    let swaths: Vec<Vec<usize>> = routes.iter().map(&mut add).collect();
    for (route, swaths) in routes.iter_mut().zip(swaths) {
        swaths.into_iter().for_each(|swath| swath_index.remove(swath));
        mlc_polish::polish(route, &mut swath_index, &space.navigator, &polishing);
    }
}
