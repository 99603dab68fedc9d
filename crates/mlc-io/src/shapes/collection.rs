//! What a reader collects from one layer of a file of shapes, in any format.

use std::collections::BTreeMap;

use mlc_map::{Bounds, Point, SourceMission};

use crate::crs::system::System;
use crate::error::invalid;
use crate::input::limits::MAX_POINTS_IN_FILE;
use crate::input::text;
use crate::shapes::labels::Label;
use crate::shapes::nesting;
use crate::shapes::rings::{Rings, check_vertices};
use crate::shapes::role::Role;
use crate::warnings::Warnings;
use crate::{Cause, Coordinates};

/// Reasons to skip a shape that several formats have.
pub(crate) const NO_AREA: &str = "points and lines, which are no areas";
pub(crate) const NO_GEOMETRY: &str = "records with no geometry";

pub(crate) struct Feature {
    /// Its place among the features with polygons, from 1.
    pub(super) number: usize,
    pub(super) label: Label,
    pub(super) polygons: Vec<Rings>,
    /// Rings that the file gives as holes, and that are not in their outlines.
    pub(super) stray_holes: Rings,
}

#[derive(Default)]
pub(crate) struct Shapes {
    pub(super) features: Vec<Feature>,
    /// Lines that end where they began, and so may be outlines.
    pub(super) loops: Vec<(Label, Vec<Point>)>,
    pub(super) docks: Vec<Point>,
    /// Outlines that the robot must stay inside, all at once.
    pub(crate) fences: Rings,
    pub(crate) mission: Option<SourceMission>,
    pub(super) vertices: usize,
    /// How many shapes were skipped, for each reason.
    pub(super) skipped: BTreeMap<&'static str, usize>,
    /// How many obstacles are points or lines, and so cannot be cut out.
    pub(super) uncut_obstacles: usize,
    pub(super) system: Option<System>,
    /// A system that another part of the layer declares, and that is at odds with the first.
    pub(super) second_system: Option<System>,
    /// The name of the system that the file declares, if `--crs` took its place.
    pub(super) replaced_system: Option<String>,
    /// Whether it is a shapefile whose system is missing.
    pub(crate) lacks_prj: bool,
    /// Whether the system is that of `--crs`.
    pub(super) is_system_given: bool,
    /// What the numbers are, where that needs no guess.
    pub(crate) coordinates: Option<Coordinates>,
    /// Whether a map in a projected system becomes one in degrees, or is planned in its own coordinates.
    pub(crate) converts_to_degrees: bool,
    pub(crate) warnings: Warnings,
}

impl Shapes {
    /// For a format that is always in longitude and latitude.
    pub(crate) fn in_degrees() -> Self {
        Self { coordinates: Some(Coordinates::LonLat), ..Self::default() }
    }

    /// For a format that is always in metres from some place of its own.
    pub(crate) fn in_metres() -> Self {
        Self { coordinates: Some(Coordinates::Metres), ..Self::default() }
    }

    /// Notes a coordinate system that the layer, or a part of it, declares.
    pub(crate) fn declare(&mut self, name: &str) {
        // PostGIS repeats the system on each geometry.
        if self.system.as_ref().is_some_and(|first| first.name == name) {
            return;
        }
        match (&self.system, System::named(name)) {
            (None, system) => self.system = system,
            (Some(first), Some(second)) if !first.agrees_with(&second) => {
                self.second_system = Some(second);
            }
            _ => {}
        }
    }

    /// Adds the polygons of one feature. Each is said to be an outer ring, and then its holes.
    pub(crate) fn add_polygons(&mut self, label: &Label, given: Vec<Rings>) -> Result<(), Cause> {
        check_vertices(given.iter().flatten().map(Vec::len).sum())?;
        let (mut polygons, mut stray_holes) = (Vec::new(), Vec::new());
        for mut rings in given {
            if rings.first().is_none_or(Vec::is_empty) {
                continue;
            }
            rings.retain(|ring| !ring.is_empty());
            if nesting::is_out_of_order(&rings)? {
                polygons.extend(nesting::grouped(rings)?);
            } else {
                stray_holes.extend(nesting::strays(&rings[..1], &rings[1..])?);
                polygons.push(rings);
            }
        }
        self.add_feature(label, polygons, stray_holes)
    }

    /// As [`add_polygons`](Self::add_polygons), for rings that [`nesting`] has put in order.
    pub(crate) fn add_feature(
        &mut self,
        label: &Label,
        mut polygons: Vec<Rings>,
        mut stray_holes: Rings,
    ) -> Result<(), Cause> {
        polygons.retain(|rings| rings.first().is_some_and(|outer| !outer.is_empty()));
        let vertices = polygons.iter().flatten().map(Vec::len).sum();
        check_vertices(vertices)?;
        self.count_vertices(vertices)?;
        if label.role == Role::Dock {
            for rings in polygons {
                let bounds = Bounds::of(rings[0].iter().copied());
                self.add_mark(label, bounds.min.lerp(bounds.max, 0.5))?;
            }
        } else if !polygons.is_empty() {
            // A gap in an obstacle is floor, so there a stray one does no harm.
            if label.role == Role::Exclusion {
                stray_holes.clear();
            }
            let number = self.features.len() + 1;
            self.features.push(Feature { number, label: label.clone(), polygons, stray_holes });
        }
        Ok(())
    }

    /// Gives all shapes the role that the name of their file gives a layer.
    pub(crate) fn put_in_layer(&mut self, layer: Role) {
        for feature in &mut self.features {
            feature.label = feature.label.clone().in_layer(layer, true);
        }
        for (label, _) in &mut self.loops {
            *label = label.clone().in_layer(layer, false);
        }
    }

    /// Counts a shape that has no part in the map. `reason` names all of its kind.
    pub(crate) fn skip(&mut self, reason: &'static str) {
        *self.skipped.entry(reason).or_default() += 1;
    }

    /// Adds a point, or the first point of a line.
    pub(crate) fn add_mark(&mut self, label: &Label, point: Point) -> Result<(), Cause> {
        let name = || match &label.name {
            Some(name) => text::quoted(name),
            None => format!("the obstacle at {}", text::place(point)),
        };
        match label.role {
            _ if label.is_switched_off => self.skip(NO_AREA),
            Role::Dock => self.docks.push(point),
            // Dropping it would send the robot through it.
            Role::Exclusion => {
                return Err(invalid!(
                    "{} is a point or a line, and has no area to keep out of; draw it as a polygon",
                    name()
                ));
            }
            Role::LikelyObstacle => {
                self.uncut_obstacles += 1;
                self.warnings.about(
                    name(),
                    "is a point or a line, so the path may cross it; draw it as a polygon to keep out of it",
                    "are obstacles drawn as points or lines, so the path may cross them; draw them as polygons to keep out of them",
                );
            }
            _ => self.skip(NO_AREA),
        }
        Ok(())
    }

    pub(super) fn count_vertices(&mut self, more: usize) -> Result<(), Cause> {
        self.vertices += more;
        check_vertices_in_file(self.vertices)
    }

    /// Every ring and every loop.
    pub(super) fn rings(&self) -> impl Iterator<Item = &Vec<Point>> {
        let of_features = self
            .features
            .iter()
            .flat_map(|feature| feature.polygons.iter().flatten().chain(&feature.stray_holes));
        of_features.chain(self.loops.iter().map(|(_, line)| line))
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.rings().flatten().copied()
    }

    /// Every point that has a part in the map.
    pub(super) fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        let of_features = self.features.iter_mut().flat_map(|feature| {
            feature.polygons.iter_mut().flatten().chain(&mut feature.stray_holes)
        });
        let rings = of_features.chain(self.loops.iter_mut().map(|(_, line)| line));
        rings.chain(&mut self.fences).flatten().chain(&mut self.docks)
    }
}

pub(super) fn check_vertices_in_file(count: usize) -> Result<(), Cause> {
    if count > MAX_POINTS_IN_FILE {
        return Err(Cause::TooLarge(format!(
            "the file has more than the limit of {MAX_POINTS_IN_FILE} vertices; cut out your district with `ogr2ogr -spat`"
        )));
    }
    Ok(())
}
