//! A quick look at all of a file's areas, to list them and to drop those that are not picked.
//! It works in the file's own coordinates, so a whole country can be surveyed, though it could not be one map.

use std::collections::{BTreeMap, BTreeSet};

use mlc_map::{Bounds, GeoOrigin, Point, pick_areas};

use crate::crs::conversion::ToEarth;
use crate::crs::system::Kind;
use crate::shapes::collection::Shapes;
use crate::shapes::polygons::{Polygon, Polygons};
use crate::shapes::{doubts, rings};
use crate::{Cause, ListedArea, ReadOptions};

/// Roughly, and at the equator. The survey needs only that lengths are of the right order.
const METRES_PER_DEGREE: f64 = 111_320.0;
/// A file with more areas, or more metres across, is a register of separate places and not one site.
pub(crate) const MOST_AREAS_OF_A_SITE: usize = 1000;
const WIDEST_SITE: f64 = 10_000.0;

pub(crate) struct Survey<'a> {
    polygons: Polygons,
    /// Takes the file's coordinates to the survey's.
    scale: f64,
    is_in_degrees: bool,
    earth: Option<&'a ToEarth>,
}

/// What is left of a register once its areas are picked.
pub(crate) struct Picked {
    /// The numbers of the picked areas.
    pub(crate) areas: Vec<usize>,
    /// The number of each area that is kept, by the number of its feature.
    pub(crate) numbers: BTreeMap<usize, usize>,
    /// The numbers of the picked features and of their neighbours, which may be obstacles in them.
    pub(crate) features: BTreeSet<usize>,
}

impl<'a> Survey<'a> {
    pub(crate) fn new(
        shapes: &Shapes,
        earth: Option<&'a ToEarth>,
        options: &ReadOptions,
    ) -> Result<Self, Cause> {
        let is_in_degrees = shapes.is_in_degrees(options);
        let scale = match shapes.system.as_ref().map(|system| system.kind) {
            _ if is_in_degrees => METRES_PER_DEGREE,
            Some(Kind::Projected { metres_per_unit }) if options.coordinates.is_none() => {
                metres_per_unit
            }
            _ => 1.0,
        };
        let mut polygons = shapes.polygons(|point| Ok(point * scale), &mut Vec::new())?;
        doubts::settle(&mut polygons, &options.not_obstacles, &mut Vec::new());
        Ok(Self { polygons, scale, is_in_degrees, earth })
    }

    pub(crate) fn list(&self) -> Vec<ListedArea> {
        let listed = |(feature, number): (&[Polygon], usize)| ListedArea {
            number,
            name: feature[0].name.clone(),
            size: self.polygons.size_of(feature) * self.true_area_at(feature[0].bounds),
        };
        self.polygons.features_to_cover().zip(1..).map(listed).collect()
    }

    /// The square metres on the ground of one square unit of the survey.
    fn true_area_at(&self, bounds: Bounds) -> f64 {
        /// Long enough to drown the rounding of an inverse projection.
        const STEP: f64 = 100.0;
        let degrees = |step: Point| {
            let point = (bounds.min.lerp(bounds.max, 0.5) + step) * (1.0 / self.scale);
            self.earth.map_or(self.is_in_degrees.then_some(point), |earth| earth.degrees(point))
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
    pub(crate) fn pick(
        &self,
        choices: &[String],
        starts: &[Point],
        warnings: &mut Vec<String>,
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
            let Some((areas, which)) = self.by_default(&all, starts) else { return Ok(None) };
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

    /// The areas of the starts, or the largest if there is no start.
    fn by_default(&self, all: &[&[Polygon]], starts: &[Point]) -> Option<(Vec<usize>, &str)> {
        /// A start at a field's gate may be this many metres outside it.
        const NEAR: f64 = 30.0;
        if starts.is_empty() {
            let size = |parts: &[Polygon]| {
                parts.iter().map(|part| part.area).sum::<f64>() * self.true_area_at(parts[0].bounds)
            };
            let sizes = all.iter().map(|parts| size(parts)).zip(1..);
            return Some((vec![sizes.max_by(|a, b| a.0.total_cmp(&b.0))?.1], "the largest"));
        }
        let area_of = |&start: &Point| {
            let point =
                self.earth.map_or(Some(start), |earth| earth.own_point(start))? * self.scale;
            let distance = |part: &Polygon| {
                if !part.bounds.grown(NEAR).meets(Bounds::of([point])) {
                    f64::INFINITY
                } else {
                    rings::distance(&part.rings, point)
                }
            };
            let parts = all
                .iter()
                .zip(1..)
                .flat_map(|(parts, number)| parts.iter().map(move |part| (distance(part), number)));
            parts
                .filter(|part| part.0 <= NEAR)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|part| part.1)
        };
        let areas: BTreeSet<usize> = starts.iter().map(area_of).collect::<Option<_>>()?;
        Some((areas.into_iter().collect(), "that of the start"))
    }
}
