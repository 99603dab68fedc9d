//! Decides whether polygons are in metres or in degrees, and takes degrees to metres.

use mlc_map::{Bounds, GeoOrigin, Map, Point};

use crate::error::invalid;
use crate::input::text;
use crate::warnings::Warnings;
use crate::{Cause, Coordinates};

/// A smaller span is degrees: in metres it would be under 10 cm.
const SURELY_DEGREES: f64 = 0.1;
/// From this span on it is metres: in degrees it would be over 100 km.
const SURELY_METRES: f64 = 1.0;
/// How far from the origin, in metres, the plane may stand for the Earth.
const MAX_REACH: f64 = 100_000.0;
/// Polygons over this many metres across that lie on a map in metres are in metres, though they could pass for degrees.
const LEAST_AREA_ON_MAP: f64 = 0.03;

/// What `points` are, in a file that declares no system: a map, or a keep-out or zone for `map`.
pub(crate) fn undeclared(
    points: &[Point],
    map: Option<&Map>,
    warnings: &mut Warnings,
) -> Result<Coordinates, Cause> {
    let likely = map.map(|map| map.geo_origin.map_or(Coordinates::Metres, |_| Coordinates::LonLat));
    let bounds = Bounds::of(points.iter().copied());
    if likely == Some(Coordinates::Metres)
        && map.is_some_and(|map| map.free.bounds().meets(bounds))
        && bounds.size().length() > LEAST_AREA_ON_MAP
    {
        return Ok(Coordinates::Metres);
    }
    let (kind, reason) = decide(points, likely)?;
    let origin = origin_of(points);
    let could_be_degrees = points.iter().all(|&point| project(origin, point).is_ok());
    // Metres are a surprise on a map in degrees, however plain they are.
    if kind == Coordinates::LonLat || likely == Some(Coordinates::LonLat) || could_be_degrees {
        warnings.push(format!(
            "read as {}, since {reason} (--coordinates overrides this)",
            name_of(kind)
        ));
    }
    Ok(kind)
}

pub(crate) fn name_of(kind: Coordinates) -> &'static str {
    if kind == Coordinates::Metres { "metres" } else { "longitude and latitude" }
}

pub(crate) fn are_surely_degrees(points: &[Point]) -> bool {
    matches!(decide(points, None), Ok((Coordinates::LonLat, _)))
}

/// What `points` are, and why. `likely` settles a span that could be either.
fn decide(points: &[Point], likely: Option<Coordinates>) -> Result<(Coordinates, String), Cause> {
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
        (_, Some(likely)) => Ok((likely, "the map is so".into())),
        (_, None) => Err(invalid!(
            "{spans}, which could be metres or degrees; pass --coordinates metres or --coordinates lonlat"
        )),
    }
}

/// The middle of `points`, rounded so that it reads well in a plan.
pub(crate) fn origin_of(points: &[Point]) -> GeoOrigin {
    let bounds = degree_bounds(points);
    let middle = bounds.min.lerp(bounds.max, 0.5);
    let rounded = |degrees: f64| (degrees * 1e6).round() / 1e6;
    GeoOrigin { longitude: rounded(GeoOrigin::wrapped(middle.x)), latitude: rounded(middle.y) }
}

pub(crate) fn project(origin: GeoOrigin, point: Point) -> Result<Point, Cause> {
    if !is_on_globe(point) {
        return Err(invalid!(
            "{} is not a longitude and a latitude; put longitude first, or say what its numbers are with --crs or --coordinates metres",
            text::place(point)
        ));
    }
    if origin.chord(point.x, point.y) > MAX_REACH {
        return Err(Cause::TooLarge(format!(
            "{} is past the limit of {} km from the middle of the map; check that longitude comes first, pick areas that are closer together, or split the map",
            text::place(point),
            MAX_REACH / 1000.0
        )));
    }
    Ok(origin.to_local(point.x, point.y))
}

pub(crate) fn is_on_globe(point: Point) -> bool {
    point.x.abs() <= 180.0 && point.y.abs() <= 90.0
}

/// Bounds that stay small across the antimeridian.
fn degree_bounds(points: &[Point]) -> Bounds {
    let first = points.first().map_or(0.0, |point| point.x);
    Bounds::of(
        points.iter().map(|point| Point::new(first + GeoOrigin::wrapped(point.x - first), point.y)),
    )
}
