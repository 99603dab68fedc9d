//! Where on Earth a plan's points are, for the formats that hold only longitude and latitude.

use mlc_map::{Bounds, GeoOrigin, Point};
use mlc_path::Plan;

use crate::ExportError;
use crate::crs::conversion::{Conversion, conversion_warning};
use crate::crs::system::{Kind, System};

pub(crate) enum Earth {
    Local(GeoOrigin),
    Projected { name: String, metres_per_unit: f64, conversion: Box<Conversion> },
}

impl Earth {
    pub(crate) fn of(plan: &Plan) -> Result<Self, ExportError> {
        if let Some(origin) = plan.geo_origin {
            return Ok(Self::Local(origin));
        }
        let crs = plan.crs.as_ref().ok_or(ExportError::NotGeographic)?;
        let bounds = Bounds::of(plan.routes.iter().flat_map(|route| &route.points).copied());
        let middle = bounds.min.lerp(bounds.max, 0.5) * (1.0 / crs.metres_per_unit);
        let system =
            System::named(&crs.name).filter(|it| matches!(it.kind, Kind::Projected { .. }));
        let conversion = system.and_then(|system| system.conversion_around(middle));
        let conversion = conversion.ok_or_else(|| ExportError::NoConversion(crs.name.clone()))?;
        Ok(Self::Projected {
            name: crs.name.clone(),
            metres_per_unit: crs.metres_per_unit,
            conversion: Box::new(conversion),
        })
    }

    /// The longitude and the latitude of `point`, in degrees on WGS 84.
    pub(crate) fn lon_lat(&self, point: Point) -> Result<(f64, f64), ExportError> {
        match self {
            Self::Local(origin) => Ok(origin.to_lon_lat(point)),
            Self::Projected { name, metres_per_unit, conversion } => conversion
                .degrees(Point::new(point.x / metres_per_unit, point.y / metres_per_unit))
                .map(|place| (place.x, place.y))
                .ok_or_else(|| ExportError::NoConversion(name.clone())),
        }
    }
}

/// A warning if the longitudes and latitudes of `plan` come from a datum other than that of GPS.
/// It says how far off they may be.
pub fn datum_warning(plan: &Plan) -> Option<String> {
    match Earth::of(plan).ok()? {
        Earth::Local(_) => None,
        Earth::Projected { name, conversion, .. } => conversion_warning(name, conversion.error()),
    }
}
