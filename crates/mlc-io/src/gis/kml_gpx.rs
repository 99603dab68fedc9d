//! Routes as KML and GPX.

use mlc_path::{Plan, Route};

use crate::ExportError;
use crate::gis::earth::Earth;
use crate::plans::waits;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
/// Colours are alpha, blue, green and red.
const KML_STYLES: &str = r#"<Style id="sweep"><LineStyle><color>ff00d7ff</color><width>2</width></LineStyle></Style>
<Style id="travel"><LineStyle><color>b0ffffff</color><width>1</width></LineStyle></Style>"#;

/// The routes as KML: a folder for each, with a placemark for each stretch that sweeps or travels,
/// and one for each wait.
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
        for (wait, point) in
            route.waits.iter().filter_map(|wait| Some((wait, route.points.get(wait.point)?)))
        {
            let ((longitude, latitude), words) =
                (earth.lon_lat(*point)?, waits::in_words(wait, plan));
            kml += &format!(
                "<Placemark><name>wait</name><description>{words}</description><Point><coordinates>{longitude:.9},{latitude:.9}</coordinates></Point></Placemark>\n"
            );
        }
        kml += "</Folder>\n";
    }
    Ok(kml + "</Document></kml>\n")
}

/// The routes as GPX, each as one track. A point's waits are its description.
pub fn plan_to_gpx(plan: &Plan) -> Result<String, ExportError> {
    let earth = Earth::of(plan)?;
    let mut gpx = format!(
        "{DECLARATION}\n<gpx version=\"1.1\" creator=\"mlc\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n"
    );
    for (number, route) in plan.routes.iter().enumerate() {
        gpx += &format!("<trk><name>{}</name><trkseg>\n", name(plan, number, route));
        for (index, &point) in route.points.iter().enumerate() {
            let (longitude, latitude) = earth.lon_lat(point)?;
            gpx += &format!("<trkpt lat=\"{latitude:.9}\" lon=\"{longitude:.9}\"");
            let waits: Vec<_> =
                route.waits_at(index).iter().map(|wait| waits::in_words(wait, plan)).collect();
            gpx += &match waits.is_empty() {
                true => "/>\n".into(),
                false => format!("><desc>{}</desc></trkpt>\n", waits.join("; ")),
            };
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
