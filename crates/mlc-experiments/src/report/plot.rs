//! A map with paths on it, as one panel of a figure.

use mlc_map::{Bounds, Map, Point};

use super::canvas::Canvas;

pub(crate) const RANK: &str = "#1f66d0";
pub(crate) const TRANSITION: &str = "#f08a0c";
pub(crate) const WRONG: &str = "#e0141e";
/// The pixels of wall around the free space.
const RIM: f64 = 5.0;

pub(crate) struct Plot<'a> {
    canvas: &'a mut Canvas,
    corner: Point,
    world: Bounds,
    scale: f64,
}

impl<'a> Plot<'a> {
    /// Draws `map` as large as fits in `room`, with its top left at `corner`.
    pub(crate) fn new(canvas: &'a mut Canvas, map: &Map, corner: Point, room: Point) -> Self {
        let world = map.free.bounds();
        let scale =
            ((room.x - 2.0 * RIM) / world.size().x).min((room.y - 2.0 * RIM) / world.size().y);
        let plot = Self { canvas, corner, world, scale };
        plot.canvas.rectangle(corner, plot.far_corner(), "#ccd3dc");
        let rings: Vec<_> = map.free.rings().iter().map(|ring| plot.placed(ring)).collect();
        plot.canvas.area(rings, "#fff");
        plot
    }

    pub(crate) fn far_corner(&self) -> Point {
        self.corner + self.world.size() * self.scale + Point::new(2.0 * RIM, 2.0 * RIM)
    }

    pub(crate) fn line(&mut self, points: &[impl Into<Point> + Copy], colour: &str, width: f64) {
        self.canvas.line(self.placed(points), colour, width);
    }

    pub(crate) fn dots(&mut self, points: &[impl Into<Point> + Copy], colour: &str, diameter: f64) {
        for at in self.placed(points) {
            self.canvas.dot(at, colour, diameter);
        }
    }

    fn placed(&self, points: &[impl Into<Point> + Copy]) -> Vec<Point> {
        let place = |at: Point| {
            let offset = Point::new(at.x - self.world.min.x, self.world.max.y - at.y);
            self.corner + offset * self.scale + Point::new(RIM, RIM)
        };
        points.iter().map(|&point| place(point.into())).collect()
    }
}
