//! How the coordinates of a file become metres in the map's frame. All formats share these rules.

use mlc_map::{Bounds, Crs, GeoOrigin, Map, Point};

use crate::crs::system::{Kind, System};
use crate::error::invalid;
use crate::input::text;
use crate::shapes::coordinates;
use crate::warnings::Warnings;
use crate::{Cause, Coordinates, ReadOptions};

/// The share by which a system's lengths may differ from the ground's. National grids keep within it.
const MAX_DISTORTION: f64 = 0.01;

pub(crate) enum Frame {
    /// Lengths on a plane: metres, unless the system has another unit.
    Plane(Option<Crs>),
    Degrees(GeoOrigin),
}

impl Frame {
    /// The frame of a file with these `points`: a map's own, or that of a keep-out or zone for `map`.
    pub(crate) fn of(
        points: &[Point],
        system: Option<&System>,
        map: Option<&Map>,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Self, Cause> {
        let (kind, crs) = match (options.coordinates, system) {
            (Some(kind), Some(system)) => overridden(kind, system, warnings),
            (None, Some(system)) => declared(points, system, map, warnings)?,
            (Some(kind), None) => (kind, None),
            (None, None) => match coordinates::undeclared(points, map, warnings)? {
                Coordinates::Metres => (Coordinates::Metres, inherited(map, warnings)),
                kind => (kind, None),
            },
        };
        if kind == Coordinates::Metres {
            return Ok(Self::Plane(crs));
        }
        let origin = map.map_or_else(
            || options.geo_origin.or(Some(coordinates::origin_of(points))),
            |map| map.geo_origin,
        );
        origin.map(Self::Degrees).ok_or_else(|| {
            invalid!("it is in longitude and latitude, but the map is not; give it in the map's coordinates, with --coordinates metres if it is so already")
        })
    }

    pub(crate) fn to_metres(&self, point: Point) -> Result<Point, Cause> {
        match self {
            Self::Plane(crs) => Ok(point * crs.as_ref().map_or(1.0, |crs| crs.metres_per_unit)),
            Self::Degrees(origin) => coordinates::project(*origin, point),
        }
    }

    pub(crate) fn record_in(self, map: &mut Map) {
        match self {
            Self::Plane(crs) => map.crs = crs,
            Self::Degrees(origin) => map.geo_origin = Some(origin),
        }
    }
}

/// The user's word goes before the file's. Exports still name the file's system, as they have its numbers.
fn overridden(
    kind: Coordinates,
    system: &System,
    warnings: &mut Warnings,
) -> (Coordinates, Option<Crs>) {
    let agrees = match system.kind {
        Kind::GpsDegrees => kind == Coordinates::LonLat,
        Kind::Projected { metres_per_unit, .. } => {
            kind == Coordinates::Metres && metres_per_unit == 1.0
        }
        Kind::OtherDegrees | Kind::Unusable(_) => false,
    };
    if !agrees {
        let name = coordinates::name_of(kind);
        warnings.push(format!(
            "read as {name}, as --coordinates says, though it declares the system {system}"
        ));
    }
    (kind, (system.kind != Kind::GpsDegrees).then(|| Crs::new(&system.name, 1.0)))
}

fn declared(
    points: &[Point],
    system: &System,
    map: Option<&Map>,
    warnings: &mut Warnings,
) -> Result<(Coordinates, Option<Crs>), Cause> {
    let declares = format!("it declares the system {system}");
    let metres_per_unit = match &system.kind {
        &Kind::Projected { metres_per_unit } => metres_per_unit,
        // Other degrees are converted before they come here, unless they go with a map in metres.
        Kind::GpsDegrees | Kind::OtherDegrees => {
            let origin = coordinates::origin_of(points);
            points
                .iter()
                .try_for_each(|&point| coordinates::project(origin, point).map(drop))
                .map_err(|cause| match cause {
                    Cause::TooLarge(cause) => Cause::TooLarge(format!(
                        "{declares}, and {cause}; if it is in metres, pass --coordinates metres"
                    )),
                    cause => invalid!("{declares}, but {cause}"),
                })?;
            warnings.push(format!(
                "read as longitude and latitude, since {declares} (--coordinates overrides this)"
            ));
            return Ok((Coordinates::LonLat, None));
        }
        Kind::Unusable(reason) => {
            return Err(invalid!("{declares}, {reason}; {}", remedy(system)));
        }
    };
    if let Some(map) = map {
        let of_map =
            map.crs.as_ref().map(|crs| crs.name.as_str()).or(map.geo_origin.map(|_| "EPSG:4326"));
        let is_same = |name| {
            name == system.name || System::named(name).is_some_and(|it| it.agrees_with(system))
        };
        if let Some(other) = of_map.filter(|&name| !is_same(name)) {
            return Err(invalid!(
                "{declares}, but the map is in {}; convert it to the map's system with `ogr2ogr -t_srs`",
                text::quoted(other)
            ));
        }
    } else if coordinates::are_surely_degrees(points) {
        return Err(invalid!(
            "{declares}, but its coordinates look like degrees; correct the system, or pass --coordinates lonlat"
        ));
    } else {
        let bounds = Bounds::of(points.iter().copied());
        let is_true = |length: &f64| (length / metres_per_unit - 1.0).abs() <= MAX_DISTORTION;
        let lengths = system.ground_lengths(bounds.min.lerp(bounds.max, 0.5));
        if !lengths.is_some_and(|lengths| lengths.iter().all(is_true)) {
            return Err(invalid!(
                "{declares}, whose lengths are over {}% off at this place; {}",
                100.0 * MAX_DISTORTION,
                remedy(system)
            ));
        }
    }
    let crs = Crs::new(&system.name, metres_per_unit);
    if !crs.is_in_metres() {
        warnings.push(format!(
            "converted to metres, since {declares}, whose unit is {metres_per_unit:.7} m"
        ));
    }
    Ok((Coordinates::Metres, Some(crs)))
}

/// What to do about a system that cannot be planned in as it is.
fn remedy(system: &System) -> String {
    if system.is_convertible() && system.name.starts_with("EPSG:") {
        format!("pass --crs {} to convert it to longitude and latitude", system.name)
    } else {
        "name its system with --crs EPSG:N, convert it with `ogr2ogr -t_srs EPSG:4326 new.geojson FILE`, or pass --coordinates metres to plan in its numbers as they are".into()
    }
}

/// A keep-out or zone that declares no system is in its map's.
fn inherited(map: Option<&Map>, warnings: &mut Warnings) -> Option<Crs> {
    let crs = map?.crs.clone().filter(|crs| !crs.is_in_metres())?;
    warnings.push(format!(
        "read in the units of the map's system, {}, since it declares none",
        crs.name
    ));
    Some(crs)
}
