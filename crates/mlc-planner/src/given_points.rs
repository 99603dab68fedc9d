//! Starts, ends and AB lines that are given in the coordinates of the map's file, where those are not its metres.

use mlc_map::{Bounds, GeoOrigin, Map, Point};

use crate::error::require;
use crate::{Ending, Options, PlanError, tuning};

/// Two numbers that name a place within this many metres of the map are meant as degrees, even if
/// they miss it. Metres hit so small a patch of the globe only by rare chance.
const NEAR_MISS: f64 = 100.0;

/// `options` with its starts, its end and its AB line in the map's metres, and a note on each that was not.
pub(crate) fn in_metres(map: &Map, options: &Options) -> Result<(Options, Vec<String>), PlanError> {
    let (mut options, mut notes) = (options.clone(), Vec::new());
    let given_line = options.ab_line;
    // As far as a point may be moved to make it safe.
    let on_map = map.free.bounds().grown(2.0 * options.robot().radius + tuning::DOCK_SLACK);
    let end = if let Ending::At(end) = &mut options.ending { Some(("end", end)) } else { None };
    let line = options.ab_line.iter_mut().flatten().map(|point| ("AB line's point", point));
    for (name, point) in
        options.starts.iter_mut().map(|start| ("start", start)).chain(end).chain(line)
    {
        let given = format!("the {name} {},{}", point.x, point.y);
        let converted = match (map.geo_origin, &map.crs) {
            (Some(origin), _) => from_degrees(*point, origin, on_map)
                .map_err(|fault| PlanError::Option(format!("{given} {fault}")))?
                .map(|local| (local, "as longitude and latitude".to_owned())),
            (None, Some(crs)) if !holds(on_map, *point) => Some(*point * crs.metres_per_unit)
                .filter(|&scaled| holds(on_map, scaled))
                .map(|scaled| (scaled, format!("in the units of {}", crs.name))),
            _ => None,
        };
        if let Some((local, how)) = converted {
            notes.push(format!("read {given} {how}; in the map's metres it is {local}"));
            *point = local;
        }
    }
    if let Some((given, read)) = given_line.zip(options.ab_line) {
        require(
            (given[0] == read[0]) == (given[1] == read[1]),
            "only one point of the AB line lies on the map in the coordinates of its file; give two that do",
        )?;
    }
    Ok((options, notes))
}

/// The local metres of `point` if it is in degrees, or what is wrong with it.
fn from_degrees(point: Point, origin: GeoOrigin, on_map: Bounds) -> Result<Option<Point>, String> {
    let place = |longitude: f64, latitude: f64, bounds: Bounds| {
        let local = origin.to_local(longitude, latitude);
        // The far side of the Earth falls on the same part of the plane.
        let is_near_side = origin.chord(longitude, latitude) <= 2.0 * local.length() + 1.0;
        let is_on_globe = longitude.abs() <= 180.0 && latitude.abs() <= 90.0;
        (is_on_globe && is_near_side && holds(bounds, local)).then_some(local)
    };
    let (Point { x, y }, near_map) = (point, on_map.grown(NEAR_MISS));
    if let Some(local) = place(x, y, on_map) {
        Ok(Some(local))
    } else if place(x, y, near_map).is_some() {
        Err("looks like longitude and latitude, but lies just off the map; give a point on it"
            .into())
    } else if place(y, x, near_map).is_some() {
        Err(format!("looks like latitude, then longitude; put longitude first, as in {y},{x}"))
    } else {
        Ok(None)
    }
}

fn holds(bounds: Bounds, point: Point) -> bool {
    bounds.meets(Bounds::of([point]))
}
