use mlc_map::Point;
use mlc_path::{Plan, Route};
use serde_json::{Value, json};

use crate::plans::json_write::block;
use crate::to_lon_lat;

/// The routes as a GeoJSON FeatureCollection, in the coordinates of the map's file, and with its system's name.
///
/// Each stretch that sweeps, or that only travels, is a LineString with the properties `route`,
/// `robot`, `order`, `sweep` and `length`. A route of one point is a Point. A route that reverses
/// is cut at each change of gear too, and its stretches have the property `reverse`.
///
/// If the plan has times, a stretch has `times` for its points, and `first_point`, the index of its first
/// in the route. Each wait follows the stretches as a Point with `route`, `robot`, `point` and `wait_for`.
pub fn plan_to_geojson(plan: &Plan) -> String {
    let unit = plan.crs.as_ref().map_or(1.0, |crs| crs.metres_per_unit);
    let position = |&point: &Point| {
        let (x, y) = plan
            .geo_origin
            .map_or((point.x / unit, point.y / unit), |origin| to_lon_lat(origin, point));
        json!([x, y])
    };
    let features = plan.routes.iter().enumerate().flat_map(|(number, route)| {
        let reverses = route.reverses();
        let mut first = 0;
        route.stretches_by_gear().enumerate().map(move |(order, (points, sweep, backs))| {
            let geometry = match points {
                [only] => json!({"type": "Point", "coordinates": position(only)}),
                _ => json!({"type": "LineString", "coordinates": Value::from_iter(points.iter().map(position))}),
            };
            let length = Route::new(points.to_vec(), false).length();
            let mut properties = json!({"route": number, "robot": route.robot, "order": order, "sweep": sweep, "length": length});
            if reverses {
                properties["reverse"] = backs.into();
            }
            if let Some(times) = route.times.get(first..first + points.len()) {
                (properties["first_point"], properties["times"]) = (first.into(), json!(times));
            }
            first += points.len() - 1;
            feature(&properties, &geometry)
        })
    });
    let waits = plan.routes.iter().enumerate().flat_map(|(number, route)| {
        route.waits.iter().filter_map(move |wait| {
            let other = json!({"robot": plan.routes.get(wait.route)?.robot, "route": wait.route, "until": wait.until});
            let properties = json!({"route": number, "robot": route.robot, "point": wait.point, "wait_for": other});
            let geometry = json!({"type": "Point", "coordinates": position(route.points.get(wait.point)?)});
            Some(feature(&properties, &geometry))
        })
    });
    let crs = plan.crs.as_ref().map_or_else(String::new, |crs| {
        let name = crs
            .name
            .strip_prefix("EPSG:")
            .map_or_else(|| crs.name.clone(), |code| format!("urn:ogc:def:crs:EPSG::{code}"));
        format!("\"crs\": {}, ", json!({"type": "name", "properties": {"name": name}}))
    });
    format!(
        "{{\"type\": \"FeatureCollection\", {crs}\"features\": {}}}\n",
        block(0, "[]", features.chain(waits))
    )
}

fn feature(properties: &Value, geometry: &Value) -> String {
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
}
