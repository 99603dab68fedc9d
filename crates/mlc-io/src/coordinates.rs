//! Decides whether polygons are in metres or in degrees, and takes degrees to metres.

use mlc_map::{Bounds, GeoOrigin, Point};

use crate::error::invalid;
use crate::geodesy::{chord, wrapped};
use crate::{Cause, Coordinates, text, to_local};

/// A smaller span is degrees: in metres it would be under 10 cm.
const SURELY_DEGREES: f64 = 0.1;
/// From this span on it is metres: in degrees it would be over 100 km.
const SURELY_METRES: f64 = 1.0;
/// How far from the origin, in metres, the plane may stand for the Earth.
const MAX_REACH: f64 = 100_000.0;
/// Codes of WGS 84 and of the geographic systems that agree with it to a few metres.
const GEOGRAPHIC_CODES: [&str; 9] =
    ["84", "4326", "4979", "4258", "4269", "4283", "4490", "6668", "7844"];
const WEB_MERCATOR_CODES: [&str; 2] = ["3857", "900913"];

/// What `points` are, and why. `likely` settles a span that could be either.
pub(crate) fn decide(
    points: &[Point],
    system: Option<&str>,
    likely: Option<Coordinates>,
) -> Result<(Coordinates, String), Cause> {
    let declared =
        || format!("it declares the system {}", text::quoted(system.unwrap_or_default()));
    if is_among(system, &WEB_MERCATOR_CODES) {
        return Err(invalid!(
            "{}, Web Mercator, whose units are not true metres; save it as EPSG:4326",
            declared()
        ));
    }
    let fits_globe = points.iter().all(|&point| is_on_globe(point));
    let size =
        if fits_globe { degree_bounds(points) } else { Bounds::of(points.iter().copied()) }.size();
    let span = size.x.max(size.y);
    let spans = format!("its coordinates span {span:.4}");
    let could_be_swapped = points.iter().all(|point| is_on_globe(Point::new(point.y, point.x)));
    match (fits_globe, likely) {
        (false, _) if span < SURELY_DEGREES && could_be_swapped => Err(invalid!(
            "the coordinates look like latitude, then longitude; put longitude first, or pass --coordinates metres"
        )),
        (false, _) => {
            Ok((Coordinates::Metres, "its coordinates are out of range for degrees".into()))
        }
        _ if span < SURELY_DEGREES => {
            Ok((Coordinates::LonLat, format!("{spans}, too little for metres")))
        }
        _ if span >= SURELY_METRES => {
            Ok((Coordinates::Metres, format!("{spans}, too much for degrees")))
        }
        _ if is_among(system, &GEOGRAPHIC_CODES) => Ok((Coordinates::LonLat, declared())),
        (_, Some(likely)) => Ok((likely, "the map is so".into())),
        (_, None) => Err(invalid!(
            "{spans}, which could be metres or degrees; pass --coordinates metres or --coordinates lonlat"
        )),
    }
}

/// Whether the file says that `points` are degrees, or they could be planned as such.
pub(crate) fn could_be_degrees(points: &[Point], system: Option<&str>) -> bool {
    let origin = origin_of(points);
    is_among(system, &GEOGRAPHIC_CODES)
        || points.iter().all(|&point| project(origin, point).is_ok())
}

/// The middle of `points`, rounded so that it reads well in a plan.
pub(crate) fn origin_of(points: &[Point]) -> GeoOrigin {
    let bounds = degree_bounds(points);
    let middle = bounds.min.lerp(bounds.max, 0.5);
    let rounded = |degrees: f64| (degrees * 1e6).round() / 1e6;
    GeoOrigin { longitude: rounded(wrapped(middle.x)), latitude: rounded(middle.y) }
}

pub(crate) fn project(origin: GeoOrigin, point: Point) -> Result<Point, Cause> {
    if !is_on_globe(point) {
        return Err(invalid!(
            "{point} is not a longitude and a latitude; put longitude first, or pass --coordinates metres"
        ));
    }
    if chord(origin, point.x, point.y) > MAX_REACH {
        return Err(Cause::TooLarge(format!(
            "{point} is past the limit of {} km from the middle of the map; check that longitude comes first, or split the map",
            MAX_REACH / 1000.0
        )));
    }
    Ok(to_local(origin, point.x, point.y))
}

/// Whether the name of `system` ends in one of `codes`.
fn is_among(system: Option<&str>, codes: &[&str]) -> bool {
    let code = system.and_then(|name| name.rsplit(|c: char| !c.is_ascii_digit()).next());
    code.is_some_and(|code| codes.contains(&code))
}

fn is_on_globe(point: Point) -> bool {
    point.x.abs() <= 180.0 && point.y.abs() <= 90.0
}

/// Bounds that stay small across the antimeridian.
fn degree_bounds(points: &[Point]) -> Bounds {
    let first = points.first().map_or(0.0, |point| point.x);
    Bounds::of(points.iter().map(|point| Point::new(first + wrapped(point.x - first), point.y)))
}
