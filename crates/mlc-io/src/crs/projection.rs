//! The way between a system's own numbers and the degrees of its datum.

use std::sync::Arc;

use mlc_map::{GeoOrigin, Point};
use proj4rs::Proj;
use proj4rs::adaptors::transform_xy;

use crate::crs::datum::Ellipsoid;
use crate::crs::geodesy::METRES_PER_DEGREE;

#[derive(Clone)]
pub(super) struct Projection {
    /// The plane and the globe that it is drawn from, unless the numbers are degrees already.
    surfaces: Option<Arc<(Proj, Proj)>>,
    pub(super) ellipsoid: Ellipsoid,
    /// The degrees east of Greenwich from which the system's longitudes count.
    meridian: f64,
}

impl Projection {
    /// `terms` are PROJ's, without the ellipsoid, and are empty for degrees.
    pub(super) fn new(terms: &str, ellipsoid: Ellipsoid, meridian: f64) -> Option<Self> {
        let mut projection = Self { surfaces: None, ellipsoid, meridian };
        if !terms.is_empty() {
            let shape = ellipsoid.proj_terms();
            let plane = Proj::from_proj_string(&format!("{terms} {shape}")).ok()?;
            let globe = Proj::from_proj_string(&format!("+proj=longlat {shape}")).ok()?;
            projection.surfaces = Some(Arc::new((plane, globe)));
        }
        Some(projection)
    }

    /// The length of the plane's unit, or `None` for degrees.
    pub(super) fn metres_per_unit(&self) -> Option<f64> {
        self.surfaces.as_deref().map(|(plane, _)| plane.to_meter())
    }

    /// The longitude from Greenwich and the latitude of one of the system's points.
    pub(super) fn degrees(&self, point: Point) -> Option<Point> {
        let own = match self.surfaces.as_deref() {
            Some((plane, globe)) => transform(plane, globe, point)?,
            None => point,
        };
        let is_on_globe = own.x.abs() <= 360.0 && own.y.abs() <= 90.0;
        is_on_globe.then(|| Point::new(GeoOrigin::wrapped(own.x + self.meridian), own.y))
    }

    /// The inverse of [`degrees`](Self::degrees).
    pub(super) fn point(&self, degrees: Point) -> Option<Point> {
        let own = Point::new(GeoOrigin::wrapped(degrees.x - self.meridian), degrees.y);
        match self.surfaces.as_deref() {
            Some((plane, globe)) => transform(globe, plane, own),
            None => Some(own),
        }
    }

    /// Whether `other` gives the places around `middle`, which is in degrees, the same numbers.
    pub(super) fn agrees_with(&self, other: &Self, middle: Point) -> bool {
        self.agrees_in(other, middle, |point| point)
    }

    /// As [`agrees_with`](Self::agrees_with), but the axes may be swapped or reversed.
    pub(super) fn agrees_but_for_axes(&self, other: &Self, middle: Point) -> bool {
        let sizes = |Point { x, y }| Point::new(x.abs().min(y.abs()), x.abs().max(y.abs()));
        self.agrees_in(other, middle, sizes)
    }

    fn agrees_in(&self, other: &Self, middle: Point, measure: fn(Point) -> Point) -> bool {
        /// The rounding of a text's parameters moves no place by this many metres.
        const SAME_PROJECTION: f64 = 0.5;
        let metres_per_unit = self.metres_per_unit().unwrap_or(METRES_PER_DEGREE);
        // Far enough apart for the ellipsoid and every parameter to show, and towards the equator.
        let steps = [Point::new(1.0, -0.5), Point::new(-0.7, -1.5)];
        steps.into_iter().all(|step| {
            let place = middle + step * middle.y.signum();
            let Some((own, theirs)) = self.point(place).zip(other.point(place)) else {
                return false;
            };
            measure(own).distance(measure(theirs)) * metres_per_unit < SAME_PROJECTION
        })
    }
}

/// Takes a point from one of PROJ's surfaces to another. On a globe it is in degrees.
pub(super) fn transform(from: &Proj, to: &Proj, point: Point) -> Option<Point> {
    let unit = |surface: &Proj| if surface.is_latlong() { 1_f64.to_radians() } else { 1.0 };
    let (x, y) = transform_xy(from, to, point.x * unit(from), point.y * unit(from)).ok()?;
    let result = Point::new(x / unit(to), y / unit(to));
    result.is_in_range().then_some(result)
}

/// The distance between two places that are given in degrees.
pub(super) fn metres_between(a: Point, b: Point) -> f64 {
    GeoOrigin { longitude: a.x, latitude: a.y }.chord(b.x, b.y)
}
