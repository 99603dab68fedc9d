//! The projection in a system's well-known text, in PROJ's terms. GDAL and Esri name methods differently.

use std::collections::BTreeMap;

use mlc_map::Point;

use crate::crs::prj_syntax::Element;

const WEB_MERCATOR: &str = "+proj=merc +R=6378137";
/// Old programs wrote Web Mercator as plain Mercator, and only the system's name tells the two apart.
const WEB_MERCATOR_NAMES: [&str; 4] = ["pseudomercator", "webmercator", "google", "popularvisual"];

/// A projection's terms, and the degrees of a place where it is used.
pub(super) struct Method {
    pub(super) terms: String,
    pub(super) centre: Point,
}

/// The parameters that are not yet used, by their folded names.
struct Parameters {
    values: BTreeMap<String, f64>,
    degrees_per_unit: f64,
}

impl Parameters {
    fn take(&mut self, names: &[&str]) -> Option<f64> {
        names.iter().find_map(|&name| self.values.remove(name))
    }

    fn take_degrees(&mut self, names: &[&str]) -> Option<f64> {
        self.take(names).map(|angle| angle * self.degrees_per_unit)
    }
}

/// The method of a `PROJCS`, whose angles are in units of `degrees_per_unit`, if all of it is understood.
pub(super) fn read(system: &Element, degrees_per_unit: f64) -> Option<Method> {
    let entries = system.children("PARAMETER").map(|entry| Some((entry.word(0), entry.number(1)?)));
    let mut given = Parameters { values: entries.collect::<Option<_>>()?, degrees_per_unit };
    let unit = system.child("UNIT")?.number(1).filter(|&metres| metres > 0.0)?;
    let x = given.take(&["falseeasting"]).unwrap_or(0.0) * unit;
    let y = given.take(&["falsenorthing"]).unwrap_or(0.0) * unit;
    let longitude = given
        .take_degrees(&["centralmeridian", "longitudeofcenter", "longitudeofnaturalorigin"])
        .unwrap_or(0.0);
    let latitude =
        given.take_degrees(&["latitudeoforigin", "latitudeofcenter", "latitudeofnaturalorigin"]);
    let parallel = given.take_degrees(&["standardparallel1"]);
    let centre = Point::new(longitude, latitude.or(parallel).unwrap_or(0.0));
    let (latitude, scale) = (
        latitude.unwrap_or(0.0),
        given.take(&["scalefactor", "scalefactoratnaturalorigin"]).unwrap_or(1.0),
    );

    let origin = format!("+lon_0={longitude} +lat_0={latitude} +k={}", scale.abs());
    let method = system.child("PROJECTION")?.word(0);
    let mut axes = stated_axes(system)?;
    let own_terms = match method.as_str() {
        "transversemercator" | "gausskruger" | "transversemercatorsouthorientated" => {
            // Esri turns a grid about by a negative scale.
            if scale < 0.0 || method.ends_with("southorientated") {
                axes = "wsu";
            }
            format!("+proj=tmerc {origin}")
        }
        _ if scale <= 0.0 => return None,
        "lambertconformalconic"
        | "lambertconformalconic1sp"
        | "lambertconformalconic2sp"
        | "albers"
        | "albersconicequalarea" => {
            let name = if method.starts_with("albers") { "aea" } else { "lcc" };
            let first = parallel.unwrap_or(latitude);
            let second = given.take_degrees(&["standardparallel2"]).unwrap_or(first);
            format!("+proj={name} {origin} +lat_1={first} +lat_2={second}")
        }
        "doublestereographic" | "obliquestereographic" => format!("+proj=sterea {origin}"),
        "stereographic" | "polarstereographicvarianta" => format!("+proj=stere {origin}"),
        "polarstereographic" | "stereographicnorthpole" | "stereographicsouthpole" => {
            let (pole, true_at) = (90.0 * centre.y.signum(), centre.y);
            format!("+proj=stere +lon_0={longitude} +lat_0={pole} +lat_ts={true_at} +k={scale}")
        }
        "lambertazimuthalequalarea" => format!("+proj=laea {origin}"),
        "azimuthalequidistant" => format!("+proj=aeqd {origin}"),
        "polyconic" => format!("+proj=poly {origin}"),
        "cassini" | "cassinisoldner" if scale == 1.0 => format!("+proj=cass {origin}"),
        "mercatorauxiliarysphere" | "popularvisualisationpseudomercator" => {
            given.take(&["auxiliaryspheretype"]);
            format!("{WEB_MERCATOR} {origin}")
        }
        "mercator" | "mercator1sp" | "mercator2sp" | "mercatorvarianta" => {
            let name = system.word(0);
            let is_for_web = WEB_MERCATOR_NAMES.iter().any(|part| name.contains(part));
            let mercator = if is_for_web { WEB_MERCATOR } else { "+proj=merc" };
            let true_at =
                parallel.map_or_else(String::new, |parallel| format!(" +lat_ts={parallel}"));
            format!("{mercator} {origin}{true_at}")
        }
        "hotineobliquemercatorazimuthcenter" | "rectifiedskeworthomorphiccenter" => {
            format!("{} {origin}", oblique_mercator(&mut given, longitude, "")?)
        }
        "hotineobliquemercator"
        | "hotineobliquemercatorazimuthnaturalorigin"
        | "rectifiedskeworthomorphicnaturalorigin" => {
            format!("{} {origin}", oblique_mercator(&mut given, longitude, " +no_uoff")?)
        }
        "krovak" => {
            axes = krovak_axes(&mut given, axes)?;
            format!("+proj=krovak {origin}")
        }
        _ => return None,
    };
    let terms = format!("{own_terms} +x_0={x} +y_0={y} +to_meter={unit} +axis={axes}");
    // GDAL adds an extension where the parameters do not tell the whole truth.
    let is_whole = system.child("EXTENSION").is_none() || terms.starts_with(WEB_MERCATOR);
    (is_whole && given.values.is_empty()).then_some(Method { terms, centre })
}

/// Where x and y point, in PROJ's letters. Files put the easting first even where a system has it second.
fn stated_axes(system: &Element) -> Option<&'static str> {
    let directions: Vec<String> = system.children("AXIS").map(|axis| axis.word(1)).collect();
    match directions.join(" ").as_str() {
        "south west" => Some("swu"),
        "west south" => Some("wsu"),
        other if other.contains("west") => None,
        _ => Some("enu"),
    }
}

fn oblique_mercator(given: &mut Parameters, longitude: f64, flag: &str) -> Option<String> {
    let azimuth = given.take_degrees(&["azimuth"])?;
    let turn = given.take_degrees(&["rectifiedgridangle", "xyplanerotation"]).unwrap_or(azimuth);
    // The Swiss and Hungarian grids are the special case of a line that runs due east.
    let is_due_east = |degrees: f64| (degrees - 90.0).abs() < 1e-6;
    if is_due_east(azimuth) && is_due_east(turn) && flag.is_empty() {
        return Some("+proj=somerc".into());
    }
    Some(format!("+proj=omerc +lonc={longitude} +alpha={azimuth} +gamma={turn}{flag}"))
}

/// Krovak's own axes point south and west. Esri mirrors and turns them to point east and north.
fn krovak_axes(given: &mut Parameters, stated: &'static str) -> Option<&'static str> {
    // These two are the same in every use of the projection.
    given.take(&["azimuth"]);
    given.take(&["pseudostandardparallel1"]);
    match ["xscale", "yscale", "xyplanerotation"].map(|name| given.take(&[name])) {
        [None, None, None] => Some(stated),
        [Some(1.0), Some(1.0), Some(0.0)] => Some("swu"),
        [Some(-1.0), Some(1.0), Some(90.0)] => Some("enu"),
        _ => None,
    }
}
