//! Turns the polygons of a GeoJSON or WKT file, by their roles, into a map or an area.

use mlc_map::{GeoOrigin, Map, Point, Region};

use crate::error::invalid;
use crate::limits::MAX_POINTS;
use crate::{Cause, Coordinates, ReadOptions, coordinates};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// Unmarked: free, and to be covered.
    Area,
    /// Free, and to be covered unless there are operation areas.
    Boundary,
    Operation,
    Navigation,
    Exclusion,
    Dock,
}

impl Role {
    /// The role that a word stands for, once case and punctuation are taken from it.
    pub(crate) fn named(word: &str) -> Option<Self> {
        match word.trim_end_matches(|c: char| c.is_ascii_digit()) {
            "boundary" => Some(Self::Boundary),
            "operation" | "zone" => Some(Self::Operation),
            "navigation" => Some(Self::Navigation),
            "exclusion" | "exclusions" | "obstacle" | "obstacles" | "keepout" | "nogo" | "hole"
            | "holes" => Some(Self::Exclusion),
            "dockingstation" | "dock" => Some(Self::Dock),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(crate) struct Shapes {
    polygons: Vec<(Role, Vec<Vec<Point>>)>,
    docks: Vec<Point>,
    vertices: usize,
    /// Points and lines that mark no dock.
    pub(crate) skipped: usize,
    /// The first value of a `type` or `role` property that names no role.
    pub(crate) unknown_role: Option<String>,
    /// The coordinate system that the file declares.
    pub(crate) system: Option<String>,
}

impl Shapes {
    pub(crate) fn add_polygon(&mut self, role: Role, rings: Vec<Vec<Point>>) -> Result<(), Cause> {
        self.vertices += rings.iter().map(Vec::len).sum::<usize>();
        check_vertices(self.vertices)?;
        match rings.first().filter(|outer| !outer.is_empty()) {
            Some(outer) if role == Role::Dock => {
                let bounds = mlc_map::Bounds::of(outer.iter().copied());
                self.docks.push(bounds.min.lerp(bounds.max, 0.5));
            }
            Some(_) => self.polygons.push((role, rings)),
            None => {}
        }
        Ok(())
    }

    /// A point, or the first point of a line.
    pub(crate) fn add_mark(&mut self, role: Role, point: Option<Point>) -> Result<(), Cause> {
        match role {
            Role::Dock => self.docks.extend(point),
            // Dropping it would send the robot through it.
            Role::Exclusion => {
                return Err(invalid!(
                    "an obstacle is a point or a line, and has no area; draw it as a polygon"
                ));
            }
            _ => self.skipped += 1,
        }
        Ok(())
    }

    pub(crate) fn into_map(
        mut self,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Map, Cause> {
        let geo_origin = self.make_metric(None, options, warnings)?;
        if !self.has(self.covered()) {
            return Err(invalid!(
                "every polygon is an obstacle or for navigation only; add the area to cover"
            ));
        }
        let free =
            self.less_exclusions(&[Role::Area, Role::Boundary, Role::Operation, Role::Navigation])?;
        let mut map = Map::from_region(free);
        if self.has(&[Role::Navigation])
            || self.has(&[Role::Boundary]) && self.has(&[Role::Operation])
        {
            (map.zone, map.zone_is_own) = (Some(self.less_exclusions(self.covered())?), true);
        }
        if self.docks.len() > 1 {
            warnings.push(format!("there are {} docks; took the first", self.docks.len()));
        }
        map.dock = self.docks.first().copied();
        map.geo_origin = geo_origin;
        Ok(map)
    }

    pub(crate) fn into_zone(self) -> Result<Region, Cause> {
        if self.has(self.covered()) {
            self.less_exclusions(self.covered())
        } else {
            self.into_keep_out()
        }
    }

    pub(crate) fn into_keep_out(self) -> Result<Region, Cause> {
        self.region(&[
            Role::Area,
            Role::Boundary,
            Role::Operation,
            Role::Navigation,
            Role::Exclusion,
        ])
    }

    /// Takes degrees to metres, in the frame of `map` if there is one, and gives the origin used.
    pub(crate) fn make_metric(
        &mut self,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Option<GeoOrigin>, Cause> {
        if self.polygons.is_empty() {
            return Err(invalid!(
                "there is no polygon in the file; draw areas as polygons, not as points or lines"
            ));
        }
        if self.skipped > 0 {
            warnings
                .push(format!("skipped {} of its geometries, which are not areas", self.skipped));
        }
        if let Some(role) = &self.unknown_role {
            warnings.push(format!("{role} is not a known role, so its polygon is an ordinary area; mark obstacles as \"exclusion\""));
        }
        let points: Vec<Point> =
            self.polygons.iter().flat_map(|(_, rings)| rings).flatten().copied().collect();
        let likely =
            map.map(|map| map.geo_origin.map_or(Coordinates::Metres, |_| Coordinates::LonLat));
        // An area of a few centimetres that lies on a map in metres is in metres, though it could pass for degrees.
        let bounds = mlc_map::Bounds::of(points.iter().copied());
        let lies_on = |map: &Map| {
            map.geo_origin.is_none()
                && map.free.bounds().meets(bounds)
                && bounds.size().length() > 0.03
        };
        let kind = match options.coordinates {
            Some(kind) => kind,
            None if self.system.is_none() && map.is_some_and(lies_on) => Coordinates::Metres,
            None => {
                let system = self.system.as_deref();
                let (kind, reason) = coordinates::decide(&points, system, likely)?;
                let name =
                    if kind == Coordinates::Metres { "metres" } else { "longitude and latitude" };
                // Metres are a surprise on a map in degrees, however plain they are.
                if kind == Coordinates::LonLat
                    || likely == Some(Coordinates::LonLat)
                    || coordinates::could_be_degrees(&points, system)
                {
                    warnings.push(format!(
                        "read as {name}, since {reason} (--coordinates overrides this)"
                    ));
                }
                kind
            }
        };
        if kind == Coordinates::Metres {
            return Ok(None);
        }
        let origin = map.map_or_else(
            || options.geo_origin.or(Some(coordinates::origin_of(&points))),
            |map| map.geo_origin,
        );
        let origin = origin.ok_or_else(|| {
            invalid!("it is in longitude and latitude, but the map is not; give it in the map's metres, with --coordinates metres if it is so already")
        })?;
        let corners = self.polygons.iter_mut().flat_map(|(_, rings)| rings).flatten();
        for point in corners.chain(&mut self.docks) {
            *point = coordinates::project(origin, *point)?;
        }
        Ok(Some(origin))
    }

    fn covered(&self) -> &'static [Role] {
        if self.has(&[Role::Operation]) {
            &[Role::Area, Role::Operation]
        } else {
            &[Role::Area, Role::Boundary]
        }
    }

    fn has(&self, roles: &[Role]) -> bool {
        self.polygons.iter().any(|(role, _)| roles.contains(role))
    }

    fn region(&self, roles: &[Role]) -> Result<Region, Cause> {
        let chosen = self.polygons.iter().filter(|(role, _)| roles.contains(role));
        Ok(Region::from_polygons(&chosen.map(|(_, rings)| rings.clone()).collect::<Vec<_>>())?)
    }

    fn less_exclusions(&self, roles: &[Role]) -> Result<Region, Cause> {
        Ok(self.region(roles)?.difference(&self.region(&[Role::Exclusion])?))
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
