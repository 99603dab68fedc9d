//! The strokes along walls and around obstacles.

use mlc_map::{Point, Region, segments, subdivide};
use mlc_path::{Route, Tool};

use crate::loops::{HIGHEST_LOSS_RATE, LOW_BEND_PRICE, Loops};
use crate::task::{LEAST_USE, USABLE_ALLOWANCE};
use crate::{Stroke, SweepTask};

/// A stretch of a loop that sweeps nothing new is left out if it is this many tool widths long.
const LEAST_GAP: f64 = 3.0;
/// Of the floor that may be missed, the share for slivers along walls. The rest is for scraps between ranks.
const SLIVER_SHARE: f64 = 0.9;
/// Polishing gives up no patch larger than about this many squares of the tool, so a replan may
/// leave those that are smaller.
const SMALL_PATCH: f64 = 0.75;
/// The most trials in the search for a loss rate. Each simplifies all loops and measures what they
/// leave.
const MOST_ROUNDS: usize = 6;
/// Prices of turning at all, in tool widths, that are tried in turn if there is floor to spare. They keep
/// a path from following the noise of a surveyed outline.
const HIGHER_BEND_PRICES: [f64; 3] = [4.0, 1.5, 0.5];
/// Those loops are taken only if they have at most this share of the corners. Otherwise the bends
/// were the real shape of the walls, and straightening them would lose floor for little gain.
const CORNERS_WITHOUT_NOISE: f64 = 0.4;
/// A replan does not search for a loss rate. It takes one this many times below the highest, to be
/// safe.
const REPLAN_CARE: f64 = 8.0;
/// The search ends once the slivers use this share of their allowed area.
const CLOSE_ENOUGH: f64 = 0.97;
/// It aims midway between that and all of it.
const AIM: f64 = 0.985;
/// The area lost grows more slowly than the loss rate, so the interpolation is bent by this power.
const CURVATURE: f64 = 1.3;
/// Each trial stays within these shares of the bracket, so that the bracket always shrinks.
const LEAST_STEP: f64 = 0.1;
/// See `LEAST_STEP`.
const MOST_STEP: f64 = 0.9;

/// The strokes along walls, and the floor that they leave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WallLayer {
    /// Loops, and parts of loops.
    pub strokes: Vec<Stroke>,
    pub(crate) rooms: Vec<Region>,
    /// The square metres that are bare and in no room.
    pub(crate) slivers: f64,
    /// If some floor was swept before, the rest.
    pub(crate) unswept: Option<Region>,
    /// Where the robot will pass anyway.
    pub(crate) planned: Vec<(Point, Point)>,
}

impl SweepTask<'_> {
    /// Strokes along all walls.
    pub fn along_walls(&self) -> WallLayer {
        self.along_walls_besides(&[], &[])
    }

    /// Strokes along the walls that are left by paths that were `driven`, and by those `planned` already.
    pub fn along_walls_besides(&self, driven: &[Vec<Point>], planned: &[Vec<Point>]) -> WallLayer {
        let swept = segments(driven).chain(segments(planned));
        let is_begun = !(driven.is_empty() && planned.is_empty());
        let unswept = is_begun.then(|| self.left_by(self.floor, self.tool, swept));
        let remainder = unswept.as_ref().map(|bare| self.worth_returning_for(bare));
        let floor = remainder.as_ref().unwrap_or(self.floor);
        let floor_slivers = unswept.as_ref().map_or(0.0, |bare| bare.area() - floor.area());
        let guide = self.guide.unwrap_or(self.reach);
        // Only walls near the bare floor matter. Strokes along the cuts sweep none of it, and are dropped.
        let near = remainder.as_ref().map(|bare| {
            let around =
                |part: &Region| part.bounds().grown(2.0 * self.tool.width).corners().to_vec();
            guide.intersection(&Region::from_windings(
                &bare.parts().iter().map(around).collect::<Vec<_>>(),
            ))
        });
        let loops = Loops::new(self, near.as_ref().unwrap_or(guide));
        let loops = if remainder.is_some() {
            loops.simplified(HIGHEST_LOSS_RATE / REPLAN_CARE, LOW_BEND_PRICE)
        } else {
            self.straightest(&loops)
        };
        let strokes = self.useful_strokes(&loops, floor);
        let bare = self.left_by_walls(floor, &strokes);
        let rooms = self.worthwhile(&bare);
        let slivers = floor_slivers + bare.area() - rooms.iter().map(Region::area).sum::<f64>();
        WallLayer { strokes, rooms, slivers, unswept, planned: segments(planned).collect() }
    }

    /// The parts of `bare` that a replan should still sweep. The first plan left small patches to
    /// save turns, and those stay unswept as far as the allowed missed area goes.
    pub(crate) fn worth_returning_for(&self, bare: &Region) -> Region {
        let mut parts = self.worthwhile(bare);
        parts.sort_by(|a, b| a.area().total_cmp(&b.area()));
        let slivers = bare.area() - parts.iter().map(Region::area).sum::<f64>();
        let mut allowance = USABLE_ALLOWANCE * self.missable_share * self.floor.area() - slivers;
        parts.retain(|part| {
            allowance -= part.area();
            allowance < 0.0 || part.area() > SMALL_PATCH * self.tool.width.powi(2)
        });
        Region::from_parts(parts)
    }

    /// The simplest loops whose slivers stay within the allowed area. The loss rate that gives them
    /// is found by the method of false position.
    fn straightest(&self, loops: &Loops) -> Vec<Vec<Point>> {
        let allowed = SLIVER_SHARE * self.missable_share * self.floor.area();
        let lost_by = |rings: &[Vec<Point>]| {
            let closed: Vec<Stroke> =
                rings.iter().map(|ring| Stroke::along([ring, &ring[..1]].concat())).collect();
            let bare = self.left_by_walls(self.floor, &closed);
            bare.area() - self.worthwhile(&bare).iter().map(Region::area).sum::<f64>()
        };
        let (mut best, mut loss) = (None, HIGHEST_LOSS_RATE);
        // The losses tried on either side of the aim, each with the floor that it left.
        let (mut low, mut high) = ((0.0, 0.0), None);
        for _ in 0..MOST_ROUNDS {
            let rings = loops.simplified(loss, LOW_BEND_PRICE);
            let lost = lost_by(&rings);
            if lost <= allowed {
                (best, low) = (Some(rings), (loss, lost));
            } else {
                high = Some((loss, lost));
            }
            let Some(high) = high.filter(|_| low.1 < CLOSE_ENOUGH * allowed) else { break };
            loss = low.0
                + (high.0 - low.0)
                    * ((AIM * allowed - low.1) / (high.1 - low.1))
                        .powf(CURVATURE)
                        .clamp(LEAST_STEP, MOST_STEP);
        }
        if let (Some(rings), None) = (&best, high) {
            let corners = |rings: &[Vec<Point>]| rings.iter().map(Vec::len).sum::<usize>() as f64;
            let most_corners = CORNERS_WITHOUT_NOISE * corners(rings);
            let straighter =
                HIGHER_BEND_PRICES.iter().map(|&bend| loops.simplified(HIGHEST_LOSS_RATE, bend));
            let mut noiseless = straighter.take_while(|rings| corners(rings) <= most_corners);
            best = noiseless.find(|rings| lost_by(rings) <= allowed).or(best);
        }
        best.unwrap_or_else(|| loops.simplified(loss, LOW_BEND_PRICE))
    }

    /// What `strokes` along walls leave of `floor`. Each swath is narrowed on the side away from
    /// the wall, so that the next pass overlaps it.
    fn left_by_walls(&self, floor: &Region, strokes: &[Stroke]) -> Region {
        let inner = Tool::new(self.tool.width - self.overlap / 2.0, self.tool.shape);
        let moved = strokes.iter().flat_map(Stroke::segments).map(|(a, b)| {
            let outwards = (a - b).unit().left() * (self.overlap / 4.0);
            (a + outwards, b + outwards)
        });
        self.left_by(floor, inner, moved)
    }

    /// The stretches of `loops` that sweep something of `floor`.
    pub(crate) fn useful_strokes(&self, loops: &[Vec<Point>], floor: &Region) -> Vec<Stroke> {
        let width = self.tool.width;
        let mut swath_index = self.swath_index(floor);
        let mut strokes = Vec::new();
        for ring in loops {
            let mut pieces = Vec::new();
            for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let mut last = a;
                for to in subdivide(a, b, width) {
                    let from = std::mem::replace(&mut last, to);
                    let is_useful =
                        swath_index.gain(from, to) > LEAST_USE * width * from.distance(to);
                    if is_useful {
                        swath_index.add(from, to);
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
