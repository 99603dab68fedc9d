//! A file's polygons in metres, with their roles, and the ground that they add up to.

use std::cell::OnceCell;
use std::fmt;

use mlc_map::{Area, Bounds, Map, MapError, Region};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::Cause;
use crate::error::invalid;
use crate::input::text;
use crate::shapes::collection::Rings;
use crate::shapes::rings;
use crate::shapes::roles::Role;

pub(crate) struct Polygon {
    /// The place of its feature among those with polygons, from 1. The parts of a multipolygon share it.
    pub(crate) number: usize,
    pub(crate) name: Option<String>,
    pub(crate) role: Role,
    pub(crate) area: f64,
    pub(crate) rings: Rings,
    pub(crate) bounds: Bounds,
    /// Made when first needed, since most polygons of a register never are.
    region: OnceCell<Region>,
}

impl Polygon {
    /// If it is `one_of_many`, its area is summed quickly, which is wrong only where its rings cross.
    pub(crate) fn new(
        number: usize,
        name: Option<String>,
        role: Role,
        rings: Rings,
        one_of_many: bool,
    ) -> Result<Self, Cause> {
        if let Some(&point) = rings.iter().flatten().find(|point| !point.is_in_range()) {
            return Err(MapError::Coordinate(point).into());
        }
        let bounds = Bounds::of(rings.iter().flatten().copied());
        let (area, region) = if one_of_many {
            (rings::area(&rings), OnceCell::new())
        } else {
            let region = Region::from_polygons(std::slice::from_ref(&rings))?;
            (region.area(), region.into())
        };
        Ok(Self { number, name, role, area, rings, bounds, region })
    }

    fn region(&self) -> &Region {
        // Its points were checked for their range and their number when it was read.
        let region = || Region::from_polygons(std::slice::from_ref(&self.rings));
        self.region.get_or_init(|| region().unwrap_or_default())
    }

    /// Whether the user means this polygon by `choice`: its name, its number or `all`.
    pub(crate) fn answers_to(&self, choice: &str) -> bool {
        let choice = choice.trim().to_lowercase();
        choice == "all"
            || choice.parse() == Ok(self.number)
            || self.name.as_ref().is_some_and(|name| name.to_lowercase() == choice)
    }

    /// What the user can type to choose it.
    pub(crate) fn selector(&self) -> String {
        let name = self.name.as_deref().map(text::quoted).filter(|name| !name.ends_with('…'));
        name.unwrap_or_else(|| self.number.to_string())
    }

    /// The share of its area that lies in `other`, or 0 if their boxes overlap by under half of its own.
    pub(crate) fn share_in(&self, other: &Self) -> f64 {
        let middle = self.bounds.min.lerp(self.bounds.max, 0.5);
        // A few points rule out most neighbours in a register, without an exact region.
        let may_lie_in = || {
            let is_inside = |point| rings::contains(&other.rings, point);
            let points = rings::inner_points(&self.rings, self.bounds);
            points.is_empty() || points.into_iter().any(is_inside)
        };
        if self.area > 0.0
            && other.bounds.meets(Bounds::of([middle]))
            && (self.region.get().is_some() || may_lie_in())
        {
            self.region().intersection(other.region()).area() / self.area
        } else {
            0.0
        }
    }
}

impl fmt::Display for Polygon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.name {
            Some(name) => f.write_str(&text::quoted(name)),
            None => write!(f, "polygon {}", self.number),
        }
    }
}

pub(crate) struct Polygons {
    pub(crate) all: Vec<Polygon>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl Polygons {
    pub(crate) fn new(all: Vec<Polygon>) -> Self {
        let boxes = all.iter().enumerate().map(|(index, polygon)| {
            GeomWithData::new(Rectangle::from_aabb(envelope(polygon)), index)
        });
        Self { boxes: RTree::bulk_load(boxes.collect()), all }
    }

    /// The other polygons whose boxes meet that of `polygon`.
    pub(crate) fn near(&self, polygon: &Polygon) -> impl Iterator<Item = &Polygon> {
        let found = self.boxes.locate_in_envelope_intersecting(envelope(polygon));
        found.map(|found| &self.all[found.data]).filter(move |&other| !std::ptr::eq(other, polygon))
    }

    pub(crate) fn to_map(&self, warnings: &mut Vec<String>) -> Result<Map, Cause> {
        let zone = self.zone().ok_or_else(|| {
            invalid!(
                "every polygon is an obstacle, not active or for navigation only; add the area to cover, or pass --not-obstacle all if one was taken for an obstacle"
            )
        })?;
        let ground = [Role::Area, Role::Boundary, Role::Operation, Role::Navigation];
        let mut map = if self.is_all_covered() {
            Map::from_region(zone)
        } else {
            let mut map = Map::from_region(self.less_exclusions(&ground));
            (map.zone, map.zone_is_own, map.has_ways) = (Some(zone), true, true);
            map
        };
        map.areas = self.areas(warnings);
        Ok(map)
    }

    /// Whether no ground is only for driving over.
    pub(crate) fn is_all_covered(&self) -> bool {
        !(self.has(&[Role::Navigation])
            || self.has(&[Role::Boundary]) && self.has(&[Role::Operation]))
    }

    /// The polygons of each feature that makes an area, in the order of the map's areas.
    pub(crate) fn features_to_cover(&self) -> impl Iterator<Item = &[Polygon]> {
        let (features, covered) = (self.all.chunk_by(|a, b| a.number == b.number), self.covered());
        features.filter(|parts| parts.iter().any(|part| covered.contains(&part.role)))
    }

    /// The area of a feature, less the obstacles.
    pub(crate) fn size_of(&self, feature: &[Polygon]) -> f64 {
        let parts = || feature.iter().filter(|part| part.role != Role::Exclusion);
        let near = parts().flat_map(|part| self.near(part));
        let obstacles: Vec<_> = near.filter(|other| other.role == Role::Exclusion).collect();
        if obstacles.is_empty() {
            parts().map(|part| part.area).sum()
        } else {
            union(parts()).difference(&union(obstacles.into_iter())).area()
        }
    }

    /// The ground to cover, if any polygon is meant to be.
    pub(crate) fn zone(&self) -> Option<Region> {
        self.has(self.covered()).then(|| self.less_exclusions(self.covered()))
    }

    /// All polygons, whatever their roles.
    pub(crate) fn everything(&self) -> Region {
        union(self.all.iter())
    }

    /// An area for each feature to cover. Warns of those that the roles of others leave out.
    fn areas(&self, warnings: &mut Vec<String>) -> Vec<Area> {
        let (mut areas, covered) = (Vec::new(), self.covered());
        for feature in self.all.chunk_by(|a, b| a.number == b.number) {
            let parts = || feature.iter().filter(|part| covered.contains(&part.role));
            let near = || feature.iter().flat_map(|part| self.near(part));
            let first = &feature[0];
            if parts().next().is_some() {
                let obstacles = union(near().filter(|other| other.role == Role::Exclusion));
                let region = union(parts()).difference(&obstacles);
                if region.is_empty() {
                    warnings.push(format!(
                        "{first} has no ground outside the obstacles, so it is left out"
                    ));
                }
                areas.push(Area::new(areas.len() + 1, first.name.clone(), region));
            } else if first.role == Role::Boundary
                && !near().any(|other| covered.contains(&other.role))
            {
                warnings.push(format!(
                    "{first} is left out, since only operation areas are covered and it has none"
                ));
            }
        }
        areas
    }

    fn covered(&self) -> &'static [Role] {
        if self.has(&[Role::Operation]) {
            &[Role::Area, Role::Operation]
        } else {
            &[Role::Area, Role::Boundary]
        }
    }

    fn has(&self, roles: &[Role]) -> bool {
        self.all.iter().any(|polygon| roles.contains(&polygon.role))
    }

    fn less_exclusions(&self, roles: &[Role]) -> Region {
        let of = |roles: &[Role]| union(self.all.iter().filter(|each| roles.contains(&each.role)));
        of(roles).difference(&of(&[Role::Exclusion]))
    }
}

fn union<'a>(polygons: impl Iterator<Item = &'a Polygon>) -> Region {
    let rings = polygons.flat_map(|polygon| polygon.region().rings()).cloned();
    Region::from_windings(&rings.collect::<Vec<_>>())
}

fn envelope(Polygon { bounds, .. }: &Polygon) -> AABB<[f64; 2]> {
    AABB::from_corners([bounds.min.x, bounds.min.y], [bounds.max.x, bounds.max.y])
}
