//! Datums, and the shifts that take their degrees to those of GPS.

use mlc_map::Point;

pub(super) struct Datum {
    /// EPSG's, or Esri's with a minus sign.
    pub(super) code: i32,
    pub(super) ellipsoid: Ellipsoid,
    /// The degrees east of Greenwich from which its longitudes count.
    pub(super) meridian: f64,
    /// Its names in EPSG's, GDAL's and Esri's spelling, folded and parted by spaces.
    pub(super) names: &'static str,
    /// The most accurate on land comes first. There is none if no shift is published, or only grids of them.
    pub(super) regions: Vec<ShiftRegion>,
}

/// In metres.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ellipsoid {
    pub(super) equatorial_radius: f64,
    pub(super) polar_radius: f64,
}

/// A box of longitudes and latitudes, and the shift that holds in it.
pub(super) struct ShiftRegion {
    pub(super) south_west: Point,
    pub(super) north_east: Point,
    /// The metres by which the shift may be off.
    pub(super) error: f64,
    pub(super) shift: Shift,
}

/// Helmert's seven terms, as in PROJ's `towgs84`: three metres, three seconds of arc, and parts per million.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Shift(pub(super) [f64; 7]);

impl Datum {
    /// Only a whole name counts: `D_Australian_1966` is 200 m from the other Australian datums.
    pub(super) fn is_called(&self, name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        let name = name.strip_prefix("d_").unwrap_or(&name);
        let folded = name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '+', "");
        self.names.split(' ').any(|known| known == folded)
    }

    /// Whether its degrees are those of GPS to within 5 m, as those of ETRS89 and NAD83 are.
    pub(super) fn is_like_gps(&self) -> bool {
        let is_worldwide =
            |region: &ShiftRegion| region.north_east.x - region.south_west.x >= 360.0;
        matches!(&self.regions[..], [only] if only.shift == Shift::default() && is_worldwide(only))
    }

    /// The regions that are within `slack` degrees of `place`, the best first.
    pub(super) fn regions_at(
        &self,
        place: Point,
        slack: f64,
    ) -> impl Iterator<Item = &ShiftRegion> {
        self.regions.iter().filter(move |region| region.holds(place, slack))
    }
}

impl ShiftRegion {
    fn holds(&self, place: Point, slack: f64) -> bool {
        let (west, mut east) = (self.south_west.x - slack, self.north_east.x + slack);
        if self.north_east.x < self.south_west.x {
            // The box lies across the antimeridian.
            east += 360.0;
        }
        (place.x - west).rem_euclid(360.0) <= east - west
            && (self.south_west.y - slack..=self.north_east.y + slack).contains(&place.y)
    }
}

impl Ellipsoid {
    /// Texts round an ellipsoid's figures, but never by a metre.
    pub(super) fn is_like(self, other: Self) -> bool {
        (self.equatorial_radius - other.equatorial_radius).abs() < 1.0
            && (self.polar_radius - other.polar_radius).abs() < 1.0
    }

    pub(super) fn proj_terms(self) -> String {
        format!("+a={} +b={}", self.equatorial_radius, self.polar_radius)
    }
}
