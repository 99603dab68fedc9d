//! The YAML file of a ROS map, and the image that it names.

use std::fs;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use mlc_map::{Map, Point, Pose, Region};
use mlc_path::figures::rounded;
use serde_json::Value;

use crate::error::invalid;
use crate::input::limits::MAX_SETTINGS_BYTES;
use crate::input::node::Node;
use crate::input::text;
use crate::raster::bitmap;
use crate::raster::occupancy::{Mode, Thresholds};
use crate::warnings::Warnings;
use crate::{Cause, ReadOptions};

pub(crate) struct RosMap {
    image: DynamicImage,
    resolution: f64,
    origin: Pose,
    thresholds: Thresholds,
}

impl RosMap {
    pub(crate) fn read(
        path: &Path,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Self, Cause> {
        let document = parse_yaml(&text::read_text(path, MAX_SETTINGS_BYTES)?)?;
        let root = Node::root(&document);
        let name = root.get("image").ok_or_else(|| {
            invalid!("there is no `image` key, so this is not a ROS map; give the map saver's YAML")
        })?;
        let resolution = root.optional("resolution", Node::number)?;
        let resolution = resolution.or(options.resolution).ok_or(Cause::NoScale)?;
        let origin = origin(root.need("origin")?, options, warnings)?;
        let thresholds = thresholds(root, options, warnings)?;

        let image_path = find_image(path, name.text()?, warnings)?;
        let about_image = |cause| format!("its image {}: {cause}", image_path.display());
        let image = bitmap::read(&image_path, warnings).map_err(|cause| match cause {
            Cause::TooLarge(_) => Cause::TooLarge(about_image(cause)),
            _ => Cause::Invalid(about_image(cause)),
        })?;
        Ok(Self { image, resolution, origin, thresholds })
    }

    pub(crate) fn map(&self, warnings: &mut Warnings) -> Result<Map, Cause> {
        let free = self.thresholds.free();
        let pixels = free.pixels(&self.image);
        let trusted = Thresholds { trusted: true, ..self.thresholds }.free();
        let unknown = self.thresholds.unknown_grey();
        if trusted.holds(unknown) != free.holds(unknown) && trusted.pixels(&self.image) != pixels {
            warnings.push(format!(
                "free_thresh {} would make grey {unknown} free, but map savers write unknown space so; read as unknown (--trust-thresholds reads it as free)",
                self.thresholds.free
            ));
        }
        bitmap::map_of(&pixels, self.resolution, self.origin)
    }

    pub(crate) fn occupied(&self) -> Result<Region, Cause> {
        let pixels = self.thresholds.occupied().pixels(&self.image);
        Ok(Region::from_raster(&pixels, self.resolution, self.origin)?)
    }
}

/// The parser's own budgets bound nesting and the expansion of aliases.
fn parse_yaml(yaml: &str) -> Result<Value, Cause> {
    // OpenCV opens its files with `%YAML:1.0`, which is not YAML.
    let yaml = yaml.strip_prefix("%YAML:1.0").unwrap_or(yaml);
    serde_saphyr::from_str(yaml).map_err(|error| {
        let error = error.to_string();
        let summary = error.lines().next().unwrap_or_default().trim_start_matches("error: ");
        invalid!("not YAML that can be read: {summary}; {}", text::syntax_remedy(yaml))
    })
}

fn origin(node: Node, options: &ReadOptions, warnings: &mut Warnings) -> Result<Pose, Cause> {
    let (x, y, yaw) = match node.list(|item| item.number())?[..] {
        [x, y] => (x, y, 0.0),
        [x, y, yaw] => (x, y, yaw),
        _ => return Err(node.expected("[x, y, yaw]")),
    };
    let yaw = if options.ignore_yaw { 0.0 } else { yaw };
    if yaw != 0.0 {
        warnings.push(format!(
            "the origin's yaw of {} rad was applied, but Nav2's costmaps ignore it; --ignore-yaw does as they do", rounded(yaw, 6)
        ));
    }
    Ok(Pose::new(Point::new(x, y), yaw))
}

fn thresholds(
    root: Node,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Thresholds, Cause> {
    let usual = Thresholds::default();
    let mut share = |key, usual: f64| match root.get(key) {
        Some(node) => node.number_that(|share| (0.0..=1.0).contains(&share), "from 0 to 1"),
        None => {
            warnings.push(format!("there is no `{key}`; took {usual}"));
            Ok(usual)
        }
    };
    let (free, occupied) =
        (share("free_thresh", usual.free)?, share("occupied_thresh", usual.occupied)?);
    if free > occupied {
        return Err(invalid!("free_thresh {free} is above occupied_thresh {occupied}; lower it"));
    }
    let mode = root.optional("mode", |mode| match mode.word()?.as_str() {
        "trinary" => Ok(Mode::Trinary),
        "scale" => Ok(Mode::Scale),
        "raw" => Ok(Mode::Raw),
        _ => Err(mode.expected("trinary, scale or raw")),
    })?;
    let negate = root.optional("negate", Node::boolean)?.unwrap_or(usual.negate);
    let mode = mode.unwrap_or(usual.mode);
    Ok(Thresholds { mode, negate, free, occupied, trusted: options.trust_thresholds })
}

fn find_image(yaml: &Path, name: &str, warnings: &mut Warnings) -> Result<PathBuf, Cause> {
    if name.contains(char::REPLACEMENT_CHARACTER) {
        return Err(invalid!("the name of the image is not in UTF-8; save the file as UTF-8"));
    }
    let folder = yaml.parent().unwrap_or(Path::new(""));
    let named = [folder.join(name), folder.join(name.replace('\\', "/"))];
    if let Some(path) = named.into_iter().find(|path| path.exists()) {
        return Ok(path);
    }
    let file_name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let beside = Some(folder.join(file_name)).filter(|path| path.is_file());
    let beside = beside.or_else(|| in_other_case(folder, file_name)).ok_or_else(|| {
        invalid!("its image {name:?} is missing; put it beside this file, or correct `image`")
    })?;
    warnings.push(format!("its image {name:?} is missing; read {} instead", beside.display()));
    Ok(beside)
}

/// The one file in `folder` whose name differs from `name` only in letter case.
fn in_other_case(folder: &Path, name: &str) -> Option<PathBuf> {
    let names = fs::read_dir(folder.join(".")).ok()?.flatten().map(|entry| entry.file_name());
    let mut alike =
        names.filter(|other| other.to_string_lossy().to_lowercase() == name.to_lowercase());
    alike.next().filter(|_| alike.next().is_none()).map(|name| folder.join(name))
}

/// The image that `path` names, if it is a ROS map or mask, so that no output is written over it.
pub fn image_of(path: &Path) -> Option<PathBuf> {
    let document = parse_yaml(&text::read_text(path, MAX_SETTINGS_BYTES).ok()?).ok()?;
    find_image(path, Node::root(&document).get("image")?.text().ok()?, &mut Warnings::default())
        .ok()
}
