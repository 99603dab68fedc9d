//! Which robots work which ground.

use mlc_map::{Area, Point};

/// A robot's number and its start.
pub(super) type Starter = (usize, Point);

/// For each of `areas`, the `robots` that start in it or within `slack` metres of it; and those that start in none.
pub(super) fn by_start(
    areas: &[&Area],
    robots: &[Starter],
    slack: f64,
) -> (Vec<Vec<Starter>>, Vec<Starter>) {
    let mut crews = vec![Vec::new(); areas.len()];
    let mut outside = Vec::new();
    for &robot in robots {
        let within = |slack| areas.iter().position(|area| area.holds(robot.1, slack));
        match within(0.0).or_else(|| within(slack)) {
            Some(index) => crews[index].push(robot),
            None => outside.push(robot),
        }
    }
    (crews, outside)
}

/// Sends robots over the map's ways to each area that has no crew: those that start `outside` all areas, or else all of them.
/// If every area has a crew, those outside join the first.
pub(super) fn send_over_ways(crews: &mut [Vec<Starter>], outside: &[Starter], all: &[Starter]) {
    if crews.iter().all(|crew| !crew.is_empty()) {
        crews[0].extend(outside);
    }
    for crew in crews.iter_mut().filter(|crew| crew.is_empty()) {
        crew.extend(if outside.is_empty() { all } else { outside });
    }
}
