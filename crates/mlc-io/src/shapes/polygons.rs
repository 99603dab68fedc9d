//! A file's polygons in metres, with their roles, and the ground that they add up to.

use std::cell::OnceCell;
use std::fmt;

use mlc_map::{Area, Bounds, Map, MapError, Point, Region};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::Cause;
use crate::error::invalid;
use crate::input::text;
use crate::shapes::collection::{Feature, Shapes};
use crate::shapes::rings::{self, Rings};
use crate::shapes::role::Role;
use crate::warnings::Warnings;

/// A file with more areas than this is a register of separate places, and not one site.
pub(super) const MOST_AREAS_OF_A_SITE: usize = 1000;
/// The jitter of a receiver makes smaller loops than this many square metres.
const LEAST_LOOP: f64 = 0.25;

pub(super) struct Polygon {
    /// The place of its feature among those with polygons, from 1. The parts of a multipolygon share it.
    pub(super) number: usize,
    pub(super) name: Option<String>,
    pub(super) role: Role,
    /// Whether it was a closed line in a file whose ground is polygons.
    pub(super) may_be_fence: bool,
    pub(super) area: f64,
    /// Its area with that of its holes.
    pub(super) gross_area: f64,
    pub(super) rings: Rings,
    pub(super) bounds: Bounds,
    /// Made when first needed, since most polygons of a register never are.
    region: OnceCell<Region>,
}

impl Polygon {
    /// If it is `one_of_many`, its area is summed quickly, which is wrong only where its rings cross.
    fn new(feature: &Feature, role: Role, rings: Rings, one_of_many: bool) -> Result<Self, Cause> {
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
        let (name, may_be_fence) = (feature.label.name.clone(), feature.label.may_be_fence);
        let gross_area =
            area + rings.iter().skip(1).map(|hole| mlc_map::signed_area(hole).abs()).sum::<f64>();
        Ok(Self {
            number: feature.number,
            name,
            role,
            may_be_fence,
            area,
            gross_area,
            rings,
            bounds,
            region,
        })
    }

    fn region(&self) -> &Region {
        // Its points were checked for their range and their number when it was read.
        let region = || Region::from_polygons(std::slice::from_ref(&self.rings));
        self.region.get_or_init(|| region().unwrap_or_default())
    }

    /// One of its holes, as an obstacle with its own name and number.
    pub(super) fn hole(&self, ring: &[Point]) -> Self {
        let area = mlc_map::signed_area(ring).abs();
        Self {
            number: self.number,
            name: self.name.clone(),
            role: Role::Exclusion,
            may_be_fence: false,
            area,
            gross_area: area,
            bounds: Bounds::of(ring.iter().copied()),
            rings: vec![ring.to_vec()],
            region: OnceCell::new(),
        }
    }

    /// Whether one of the user's `choices` means this polygon, by its name, its number or `all`.
    pub(super) fn is_among(&self, choices: &[String]) -> bool {
        choices.iter().map(|choice| choice.trim().to_lowercase()).any(|choice| {
            choice == "all"
                || choice.parse() == Ok(self.number)
                || self.name.as_ref().is_some_and(|name| name.to_lowercase() == choice)
        })
    }

    /// What the user can type to choose it.
    pub(super) fn selector(&self) -> String {
        let name = self.name.as_deref().map(text::quoted).filter(|name| !name.ends_with('…'));
        name.unwrap_or_else(|| self.number.to_string())
    }

    /// The share of its area that lies in any of `others`.
    pub(super) fn share_in_all<'a>(&self, others: impl Iterator<Item = &'a Self>) -> f64 {
        self.region().intersection(&union(others)).area() / self.area
    }

    /// The share of its area that lies in `other`, or 0 if their boxes overlap by under half of its own.
    pub(super) fn share_in(&self, other: &Self) -> f64 {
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

pub(super) struct Polygons {
    pub(super) all: Vec<Polygon>,
    /// How many obstacles and ways are switched off, and so are not among them.
    pub(super) ignored: usize,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl Polygons {
    /// The polygons of `shapes` in metres, without the obstacles and ways that are switched off.
    pub(super) fn of(
        shapes: &Shapes,
        to_metres: impl Fn(Point) -> Result<Point, Cause>,
        warnings: &mut Warnings,
    ) -> Result<Self, Cause> {
        let are_many = shapes.features.len() > MOST_AREAS_OF_A_SITE;
        let polygon = |feature, role, mut rings: Rings| {
            for point in rings.iter_mut().flatten() {
                *point = to_metres(*point)?;
            }
            Polygon::new(feature, role, rings, are_many)
        };
        let (mut all, mut ignored) = (Vec::new(), 0);
        for feature in &shapes.features {
            let label = &feature.label;
            let role = if label.is_switched_off { Role::Inactive } else { label.role };
            let is_ignored =
                label.is_switched_off && matches!(label.role, Role::Exclusion | Role::Navigation);
            for rings in &feature.polygons {
                let part = polygon(feature, role, rings.clone())?;
                if is_ignored {
                    ignored += 1;
                    warnings.about(
                        part,
                        "is not active, so it is ignored",
                        "are not active, so they are ignored",
                    );
                } else {
                    warn_of_odd_outline(&part, warnings);
                    all.push(part);
                }
            }
            for ring in feature.stray_holes.iter().filter(|_| !is_ignored) {
                let hole = polygon(feature, Role::Exclusion, vec![ring.clone()])?;
                warn_of_stray_hole(&hole, warnings);
                all.push(hole);
            }
        }
        Ok(Self::indexed(all, ignored))
    }

    pub(super) fn add(&mut self, more: Vec<Polygon>) {
        let mut all = std::mem::take(&mut self.all);
        all.extend(more);
        // The polygons of one feature stay together.
        all.sort_by_key(|polygon| polygon.number);
        *self = Self::indexed(all, self.ignored);
    }

    fn indexed(all: Vec<Polygon>, ignored: usize) -> Self {
        let boxes = all.iter().enumerate().map(|(index, polygon)| {
            GeomWithData::new(Rectangle::from_aabb(envelope(polygon)), index)
        });
        Self { boxes: RTree::bulk_load(boxes.collect()), all, ignored }
    }

    /// The other polygons whose boxes meet that of `polygon`.
    pub(super) fn near<'a, 'b>(
        &'a self,
        polygon: &'b Polygon,
    ) -> impl Iterator<Item = &'a Polygon> + use<'a, 'b> {
        let found = self.boxes.locate_in_envelope_intersecting(envelope(polygon));
        found.map(|found| &self.all[found.data]).filter(move |&other| !std::ptr::eq(other, polygon))
    }

    pub(super) fn to_map(&self, warnings: &mut Warnings) -> Result<Map, Cause> {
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
            map.zone = Some(zone);
            map.zone_is_own = true;
            map.has_ways = true;
            map
        };
        map.areas = self.areas(warnings);
        Ok(map)
    }

    /// Whether no ground is only for driving over.
    pub(super) fn is_all_covered(&self) -> bool {
        !(self.has(&[Role::Navigation])
            || self.has(&[Role::Boundary]) && self.has(&[Role::Operation]))
    }

    /// The polygons of each feature that makes an area, in the order of the map's areas.
    pub(super) fn features_to_cover(&self) -> impl Iterator<Item = &[Polygon]> {
        let (features, covered) = (self.all.chunk_by(|a, b| a.number == b.number), self.covered());
        features.filter(|parts| parts.iter().any(|part| covered.contains(&part.role)))
    }

    /// The area of a feature, less the obstacles.
    pub(super) fn size_of(&self, feature: &[Polygon]) -> f64 {
        let parts = || feature.iter().filter(|part| part.role != Role::Exclusion);
        let near = parts().flat_map(|part| self.near(part));
        let obstacles: Vec<_> = near.filter(|other| other.role == Role::Exclusion).collect();
        let may_overlap =
            parts().any(|part| self.near(part).any(|other| other.number == part.number));
        if obstacles.is_empty() && !may_overlap {
            parts().map(|part| part.area).sum()
        } else {
            union(parts()).difference(&union(obstacles.into_iter())).area()
        }
    }

    /// The ground to cover, if any polygon is meant to be.
    pub(super) fn zone(&self) -> Option<Region> {
        self.has(self.covered()).then(|| self.less_exclusions(self.covered()))
    }

    pub(super) fn obstacles(&self) -> Region {
        union(self.all.iter().filter(|polygon| polygon.role == Role::Exclusion))
    }

    /// All polygons, whatever their roles.
    pub(super) fn everything(&self) -> Region {
        union(self.all.iter())
    }

    /// An area for each feature to cover. Warns of those that the roles of others leave out.
    fn areas(&self, warnings: &mut Warnings) -> Vec<Area> {
        let (mut areas, covered) = (Vec::new(), self.covered());
        for feature in self.all.chunk_by(|a, b| a.number == b.number) {
            let parts = || feature.iter().filter(|part| covered.contains(&part.role));
            let near = || feature.iter().flat_map(|part| self.near(part));
            let first = &feature[0];
            if parts().next().is_some() {
                let obstacles = union(near().filter(|other| other.role == Role::Exclusion));
                let region = union(parts()).difference(&obstacles);
                if region.is_empty() {
                    warnings.about(
                        first,
                        "has no ground outside the obstacles, so it is left out",
                        "have no ground outside the obstacles, so they are left out",
                    );
                }
                areas.push(Area::new(areas.len() + 1, first.name.clone(), region));
            } else if first.role == Role::Boundary
                && !near().any(|other| covered.contains(&other.role))
            {
                warnings.about(
                    first,
                    "is left out, since only operation areas are covered and it has none",
                    "are left out, since only operation areas are covered and they have none",
                );
            }
        }
        areas
    }

    /// The roles of the polygons that are to be covered.
    pub(super) fn covered(&self) -> &'static [Role] {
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
        union(self.all.iter().filter(|each| roles.contains(&each.role)))
            .difference(&self.obstacles())
    }
}

fn warn_of_odd_outline(polygon: &Polygon, warnings: &mut Warnings) {
    if polygon.role.is_obstacle() && polygon.area == 0.0 {
        warnings.about(
            polygon,
            "is an obstacle with no area, so the path may cross it; redraw it",
            "are obstacles with no area, so the path may cross them; redraw them",
        );
    }
    // The quick sum counts ground once for each time that the outline goes round it.
    if polygon.role.is_ground() && rings::area(&polygon.rings) > polygon.area + LEAST_LOOP {
        warnings.about(
            polygon,
            "has an outline that goes twice round some ground, which is covered; draw an obstacle as a shape of its own",
            "have outlines that go twice round some ground, which is covered; draw an obstacle as a shape of its own",
        );
    }
}

fn warn_of_stray_hole(hole: &Polygon, warnings: &mut Warnings) {
    if hole.area == 0.0 {
        warnings.about(
            hole,
            "has a hole with no area, so the path may cross it; redraw it",
            "have holes with no area, so the path may cross them; redraw them",
        );
    } else {
        warnings.about(
            hole,
            "has a hole outside its outline, which is cut out of whatever it lies in; if it is ground, make it a polygon of its own",
            "have holes outside their outlines, which are cut out of whatever they lie in; make those that are ground polygons of their own",
        );
    }
}

fn union<'a>(polygons: impl Iterator<Item = &'a Polygon>) -> Region {
    let rings = polygons.flat_map(|polygon| polygon.region().rings()).cloned();
    Region::from_windings(&rings.collect::<Vec<_>>())
}

fn envelope(Polygon { bounds, .. }: &Polygon) -> AABB<[f64; 2]> {
    AABB::from_corners([bounds.min.x, bounds.min.y], [bounds.max.x, bounds.max.y])
}
