//! Where on Earth a plan's points are, for the formats that hold only longitude and latitude.

use mlc_map::{GeoOrigin, Point};
use mlc_path::Plan;

use crate::ExportError;
use crate::crs::conversion::ToEarth;
use crate::crs::system::{Kind, System};

pub(crate) enum Earth {
    Local(GeoOrigin),
    Projected { name: String, metres_per_unit: f64, conversion: Box<ToEarth> },
}

impl Earth {
    pub(crate) fn of(plan: &Plan) -> Result<Self, ExportError> {
        if let Some(origin) = plan.geo_origin {
            return Ok(Self::Local(origin));
        }
        let crs = plan.crs.as_ref().ok_or(ExportError::NotGeographic)?;
        let unknown = || ExportError::NoConversion(crs.name.clone());
        let conversion =
            definition(&crs.name).as_deref().and_then(ToEarth::new).ok_or_else(unknown)?;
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
pub fn datum_warning(plan: &Plan) -> Option<String> {
    let name = &plan.crs.as_ref().filter(|_| plan.geo_origin.is_none())?.name;
    (!definition(name)?.contains("+datum=WGS84")).then(|| {
        format!(
            "the conversion from {name} to GPS's longitude and latitude may be a few metres off; check a known point before driving"
        )
    })
}

fn definition(name: &str) -> Option<String> {
    System::named(name).filter(|system| matches!(system.kind, Kind::Projected { .. }))?.definition
}
