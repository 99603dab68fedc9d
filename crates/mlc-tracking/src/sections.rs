//! Cuts routes at halts into sections, so that threads can work on one route together.
//!
//! A section is driven as a route of its own. The robot then starts exactly at the halt, and not a
//! little short of it, so the joined routes are simulated and repaired once more.

use mlc_path::Route;

/// Cuts each route at the first halts after every `length` metres. Each section comes with the number of its route.
pub(crate) fn cut(routes: &[Route], length: f64) -> (Vec<usize>, Vec<Route>) {
    let mut sections: Vec<(usize, Route)> = Vec::new();
    for (number, route) in routes.iter().enumerate() {
        let mut so_far = f64::INFINITY;
        for (first, last) in route.legs().map(|leg| leg.into_inner()) {
            let mut leg = Route::new(route.points[first..=last].to_vec(), false);
            leg.sweeps
                .iter_mut()
                .zip(route.sweeps.iter().skip(first))
                .for_each(|(new, &old)| *new = old);
            let metres = leg.length();
            match sections.last_mut().filter(|_| so_far < length) {
                Some((_, section)) => {
                    append(section, &leg);
                    so_far += metres;
                }
                None => {
                    sections.push((number, leg));
                    so_far = metres;
                }
            }
        }
    }
    sections.into_iter().unzip()
}

/// Gives `routes` the points of the `sections` that they were cut into.
pub(crate) fn join(routes: &mut [Route], numbers: &[usize], sections: &[Route]) {
    routes
        .iter_mut()
        .for_each(|route| (route.points, route.sweeps, route.halts) = Default::default());
    numbers
        .iter()
        .zip(sections)
        .for_each(|(&number, section)| append(&mut routes[number], section));
}

/// Goes on from the end of `route` along `more`, with a halt in between.
fn append(route: &mut Route, more: &Route) {
    let joint = route.points.len().saturating_sub(1);
    route.halts.extend(
        (joint > 0).then_some(joint).into_iter().chain(more.halts.iter().map(|halt| joint + halt)),
    );
    route.points.truncate(joint);
    route.points.extend(&more.points);
    route.sweeps.extend(&more.sweeps);
}
