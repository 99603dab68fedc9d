//! Takes a system's points to the longitude and latitude of GPS, and knows how far off they may be.

use mlc_map::Point;
use proj4rs::Proj;

use crate::crs::datum::{Datum, Shift};
use crate::crs::projection::{Projection, metres_between, transform};
use crate::crs::register;

/// The error, in metres, that is told of a shift whose accuracy is not known. No datum is farther from GPS's.
const UNKNOWN_ERROR: f64 = 2000.0;
/// A place within this many degrees of a region may be on its datum. Farther off, the system is the wrong one.
const BEYOND_THE_BORDER: f64 = 1.0;
/// A shift that is right to this many metres may be the one that a place was surveyed by.
const GOOD_SHIFT: f64 = 5.0;
/// A shift that may be this many metres off is only a guess, and corrects no other.
const ROUGH_SHIFT: f64 = 999.0;
/// Release 2's shift stays in use where the best one is within this many metres of it. A smaller change
/// would correct little, and would move the map from under the plans that users have stored.
const NO_CORRECTION: f64 = 4.0;

/// All that is known of where a system's points are.
#[derive(Clone)]
pub(super) struct Definition {
    pub(super) projection: Projection,
    pub(super) datum: Option<&'static Datum>,
    /// The system's EPSG code.
    pub(super) code: Option<u32>,
    /// The shift that the file's own text gives.
    pub(super) stated_shift: Option<Shift>,
}

/// One shift serves a whole map, so that the map has no seam where two regions meet.
pub(crate) struct Conversion {
    projection: Projection,
    own_globe: Proj,
    gps_globe: Proj,
    /// The metres by which a converted point may be off.
    error: f64,
}

impl Definition {
    /// Whether a shift is known for some part of the Earth.
    pub(super) fn has_shift(&self) -> bool {
        let is_published = self.datum.is_some_and(|datum| !datum.regions.is_empty());
        is_published || self.preferred_shift().is_some()
    }

    /// A shift that may go before the published ones: the file's own, or else release 2's.
    fn preferred_shift(&self) -> Option<Shift> {
        self.stated_shift.or(self.released_shift())
    }

    pub(super) fn released_shift(&self) -> Option<Shift> {
        register::released_shift(self.datum?, self.code)
    }

    /// The conversion for the points around `place`, which is in degrees, unless the datum is not used there.
    pub(super) fn conversion_at(&self, place: Point) -> Option<Conversion> {
        let Some(datum) = self.datum.filter(|datum| !datum.regions.is_empty()) else {
            return self.conversion(self.preferred_shift()?, UNKNOWN_ERROR);
        };
        let best = self.published_conversion(datum, place)?;
        let Some(shift) = self.preferred_shift() else { return Some(best) };
        let mut other = self.conversion(shift, best.error)?;
        let apart = metres_between(best.shifted(place)?, other.shifted(place)?);
        other.error += apart;
        Some(if self.stated_shift.is_some() || apart < NO_CORRECTION || best.error >= ROUGH_SHIFT {
            other
        } else {
            best
        })
    }

    fn published_conversion(&self, datum: &Datum, place: Point) -> Option<Conversion> {
        let mut regions = datum.regions_at(place, 0.0);
        let Some(first) = regions.next() else {
            let near = datum.regions_at(place, BEYOND_THE_BORDER).next()?;
            return self.conversion(near.shift, UNKNOWN_ERROR);
        };
        let mut best = self.conversion(first.shift, first.error)?;
        // The boxes of neighbouring countries overlap, so the place may truly be in the other.
        for rival in regions.filter(|rival| rival.error <= first.error.max(GOOD_SHIFT)) {
            let theirs = self.conversion(rival.shift, rival.error)?.shifted(place)?;
            best.error = best.error.max(metres_between(best.shifted(place)?, theirs));
        }
        Some(best)
    }

    fn conversion(&self, Shift(terms): Shift, error: f64) -> Option<Conversion> {
        let (shape, terms) =
            (self.projection.ellipsoid.proj_terms(), terms.map(|it| it.to_string()));
        let own = format!("+proj=longlat {shape} +towgs84={}", terms.join(","));
        Some(Conversion {
            projection: self.projection.clone(),
            own_globe: Proj::from_proj_string(&own).ok()?,
            gps_globe: Proj::from_proj_string("+proj=longlat +datum=WGS84").ok()?,
            error,
        })
    }
}

impl Conversion {
    /// The longitude and the latitude, on GPS's datum, of one of the system's points.
    pub(crate) fn degrees(&self, point: Point) -> Option<Point> {
        self.shifted(self.projection.degrees(point)?)
    }

    /// The inverse of [`degrees`](Self::degrees).
    pub(crate) fn point(&self, degrees: Point) -> Option<Point> {
        self.projection.point(transform(&self.gps_globe, &self.own_globe, degrees)?)
    }

    /// The whole metres by which a converted point may be off.
    pub(crate) fn error(&self) -> f64 {
        /// Two spellings of one shift differ by less than this many metres.
        const ROUNDING: f64 = 0.05;
        (self.error - ROUNDING).ceil().max(0.0)
    }

    fn shifted(&self, place: Point) -> Option<Point> {
        transform(&self.own_globe, &self.gps_globe, place)
    }
}

/// The warning for a conversion from the system `name`, if its `error` in metres is not nothing.
pub(crate) fn conversion_warning(name: impl std::fmt::Display, error: f64) -> Option<String> {
    (error > 0.0).then(|| {
        format!(
            "converted from {name} to GPS's longitude and latitude, which may be up to {error} m off; check a known point before driving"
        )
    })
}
