//! What a reader collects from a file of shapes, in any format, and the map or area that it makes.

use std::collections::BTreeSet;

use mlc_map::{Bounds, Map, Point, Region};

use crate::error::invalid;
use crate::frame::Frame;
use crate::limits::MAX_POINTS;
use crate::polygons::{Polygon, Polygons};
use crate::roles::{Label, Role};
use crate::system::System;
use crate::{Cause, ReadOptions, doubts, text};

/// A polygon's outer ring, and then its holes.
type Rings = Vec<Vec<Point>>;

#[derive(Default)]
pub(crate) struct Shapes {
    features: Vec<(Label, Vec<Rings>)>,
    docks: Vec<Point>,
    vertices: usize,
    /// Points and lines that mark no dock.
    skipped: usize,
    system: Option<System>,
    pub(crate) warnings: Vec<String>,
}

impl Shapes {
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
        self.vertices += polygons.iter().flatten().map(Vec::len).sum::<usize>();
        check_vertices(self.vertices)?;
        polygons.retain(|rings| rings.first().is_some_and(|outer| !outer.is_empty()));
        if label.role == Role::Dock {
            for rings in polygons {
                let bounds = Bounds::of(rings[0].iter().copied());
                self.add_mark(label, Some(bounds.min.lerp(bounds.max, 0.5)))?;
            }
        } else if !polygons.is_empty() {
            self.features.push((label.clone(), polygons));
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
        self,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Map, Cause> {
        let frame = self.frame(None, options, warnings)?;
        let dock = self.docks.first().map(|&dock| frame.to_metres(dock)).transpose()?;
        if self.docks.len() > 1 {
            warnings.push(format!("there are {} docks; took the first", self.docks.len()));
        }
        let mut map = self.settled(&frame, options, warnings)?.to_map(warnings)?;
        map.dock = dock;
        frame.record_in(&mut map);
        Ok(map)
    }

    pub(crate) fn into_zone(
        self,
        map: &Map,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Region, Cause> {
        let frame = self.frame(Some(map), options, warnings)?;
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
        self,
        map: &Map,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Region, Cause> {
        let frame = self.frame(Some(map), options, warnings)?;
        Ok(self.polygons(&frame, warnings)?.everything())
    }

    fn frame(
        &self,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Frame, Cause> {
        if self.features.is_empty() {
            return Err(invalid!(
                "there is no polygon in the file; draw areas as polygons, not as points or lines"
            ));
        }
        let polygons = self.features.iter().flat_map(|(_, polygons)| polygons);
        let points: Vec<Point> = polygons.flatten().flatten().copied().collect();
        Frame::of(&points, self.system.as_ref(), map, options, warnings)
    }

    /// The polygons, with no role left in doubt.
    fn settled(
        self,
        frame: &Frame,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Polygons, Cause> {
        let unknown = self.features.iter().filter_map(|(label, _)| label.unknown_role.as_deref());
        warnings.extend(unknown.collect::<BTreeSet<_>>().into_iter().map(|role| {
            format!("{} is not a known role; mark obstacles as \"exclusion\", and areas to cover as \"operation\"", text::quoted(role))
        }));
        let mut polygons = self.polygons(frame, warnings)?;
        doubts::settle(&mut polygons, &options.not_obstacles, warnings);
        Ok(polygons)
    }

    /// The polygons in metres, without the obstacles and ways that are switched off.
    fn polygons(mut self, frame: &Frame, warnings: &mut Vec<String>) -> Result<Polygons, Cause> {
        warnings.append(&mut self.warnings);
        if self.skipped > 0 {
            warnings
                .push(format!("skipped {} of its geometries, which are not areas", self.skipped));
        }
        let mut all = Vec::new();
        for ((label, polygons), number) in self.features.into_iter().zip(1..) {
            for mut rings in polygons {
                for point in rings.iter_mut().flatten() {
                    *point = frame.to_metres(*point)?;
                }
                let role = if label.is_switched_off { Role::Inactive } else { label.role };
                let polygon = Polygon::new(number, label.name.clone(), role, rings)?;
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
