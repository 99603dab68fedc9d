//! Cuts routes at halts into sections, so that threads can work on one route together.
//!
//! A section is driven as a route of its own. The robot then starts exactly at the halt, and not a
//! little short of it, so the joined routes are simulated and repaired once more.

use mlc_path::Route;

/// Cuts each route at the first halts after every `length` metres. Each section comes with the number of its route.
pub(crate) fn cut(routes: &[Route], length: f64) -> (Vec<usize>, Vec<Route>) {
    let (mut numbers, mut sections) = (Vec::new(), Vec::new());
    for (number, route) in routes.iter().enumerate() {
        let mut so_far = f64::INFINITY;
        for (first, last) in route.legs().map(|leg| leg.into_inner()) {
            let mut leg = Route::new(route.points[first..=last].to_vec(), false);
            leg.sweeps =
                (first..last).map(|index| route.sweeps.get(index) != Some(&false)).collect();
            let metres = leg.length();
            if so_far < length
                && let Some(section) = sections.last_mut()
            {
                append(section, &leg);
                so_far += metres;
            } else {
                numbers.push(number);
                sections.push(leg);
                so_far = metres;
            }
        }
    }
    (numbers, sections)
}

/// Gives `routes` the points of the `sections` that they were cut into.
pub(crate) fn join(routes: &mut [Route], numbers: &[usize], sections: &[Route]) {
    for route in routes.iter_mut() {
        route.points.clear();
        route.sweeps.clear();
        route.halts.clear();
    }
    for (&number, section) in numbers.iter().zip(sections) {
        append(&mut routes[number], section);
    }
}

/// Goes on from the end of `route` along `more`, with a halt in between.
fn append(route: &mut Route, more: &Route) {
    let joint = route.points.len().saturating_sub(1);
    if joint > 0 {
        route.halts.push(joint);
    }
    route.halts.extend(more.halts.iter().map(|halt| joint + halt));
    route.points.truncate(joint);
    route.points.extend(&more.points);
    route.sweeps.extend(&more.sweeps);
}
