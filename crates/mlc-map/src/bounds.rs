use crate::Point;

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The bottom-left corner.
    pub min: Point,
    /// The top-right corner.
    pub max: Point,
}

impl Bounds {
    /// The box that holds nothing, and meets nothing.
    pub const EMPTY: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    /// The least box around `points`.
    #[inline]
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, Self::with)
    }

    /// The least box around this one and `point`.
    #[inline]
    pub fn with(self, point: Point) -> Self {
        // Each of these is one instruction, where `f64::min` takes several.
        let lower = |old: f64, new: f64| if new < old { new } else { old };
        let higher = |old: f64, new: f64| if new > old { new } else { old };
        Self {
            min: Point::new(lower(self.min.x, point.x), lower(self.min.y, point.y)),
            max: Point::new(higher(self.max.x, point.x), higher(self.max.y, point.y)),
        }
    }

    /// Larger by `margin` on every side.
    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// The width and the height.
    #[inline]
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// Whether the two boxes share a point.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    /// The corners, anticlockwise from the bottom left.
    pub fn corners(self) -> [Point; 4] {
        [self.min, Point::new(self.max.x, self.min.y), self.max, Point::new(self.min.x, self.max.y)]
    }
}
