use crate::Point;

/// A frame of reference: an origin, and the direction of its x axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    origin: Point,
    axis: Point,
}

impl Pose {
    /// The frame at `origin`, turned anticlockwise by `angle` radians.
    pub fn new(origin: Point, angle: f64) -> Self {
        Self { origin, axis: Point::from_angle(angle) }
    }

    /// Where the frame's origin is.
    pub fn origin(&self) -> Point {
        self.origin
    }

    /// The unit vector along its x axis. For the pose of a robot, that is the way that it faces.
    #[inline]
    pub fn direction(&self) -> Point {
        self.axis
    }

    /// How far the frame is turned, in radians.
    pub fn angle(&self) -> f64 {
        self.axis.angle()
    }

    /// The frame at the same origin, facing the other way.
    #[must_use]
    pub fn turned_round(&self) -> Self {
        Self { origin: self.origin, axis: -self.axis }
    }

    /// The frame at the same origin, whose x axis is the unit vector `local` of this one.
    #[must_use]
    #[inline]
    pub fn turned(&self, local: Point) -> Self {
        Self { origin: self.origin, axis: self.axis * local.x + self.axis.left() * local.y }
    }

    /// The frame with the same direction, at a point that is given in this one.
    #[must_use]
    #[inline]
    pub fn moved(&self, local: Point) -> Self {
        Self { origin: self.to_world(local), axis: self.axis }
    }

    /// The world position of a point given in this frame.
    #[inline]
    pub fn to_world(&self, local: Point) -> Point {
        self.origin + (self.axis * local.x + self.axis.left() * local.y)
    }

    /// The position in this frame of a point given in the world.
    #[inline]
    pub fn to_local(&self, world: Point) -> Point {
        let offset = world - self.origin;
        Point::new(self.axis.dot(offset), self.axis.cross(offset))
    }
}

impl Default for Pose {
    fn default() -> Self {
        Self::new(Point::default(), 0.0)
    }
}
