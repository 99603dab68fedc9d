use std::f64::consts::PI;

use mlc_map::Point;

/// Sides of the polygon that stands for half a round tool.
const HALF_CIRCLE_SIDES: usize = 12;

/// The outline of a tool, seen from above.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ToolShape {
    /// A square that faces along the path.
    #[default]
    Square,
    /// A disc.
    Round,
    /// A line across the robot, such as a boom or a squeegee.
    Bar,
}

/// What sweeps the floor.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tool {
    /// The side, the diameter or the length of the bar, in metres.
    pub width: f64,
    /// Square, round or a bar.
    pub shape: ToolShape,
    /// Where its middle is: x ahead and y to the left of the point on the path.
    pub offset: Point,
}

impl Tool {
    /// A tool of this width and shape, centred on the path.
    pub fn new(width: f64, shape: ToolShape) -> Self {
        Self { width, shape, offset: Point::default() }
    }

    /// The same tool with its middle at `offset`.
    #[must_use]
    pub fn with_offset(self, offset: Point) -> Self {
        Self { offset, ..self }
    }

    /// Whether the tool is a square or a disc, centred on the path.
    pub fn is_plain(&self) -> bool {
        self.shape != ToolShape::Bar && self.offset == Point::default()
    }

    /// Where the tool's middle is when the robot stands `at` a point and faces along the unit vector `ahead`.
    pub fn middle(&self, at: Point, ahead: Point) -> Point {
        at + ahead * self.offset.x + ahead.left() * self.offset.y
    }

    /// The anticlockwise polygons that a bar sweeps as the robot turns `at` a point, from `heading` by `turn` radians.
    /// Other tools are counted only along segments, and give none.
    pub fn wedges(&self, at: Point, heading: f64, turn: f64) -> Vec<Vec<Point>> {
        if self.shape != ToolShape::Bar || turn == 0.0 || !turn.is_finite() {
            return Vec::new();
        }
        let (right, left) = (self.offset.y - self.width / 2.0, self.offset.y + self.width / 2.0);
        // Either side of the point nearest to the pivot, the bar sweeps a band of its own.
        let nearest = 0.0_f64.max(right).min(left);
        let steps = (turn.abs() / crate::ARC_STEP).ceil() as usize;
        let arc = |y: f64| {
            (0..=steps).map(move |step| {
                let ahead = Point::from_angle(
                    heading + turn.min(0.0) + turn.abs() * step as f64 / steps as f64,
                );
                at + ahead * self.offset.x + ahead.left() * y
            })
        };
        let ends = [right, left].into_iter().filter(|&end| end != nearest);
        ends.map(|end| arc(end).chain(arc(nearest).rev()).collect()).collect()
    }

    /// The convex, anticlockwise polygon swept between `a` and `b` by a robot that faces from `a` to `b`.
    /// Round ends err inwards.
    pub fn swath(&self, a: Point, b: Point) -> Vec<Point> {
        let facing = (b - a).unit();
        let (a, b) = (self.middle(a, facing), self.middle(b, facing));
        let ahead = facing * (self.width / 2.0);
        let left = ahead.left();
        match self.shape {
            ToolShape::Square => {
                vec![a - ahead - left, b + ahead - left, b + ahead + left, a - ahead + left]
            }
            ToolShape::Bar => vec![a - left, b - left, b + left, a + left],
            ToolShape::Round => {
                let rim = (0..=HALF_CIRCLE_SIDES).map(|side| {
                    let (sin, cos) = (PI * side as f64 / HALF_CIRCLE_SIDES as f64).sin_cos();
                    ahead * sin - left * cos
                });
                rim.clone().map(|offset| b + offset).chain(rim.map(|offset| a - offset)).collect()
            }
        }
    }
}
