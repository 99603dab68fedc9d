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
}

/// What sweeps the floor, centred on the path.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tool {
    /// The side or the diameter, in metres.
    pub width: f64,
    /// Square or round.
    pub shape: ToolShape,
}

impl Tool {
    /// A tool of this width and shape.
    pub fn new(width: f64, shape: ToolShape) -> Self {
        Self { width, shape }
    }

    /// The convex, anticlockwise polygon swept on the way from `a` to `b`. Round ends err inwards.
    pub fn swath(&self, a: Point, b: Point) -> Vec<Point> {
        let ahead = (b - a).unit() * (self.width / 2.0);
        let left = ahead.left();
        match self.shape {
            ToolShape::Square => {
                vec![a - ahead - left, b + ahead - left, b + ahead + left, a - ahead + left]
            }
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
