//! Takes a file's shapes to longitude and latitude, where that is wanted.

use mlc_map::{Bounds, Map, Point};

use crate::crs::conversion::{Conversion, conversion_warning};
use crate::crs::system::{Kind, System};
use crate::error::invalid;
use crate::input::text;
use crate::shapes::collection::Shapes;
use crate::shapes::coordinates::{are_surely_degrees, is_on_globe, origin_of};
use crate::warnings::Warnings;
use crate::{Cause, Coordinates, ReadOptions};

impl Shapes {
    /// Fields far apart span more degrees than any one map does, so each ring is judged alone.
    pub(super) fn looks_like_degrees(&self) -> bool {
        self.rings().all(|ring| are_surely_degrees(ring))
            && self.docks.iter().all(|&dock| is_on_globe(dock))
    }

    /// Notes that a file with no system is in degrees, where only its separate rings show that.
    pub(super) fn recognise_degrees(
        &mut self,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) {
        let is_open = self.system.is_none() && options.coordinates.or(self.coordinates).is_none();
        if is_open
            && map.is_none_or(|map| map.geo_origin.is_some())
            && self.looks_like_degrees()
            && !are_surely_degrees(&self.points().collect::<Vec<_>>())
        {
            self.coordinates = Some(Coordinates::LonLat);
            warnings.push("read as longitude and latitude, since each polygon is too small for metres (--coordinates overrides this)");
        }
    }

    /// The system from which the shapes are to be converted, if they are. `map` is the one that they go with.
    pub(super) fn system_to_leave(
        &self,
        map: Option<&Map>,
        options: &ReadOptions,
    ) -> Option<&System> {
        let system = self.system.as_ref().filter(|system| system.is_convertible())?;
        if options.coordinates.or(self.coordinates).is_some() || system.kind == Kind::GpsDegrees {
            return None;
        }
        let is_wanted = match map {
            Some(map) => map.geo_origin.is_some(),
            None if self.is_system_given || system.is_in_degrees() => true,
            None => self.converts_to_degrees && !system.keeps_own_coordinates(),
        };
        // `Frame` refuses a projected system whose numbers are plainly degrees.
        let is_mislabelled = !system.is_in_degrees() && self.looks_like_degrees();
        (is_wanted && !is_mislabelled).then_some(system)
    }

    /// Takes every point from `system` to GPS's longitude and latitude.
    pub(super) fn convert_from(
        &mut self,
        system: &System,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<(), Cause> {
        if system.kind != Kind::GpsDegrees {
            let conversion = self.conversion(system, map, options)?;
            for point in self.points_mut() {
                *point = conversion.degrees(*point).ok_or_else(|| misplaced(*point, system))?;
            }
            if let Some(warning) = conversion_warning(system, conversion.error()) {
                warnings.push(warning);
            }
        }
        self.system = None;
        self.coordinates = Some(Coordinates::LonLat);
        Ok(())
    }

    /// A map, its keep-outs and its later versions must all get the same shift, so it is chosen at their origin.
    fn conversion(
        &self,
        system: &System,
        map: Option<&Map>,
        options: &ReadOptions,
    ) -> Result<Conversion, Cause> {
        if !system.is_convertible() {
            return Err(invalid!(
                "one of its layers is in the system {system}, which mlc cannot convert; bring them all to one with `ogr2ogr -t_srs EPSG:4326 new.gpkg FILE`"
            ));
        }
        let points: Vec<Point> = self.points().chain(self.docks.iter().copied()).collect();
        let middle = if system.is_in_degrees() {
            let middle = origin_of(&points);
            Point::new(middle.longitude, middle.latitude)
        } else {
            let bounds = Bounds::of(points);
            bounds.min.lerp(bounds.max, 0.5)
        };
        let own = system.conversion_around(middle).ok_or_else(|| misplaced(middle, system))?;
        let origin = map.map_or(options.geo_origin, |map| map.geo_origin);
        let at_origin =
            origin.and_then(|it| system.conversion_at(Point::new(it.longitude, it.latitude)));
        Ok(at_origin.unwrap_or(own))
    }

    /// Whether the numbers are degrees, as far as can be told before any area is picked.
    pub(super) fn is_in_degrees(&self, options: &ReadOptions) -> bool {
        match (self.coordinates.or(options.coordinates), &self.system) {
            (Some(kind), _) => kind == Coordinates::LonLat,
            (None, Some(system)) => system.is_in_degrees(),
            (None, None) => {
                let bounds = Bounds::of(self.points());
                are_surely_degrees(&[bounds.min, bounds.max])
            }
        }
    }
}

fn misplaced(point: Point, system: &System) -> Cause {
    invalid!(
        "{} is no place where mlc knows the system {system} to be used; check that easting or longitude comes first, name the right system with --crs, or pass --coordinates metres to plan in its numbers as they are",
        text::place(point)
    )
}
