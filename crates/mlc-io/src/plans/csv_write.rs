use mlc_path::Plan;

use crate::to_lon_lat;

/// The routes as CSV, a point to a row: `x,y,sweep,route,robot`, and then `longitude,latitude` if
/// the plan is geographic, or `crs_x,crs_y` if its map's system is not in metres.
/// `sweep` is 1 if the segment that leaves the point sweeps. A plan with a lookahead or with halts
/// has a last column `halt`, which is 1 where the robot halts. A plan that reverses has a last
/// column `reverse`, which is 1 if the robot backs along the segment that leaves the point.
/// A plan with times ends with `arrive,leave`, and one with waits with `waits`: for each wait at the point,
/// the other robot's route and the point that it must have reached, as in `1:30 2:8`.
pub fn plan_to_csv(plan: &Plan) -> String {
    let degrees = if plan.geo_origin.is_some() { ",longitude,latitude" } else { "" };
    let crs = plan.crs.as_ref().filter(|crs| !crs.is_in_metres());
    let own_units = if crs.is_some() { ",crs_x,crs_y" } else { "" };
    let has_halts =
        plan.lookahead.is_some() || plan.routes.iter().any(|route| !route.halts.is_empty());
    let halt = if has_halts { ",halt" } else { "" };
    let reverses = plan.routes.iter().any(|route| route.reverses());
    let reverse = if reverses { ",reverse" } else { "" };
    let (has_times, has_waits) = (plan.has_times(), plan.has_waits());
    let times = if has_times { ",arrive,leave" } else { "" };
    let waits = if has_waits { ",waits" } else { "" };
    let mut csv =
        format!("x,y,sweep,route,robot{degrees}{own_units}{halt}{reverse}{times}{waits}\n");
    for (number, route) in plan.routes.iter().enumerate() {
        for (index, &point) in route.points.iter().enumerate() {
            let sweep = u8::from(route.sweeps.get(index) == Some(&true));
            csv += &format!("{},{},{sweep},{number},{}", point.x, point.y, route.robot);
            if let Some(origin) = plan.geo_origin {
                let (longitude, latitude) = to_lon_lat(origin, point);
                csv += &format!(",{longitude:.10},{latitude:.10}");
            }
            if let Some(unit) = crs.map(|crs| crs.metres_per_unit) {
                csv += &format!(",{},{}", point.x / unit, point.y / unit);
            }
            if has_halts {
                csv += if route.halts.binary_search(&index).is_ok() { ",1" } else { ",0" };
            }
            if reverses {
                csv += if route.backs(index) { ",1" } else { ",0" };
            }
            if has_times {
                csv += &format!(",{},{}", route.times[index][0], route.times[index][1]);
            }
            if has_waits {
                let waits = route.waits_at(index).iter();
                let waits: Vec<_> =
                    waits.map(|wait| format!("{}:{}", wait.route, wait.until)).collect();
                csv += &format!(",{}", waits.join(" "));
            }
            csv.push('\n');
        }
    }
    csv
}
