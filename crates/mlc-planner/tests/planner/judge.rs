//! Safety and coverage by reading every wall and sampling the floor, with none of the planner's indexes.

use mlc_planner::{Map, Plan, Point, Region, Route, ToolShape};

fn distance_to(point: Point, (a, b): (Point, Point)) -> f64 {
    point.distance(point.onto_segment(a, b))
}

pub(crate) fn clearance(region: &Region, point: Point) -> f64 {
    let gap = region.edges().map(|edge| distance_to(point, edge)).fold(f64::INFINITY, f64::min);
    if region.contains(point) { gap } else { -gap }
}

#[track_caller]
pub(crate) fn assert_safe(map: &Map, plan: &Plan, case: &str) {
    let (allowed, least) = (map.allowed(), plan.robot_radius - 1e-3);
    for route in &plan.routes {
        assert!(!route.closed || route.points.first() == route.points.last(), "{case}: not closed");
        assert_eq!(route.sweeps.len(), route.points.len() - 1, "{case}");
    }
    for (a, b) in plan.routes.iter().flat_map(Route::segments) {
        assert!(
            clearance(&allowed, a) >= least && clearance(&allowed, b) >= least,
            "{case}: {a} to {b}"
        );
        for (c, d) in allowed.edges() {
            let splits = |p: Point, q: Point, r: Point, s: Point| {
                let side = |point: Point| (q - p).unit().cross(point - p);
                side(r).min(side(s)) < -1e-6 && side(r).max(side(s)) > 1e-6
            };
            assert!(
                !(splits(a, b, c, d) && splits(c, d, a, b)) && distance_to(c, (a, b)) >= least,
                "{case}: {a} to {b}"
            );
        }
    }
}

/// Whether a sweeping segment, or one driven earlier, passes the tool over `point`.
pub(crate) fn is_swept(plan: &Plan, point: Point) -> bool {
    let sweeping = plan
        .routes
        .iter()
        .flat_map(Route::stretches)
        .filter(|stretch| stretch.1)
        .map(|stretch| stretch.0);
    let half = plan.tool.width / 2.0;
    sweeping.chain(plan.driven.iter().map(Vec::as_slice)).flat_map(|path| path.windows(2)).any(
        |step| {
            let (ahead, offset) = ((step[1] - step[0]).unit(), point - step[0]);
            match plan.tool.shape {
                ToolShape::Round => distance_to(point, (step[0], step[1])) <= half,
                _ => {
                    ahead.cross(offset).abs() <= half
                        && (-half..=step[0].distance(step[1]) + half).contains(&ahead.dot(offset))
                }
            }
        },
    )
}

/// The swept share of points that lie under the tool at random safe places, in a map that is all reachable.
pub(crate) fn sampled_coverage(map: &Map, plan: &Plan) -> f64 {
    let (allowed, rng) = (map.allowed(), &mut fastrand::Rng::with_seed(0));
    let (bounds, mut verdicts) = (allowed.bounds(), Vec::new());
    while verdicts.len() < 3000 {
        let centre =
            bounds.min + Point::new(rng.f64() * bounds.size().x, rng.f64() * bounds.size().y);
        let point = centre + Point::from_angle(rng.f64() * 6.3) * (plan.tool.width / 2.0);
        let is_asked =
            allowed.contains(point) && map.zone.as_ref().is_none_or(|zone| zone.contains(point));
        if is_asked && clearance(&allowed, centre) > plan.robot_radius + 0.01 {
            verdicts.push(is_swept(plan, point));
        }
    }
    verdicts.iter().filter(|&&swept| swept).count() as f64 / verdicts.len() as f64
}
