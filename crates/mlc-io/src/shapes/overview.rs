//! A quick look at all of a file's areas, to list them and to drop those that are not picked.
//! It works in the file's own coordinates, so a whole country can be looked over, though it could not be one map.

use std::collections::{BTreeMap, BTreeSet};

use mlc_map::{Bounds, GeoOrigin, Point, pick_areas};

use crate::crs::geodesy::METRES_PER_DEGREE;
use crate::crs::system::{Kind, System};
use crate::error::invalid;
use crate::input::text;
use crate::shapes::collection::Shapes;
use crate::shapes::polygons::{MOST_AREAS_OF_A_SITE, Polygon, Polygons};
use crate::shapes::role::Role;
use crate::shapes::{doubts, rings};
use crate::warnings::{Warnings, tally};
use crate::{Cause, ListedArea, ReadOptions};

/// A file of more metres across is a register of separate places, and not one site.
const WIDEST_SITE: f64 = 10_000.0;
/// A start at a field's gate may be this many metres outside it.
const AT_THE_GATE: f64 = 30.0;
/// Two numbers that name a place within this many metres of an area are meant as that place.
const NEAR_MISS: f64 = 20_000.0;

pub(super) struct Overview<'a> {
    shapes: &'a Shapes,
    polygons: Polygons,
    /// Takes the file's coordinates to the overview's, whose lengths need only be of the right order.
    scale: f64,
    is_in_degrees: bool,
    /// The system from which the map will be converted to degrees, if it will be.
    converted: Option<&'a System>,
}

/// What is left of a register once its areas are picked.
pub(super) struct Picked {
    /// The numbers of the picked areas.
    pub(super) areas: Vec<usize>,
    /// The number of each area that is kept, by the number of its feature.
    pub(super) numbers: BTreeMap<usize, usize>,
    /// The numbers of the picked features and of their neighbours, which may be obstacles in them.
    pub(super) features: BTreeSet<usize>,
}

impl<'a> Overview<'a> {
    pub(super) fn new(
        shapes: &'a Shapes,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Self, Cause> {
        let is_in_degrees = shapes.is_in_degrees(options);
        let scale = match shapes.system.as_ref().map(|system| &system.kind) {
            _ if is_in_degrees => METRES_PER_DEGREE,
            Some(&Kind::Projected { metres_per_unit }) if options.coordinates.is_none() => {
                metres_per_unit
            }
            _ => 1.0,
        };
        doubts::warn_of_unknown_roles(shapes, warnings);
        let mut polygons = Polygons::of(shapes, |point| Ok(point * scale), warnings)?;
        doubts::settle(&mut polygons, &options.not_obstacles, warnings);
        let converted = shapes.system_to_leave(None, options);
        Ok(Self { shapes, polygons, scale, is_in_degrees, converted })
    }

    pub(super) fn list(&self) -> Vec<ListedArea> {
        let listed = |(feature, number): (&[Polygon], usize)| ListedArea {
            number,
            name: feature[0].name.clone(),
            size: self.polygons.size_of(feature) * self.true_area_at(feature[0].bounds),
        };
        self.polygons.features_to_cover().zip(1..).map(listed).collect()
    }

    /// Says how many of the file's shapes are not in the list, and why.
    pub(super) fn left_out(&self) -> Option<String> {
        let polygons = &self.polygons.all;
        let with_role = |role| polygons.iter().filter(|polygon| polygon.role == role).count();
        let is_boundary_covered = self.polygons.covered().contains(&Role::Boundary);
        let mut counts = vec![
            ("obstacles, which are cut out", with_role(Role::Exclusion)),
            ("ways, which are only driven over", with_role(Role::Navigation)),
            (
                "boundaries of operation areas",
                if is_boundary_covered { 0 } else { with_role(Role::Boundary) },
            ),
            ("shapes that are not in use", with_role(Role::Inactive) + self.polygons.ignored),
            ("docks", self.shapes.docks.len()),
            ("obstacles drawn as points or lines", self.shapes.uncut_obstacles),
        ];
        counts.extend(self.shapes.skipped.clone());
        Some(format!("the list leaves out {}", tally(counts)?))
    }

    /// The square metres on the ground of one square unit of the overview.
    fn true_area_at(&self, bounds: Bounds) -> f64 {
        /// Long enough to drown the rounding of an inverse projection.
        const STEP: f64 = 100.0;
        let degrees = |step: Point| {
            let point = (bounds.min.lerp(bounds.max, 0.5) + step) * (1.0 / self.scale);
            match self.converted {
                Some(system) => system.rough_degrees(point),
                None => self.is_in_degrees.then_some(point),
            }
        };
        match [(0.0, 0.0), (STEP, 0.0), (0.0, STEP)].map(|(x, y)| degrees(Point::new(x, y))) {
            [Some(middle), Some(east), Some(north)] => {
                let origin = GeoOrigin { longitude: middle.x, latitude: middle.y };
                let [east, north] = [east, north].map(|place| origin.to_local(place.x, place.y));
                east.cross(north).abs() / (STEP * STEP)
            }
            _ => 1.0,
        }
    }

    /// The areas to keep if the file is a register, or `None` if all of it is to be read.
    pub(super) fn pick(
        &self,
        choices: &[String],
        starts: &[Point],
        warnings: &mut Warnings,
    ) -> Result<Option<Picked>, Cause> {
        let all: Vec<&[Polygon]> = self.polygons.features_to_cover().collect();
        let corners = all.iter().copied().flatten().flat_map(|part| part.bounds.corners());
        let is_wide = Bounds::of(corners).size().length() > WIDEST_SITE;
        if all.len() < 2 || !(is_wide || all.len() > MOST_AREAS_OF_A_SITE) {
            return Ok(None);
        }
        let areas = if !choices.is_empty() {
            let names =
                all.iter().zip(1..).map(|(parts, number)| (number, parts[0].name.as_deref()));
            pick_areas(&names.collect::<Vec<_>>(), choices)?
        } else if !self.polygons.is_all_covered() {
            // Ways join the areas, so they are one site after all.
            return Ok(None);
        } else {
            let (areas, which) = self.by_default(&all, starts)?;
            warnings.push(format!(
                "it has {} areas, and only {which} is read, number {}; pick others with --area, from the list that `mlc areas` gives",
                all.len(),
                areas.iter().map(usize::to_string).collect::<Vec<_>>().join(" and ")
            ));
            areas
        };
        let parts = || areas.iter().flat_map(|number| all[number - 1]);
        let near = parts().flat_map(|part| self.polygons.near(part));
        let features = parts().chain(near).map(|part| part.number).collect();
        let numbers = all.iter().map(|parts| parts[0].number).zip(1..).collect();
        Ok(Some(Picked { areas, numbers, features }))
    }

    /// The areas of the starts, or else the largest.
    fn by_default(
        &self,
        all: &[&[Polygon]],
        starts: &[Point],
    ) -> Result<(Vec<usize>, &str), Cause> {
        let mut areas = BTreeSet::new();
        for &start in starts {
            areas.extend(self.area_of(start, all)?);
        }
        if !areas.is_empty() {
            return Ok((areas.into_iter().collect(), "that of the start"));
        }
        // A start that is in no area is in the metres of the map, as the viewer gave it for the largest.
        let size = |parts: &[Polygon]| {
            parts.iter().map(|part| part.area).sum::<f64>() * self.true_area_at(parts[0].bounds)
        };
        let sizes = all.iter().map(|parts| size(parts)).zip(1..);
        let largest = sizes.max_by(|a, b| a.0.total_cmp(&b.0));
        Ok((Vec::from_iter(largest.map(|(_, number)| number)), "the largest"))
    }

    /// The area that `start` is in, if it is given in degrees or in the file's own coordinates.
    fn area_of(&self, start: Point, all: &[&[Polygon]]) -> Result<Option<usize>, Cause> {
        let given = text::place(start);
        match self.nearest_area(start, all) {
            Some((distance, number)) if distance <= AT_THE_GATE => Ok(Some(number)),
            Some((_, number)) => Err(invalid!(
                "the start {given} is in none of its areas, and is nearest to number {number}; move it into one, or pick an area with --area and give the start in that area's metres"
            )),
            None if self.nearest_area(Point::new(start.y, start.x), all).is_some() => {
                Err(invalid!(
                    "the start {given} looks like latitude, then longitude; put longitude or easting first"
                ))
            }
            None => Ok(None),
        }
    }

    /// The distance to the nearest area and its number, unless that is far off.
    fn nearest_area(&self, start: Point, all: &[&[Polygon]]) -> Option<(f64, usize)> {
        let own = match self.converted {
            Some(system) => system.conversion_at(start)?.point(start)?,
            None => start,
        };
        let point = own * self.scale;
        let parts = all
            .iter()
            .zip(1..)
            .flat_map(|(parts, number)| parts.iter().zip(std::iter::repeat(number)));
        let near =
            parts.filter(|(part, _)| part.bounds.grown(NEAR_MISS).meets(Bounds::of([point])));
        let distances = near.map(|(part, number)| (rings::distance(&part.rings, point), number));
        distances.min_by(|a, b| a.0.total_cmp(&b.0))
    }
}
