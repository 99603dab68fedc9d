use std::collections::BTreeSet;

use crate::{Map, MapError, Point, Region};

/// One of the areas to cover that a map's file lists, such as a lawn or a field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// Its place among the areas of its file, from 1.
    pub number: usize,
    /// What the file calls it.
    pub name: Option<String>,
    /// Its ground, less the obstacles.
    pub region: Region,
}

impl Area {
    /// An area with this number, name and ground.
    pub fn new(number: usize, name: Option<String>, region: Region) -> Self {
        Self { number, name, region }
    }

    /// Whether `point` is on its ground, or within `slack` metres of it.
    pub fn holds(&self, point: Point, slack: f64) -> bool {
        self.region.contains(point)
            || self.region.edges().any(|(a, b)| point.distance_to_segment(a, b) <= slack)
    }
}

impl std::fmt::Display for Area {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "area {}", self.number)?;
        if let Some(name) = &self.name {
            write!(f, " ({name:?})")?;
        }
        Ok(())
    }
}

/// The numbers, in order, of the `areas` that `choices` mean. Each choice is a number, `all`, or else a name in any letter case.
pub fn pick_areas(
    areas: &[(usize, Option<&str>)],
    choices: &[String],
) -> Result<Vec<usize>, MapError> {
    let numbers: BTreeSet<usize> = areas.iter().map(|area| area.0).collect();
    let mut picked = BTreeSet::new();
    for choice in choices {
        let word = choice.trim().to_lowercase();
        if let Ok(number) = word.parse()
            && numbers.contains(&number)
        {
            picked.insert(number);
        } else if word == "all" {
            picked.extend(&numbers);
        } else {
            let named =
                areas.iter().filter(|area| area.1.is_some_and(|name| name.to_lowercase() == word));
            let named: Vec<usize> = named.map(|area| area.0).collect();
            if named.is_empty() {
                return Err(MapError::NoSuchArea(choice.clone(), areas.len()));
            }
            picked.extend(named);
        }
    }
    Ok(picked.into_iter().collect())
}

impl Map {
    /// Picks the areas to cover, as [`pick_areas`] does. The areas of a raster are its connected
    /// regions, from the largest down. With no `choices`, the map stays as it is.
    pub fn pick(&mut self, choices: &[String]) -> Result<(), MapError> {
        if choices.is_empty() {
            return Ok(());
        } else if self.areas.is_empty() {
            let mut parts =
                Vec::from_iter(self.free.parts().into_iter().map(|part| (part.area(), part)));
            parts.sort_by(|a, b| b.0.total_cmp(&a.0));
            for ((_, part), number) in parts.into_iter().zip(1..) {
                self.areas.push(Area::new(number, None, part));
            }
        }
        let names: Vec<_> =
            self.areas.iter().map(|area| (area.number, area.name.as_deref())).collect();
        self.picked = pick_areas(&names, choices)?;
        Ok(())
    }

    /// The map on which `area` alone is covered, by a robot that starts and ends at `stops`.
    ///
    /// The robot keeps to the area's own ground. Only if a stop lies more than `slack` metres off it, on a
    /// map whose file marks ground to drive over, may it cross the rest of the map.
    pub fn of_area(&self, area: &Area, stops: &[Point], slack: f64) -> Self {
        let must_travel = self.has_ways && !stops.iter().all(|&stop| area.holds(stop, slack));
        let ground = if must_travel { &self.free } else { &area.region };
        let mut map = Self::from_region(ground.clone());
        if let Some(zone) = &self.zone
            && !self.zone_is_own
        {
            map.zone = Some(zone.intersection(&area.region));
        } else if must_travel {
            map.zone = Some(area.region.clone());
            map.zone_is_own = true;
        }
        if self.resolution.is_some() {
            map.frame = self.frame;
            map.resolution = self.resolution;
            map.image_size = self.image_size;
        }
        map.keep_out = self.keep_out.clone();
        map.geo_origin = self.geo_origin;
        map.crs = self.crs.clone();
        map.mission = self.mission.clone();
        map
    }
}
