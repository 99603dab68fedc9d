//! Takes the coordinates of a system to longitude and latitude on WGS 84, with the shift of its datum.

use mlc_map::Point;
use proj4rs::Proj;
use proj4rs::adaptors::transform_xy;

pub(crate) struct ToEarth {
    own: Proj,
    wgs_84: Proj,
}

impl ToEarth {
    /// The conversion for a PROJ definition, unless its datum is unknown or needs a grid of shifts.
    pub(crate) fn new(definition: &str) -> Option<Self> {
        let has = |term| definition.contains(term);
        // Without a known shift, an older datum would put the path hundreds of metres from its place.
        let is_placed =
            ["+towgs84=", "+datum=", "+nadgrids=@null", "=GRS80", "=WGS84"].into_iter().any(has);
        let needs_grid = has("=NAD27") || has("+nadgrids=") && !has("=@null");
        let own = Proj::from_proj_string(definition).ok()?;
        let wgs_84 = Proj::from_proj_string("+proj=longlat +datum=WGS84").ok()?;
        (is_placed && !needs_grid && !own.is_geocent()).then_some(Self { own, wgs_84 })
    }

    /// The longitude and the latitude of one of the system's points.
    pub(crate) fn degrees(&self, point: Point) -> Option<Point> {
        convert(&self.own, &self.wgs_84, point)
    }

    /// The system's point at a longitude and a latitude.
    pub(crate) fn own_point(&self, degrees: Point) -> Option<Point> {
        convert(&self.wgs_84, &self.own, degrees)
    }
}

fn convert(from: &Proj, to: &Proj, point: Point) -> Option<Point> {
    let unit = |system: &Proj| if system.is_latlong() { 1_f64.to_radians() } else { 1.0 };
    let (x, y) = transform_xy(from, to, point.x * unit(from), point.y * unit(from)).ok()?;
    Some(Point::new(x / unit(to), y / unit(to))).filter(|point| point.is_in_range())
}
