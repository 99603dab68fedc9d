//! Makes a map, a list of areas, a zone or a keep-out of a file's layers.

use mlc_map::{Map, Point, Region};

use crate::error::invalid;
use crate::shapes::collection::Shapes;
use crate::shapes::doubts;
use crate::shapes::frame::Frame;
use crate::shapes::layers::Layers;
use crate::shapes::overview::{Overview, Picked};
use crate::shapes::polygons::Polygons;
use crate::shapes::rings::{Rings, check_vertices};
use crate::shapes::role::Role;
use crate::warnings::{Warnings, tally};
use crate::{Cause, ListedArea, ReadOptions};

pub(crate) fn map(
    layers: Layers,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Map, Cause> {
    let mut shapes = gathered(layers, None, false, options, warnings)?;
    let (choices, mut picked) = (options.areas_of_shapes(), None);
    if shapes.features.len() > 1 && (!choices.is_empty() || options.starts.is_some()) {
        let overview = Overview::new(&shapes, options, &mut Warnings::default())?;
        picked = overview.pick(choices, options.starts.as_deref().unwrap_or_default(), warnings)?;
    }
    if let Some(picked) = &picked {
        shapes.features.retain(|feature| picked.features.contains(&feature.number));
    }
    let frame = frame(&mut shapes, None, options, warnings)?;
    let polygons = settled(&shapes, &frame, options, warnings)?;
    let mut map = polygons.to_map(warnings)?;
    keep_inside(&shapes.fences, &frame, &mut map, warnings)?;
    match picked {
        Some(picked) => keep_picked(&picked, &polygons, &mut map)?,
        None => map.pick(choices)?,
    }
    map.dock = shapes.docks.first().map(|&dock| frame.to_metres(dock)).transpose()?;
    if shapes.docks.len() > 1 {
        warnings.push(format!("there are {} docks; took the first", shapes.docks.len()));
    }
    map.mission = shapes.mission;
    map.replaced_crs = shapes.replaced_system;
    frame.record_in(&mut map);
    Ok(map)
}

/// The areas, and a sentence about the shapes that are not among them.
pub(crate) fn list(
    layers: Layers,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<(Vec<ListedArea>, Option<String>), Cause> {
    let mut shapes = gathered(layers, None, false, options, warnings)?;
    let mut of_whole_file = Warnings::default();
    let overview = Overview::new(&shapes, options, &mut of_whole_file)?;
    let (list, left_out) = (overview.list(), overview.left_out());
    // Reading the first area finds whatever is wrong with the file's coordinates.
    let first = overview.pick(&["1".into()], &[], warnings)?;
    if let Some(first) = &first {
        shapes.features.retain(|feature| first.features.contains(&feature.number));
    }
    let frame = frame(&mut shapes, None, options, warnings)?;
    let mut of_part_read = Warnings::default();
    settled(&shapes, &frame, options, &mut of_part_read)?.to_map(&mut of_part_read)?;
    warnings.append(if first.is_some() { &of_whole_file } else { &of_part_read });
    Ok((list, left_out))
}

pub(crate) fn zone(
    layers: Layers,
    map: &Map,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Region, Cause> {
    let mut shapes = gathered(layers, Some(map), false, options, warnings)?;
    let frame = frame(&mut shapes, Some(map), options, warnings)?;
    let mut polygons = settled(&shapes, &frame, options, warnings)?;
    let Some(zone) = polygons.zone() else {
        if polygons.all.iter().any(|polygon| polygon.role == Role::Exclusion) {
            warnings.push("it has obstacles and no area to cover, so the obstacles are covered; to keep out of them, give it as a keep-out");
        }
        polygons.all.retain(|polygon| polygon.role != Role::Inactive);
        return Ok(polygons.everything());
    };
    let has_open_obstacle = !polygons.obstacles().intersection(&map.allowed()).is_empty();
    if has_open_obstacle || !shapes.fences.is_empty() {
        warnings.push("a zone only says what to cover, so the path may cross its obstacles and fences; to keep to them, give it as the map, or give its obstacles as a keep-out");
    }
    Ok(zone)
}

pub(crate) fn keep_out(
    layers: Layers,
    map: &Map,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Region, Cause> {
    let mut shapes = gathered(layers, Some(map), true, options, warnings)?;
    let frame = frame(&mut shapes, Some(map), options, warnings)?;
    for feature in &mut shapes.features {
        // A hole in a keep-out is a gap in it.
        feature.stray_holes.clear();
    }
    Ok(Polygons::of(&shapes, |point| frame.to_metres(point), warnings)?.everything())
}

/// All the shapes of the file, in one system and with every outline a polygon.
fn gathered(
    layers: Layers,
    map: Option<&Map>,
    is_keep_out: bool,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Shapes, Cause> {
    let mut shapes = layers.joined(map, options, warnings)?;
    shapes.settle_loops(is_keep_out)?;
    if shapes.features.is_empty() {
        return Err(invalid!(
            "there is no polygon in the file; draw areas as polygons, or as lines that end where they began"
        ));
    }
    shapes.recognise_degrees(map, options, warnings);
    warnings.append(&shapes.warnings);
    if let Some(skipped) = tally(shapes.skipped.clone()) {
        warnings.push(format!("skipped {skipped}"));
    }
    Ok(shapes)
}

fn frame(
    shapes: &mut Shapes,
    map: Option<&Map>,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Frame, Cause> {
    check_vertices(shapes.points().count())?;
    if let Some(system) = shapes.system_to_leave(map, options).cloned() {
        shapes.convert_from(&system, map, options, warnings)?;
    }
    let points: Vec<Point> = shapes.points().collect();
    let mut options = options.clone();
    options.coordinates = shapes.coordinates.or(options.coordinates);
    Frame::of(&points, shapes.system.as_ref(), map, &options, warnings)
}

/// The polygons in metres, with no role left in doubt.
fn settled(
    shapes: &Shapes,
    frame: &Frame,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Polygons, Cause> {
    doubts::warn_of_unknown_roles(shapes, warnings);
    let mut polygons = Polygons::of(shapes, |point| frame.to_metres(point), warnings)?;
    doubts::settle(&mut polygons, &options.not_obstacles, warnings);
    Ok(polygons)
}

fn keep_inside(
    fences: &Rings,
    frame: &Frame,
    map: &mut Map,
    warnings: &mut Warnings,
) -> Result<(), Cause> {
    for fence in fences {
        let ring = fence.iter().map(|&point| frame.to_metres(point));
        let inside = Region::from_polygons(&[vec![ring.collect::<Result<_, _>>()?]])?;
        let outside = map.free.difference(&inside);
        if !outside.is_empty() {
            warnings.push("some ground lies outside a fence, and is kept out of");
            map.add_keep_out(&outside);
        }
    }
    Ok(())
}

/// Gives the areas of a register the numbers that they have in the whole file, and drops the neighbours.
fn keep_picked(picked: &Picked, polygons: &Polygons, map: &mut Map) -> Result<(), Cause> {
    for (area, parts) in map.areas.iter_mut().zip(polygons.features_to_cover()) {
        area.number = picked.numbers.get(&parts[0].number).copied().unwrap_or(0);
    }
    map.areas.retain(|area| picked.areas.contains(&area.number));
    Ok(map.pick(&picked.areas.iter().map(usize::to_string).collect::<Vec<_>>())?)
}
