//! The parallel passes that sweep one cell in one direction.

use mlc_map::{Bounds, Point, Pose, crossing_at_height, ring_edges};
use mlc_transit::Navigator;

use crate::decompose::Cell;
use crate::tuning;

#[derive(Clone, Copy)]
pub(crate) struct CellSweeper<'a> {
    pub(crate) navigator: &'a Navigator,
    pub(crate) spacing: f64,
    /// Whether the centre must go up to the region's edge, and not just the tool.
    pub(crate) to_edges: bool,
}

impl CellSweeper<'_> {
    /// How far the simplified outline may be from the true one.
    pub(crate) fn tolerance(&self) -> f64 {
        if self.to_edges {
            self.spacing / tuning::TOLERANCES_PER_SPACING_TO_EDGES
        } else {
            self.spacing / tuning::TOLERANCES_PER_SPACING
        }
    }

    /// The passes along `angle`, each from the left. `None` if the cell has a deep bay that they would cross.
    pub(crate) fn passes(&self, cell: &Cell, angle: f64) -> Option<Vec<Vec<Point>>> {
        let frame = Pose::new(cell.outline[0], angle);
        let outline: Vec<Point> = cell.outline.iter().map(|&at| frame.to_local(at)).collect();
        let bounds = Bounds::of(outline.iter().copied());
        let margin = (self.tolerance() / 2.0).min(bounds.size().y / 2.0);
        let is_walled = |y: f64, outwards: f64| {
            let Some([left, right]) = chord(&outline, y - outwards * margin) else { return false };
            let beyond = |x: f64| frame.to_world(Point::new(x, y + outwards * self.spacing / 2.0));
            let probes = tuning::WALL_PROBES.map(|share| beyond(left + share * (right - left)));
            probes.into_iter().any(|probe| !self.navigator.contains(probe))
        };
        // Beyond a wall lies floor that only a pass along the wall can sweep.
        let widening = |y: f64, outwards: f64| {
            if self.to_edges && is_walled(y, outwards) { self.spacing / 2.0 - margin } else { 0.0 }
        };
        let low = bounds.min.y - widening(bounds.min.y, -1.0);
        let high = bounds.max.y + widening(bounds.max.y, 1.0);
        let count = ((high - low - margin) / self.spacing).ceil().max(1.0);
        // Width to spare goes to the outer sides first, as the true wall may lie beyond them.
        let spare =
            ((count * self.spacing - (high - low)) / 2.0).clamp(0.0, self.tolerance() / 2.0);
        let (low, high) = (low - spare, high + spare);
        let step = (high - low) / count;
        let pass = |index: usize| {
            let middle = low + (index as f64 + 0.5) * step;
            let y = middle.max(bounds.min.y + margin).min(bounds.max.y - margin);
            let points = self.pass(&outline, y, [middle - step / 2.0, middle + step / 2.0]);
            let points = points.into_iter().map(|at| frame.to_world(at)).collect();
            // A shallow bay only bends the pass a little.
            let is_whole = |aside: &f64| crossings(&outline, y + aside * step).count() == 2;
            (angle == cell.angle || [0.0, -0.5, 0.5].iter().any(is_whole)).then_some(points)
        };
        (0..count as usize).map(pass).collect()
    }

    /// The pass at height `y` that sweeps the cell between two heights.
    fn pass(&self, outline: &[Point], y: f64, [low, high]: [f64; 2]) -> Vec<Point> {
        let Some([left, right]) = chord(outline, y) else { return Vec::new() };
        let corners = outline.iter().copied().filter(|at| (low..=high).contains(&at.y));
        let cuts = [low, high]
            .into_iter()
            .flat_map(|y| crossings(outline, y).map(move |x| Point::new(x, y)));
        let strip: Vec<Point> = corners.chain(cuts).collect();
        // The tool reaches ahead of the centre, and the true wall may be off the simplified one.
        let (ahead, gap) = match self.to_edges {
            true => (0.0, self.tolerance() / 2.0),
            false => (self.spacing / 2.0 - self.tolerance() / 4.0, self.tolerance()),
        };
        let end = |wall: f64, outwards: f64| {
            let farthest =
                strip.iter().copied().max_by(|a, b| (a.x * outwards).total_cmp(&(b.x * outwards)));
            let at_wall = Point::new(wall, y);
            let corner = farthest.unwrap_or(Point::new(wall, y));
            let depth = (corner.x - wall) * outwards;
            let short = (ahead - depth / 2.0).max(gap).min((right - left) / 2.0);
            let is_missed = depth - ahead > tuning::LONGEST_MISS * self.spacing;
            let spur = at_wall.lerp(corner, 1.0 - self.spacing / 2.0 / depth);
            (Point::new(wall - outwards * short, y), if is_missed { Some(spur) } else { None })
        };
        let ((first, before), (last, after)) = (end(left, -1.0), end(right, 1.0));
        before.into_iter().chain([first, last]).chain(after).collect()
    }
}

fn crossings(outline: &[Point], y: f64) -> impl Iterator<Item = f64> {
    ring_edges(outline).filter_map(move |edge| crossing_at_height(edge, y))
}

fn chord(outline: &[Point], y: f64) -> Option<[f64; 2]> {
    Some([crossings(outline, y).reduce(f64::min)?, crossings(outline, y).reduce(f64::max)?])
}
