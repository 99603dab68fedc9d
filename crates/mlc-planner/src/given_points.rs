//! Starts, ends, AB lines and tracks that are given in the coordinates of the map's file, where those are not its metres.

use mlc_map::{Bounds, GeoOrigin, Map, Point};
use mlc_path::Route;

use crate::error::require;
use crate::{Ending, Options, PlanError, tuning};

/// Two numbers that name a place within this many metres of the map are meant as degrees, even if
/// they miss it. Metres hit so small a patch of the globe only by rare chance.
const NEAR_MISS: f64 = 100.0;

/// `options` with its starts, its end and its AB line in the map's metres, and a note on each that was not.
pub(crate) fn in_metres(map: &Map, options: &Options) -> Result<(Options, Vec<String>), PlanError> {
    let mut options = options.clone();
    let mut notes = Vec::new();
    let given_line = options.ab_line;
    // As far as a point may be moved to make it safe.
    let on_map = map.free.bounds().grown(2.0 * options.robot().radius + tuning::DOCK_SLACK);
    let end = if let Ending::At(end) = &mut options.ending { Some(("end", end)) } else { None };
    let line = options.ab_line.iter_mut().flatten().map(|point| ("AB line's point", point));
    for (name, point) in
        options.starts.iter_mut().map(|start| ("start", start)).chain(end).chain(line)
    {
        let given = format!("the {name} {},{}", point.x, point.y);
        if let Some((local, how)) = convert(*point, map, on_map)
            .map_err(|fault| PlanError::Option(format!("{given} {fault}")))?
        {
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

/// Puts `track` in the map's metres, and gives a note if it was not, or if it seems to be of another map.
pub(crate) fn track_in_metres(map: &Map, track: &mut [Route]) -> Result<Vec<String>, PlanError> {
    /// So many points show whether a track is on the floor.
    const SAMPLES: usize = 100;
    let Some(&first) = track.iter().flat_map(|route| &route.points).next() else {
        return Ok(Vec::new());
    };
    let bounds = map.free.bounds();
    let near_map = bounds.grown(NEAR_MISS + bounds.size().length());
    // One point tells how all are meant. A receiver may log 0,0 until it has a fix, so any that is in degrees will do.
    let on_map = bounds.grown(NEAR_MISS);
    let is_in_degrees = |&&point: &&Point| {
        map.geo_origin
            .is_some_and(|origin| matches!(from_degrees(point, origin, on_map), Ok(Some(_))))
    };
    let witness = track.iter().flat_map(|route| &route.points).find(is_in_degrees);
    let converted = convert(*witness.unwrap_or(&first), map, on_map).map_err(|fault| {
        PlanError::Option(format!("the track's first point {},{} {fault}", first.x, first.y))
    })?;
    let mut points = Vec::new();
    for point in track.iter_mut().flat_map(|route| &mut route.points) {
        let given = *point;
        *point = match (&converted, map.geo_origin, &map.crs) {
            (Some(_), Some(origin), _) => origin.to_local(point.x, point.y),
            (Some(_), None, Some(crs)) => *point * crs.metres_per_unit,
            _ => *point,
        };
        if !(map.free.is_empty() || point.is_in_range() && holds(near_map, *point)) {
            return Err(PlanError::Option(format!(
                "the track's point {},{} is far from the map; leave it out, or give the track in the map's frame",
                given.x, given.y
            )));
        }
        points.push(*point);
    }
    let mut notes = Vec::from_iter(converted.map(|(_, how)| format!("read the track {how}")));
    let samples = points.iter().step_by(points.len().div_ceil(SAMPLES));
    if 2 * samples.clone().filter(|&&point| map.free.contains(point)).count() < samples.count() {
        notes.push(
            "most of the track is not on the map's free floor; check that it is in the map's frame"
                .into(),
        );
    }
    Ok(notes)
}

/// `point` in the map's metres, and how it was read, if it is meant in the coordinates of the map's file.
fn convert(point: Point, map: &Map, on_map: Bounds) -> Result<Option<(Point, String)>, String> {
    if let Some(origin) = map.geo_origin {
        let local = from_degrees(point, origin, on_map)?;
        return Ok(local.map(|local| (local, "as longitude and latitude".into())));
    }
    Ok(match &map.crs {
        Some(crs) if !holds(on_map, point) && holds(on_map, point * crs.metres_per_unit) => {
            Some((point * crs.metres_per_unit, format!("in the units of {}", crs.name)))
        }
        _ => None,
    })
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
