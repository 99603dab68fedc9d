//! The layers of a file, each of which may have a coordinate system of its own.

use std::collections::BTreeSet;

use mlc_map::Map;

use crate::crs::system::{Kind, System};
use crate::error::invalid;
use crate::shapes::collection::{Shapes, check_vertices_in_file};
use crate::shapes::coordinates::is_on_globe;
use crate::warnings::Warnings;
use crate::{Cause, Coordinates, ReadOptions};

#[derive(Default)]
pub(crate) struct Layers {
    all: Vec<Shapes>,
    vertices: usize,
}

impl Layers {
    pub(crate) fn add(&mut self, layer: Shapes) -> Result<(), Cause> {
        self.vertices += layer.vertices;
        self.all.push(layer);
        check_vertices_in_file(self.vertices)
    }

    pub(crate) fn declare_a_system(&self) -> bool {
        self.all.iter().any(|layer| layer.system.is_some())
    }

    /// All the shapes, in one system. `map` is the one that they go with, if they are a keep-out or a zone.
    pub(super) fn joined(
        mut self,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Shapes, Cause> {
        if let Some(given) = given_system(options)? {
            for layer in self.with_places() {
                layer.apply_crs(&given, map, warnings);
            }
        }
        if options.coordinates.is_none() {
            if self.with_places().any(|layer| layer.lacks_prj && !layer.is_system_given) {
                warnings.push(
                    "it has no .prj, so it may be in the wrong place; name its system with --crs",
                );
            }
            self.bring_to_one_system(map, options, warnings)?;
        }
        let mut whole = Shapes::default();
        for layer in self.all {
            whole.take_in(layer);
        }
        Ok(whole)
    }

    /// The system of a layer that holds only skipped shapes does not matter.
    fn with_places(&mut self) -> impl Iterator<Item = &mut Shapes> {
        self.all.iter_mut().filter(|layer| layer.has_places())
    }

    fn bring_to_one_system(
        &mut self,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<(), Cause> {
        let has_several = self.with_places().nth(1).is_some();
        let (mut systems, mut are_degrees) = (Vec::new(), BTreeSet::new());
        for layer in self.with_places() {
            if let Some((first, second)) = layer.system.as_ref().zip(layer.second_system.as_ref()) {
                return Err(invalid!(
                    "it declares two systems, {first} and {second}; convert all of it to one, or say with --crs which is right"
                ));
            }
            systems.extend(layer.system.clone());
            // This looks at every ring, which is of no use if there is no other layer to compare with.
            if has_several {
                let says_degrees = layer.coordinates == Some(Coordinates::LonLat);
                are_degrees.insert(says_degrees || layer.looks_like_degrees());
            }
        }
        if are_degrees.len() < 2 && systems.iter().all(|system| system.agrees_with(&systems[0])) {
            return Ok(());
        }
        for layer in self.with_places().filter(|layer| layer.coordinates.is_none()) {
            match layer.system.take() {
                Some(system) => layer.convert_from(&system, map, options, warnings)?,
                None if layer.looks_like_degrees() => layer.coordinates = Some(Coordinates::LonLat),
                None => {
                    return Err(invalid!(
                        "its layers are in several systems, and one declares none; give that one a system in a GIS"
                    ));
                }
            }
        }
        Ok(())
    }
}

fn given_system(options: &ReadOptions) -> Result<Option<System>, Cause> {
    let Some(name) = &options.crs else { return Ok(None) };
    if options.coordinates.is_some() {
        return Err(invalid!("--crs and --coordinates both say what its numbers are; give one"));
    }
    match System::named(name) {
        Some(system) if system.is_convertible() => Ok(Some(system)),
        _ => Err(invalid!(
            "--crs is {name:?}, which mlc cannot convert; give a code such as EPSG:25832, or convert the file with `ogr2ogr -s_srs SYSTEM -t_srs EPSG:4326 new.geojson FILE`"
        )),
    }
}

impl Shapes {
    fn has_places(&self) -> bool {
        self.rings().next().is_some() || !self.docks.is_empty()
    }

    /// Puts the layer in the system of `--crs`, unless its numbers cannot be in that one.
    fn apply_crs(&mut self, given: &System, map: Option<&Map>, warnings: &mut Warnings) {
        let says_degrees = self.coordinates == Some(Coordinates::LonLat)
            || self.system.as_ref().is_some_and(System::is_in_degrees);
        let cannot_be_given = !given.is_in_degrees() && self.points().all(is_on_globe);
        let is_applied = match map {
            Some(map) => self.follows_crs_of(map, given, warnings),
            None if self.coordinates == Some(Coordinates::Metres) => {
                warnings
                    .push("its metres count from a place of its own, so --crs is not used for it");
                false
            }
            None if says_degrees && cannot_be_given => {
                warnings.push("it is plainly in longitude and latitude, as it says, so --crs is not used for it");
                false
            }
            None => true,
        };
        if !is_applied {
            return;
        }
        if let Some(own) = self.system.as_ref().filter(|own| !own.agrees_with(given)) {
            warnings.push(format!(
                "read as {given}, as --crs says, though it declares the system {own}"
            ));
            self.replaced_system = Some(own.name.clone());
        } else if self.coordinates.is_some() && given.kind != Kind::GpsDegrees {
            warnings.push(format!(
                "read as {given}, as --crs says, though its format is in GPS's degrees"
            ));
        }
        self.system = Some(given.clone());
        self.second_system = None;
        self.coordinates = None;
        self.is_system_given = true;
    }

    /// Whether `--crs` is meant for this keep-out or zone too. It is not, if the file has a good system of its own.
    fn follows_crs_of(&self, map: &Map, given: &System, warnings: &mut Warnings) -> bool {
        match &self.system {
            _ if self.coordinates.is_some() => false,
            Some(own) if own.is_convertible() && map.replaced_crs.as_ref() != Some(&own.name) => {
                if own.kind != Kind::GpsDegrees && !own.agrees_with(given) {
                    warnings.push(format!(
                        "it declares the system {own}, which is not the map's, so --crs is not used for it"
                    ));
                }
                false
            }
            _ => given.is_in_degrees() || map.geo_origin.is_none() || !self.looks_like_degrees(),
        }
    }

    /// A layer with no system is taken to be in that of the others.
    fn take_in(&mut self, layer: Self) {
        if layer.has_places() {
            self.system = self.system.take().or(layer.system);
            self.replaced_system = self.replaced_system.take().or(layer.replaced_system);
            self.coordinates = self.coordinates.or(layer.coordinates);
            self.converts_to_degrees |= layer.converts_to_degrees;
            self.is_system_given |= layer.is_system_given;
        }
        for mut feature in layer.features {
            feature.number = self.features.len() + 1;
            self.features.push(feature);
        }
        self.loops.extend(layer.loops);
        self.docks.extend(layer.docks);
        self.fences.extend(layer.fences);
        self.mission = self.mission.take().or(layer.mission);
        for (reason, count) in layer.skipped {
            *self.skipped.entry(reason).or_default() += count;
        }
        self.uncut_obstacles += layer.uncut_obstacles;
        self.warnings.append(&layer.warnings);
    }
}
