//! Picks the reader for a map or an area.

use std::path::Path;

use image::DynamicImage;
use mlc_map::{Map, Pose, Region};

use crate::error::invalid;
use crate::formats::pick;
use crate::input::limits::{MAX_SETTINGS_BYTES, MAX_TEXT_BYTES};
use crate::input::text;
use crate::raster::occupancy::Thresholds;
use crate::raster::ros::RosMap;
use crate::raster::{bitmap, moving_ai};
use crate::shapes::assembly;
use crate::shapes::layers::Layers;
use crate::warnings::Warnings;
use crate::{Cause, ListedArea, Loaded, ReadError, ReadOptions};

/// Reads a ROS map, a bare image, a MovingAI grid or a file of shapes, as its extension says.
///
/// A map with no free space is not an error.
pub fn read_map(path: &Path, options: &ReadOptions) -> Result<Loaded<Map>, ReadError> {
    load(path, |warnings| Source::read(path, options, warnings)?.into_map(options, warnings))
}

/// The areas that [`ReadOptions::areas`] can pick: a file's own, or a raster's regions from the largest down.
///
/// A note says how many of the file's shapes are not among them, and why.
pub fn list_areas(
    path: &Path,
    options: &ReadOptions,
) -> Result<Loaded<Vec<ListedArea>>, ReadError> {
    let mut left_out = None;
    let mut loaded = load(path, |warnings| match Source::read(path, options, warnings)? {
        Source::Shapes(layers) => {
            let (list, sentence) = assembly::list(layers, options, warnings)?;
            left_out = sentence;
            Ok(list)
        }
        raster => {
            let mut map = raster.into_map(options, warnings)?;
            map.pick(&["all".into()])?;
            Ok(map.areas.into_iter().map(ListedArea::of).collect())
        }
    })?;
    loaded.notes.extend(left_out.map(|sentence| format!("{}: {sentence}", path.display())));
    Ok(loaded)
}

/// The map of a bare image, with `resolution` metres to a pixel and its origin at the bottom left.
///
/// It is for our benchmarks, and not part of the API, which would be tied to a version of `image`.
#[doc(hidden)]
pub fn map_from_image(image: &DynamicImage, resolution: f64) -> Result<Map, ReadError> {
    bitmap::check_size(image.width().into(), image.height().into()).map_err(Cause::in_memory)?;
    bitmap::map_of(&Thresholds::default().free().pixels(image), resolution, Pose::default())
        .map_err(Cause::in_memory)
}

/// Reads the floor to cover, in the frame of `map`.
///
/// That is the occupied pixels of a ROS mask, the dark pixels of a bare image laid over the map's
/// own pixels, or the polygons of a file less those marked as obstacles.
pub fn read_zone(
    path: &Path,
    map: &Map,
    options: &ReadOptions,
) -> Result<Loaded<Region>, ReadError> {
    read_area(path, map, options, assembly::zone)
}

/// Reads the floor to keep out of, as [`read_zone`] does, except that every polygon counts, whatever its role.
pub fn read_keep_out(
    path: &Path,
    map: &Map,
    options: &ReadOptions,
) -> Result<Loaded<Region>, ReadError> {
    read_area(path, map, options, assembly::keep_out)
}

/// Finds the area that shapes mark on a map.
pub(crate) type AreaOf = fn(Layers, &Map, &ReadOptions, &mut Warnings) -> Result<Region, Cause>;

fn read_area(
    path: &Path,
    map: &Map,
    options: &ReadOptions,
    area_of: AreaOf,
) -> Result<Loaded<Region>, ReadError> {
    load(path, |warnings| {
        Source::read(path, options, warnings)?.into_area(map, options, area_of, warnings)
    })
}

fn mask_over(
    map: &Map,
    image: &DynamicImage,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Region, Cause> {
    let resolution = map.resolution.or(options.resolution).ok_or(Cause::NoScale)?;
    let reach = |pixels: u32| (f64::from(pixels) + 0.5) * resolution;
    let mut corners = map.free.rings().iter().flatten().map(|&point| map.frame.to_local(point));
    if corners.any(|point| point.x > reach(image.width()) || point.y > reach(image.height())) {
        warnings.push("the mask is smaller than the map; laid it at the bottom-left corner");
    }
    Ok(Region::from_raster(&Thresholds::default().occupied().pixels(image), resolution, map.frame)?)
}

/// Runs `read`, and puts the file's name on its error or its warnings.
pub(crate) fn load<T>(
    path: &Path,
    read: impl FnOnce(&mut Warnings) -> Result<T, Cause>,
) -> Result<Loaded<T>, ReadError> {
    let mut warnings = Warnings::default();
    let value = read(&mut warnings).map_err(|cause| cause.in_file(path))?;
    let in_file = |sentence| format!("{}: {sentence}", path.display());
    let warnings = warnings.into_sentences().into_iter().map(in_file).collect();
    Ok(Loaded { value, warnings, notes: Vec::new() })
}

/// What a file holds.
pub(crate) enum Source {
    Ros(RosMap),
    Image(DynamicImage),
    Grid(mlc_map::Raster),
    Shapes(Layers),
}

impl Source {
    pub(crate) fn read(
        path: &Path,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Self, Cause> {
        let text = || text::read_text(path, MAX_TEXT_BYTES);
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(match extension.as_str() {
            "yaml" | "yml" => Self::Ros(RosMap::read(path, options, warnings)?),
            "map" => Self::Grid(moving_ai::parse(&text()?)?),
            "png" | "pgm" | "pbm" | "ppm" | "pnm" | "pam" | "bmp" | "jpg" | "jpeg" => {
                Self::Image(bitmap::read(path, warnings)?)
            }
            _ => Self::Shapes(pick::read(path, &extension, warnings)?),
        })
    }

    pub(crate) fn into_area(
        self,
        map: &Map,
        options: &ReadOptions,
        area_of: AreaOf,
        warnings: &mut Warnings,
    ) -> Result<Region, Cause> {
        let area = match self {
            Self::Ros(ros) => ros.occupied()?,
            Self::Image(image) => mask_over(map, &image, options, warnings)?,
            Self::Shapes(layers) => area_of(layers, map, options, warnings)?,
            Self::Grid(_) => {
                return Err(invalid!(
                    "a MovingAI grid cannot mark an area; give a mask or polygons"
                ));
            }
        };
        if area.is_empty() {
            warnings.push("it marks no area; a mask marks its area in black");
        } else if !area.bounds().meets(map.free.bounds()) {
            warnings.push("its area lies off the map; check its origin and its units");
        }
        Ok(area)
    }

    pub(crate) fn into_map(
        self,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Map, Cause> {
        let resolution = options.resolution.ok_or(Cause::NoScale);
        let mut map = match self {
            Self::Ros(ros) => ros.map(warnings)?,
            Self::Image(image) => map_from_image(&image, resolution?).map_err(|e| e.cause)?,
            Self::Grid(grid) => Map::from_raster(&grid, resolution?, Pose::default())?,
            Self::Shapes(layers) => assembly::map(layers, options, warnings)?,
        };
        if options.resolution.is_some() && options.resolution != map.resolution {
            warnings.push("the map has a scale of its own, so --resolution is not used");
        }
        if map.resolution.is_some() {
            if options.crs.is_some() {
                warnings.push("a raster takes no --crs, so it is not used");
            }
            map.pick(&options.areas)?;
        }
        Ok(map)
    }
}

/// The text of a small file of settings, decoded as every other text file is.
pub fn read_text(path: &Path) -> Result<String, ReadError> {
    text::read_text(path, MAX_SETTINGS_BYTES).map_err(|cause| cause.in_file(path))
}
