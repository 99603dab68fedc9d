//! The strokes along walls and around obstacles.

use mlc_coverage::{Ledger, left_by};
use mlc_map::{Point, Region};
use mlc_path::{Route, Tool};

use crate::simplify::Loops;
use crate::site::LEAST_USE;
use crate::{Site, Stroke};

/// A stretch of a loop that sweeps nothing new is left out if it is this many tool widths long.
const LEAST_GAP: f64 = 3.0;
/// The share of the floor that may be left as slivers along rough walls, for the sake of straight strokes.
pub(crate) const SLIVER_SHARE: f64 = 0.007;
const MOST_ROUNDS: usize = 4;

/// The strokes along walls, and the floor that they leave.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WallLayer {
    /// Loops, and parts of loops.
    pub strokes: Vec<Stroke>,
    pub(crate) rooms: Vec<Region>,
}

impl Site<'_> {
    /// Strokes along all walls, except where the segments in `swept` have done the work already.
    pub fn along_walls(&self, swept: &[(Point, Point)]) -> WallLayer {
        let remainder = (!swept.is_empty()).then(|| {
            Region::from_parts(self.worthwhile(&left_by(
                self.floor,
                self.tool,
                swept.iter().copied(),
            )))
        });
        let floor = remainder.as_ref().unwrap_or(self.floor);
        if floor.is_empty() {
            return WallLayer::default();
        }
        let guide = self.guide.unwrap_or(self.reach);
        // Only walls near the bare floor matter. Strokes along the cuts sweep none of it, and are dropped.
        let near = remainder.as_ref().map(|bare| {
            let around =
                |part: &Region| part.bounds().grown(2.0 * self.tool.width).corners().to_vec();
            guide.intersection(&Region::from_windings(
                &bare.parts().iter().map(around).collect::<Vec<_>>(),
            ))
        });
        let mut loops = Loops::new(*self, near.as_ref().unwrap_or(guide));
        let allowed = SLIVER_SHARE * near.as_ref().unwrap_or(floor).area();
        // Simplifying only estimates what it loses, so it goes in rounds, and each is measured.
        let (mut best, mut budget) = (None, 0.7 * allowed);
        for _ in 0..MOST_ROUNDS {
            let can_go_on = loops.simplify(budget);
            let strokes = self.useful_strokes(&loops.points(), floor);
            let bare = self.left_by_walls(floor, &strokes);
            let rooms = self.worthwhile(&bare);
            let spare = allowed - (bare.area() - rooms.iter().map(Region::area).sum::<f64>());
            if spare >= 0.0 || best.is_none() {
                best = Some(WallLayer { strokes, rooms });
            }
            if !can_go_on || spare < 0.15 * allowed || remainder.is_some() {
                break;
            }
            budget = 0.8 * spare;
        }
        best.unwrap_or_default()
    }

    /// A narrower swath, moved towards the wall on its right, leaves the next pass its overlap.
    fn left_by_walls(&self, floor: &Region, strokes: &[Stroke]) -> Region {
        let inner = Tool::new(self.tool.width - self.overlap / 2.0, self.tool.shape);
        let moved = strokes.iter().flat_map(Stroke::segments).map(|(a, b)| {
            let outwards = (a - b).unit().left() * (self.overlap / 4.0);
            (a + outwards, b + outwards)
        });
        left_by(floor, inner, moved)
    }

    /// The stretches of `loops` that sweep something of `floor`.
    pub(crate) fn useful_strokes(&self, loops: &[Vec<Point>], floor: &Region) -> Vec<Stroke> {
        let width = self.tool.width;
        let mut ledger = Ledger::new(floor, self.tool);
        let mut strokes = Vec::new();
        for ring in loops {
            let mut pieces = Vec::new();
            for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let count = (a.distance(b) / width).ceil().max(1.0);
                for index in (0..count as usize).map(|index| index as f64) {
                    let (from, to) = (
                        a.lerp(b, index / count),
                        if index + 1.0 == count { b } else { a.lerp(b, (index + 1.0) / count) },
                    );
                    let is_useful = ledger.bare(&[ledger.swath(from, to)], &[]).area()
                        > LEAST_USE * width * from.distance(to);
                    if is_useful {
                        ledger.add(from, to);
                    }
                    pieces.push(Piece { from, to, is_useful });
                }
            }
            strokes.extend(join(pieces, LEAST_GAP * width));
        }
        strokes
    }
}

struct Piece {
    from: Point,
    to: Point,
    is_useful: bool,
}

/// The runs of useful pieces around one loop, carried on across gaps shorter than `least_gap`.
fn join(mut pieces: Vec<Piece>, least_gap: f64) -> Vec<Stroke> {
    let start_at_a_run = |pieces: &mut Vec<Piece>| {
        let count = pieces.len();
        let first = (0..count).find(|&index| {
            pieces[index].is_useful && !pieces[(index + count - 1) % count].is_useful
        });
        pieces.rotate_left(first.unwrap_or(0));
    };
    let length = |run: &[Piece]| run.iter().map(|piece| piece.from.distance(piece.to)).sum::<f64>();
    let useful: f64 = pieces.chunks(1).filter(|run| run[0].is_useful).map(length).sum();
    start_at_a_run(&mut pieces);
    for run in pieces.chunk_by_mut(|a, b| a.is_useful == b.is_useful) {
        if length(run) < least_gap.min(useful) {
            run.iter_mut().for_each(|piece| piece.is_useful = true);
        }
    }
    start_at_a_run(&mut pieces);
    let stroke = |run: &[Piece]| {
        let mut route = Route::new(
            [run[0].from].into_iter().chain(run.iter().map(|piece| piece.to)).collect(),
            false,
        );
        route.straighten();
        Stroke::along(route.points)
    };
    pieces
        .chunk_by(|a, b| a.is_useful == b.is_useful)
        .filter(|run| run[0].is_useful)
        .map(stroke)
        .collect()
}
