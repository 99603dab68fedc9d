use std::f64::consts::{FRAC_PI_2, PI};
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// A position or a displacement in the plane, in metres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Towards the right, or east.
    pub x: f64,
    /// Upwards, or north.
    pub y: f64,
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at `angle` radians, anticlockwise from the x axis.
    pub fn from_angle(angle: f64) -> Self {
        let (y, x) = angle.sin_cos();
        Self { x, y }
    }

    /// The direction in radians, from −π to π.
    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    /// The signed angle that turns this direction into `other`; positive is anticlockwise.
    pub fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    /// As [`angle`](Self::angle), to within 0.00000004 radians, and several times quicker.
    #[inline]
    pub fn rough_angle(self) -> f64 {
        /// The polynomial for the arctangent of Abramowitz and Stegun, 4.4.49, highest power first.
        const TERMS: [f64; 9] = [
            0.0028662257,
            -0.0161657367,
            0.0429096138,
            -0.0752896400,
            0.1065626393,
            -0.1420889944,
            0.1999355085,
            -0.3333314528,
            1.0,
        ];
        let (x, y) = (self.x.abs(), self.y.abs());
        let slope = x.min(y) / x.max(y).max(f64::MIN_POSITIVE);
        let angle = slope * TERMS.iter().fold(0.0, |sum, term| sum * slope * slope + term);
        let angle = if y > x { FRAC_PI_2 - angle } else { angle };
        (if self.x < 0.0 { PI - angle } else { angle }).copysign(self.y)
    }

    /// As [`angle_to`](Self::angle_to), with the error and the speed of [`rough_angle`](Self::rough_angle).
    #[inline]
    pub fn rough_angle_to(self, other: Self) -> f64 {
        Self::new(self.dot(other), self.cross(other)).rough_angle()
    }

    /// The dot product.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The cross product: positive when `other` points to the left of `self`.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The distance from the origin.
    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The distance to `other`.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction at length 1. The zero vector gives the x axis.
    #[inline]
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { Self::new(self.x / length, self.y / length) } else { Self::new(1.0, 0.0) }
    }

    /// Turned a quarter turn anticlockwise.
    #[inline]
    pub fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The point a share `t` of the way to `other`.
    #[inline]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// The nearest point of the segment from `a` to `b`.
    #[inline]
    pub fn onto_segment(self, a: Self, b: Self) -> Self {
        let squared = (b - a).dot(b - a);
        if squared == 0.0 {
            a
        } else {
            a.lerp(b, ((self - a).dot(b - a) / squared).clamp(0.0, 1.0))
        }
    }

    /// The distance to the nearest point of the segment from `a` to `b`.
    #[inline]
    pub fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        self.distance(self.onto_segment(a, b))
    }

    /// Whether the point is on the segment from `a` to `b`, but for rounding.
    #[inline]
    pub fn is_between(self, a: Self, b: Self) -> bool {
        const ROUNDING: f64 = 2e-8;
        self.distance_to_segment(a, b) <= ROUNDING
    }

    /// Whether both coordinates are numbers no larger than [`MAX_COORDINATE`](crate::MAX_COORDINATE).
    pub fn is_in_range(self) -> bool {
        self.x.abs() <= crate::MAX_COORDINATE && self.y.abs() <= crate::MAX_COORDINATE
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

/// `X,Y` to the millimetre, as the command line takes it.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3},{:.3}", self.x, self.y)
    }
}
