use std::ops::RangeInclusive;

use mlc_map::Point;
use mlc_path::{Plan, Route};
use serde_json::{Value, json};

use crate::plans::json_write::block;
use crate::to_lon_lat;

/// The routes as a GeoJSON FeatureCollection, in the coordinates of the map's file, and with its system's name.
///
/// Each stretch that sweeps, or that only travels, is a LineString with the properties `route`,
/// `robot`, `order`, `sweep` and `length`. A route of one point is a Point. A route that reverses
/// is cut at each change of gear too, and its stretches have the property `reverse`. A route that
/// has kinds is cut where they change, and its stretches have the property `kind`.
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
    let mut features = Vec::new();
    for (number, route) in plan.routes.iter().enumerate() {
        let reverses = route.reverses();
        for (order, stretch) in stretches(route).into_iter().enumerate() {
            let first = *stretch.start();
            let points = &route.points[stretch.clone()];
            let geometry = match points {
                [only] => json!({"type": "Point", "coordinates": position(only)}),
                _ => {
                    json!({"type": "LineString", "coordinates": Value::from_iter(points.iter().map(position))})
                }
            };
            let length = Route::new(points.to_vec(), false).length();
            let sweep = route.sweeps.get(first) != Some(&false);
            let mut properties = json!({"route": number, "robot": route.robot, "order": order, "sweep": sweep, "length": length});
            if let Some(kind) = route.known_kinds().get(first) {
                properties["kind"] = kind.name().into();
            }
            if reverses {
                properties["reverse"] = route.backs(first).into();
            }
            if let Some(times) = route.times.get(stretch) {
                properties["first_point"] = first.into();
                properties["times"] = json!(times);
            }
            features.push(feature(&properties, &geometry));
        }
    }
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
        block(0, "[]", features.into_iter().chain(waits))
    )
}

/// The indices of the points of each longest stretch whose segments have one kind, one gear, and the tool on or off.
fn stretches(route: &Route) -> Vec<RangeInclusive<usize>> {
    let state = |segment: usize| {
        (route.sweeps.get(segment), route.backs(segment), route.known_kinds().get(segment))
    };
    let Some(last) = route.points.len().checked_sub(1) else { return Vec::new() };
    let mut stretches = Vec::new();
    let mut first = 0;
    for point in 1..last {
        if state(point) != state(first) {
            stretches.push(first..=point);
            first = point;
        }
    }
    stretches.push(first..=last);
    stretches
}

fn feature(properties: &Value, geometry: &Value) -> String {
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
}
