//! Local search for a better place for one or two corners of a path, among the places that lose no
//! floor.

use mlc_map::Point;

use crate::tuning;
use crate::window::Window;

/// The floor that one window may lose to rounding, in squares of the tool.
const ROUNDING: f64 = 2e-5;
/// Costs within this many metres differ only by the rounding of angles.
const SAME_COST: f64 = 1e-6;

impl Window<'_> {
    /// Cheaper corners, with no more segments under `shortest` metres than there are now.
    pub(crate) fn improved(&self, shortest: f64) -> Option<Vec<Point>> {
        let old = &self.corners;
        let width = self.tool_width();
        let is_allowed = |corners: &[Point]| {
            self.short_segments(corners, shortest) <= self.short_segments(old, shortest)
                && !self.uncovers_a_probe(corners)
                && self.is_safe(corners)
                && self.loss(corners, ROUNDING * width * width).is_some()
        };
        let (mut corners, mut cost) = (old.clone(), self.cost(old));

        // First try to do with fewer corners, and only then slide those that there are.
        for (new, fewer) in self.cheapest_first(self.fewer_corners()) {
            // Even at the same cost that is progress, since it frees the neighbouring corners to move.
            if new <= cost + SAME_COST && is_allowed(&fewer) {
                return Some(fewer);
            }
        }

        let mut moved = Vec::new();
        for slide in self.slides(old) {
            for sign in [1.0, -1.0] {
                let (mut step, mut is_growing) = (tuning::SHORTEST_SLIDE, true);
                while step >= tuning::SHORTEST_SLIDE {
                    moved.clear();
                    let distance = sign * step * width;
                    moved.extend(corners.iter().zip(slide).map(|(&at, by)| at + by * distance));
                    let new = self.cost(&moved);
                    let least_saving = tuning::LEAST_SLIDE_SAVING * step * width;
                    if new < cost - least_saving && is_allowed(&moved) {
                        std::mem::swap(&mut corners, &mut moved);
                        cost = new;
                    } else {
                        is_growing = false;
                    }
                    step *= if is_growing { tuning::STEP_GROWTH } else { tuning::STEP_SHRINKAGE };
                }
            }
        }
        (cost < self.cost(old) - tuning::LEAST_SAVING * width).then_some(corners)
    }

    /// Directions in which the corners may move together. Along an edge, that edge keeps its line.
    fn slides(&self, corners: &[Point]) -> Vec<[Point; 2]> {
        let still = Point::default();
        let a = corners[0];
        let back = (self.from - a).unit();
        let ahead = (*corners.get(1).unwrap_or(&self.to) - a).unit();
        let mut slides = vec![[back, still], [ahead, still], [(back + ahead).unit(), still]];
        if let &[_, b] = corners {
            let onward = (self.to - b).unit();
            let (rise, other_rise) = (ahead.cross(back), ahead.cross(onward));
            let larger = rise.abs().max(other_rise.abs());
            if larger > 1e-3 {
                slides.insert(0, [back * (other_rise / larger), onward * (rise / larger)]);
            }
            slides.extend([[back, onward], [back, -onward]]);
        }
        slides
    }
}
