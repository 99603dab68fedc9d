use mlc_path::Plan;

use crate::to_lon_lat;

/// The routes as CSV, a point to a row: `x,y,sweep,route,robot`, and then `longitude,latitude` if
/// the plan is geographic, or `crs_x,crs_y` if its map's system is not in metres.
/// `sweep` is 1 if the segment that leaves the point sweeps.
pub fn plan_to_csv(plan: &Plan) -> String {
    let degrees = if plan.geo_origin.is_some() { ",longitude,latitude" } else { "" };
    let crs = plan.crs.as_ref().filter(|crs| !crs.is_in_metres());
    let own_units = if crs.is_some() { ",crs_x,crs_y" } else { "" };
    let mut csv = format!("x,y,sweep,route,robot{degrees}{own_units}\n");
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
            csv.push('\n');
        }
    }
    csv
}
