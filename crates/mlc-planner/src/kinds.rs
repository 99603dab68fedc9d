//! Tells what each segment of the finished routes is for.
//!
//! Refining, polishing, sharing and the controller all move and cut the sweeps that a pattern laid. So each segment
//! is matched with those afterwards, and takes the kind of the ones that it runs along. The rest are turns and links.

use std::f64::consts::PI;

use mlc_map::{Bounds, Point};
use mlc_path::{Plan, Route, StretchKind};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};

use crate::sweep::Sweep;
use crate::tour::Draft;
use crate::tuning;

type Pieces = RTree<GeomWithData<Line<[f64; 2]>, StretchKind>>;

/// Sets the kinds of all routes of `plan`, which were made from `draft`.
pub(crate) fn label(plan: &mut Plan, draft: &Draft) {
    let mut pieces = Vec::new();
    for Sweep { kind, points } in &draft.sweeps {
        for (a, b) in Route::new(points.clone(), false).segments() {
            pieces.push(GeomWithData::new(Line::new(a.into(), b.into()), *kind));
        }
    }
    let pieces = RTree::bulk_load(pieces);
    let width = plan.tool.width;
    let longest_turn = tuning::LONGEST_TURN * (PI * plan.turn_radius + width);
    for route in &mut plan.routes {
        let kind = |(ends, &sweeps): (&[Point], &bool)| {
            if !sweeps {
                return StretchKind::Link;
            }
            // Sharing a tour may join the ends of several lanes in a new pass, which no sweep was laid for.
            let is_new_pass = !draft.links_sweep && ends[0].distance(ends[1]) > longest_turn;
            let otherwise = if is_new_pass { StretchKind::Pass } else { StretchKind::Link };
            kind_along(ends[0], ends[1], width / 2.0, &pieces).unwrap_or(otherwise)
        };
        route.kinds = route.points.par_windows(2).zip(&route.sweeps).map(kind).collect();
        find_turns(route, longest_turn);
    }
}

/// The kind of the sweeps that run beside most of the segment from `a` to `b`, within `near` metres of it.
fn kind_along(a: Point, b: Point, near: f64, pieces: &Pieces) -> Option<StretchKind> {
    let along = (b - a).unit();
    let length = a.distance(b);
    let bounds = Bounds::of([a, b]).grown(near);
    let mut metres = vec![0.0; StretchKind::ALL.len()];
    for piece in pieces
        .locate_in_envelope_intersecting(AABB::from_corners(bounds.min.into(), bounds.max.into()))
    {
        // In the segment's own frame, x runs along it from 0 to its length.
        let local = |end: [f64; 2]| {
            Point::new(along.dot(Point::from(end) - a), along.cross(Point::from(end) - a))
        };
        let (mut c, mut d) = (local(piece.geom().from), local(piece.geom().to));
        if c.x > d.x {
            std::mem::swap(&mut c, &mut d);
        }
        if c == d {
            // A single point sweeps a square of the tool, whichever way it is passed.
            c.x -= near;
            d.x += near;
        }
        let (from, to) = (c.x.max(0.0), d.x.min(length));
        let is_parallel = (d.y - c.y).abs() <= tuning::STEEPEST_PARALLEL * (d.x - c.x);
        if from < to
            && is_parallel
            && c.lerp(d, (from.midpoint(to) - c.x) / (d.x - c.x)).y.abs() < near
        {
            metres[piece.data as usize] += to - from;
        }
    }
    let most = StretchKind::ALL
        .iter()
        .max_by(|&&x, &&y| metres[x as usize].total_cmp(&metres[y as usize]));
    if metres.iter().sum::<f64>() > length / 2.0 { most.copied() } else { None }
}

/// Makes a turn of each link between two passes that is at most `longest` metres long.
fn find_turns(route: &mut Route, longest: f64) {
    let kinds = route.kinds.clone();
    let mut first = 0;
    for run in kinds.chunk_by(|a, b| a == b) {
        let end = first + run.len();
        let is_between_passes =
            first > 0 && [kinds.get(first - 1), kinds.get(end)] == [Some(&StretchKind::Pass); 2];
        let length: f64 =
            route.points[first..=end].windows(2).map(|ends| ends[0].distance(ends[1])).sum();
        if run[0] == StretchKind::Link && is_between_passes && length <= longest {
            route.kinds[first..end].fill(StretchKind::Turn);
        }
        first = end;
    }
}
