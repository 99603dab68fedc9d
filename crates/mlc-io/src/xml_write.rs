//! Routes as KML and GPX.

use mlc_path::{Plan, Route};

use crate::ExportError;
use crate::earth::Earth;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
/// Colours are alpha, blue, green and red.
const KML_STYLES: &str = r#"<Style id="sweep"><LineStyle><color>ff00d7ff</color><width>2</width></LineStyle></Style>
<Style id="travel"><LineStyle><color>b0ffffff</color><width>1</width></LineStyle></Style>"#;

/// The routes as KML: a folder for each, with a placemark for each stretch that sweeps or travels.
pub fn plan_to_kml(plan: &Plan) -> Result<String, ExportError> {
    let earth = Earth::of(plan)?;
    let mut kml = format!(
        "{DECLARATION}\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>\n{KML_STYLES}\n"
    );
    for (number, route) in plan.routes.iter().enumerate() {
        kml += &format!("<Folder><name>{}</name>\n", name(plan, number, route));
        for (points, sweeps, backs) in route.stretches_by_gear() {
            let work = if sweeps { "sweep" } else { "travel" };
            let gear = if backs { " in reverse" } else { "" };
            let (shape, on_ground) = match points {
                [_] => ("Point", ""),
                _ => ("LineString", "<tessellate>1</tessellate>"),
            };
            kml += &format!(
                "<Placemark><name>{work}{gear}</name><styleUrl>#{work}</styleUrl><{shape}>{on_ground}<coordinates>\n"
            );
            for &point in points {
                let (longitude, latitude) = earth.lon_lat(point)?;
                kml += &format!("{longitude:.9},{latitude:.9}\n");
            }
            kml += &format!("</coordinates></{shape}></Placemark>\n");
        }
        kml += "</Folder>\n";
    }
    Ok(kml + "</Document></kml>\n")
}

/// The routes as GPX, each as one track.
pub fn plan_to_gpx(plan: &Plan) -> Result<String, ExportError> {
    let earth = Earth::of(plan)?;
    let mut gpx = format!(
        "{DECLARATION}\n<gpx version=\"1.1\" creator=\"mlc\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n"
    );
    for (number, route) in plan.routes.iter().enumerate() {
        gpx += &format!("<trk><name>{}</name><trkseg>\n", name(plan, number, route));
        for &point in &route.points {
            let (longitude, latitude) = earth.lon_lat(point)?;
            gpx += &format!("<trkpt lat=\"{latitude:.9}\" lon=\"{longitude:.9}\"/>\n");
        }
        gpx += "</trkseg></trk>\n";
    }
    Ok(gpx + "</gpx>\n")
}

fn name(plan: &Plan, number: usize, route: &Route) -> String {
    let mut name = format!("Route {}", number + 1);
    if plan.routes.last().is_some_and(|last| last.robot > 0) {
        name += &format!(", robot {}", route.robot.saturating_add(1));
    }
    name
}
