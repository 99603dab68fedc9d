//! The zigzags among which the tour chooses for one cell.

use mlc_map::{Point, ring_edges};

use crate::decompose::{Cell, main_directions};
use crate::passes::CellSweeper;
use crate::tuning;

/// A path that sweeps a cell, and may be driven either way.
pub(crate) struct Zigzag {
    pub(crate) points: Vec<Point>,
    /// What it costs beyond the cell's cheapest.
    pub(crate) surcharge: f64,
}

/// At most `most` zigzags, cheapest first.
pub(crate) fn zigzags(sweeper: &CellSweeper, cell: &Cell, most: usize) -> Vec<Zigzag> {
    let mut angles = main_directions(ring_edges(&cell.outline), tuning::DIRECTIONS_TRIED);
    angles.retain(|angle| (angle - cell.angle).sin().abs() > tuning::SAME_DIRECTION);
    angles.insert(0, cell.angle);

    let mut all: Vec<Zigzag> = Vec::new();
    for passes in angles.into_iter().filter_map(|angle| sweeper.passes(cell, angle)) {
        for side in 0..passes.len().min(2) {
            let mut points = Vec::new();
            for (index, pass) in passes.iter().enumerate() {
                let first = points.len();
                points.extend(pass.iter().filter_map(|&at| sweeper.navigator.nearest_inside(at)));
                if index % 2 != side {
                    points[first..].reverse();
                }
            }
            points.dedup();
            let length: f64 = points.windows(2).map(|step| step[0].distance(step[1])).sum();
            let surcharge = length + points.len() as f64 * tuning::CORNER_COST * sweeper.spacing;
            if !points.is_empty() {
                all.push(Zigzag { points, surcharge });
            }
        }
    }
    all.sort_by(|a, b| a.surcharge.total_cmp(&b.surcharge));
    let cheapest = all.first().map_or(0.0, |zigzag| zigzag.surcharge);
    let mut offered: Vec<Zigzag> = Vec::new();
    for mut zigzag in all {
        zigzag.surcharge -= cheapest;
        if !offered.iter().any(|other| other.stands_in_for(&zigzag, sweeper.spacing)) {
            offered.push(zigzag);
        }
    }
    offered.truncate(most.min(2 * tuning::DIRECTIONS_OFFERED));
    offered
}

impl Zigzag {
    pub(crate) fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// Whether it costs at most `slack` more than `other`, with the drives to and from that one's ends.
    fn stands_in_for(&self, other: &Self, slack: f64) -> bool {
        let ([a, b], [c, d]) = (self.ends(), other.ends());
        let drives = (a.distance(c) + b.distance(d)).min(a.distance(d) + b.distance(c));
        self.surcharge + drives <= other.surcharge + slack
    }
}
