//! Reads a map as a job says, and marks the job's keep-outs and zones on it.

use std::path::Path;

use mlc_job::{Job, Part, Shape};
use mlc_map::Map;
use mlc_path::Plan;

use crate::formats::pick;
use crate::read::{AreaOf, Source, load};
use crate::shapes::assembly;
use crate::warnings::Warnings;
use crate::{Cause, Coordinates, Loaded, ReadError, ReadOptions};

/// Reads `map` with the keep-outs and zones of `job`: for a first plan, or else as it was read for `plan`.
pub fn read_job_map(map: &Shape, job: &Job, plan: Option<&Plan>) -> Result<Loaded<Map>, ReadError> {
    let whole_job = job.clone().over(plan.map(|plan| plan.job.handed_on()).unwrap_or_default());
    let mut options = ReadOptions::for_job(&whole_job);
    if let Some(plan) = plan {
        options.match_plan(plan);
    } else {
        options.areas = job.area.clone().unwrap_or_default();
        options.starts = Some(job.start.iter().flatten().map(|start| start.at.into()).collect());
    }
    let is_geographic = options.geo_origin.is_some();
    let mut loaded = read(map, &options, is_geographic, Source::into_map)?;

    let remembered = whole_job.without(job).only(|key| key.part == Part::Map);
    for (key, value) in remembered.entries() {
        loaded.notes.push(format!("the map is read with the plan's {} = {value}", key.name));
    }
    loaded.warnings.extend(mark_job(&mut loaded.value, &whole_job)?);
    Ok(loaded)
}

/// Adds the keep-outs and the zones of `job` to `map`, and gives the warnings.
pub fn mark_job(map: &mut Map, job: &Job) -> Result<Vec<String>, ReadError> {
    let options = ReadOptions::for_job(job);
    let mut warnings = Vec::new();
    let mut area = |shape: &Shape, map: &Map, area_of: AreaOf| {
        let area = read(shape, &options, map.geo_origin.is_some(), |source, options, warnings| {
            source.into_area(map, options, area_of, warnings)
        })?;
        warnings.extend(area.warnings);
        Ok::<_, ReadError>(area.value)
    };
    for shape in job.keep_out.iter().flatten() {
        map.add_keep_out(&area(shape, map, assembly::keep_out)?);
    }
    for shape in job.zone.iter().flatten() {
        map.add_zone(&area(shape, map, assembly::zone)?);
    }
    Ok(warnings)
}

/// What `finish` makes of a shape. Unless something says otherwise, one that is drawn is in degrees if its map `is_geographic`, and else in metres.
fn read<T>(
    shape: &Shape,
    options: &ReadOptions,
    is_geographic: bool,
    finish: impl FnOnce(Source, &ReadOptions, &mut Warnings) -> Result<T, Cause>,
) -> Result<Loaded<T>, ReadError> {
    let name_of_drawn = if is_geographic { "the shape on a map in degrees" } else { "the shape" };
    match shape {
        Shape::File(path) => {
            load(path, |warnings| finish(Source::read(path, options, warnings)?, options, warnings))
        }
        Shape::Drawn(geojson) => load(Path::new(name_of_drawn), |warnings| {
            let layers = pick::drawn(geojson)?;
            let mut options = options.clone();
            if options.coordinates.is_none() && options.crs.is_none() && !layers.declare_a_system()
            {
                options.coordinates =
                    Some(if is_geographic { Coordinates::LonLat } else { Coordinates::Metres });
            }
            finish(Source::Shapes(layers), &options, warnings)
        }),
    }
}
