//! What a reader collects from a file of shapes, in any format, and the map or area that it makes.

use std::collections::BTreeSet;

use mlc_map::{Bounds, Map, Point, Region};

use crate::crs::conversion::ToEarth;
use crate::crs::system::System;
use crate::error::invalid;
use crate::input::limits::{MAX_POINTS, MAX_POINTS_IN_FILE};
use crate::input::text;
use crate::shapes::doubts;
use crate::shapes::frame::Frame;
use crate::shapes::overview::{MOST_AREAS_OF_A_SITE, Survey};
use crate::shapes::polygons::{Polygon, Polygons};
use crate::shapes::roles::{Label, Role};
use crate::{Cause, Coordinates, ListedArea, ReadOptions};

/// A polygon's outer ring, and then its holes.
pub(crate) type Rings = Vec<Vec<Point>>;

pub(crate) struct Feature {
    /// Its place among the features with polygons, from 1.
    number: usize,
    label: Label,
    pub(crate) polygons: Vec<Rings>,
}

#[derive(Default)]
pub(crate) struct Shapes {
    pub(crate) features: Vec<Feature>,
    pub(crate) lines: Vec<(Label, Vec<Point>)>,
    pub(crate) docks: Vec<Point>,
    /// Outlines that the robot must stay inside, all at once.
    pub(crate) fences: Rings,
    vertices: usize,
    /// Points and lines that mark no dock.
    skipped: usize,
    pub(crate) system: Option<System>,
    /// What the numbers are, where that needs no guess.
    pub(crate) coordinates: Option<Coordinates>,
    /// Whether a map in a projected system becomes one in degrees, or is planned in its own coordinates.
    pub(crate) converts_to_degrees: bool,
    pub(crate) warnings: Vec<String>,
}

impl Shapes {
    /// Notes that the format is always in longitude and latitude.
    pub(crate) fn declare_degrees(&mut self) {
        self.coordinates = Some(Coordinates::LonLat);
    }

    /// Notes a coordinate system that the file, or a part of it, declares.
    pub(crate) fn declare(&mut self, name: &str) -> Result<(), Cause> {
        match (&self.system, System::named(name)) {
            (Some(first), Some(second)) if !first.agrees_with(&second) => Err(invalid!(
                "it declares two systems, {first} and {second}; convert all of it to one"
            )),
            (_, system) => {
                self.system = self.system.take().or(system);
                Ok(())
            }
        }
    }

    /// Adds the polygons of one feature.
    pub(crate) fn add_polygons(
        &mut self,
        label: &Label,
        mut polygons: Vec<Rings>,
    ) -> Result<(), Cause> {
        let vertices = polygons.iter().flatten().map(Vec::len).sum();
        check_vertices(vertices)?;
        self.vertices += vertices;
        if self.vertices > MAX_POINTS_IN_FILE {
            return Err(Cause::TooLarge(format!(
                "the file has more than the limit of {MAX_POINTS_IN_FILE} vertices; cut out your district with `ogr2ogr -spat`"
            )));
        }
        polygons.retain(|rings| rings.first().is_some_and(|outer| !outer.is_empty()));
        if label.role == Role::Dock {
            for rings in polygons {
                let bounds = Bounds::of(rings[0].iter().copied());
                self.add_mark(label, Some(bounds.min.lerp(bounds.max, 0.5)))?;
            }
        } else if !polygons.is_empty() {
            let number = self.features.len() + 1;
            self.features.push(Feature { number, label: label.clone(), polygons });
        }
        Ok(())
    }

    /// Counts a geometry that is no area and has no role.
    pub(crate) fn skip(&mut self) {
        self.skipped += 1;
    }

    /// Adds a point, or the first point of a line.
    pub(crate) fn add_mark(&mut self, label: &Label, point: Option<Point>) -> Result<(), Cause> {
        let name = || label.name.as_deref().map_or("an obstacle".into(), text::quoted);
        match label.role {
            _ if point.is_none() => {}
            _ if label.is_switched_off => self.skip(),
            Role::Dock => self.docks.extend(point),
            // Dropping it would send the robot through it.
            Role::Exclusion => {
                return Err(invalid!(
                    "{} is a point or a line, and has no area to keep out of; draw it as a polygon",
                    name()
                ));
            }
            Role::LikelyObstacle => self.warnings.push(format!(
                "{} is a point or a line, so the path may cross it; draw it as a polygon to keep out of it",
                name()
            )),
            _ => self.skip(),
        }
        Ok(())
    }

    pub(crate) fn into_map(
        mut self,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Map, Cause> {
        let earth = self.settle_system(None, options, warnings)?;
        let (choices, mut picked) = (options.areas_of_shapes(), None);
        if self.features.len() > 1 && (!choices.is_empty() || options.starts.is_some()) {
            let starts = options.starts.as_deref().unwrap_or_default();
            picked =
                Survey::new(&self, earth.as_ref(), options)?.pick(choices, starts, warnings)?;
        }
        if let Some(picked) = &picked {
            self.features.retain(|feature| picked.features.contains(&feature.number));
        }
        let frame = self.frame(earth, None, options, warnings)?;
        let dock = self.docks.first().map(|&dock| frame.to_metres(dock)).transpose()?;
        if self.docks.len() > 1 {
            warnings.push(format!("there are {} docks; took the first", self.docks.len()));
        }
        let polygons = self.settled(&frame, options, warnings)?;
        let mut map = polygons.to_map(warnings)?;
        for fence in &self.fences {
            let ring = fence.iter().map(|&point| frame.to_metres(point));
            let inside = Region::from_polygons(&[vec![ring.collect::<Result<_, _>>()?]])?;
            let outside = map.free.difference(&inside);
            if !outside.is_empty() {
                warnings.push("some ground lies outside a fence, and is kept out of".into());
                map.add_keep_out(&outside);
            }
        }
        match picked {
            Some(picked) => {
                for (area, parts) in map.areas.iter_mut().zip(polygons.features_to_cover()) {
                    area.number = picked.numbers.get(&parts[0].number).copied().unwrap_or(0);
                }
                map.areas.retain(|area| picked.areas.contains(&area.number));
                map.pick(&picked.areas.iter().map(usize::to_string).collect::<Vec<_>>())?;
            }
            None => map.pick(choices)?,
        }
        map.dock = dock;
        frame.record_in(&mut map);
        Ok(map)
    }

    pub(crate) fn into_list(
        mut self,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<ListedArea>, Cause> {
        let earth = self.settle_system(None, options, warnings)?;
        let survey = Survey::new(&self, earth.as_ref(), options)?;
        let list = survey.list();
        // Reading the first area finds whatever is wrong with the file's coordinates.
        if let Some(first) = survey.pick(&["1".into()], &[], warnings)? {
            self.features.retain(|feature| first.features.contains(&feature.number));
        }
        let frame = self.frame(earth, None, options, warnings)?;
        self.settled(&frame, options, warnings)?.to_map(warnings)?;
        Ok(list)
    }

    pub(crate) fn into_zone(
        mut self,
        map: &Map,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Region, Cause> {
        let earth = self.settle_system(Some(map), options, warnings)?;
        let frame = self.frame(earth, Some(map), options, warnings)?;
        let mut polygons = self.settled(&frame, options, warnings)?;
        Ok(polygons.zone().unwrap_or_else(|| {
            if polygons.all.iter().any(|polygon| polygon.role == Role::Exclusion) {
                warnings.push("it has obstacles and no area to cover, so the obstacles are covered; to keep out of them, give it as a keep-out".into());
            }
            polygons.all.retain(|polygon| polygon.role != Role::Inactive);
            polygons.everything()
        }))
    }

    pub(crate) fn into_keep_out(
        mut self,
        map: &Map,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Region, Cause> {
        let earth = self.settle_system(Some(map), options, warnings)?;
        let frame = self.frame(earth, Some(map), options, warnings)?;
        Ok(self.polygons(|point| frame.to_metres(point), warnings)?.everything())
    }

    fn frame(
        &mut self,
        earth: Option<ToEarth>,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Frame, Cause> {
        if self.features.is_empty() {
            return Err(invalid!(
                "there is no polygon in the file; draw areas as polygons, or as lines that end where they began"
            ));
        }
        check_vertices(self.points().count())?;
        if let Some(earth) = earth {
            warnings.extend(self.system.as_ref().map(|system| {
                format!("converted from {system} to GPS's longitude and latitude, which may be a few metres off; check a known point before driving")
            }));
            self.convert(&earth)?;
        }
        let points: Vec<Point> = self.points().collect();
        let mut options = options.clone();
        options.coordinates = self.coordinates.or(options.coordinates);
        Frame::of(&points, self.system.as_ref(), map, &options, warnings)
    }

    /// The polygons, with no role left in doubt.
    fn settled(
        &self,
        frame: &Frame,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Polygons, Cause> {
        let unknown = self.features.iter().filter_map(|each| each.label.unknown_role.as_deref());
        warnings.extend(unknown.collect::<BTreeSet<_>>().into_iter().map(|role| {
            format!("{} is not a known role; mark obstacles as \"exclusion\", and areas to cover as \"operation\"", text::quoted(role))
        }));
        let mut polygons = self.polygons(|point| frame.to_metres(point), warnings)?;
        doubts::settle(&mut polygons, &options.not_obstacles, warnings);
        Ok(polygons)
    }

    /// The polygons in metres, without the obstacles and ways that are switched off.
    pub(crate) fn polygons(
        &self,
        to_metres: impl Fn(Point) -> Result<Point, Cause>,
        warnings: &mut Vec<String>,
    ) -> Result<Polygons, Cause> {
        warnings.extend_from_slice(&self.warnings);
        if self.skipped > 0 {
            warnings
                .push(format!("skipped {} of its geometries, which are not areas", self.skipped));
        }
        let mut all = Vec::new();
        let are_many = self.features.len() > MOST_AREAS_OF_A_SITE;
        for Feature { number, label, polygons } in &self.features {
            for mut rings in polygons.iter().cloned() {
                for point in rings.iter_mut().flatten() {
                    *point = to_metres(*point)?;
                }
                let role = if label.is_switched_off { Role::Inactive } else { label.role };
                let polygon = Polygon::new(*number, label.name.clone(), role, rings, are_many)?;
                if label.is_switched_off && matches!(label.role, Role::Exclusion | Role::Navigation)
                {
                    warnings.push(format!("{polygon} is not active, so it is ignored"));
                } else {
                    all.push(polygon);
                }
            }
        }
        Ok(Polygons::new(all))
    }
}

pub(crate) fn check_vertices(count: usize) -> Result<(), Cause> {
    if count > MAX_POINTS {
        return Err(Cause::TooLarge(format!(
            "the polygons have more than the limit of {MAX_POINTS} vertices; simplify them"
        )));
    }
    Ok(())
}
