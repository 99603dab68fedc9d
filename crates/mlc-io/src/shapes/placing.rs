//! Settles which system a file's shapes are in, and takes them to longitude and latitude if that is wanted.

use mlc_map::{Bounds, Map, Point};

use crate::crs::conversion::ToEarth;
use crate::crs::system::{Kind, System};
use crate::error::invalid;
use crate::shapes::collection::Shapes;
use crate::shapes::coordinates::{self, are_surely_degrees};
use crate::{Cause, Coordinates, ReadOptions};

impl Shapes {
    pub(crate) fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.features.iter().flat_map(|feature| &feature.polygons).flatten().flatten().copied()
    }

    /// Applies `--crs`, and gives the conversion that the shapes need, if any. `map` is the one that they go with.
    pub(crate) fn settle_system(
        &mut self,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Option<ToEarth>, Cause> {
        if options.coordinates.is_some() && options.crs.is_some() {
            return Err(invalid!(
                "--crs and --coordinates both say what its numbers are; give one"
            ));
        } else if options.coordinates.or(self.coordinates).is_some() {
            if self.coordinates.is_some() && options.crs.is_some() && map.is_none() {
                warnings.push("its format has a system of its own, so --crs is not used".into());
            }
            return Ok(None);
        }
        let may_be_degrees = map.is_none_or(|map| map.geo_origin.is_some());
        // Fields far apart span more degrees than any one map does, so each is judged alone.
        let is_in_degrees = may_be_degrees
            && self
                .features
                .iter()
                .flat_map(|each| &each.polygons)
                .all(|polygon| are_surely_degrees(&polygon[0]));
        let conversion = |system: &System| ToEarth::new(system.definition.as_deref()?);
        if let Some(name) = &options.crs {
            let given = System::named(name).filter(|system| conversion(system).is_some());
            let given = given.ok_or_else(|| {
                invalid!("--crs is {name:?}, which mlc cannot convert; give a code such as EPSG:25832, or convert the file with `ogr2ogr -t_srs EPSG:4326 new.geojson FILE`")
            })?;
            match self.system.as_ref().filter(|own| conversion(own).is_some()) {
                Some(own) if map.is_none() && !own.agrees_with(&given) => warnings
                    .push(format!("it declares the system {own}, so --crs is not used for it")),
                Some(_) => {}
                None if map.is_some() && is_in_degrees => {}
                None => self.system = Some(given),
            }
            self.converts_to_degrees = true;
        }
        let Some(system) = &self.system else {
            if is_in_degrees && !are_surely_degrees(&self.points().collect::<Vec<_>>()) {
                self.coordinates = Some(Coordinates::LonLat);
                warnings.push("read as longitude and latitude, since each polygon is too small for metres (--coordinates overrides this)".into());
            }
            return Ok(None);
        };
        let is_wanted = match map {
            Some(map) => map.geo_origin.is_some(),
            None => self.converts_to_degrees,
        };
        // `Frame` refuses a projected system whose numbers are plainly degrees.
        let is_mislabelled = is_in_degrees && matches!(system.kind, Kind::Projected { .. });
        let is_needed = is_wanted && system.kind != Kind::LonLat && !is_mislabelled;
        Ok(conversion(system).filter(|_| is_needed))
    }

    /// Takes every point to longitude and latitude.
    pub(crate) fn convert(&mut self, earth: &ToEarth) -> Result<(), Cause> {
        let rings = self.features.iter_mut().flat_map(|each| &mut each.polygons).flatten();
        for point in rings.flatten().chain(&mut self.docks) {
            *point = earth.degrees(*point).ok_or_else(|| {
                invalid!("{point} is no place in its system; correct the system that it declares, or --crs")
            })?;
        }
        (self.system, self.coordinates) = (None, Some(Coordinates::LonLat));
        Ok(())
    }

    /// Whether the numbers are degrees, as far as can be told before any area is picked.
    pub(crate) fn is_in_degrees(&self, options: &ReadOptions) -> bool {
        match (self.coordinates.or(options.coordinates), &self.system) {
            (Some(kind), _) => kind == Coordinates::LonLat,
            (None, Some(system)) => {
                system.definition.as_deref().is_some_and(|d| d.contains("=longlat"))
            }
            (None, None) => {
                let bounds = Bounds::of(self.points());
                coordinates::are_surely_degrees(&[bounds.min, bounds.max])
            }
        }
    }
}
