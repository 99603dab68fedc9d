//! Where on Earth a plan's points are, for the formats that hold only longitude and latitude.

use mlc_map::{GeoOrigin, Point};
use mlc_path::Plan;
use proj4rs::Proj;

use crate::ExportError;
use crate::system::{Kind, System};

pub(crate) enum Earth {
    Local(GeoOrigin),
    Projected { name: String, metres_per_unit: f64, from_and_to: Box<[Proj; 2]> },
}

impl Earth {
    pub(crate) fn of(plan: &Plan) -> Result<Self, ExportError> {
        if let Some(origin) = plan.geo_origin {
            return Ok(Self::Local(origin));
        }
        let crs = plan.crs.as_ref().ok_or(ExportError::NotGeographic)?;
        let unknown = || ExportError::NoConversion(crs.name.clone());
        let from = definition(&crs.name).filter(|definition| is_tied_to_gps(definition));
        let [Ok(from), Ok(to)] =
            [from.ok_or_else(unknown)?, "+proj=longlat +datum=WGS84"].map(Proj::from_proj_string)
        else {
            return Err(unknown());
        };
        Ok(Self::Projected {
            name: crs.name.clone(),
            metres_per_unit: crs.metres_per_unit,
            from_and_to: Box::new([from, to]),
        })
    }

    /// The longitude and the latitude of `point`, in degrees on WGS 84.
    pub(crate) fn lon_lat(&self, point: Point) -> Result<(f64, f64), ExportError> {
        match self {
            Self::Local(origin) => Ok(origin.to_lon_lat(point)),
            Self::Projected { name, metres_per_unit, from_and_to } => {
                let [from, to] = &**from_and_to;
                let (x, y) = (point.x / metres_per_unit, point.y / metres_per_unit);
                proj4rs::adaptors::transform_xy(from, to, x, y)
                    .ok()
                    .filter(|(x, y)| x.is_finite() && y.is_finite())
                    .map(|(x, y)| (x.to_degrees(), y.to_degrees()))
                    .ok_or_else(|| ExportError::NoConversion(name.clone()))
            }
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

fn definition(name: &str) -> Option<&'static str> {
    match System::named(name)?.kind {
        Kind::Projected { definition, .. } => Some(definition),
        _ => None,
    }
}

/// Without a known shift, an older datum would put the path hundreds of metres from its place.
fn is_tied_to_gps(definition: &str) -> bool {
    let ties = ["+towgs84=", "+datum=", "+ellps=GRS80", "+ellps=WGS84"];
    let grids = ["+nadgrids=", "+datum=NAD27"];
    ties.iter().any(|term| definition.contains(term))
        && !grids.iter().any(|term| definition.contains(term))
}
