//! Leaves out the stretches of loops along walls that sweep nothing new, as the far side of a narrow corridor does.

use mlc_coverage::SwathIndex;
use mlc_map::{Point, ring_edges, subdivide};
use mlc_path::Route;

use crate::{Stroke, SweepTask, tuning};

struct LoopPiece {
    from: Point,
    to: Point,
    is_useful: bool,
    /// The square metres that are lost, at most, if it is left out.
    loss: f64,
}

impl SweepTask<'_> {
    /// The stretches of `loops` that sweep something of the floor in `swath_index`, and how many square
    /// metres of it, at most, only the other stretches sweep.
    pub(crate) fn useful_strokes(
        &self,
        loops: &[Vec<Point>],
        mut swath_index: SwathIndex,
    ) -> (Vec<Stroke>, f64) {
        let width = self.tool.width;
        let (mut strokes, mut lost) = (Vec::new(), 0.0);
        for ring in loops {
            let mut pieces = Vec::new();
            for (a, b) in ring_edges(ring) {
                let mut last = a;
                for to in subdivide(a, b, width) {
                    let from = std::mem::replace(&mut last, to);
                    // Where the tool's front is over bare floor, there is no need to measure how much.
                    let front = to + (to - from).unit() * (width / 2.0 - from.distance(to) / 4.0);
                    let loss = if swath_index.is_bare(front, &[]) {
                        f64::INFINITY
                    } else {
                        swath_index.gain(from, to)
                    };
                    let is_useful = loss > tuning::LEAST_USE * width * from.distance(to);
                    if is_useful {
                        swath_index.add(from, to);
                    }
                    pieces.push(LoopPiece { from, to, is_useful, loss });
                }
            }
            strokes.extend(join(&mut pieces, tuning::LEAST_GAP * width));
            lost +=
                pieces.iter().filter(|piece| !piece.is_useful).map(|piece| piece.loss).sum::<f64>();
        }
        (strokes, lost)
    }
}

/// The runs of useful pieces around one loop, carried on across gaps shorter than `least_gap`.
fn join(pieces: &mut [LoopPiece], least_gap: f64) -> Vec<Stroke> {
    let start_at_a_run = |pieces: &mut [LoopPiece]| {
        let count = pieces.len();
        let first = (0..count).find(|&index| {
            pieces[index].is_useful && !pieces[(index + count - 1) % count].is_useful
        });
        pieces.rotate_left(first.unwrap_or(0));
    };
    let length =
        |run: &[LoopPiece]| run.iter().map(|piece| piece.from.distance(piece.to)).sum::<f64>();
    let useful: f64 = pieces.chunks(1).filter(|run| run[0].is_useful).map(length).sum();
    start_at_a_run(pieces);
    for run in pieces.chunk_by_mut(|a, b| a.is_useful == b.is_useful) {
        if length(run) < least_gap.min(useful) {
            for piece in run {
                piece.is_useful = true;
            }
        }
    }
    start_at_a_run(pieces);
    let mut strokes = Vec::new();
    for run in pieces.chunk_by(|a, b| a.is_useful == b.is_useful).filter(|run| run[0].is_useful) {
        let points = [run[0].from].into_iter().chain(run.iter().map(|piece| piece.to));
        let mut route = Route::new(points.collect(), false);
        route.straighten();
        strokes.push(Stroke::along(route.points));
    }
    strokes
}
