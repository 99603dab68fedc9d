//! Splits legs that pass their own end, where Nav2 up to Kilted would report success too soon.

use mlc_map::Point;
use mlc_path::Route;
use mlc_pursuit::Controller;

use crate::tuning;

/// Adds halts until no leg of `route` comes near its end before its last approach.
pub(crate) fn split_legs(route: &mut Route, controller: &Controller) {
    let points = &route.points;
    let near = controller.early_success_distance();
    let radius = near + tuning::STRAY_TOWARDS_GOAL * controller.lookahead;
    // The track of a small loop at the end of a leg stays within that radius, and must not succeed early either.
    let early_pass = |leg: &[Point]| {
        last_early_pass(leg, radius, radius).max(last_early_pass(leg, near, 2.0 * near))
    };
    let mut halts = Vec::new();
    for leg in route.legs() {
        let (first, mut end) = leg.into_inner();
        halts.push(end);
        while let Some(passed) = early_pass(&points[first..=end]) {
            let mut corners: Vec<usize> = (first + passed + 1..end)
                .filter(|&at| points[at].distance(points[end]) > radius.min(2.0 * near))
                .collect();
            // A halt costs least where the robot has to slow down anyway.
            corners.sort_by(|&a, &b| sharpness(points, b).total_cmp(&sharpness(points, a)));
            let is_final = |&&at: &&usize| early_pass(&points[first..=at]).is_none();
            let best =
                corners.iter().take(tuning::CORNERS_TRIED).find(is_final).or(corners.first());
            let Some(&halt) = best else { break };
            halts.push(halt);
            end = halt;
        }
    }
    halts.sort_unstable();
    halts.pop();
    route.halts = halts;
}

/// The radians by which a path turns, either way, at its point of this `index`.
pub(crate) fn sharpness(points: &[Point], index: usize) -> f64 {
    (points[index] - points[index - 1]).angle_to(points[index + 1] - points[index]).abs()
}

/// The last segment of `leg` that comes within `radius` of its end, and after which the leg gets more than `away` metres from it.
fn last_early_pass(leg: &[Point], radius: f64, away: f64) -> Option<usize> {
    let &end = leg.last()?;
    let last_away = leg.iter().rposition(|point| point.distance(end) > away)?;
    leg[..=last_away]
        .windows(2)
        .rposition(|step| end.distance_to_segment(step[0], step[1]) <= radius)
}
