//! Longitude and latitude to and from the plane that touches the WGS 84 ellipsoid at an origin.

use crate::{GeoOrigin, Point};

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
/// The square of the polar radius over the equatorial one.
const SQUASH: f64 = (1.0 - FLATTENING) * (1.0 - FLATTENING);

type Vector = [f64; 3];

impl GeoOrigin {
    /// The metres east and north of the origin of a place given in degrees.
    ///
    /// The place is dropped onto the tangent plane. Its distance from the origin comes out short by
    /// 0.5 mm at 5 km and 4 mm at 10 km. Places on the far side of the Earth have no meaningful result.
    pub fn to_local(self, longitude: f64, latitude: f64) -> Point {
        let offset = offset(self, longitude, latitude);
        let [east, north, _] = axes(self);
        Point::new(dot(offset, east), dot(offset, north))
    }

    /// The longitude and the latitude, in degrees, that [`to_local`](Self::to_local) takes to `point`.
    pub fn to_lon_lat(self, point: Point) -> (f64, f64) {
        let base = position(0.0, self.latitude);
        let [east, north, up] = axes(self);
        let step: Vector = std::array::from_fn(|i| east[i] * point.x + north[i] * point.y);
        let above: Vector = std::array::from_fn(|i| base[i] + step[i]);
        // The nearer root of a quadratic gives the drop from the plane to the ellipsoid.
        let form = |a: Vector, b: Vector| dot(a, [b[0], b[1], b[2] / SQUASH]);
        let (a, b, c) = (form(up, up), form(above, up), form(step, step));
        let drop = c / (b + (b * b - a * c).max(0.0).sqrt());
        let [x, y, z] = std::array::from_fn(|i| above[i] - up[i] * drop);
        let longitude = Self::wrapped(self.longitude + y.atan2(x).to_degrees());
        (longitude, z.atan2(SQUASH * x.hypot(y)).to_degrees())
    }

    /// The straight distance in metres from the origin to a place given in degrees, through the Earth.
    pub fn chord(self, longitude: f64, latitude: f64) -> f64 {
        let offset = offset(self, longitude, latitude);
        dot(offset, offset).sqrt()
    }

    /// The same longitude, within ±180°.
    pub fn wrapped(longitude: f64) -> f64 {
        longitude - 360.0 * (longitude / 360.0).round()
    }
}

fn offset(origin: GeoOrigin, longitude: f64, latitude: f64) -> Vector {
    let from = position(0.0, origin.latitude);
    let to = position(longitude - origin.longitude, latitude);
    std::array::from_fn(|i| to[i] - from[i])
}

/// Earth-centred coordinates, in which longitude counts from the origin's meridian.
fn position(longitude: f64, latitude: f64) -> Vector {
    let (sin, cos) = latitude.to_radians().sin_cos();
    let normal = EQUATORIAL_RADIUS / (1.0 - (1.0 - SQUASH) * sin * sin).sqrt();
    let around = Point::from_angle(longitude.to_radians()) * (normal * cos);
    [around.x, around.y, normal * SQUASH * sin]
}

/// East, north and up at the origin.
fn axes(origin: GeoOrigin) -> [Vector; 3] {
    let (sin, cos) = origin.latitude.to_radians().sin_cos();
    [[0.0, 1.0, 0.0], [-sin, 0.0, cos], [cos, 0.0, sin]]
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
