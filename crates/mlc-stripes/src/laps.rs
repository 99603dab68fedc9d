//! The lap along one ring, by dynamic programming over the poses beside it.
//!
//! A curve from one pose to a later one costs its length, and the floor between it and the ring. So
//! corners are rounded as tightly as the vehicle can, obstacles are swung round, and pockets that are
//! too narrow to turn in are passed by. Where nothing gets through, the lap breaks off and goes on later.

use mlc_curves::Curve;
use mlc_map::{Point, Pose};
use mlc_transit::Walls;

use crate::lap_poses::{self, LapPose};
use crate::{Field, tuning};

/// Poses, and the curve from each to the next.
#[derive(Clone, Default)]
pub(crate) struct CurveChain {
    pub(crate) poses: Vec<Pose>,
    /// A closed chain has one for each pose, and an open one has one fewer.
    pub(crate) curves: Vec<Curve>,
}

/// The cheapest way found to a pose with the tool on, or with it off.
#[derive(Clone, Copy)]
struct LapArrival {
    cost: f64,
    /// The earlier pose and the curve from there, if it comes by one. Otherwise the tool has just been switched.
    by: Option<(usize, Curve)>,
}

/// The stretches of lap along `ring` that sweep `floor`, and all the poses that were considered.
pub(crate) fn along(
    ring: &[Point],
    inwards: f64,
    floor: &Walls,
    field: &Field,
) -> (Vec<CurveChain>, Vec<Pose>) {
    let (mut poses, [length, area]) = lap_poses::along(ring, inwards, field);
    let considered = poses.iter().map(|pose| pose.pose).collect();
    // Every lap passes the first pose, so that should be one on a long, straight side.
    let room = |&index: &usize| {
        let in_line = |other: &&LapPose| {
            poses[index].pose.direction().distance(other.pose.direction()) < 1e-6
        };
        let behind = poses[..index].iter().rev().take(8).filter(in_line).count();
        let ahead = poses[index + 1..].iter().take(8).filter(in_line).count();
        let off_ring = poses[index].pose.origin().distance(poses[index].on_ring);
        (behind.min(ahead), -(off_ring * 1e3) as i64)
    };
    let Some(first) = (0..poses.len()).max_by_key(room) else { return Default::default() };
    poses.extend_from_within(..=first);
    poses.drain(..first);
    let wrapped = poses.len() - first - 1;
    for pose in &mut poses[wrapped..] {
        pose.along += length;
        pose.area += area;
    }

    let break_cost = tuning::BREAK_COST * field.turn_cost();
    let mut on = vec![LapArrival { cost: 0.0, by: None }];
    let mut off = vec![(0.0, false)];
    for (index, to) in poses.iter().enumerate().skip(1) {
        let mut stays_off = off[index - 1].0;
        if floor.encloses(to.pose.to_world(field.tool.offset)) {
            stays_off += field.floor_worth * (to.along - poses[index - 1].along);
        }
        let arrival = best_arrival(&poses[..=index], &on, stays_off + break_cost, ring[0], field);
        let breaks_off = arrival.cost + break_cost;
        off.push(if breaks_off < stays_off { (breaks_off, true) } else { (stays_off, false) });
        on.push(arrival);
    }
    (trace_back(&poses, &on, &off), considered)
}

/// The best way to the last of `poses` with the tool on. Starting afresh there would cost `fresh`.
fn best_arrival(
    poses: &[LapPose],
    on: &[LapArrival],
    fresh: f64,
    origin: Point,
    field: &Field,
) -> LapArrival {
    let to = &poses[on.len()];
    let (scale, vehicle) = (field.scale(), field.vehicle);
    let mut ways = Vec::new();
    for (index, from) in poses[..on.len()].iter().enumerate().rev() {
        let span = to.along - from.along;
        let distance = from.pose.origin().distance(to.pose.origin());
        if span > tuning::SPAN_ACROSS_POCKET * scale {
            break;
        }
        let is_tiny =
            vehicle.turn_radius() == 0.0 && distance > 1e-6 && distance < field.tool.width / 20.0;
        let is_in_reach =
            span <= tuning::CURVE_SPAN * scale || distance <= tuning::POCKET_WIDTH * scale;
        if !is_tiny && is_in_reach && on[index].cost + distance < fresh {
            let curves = vehicle.forward_curves(from.pose, to.pose).into_iter();
            let shortest = curves.min_by(|a, b| a.length().total_cmp(&b.length()));
            let Some(curve) = shortest else { continue };
            let missed = missed_area(from, to, &curve, origin, field.tool.width);
            let cost = on[index].cost + vehicle.cost(&curve) + field.floor_price() * missed;
            ways.push((cost, index, curve));
        }
    }
    ways.retain(|way| way.0 < fresh);
    ways.sort_by(|a, b| a.0.total_cmp(&b.0));
    match ways.into_iter().find(|(_, index, curve)| vehicle.is_clear(poses[*index].pose, curve)) {
        Some((cost, index, curve)) => LapArrival { cost, by: Some((index, curve)) },
        None => LapArrival { cost: fresh, by: None },
    }
}

/// About how much floor a tool of this `width` misses if it follows `curve` in place of the ring.
fn missed_area(from: &LapPose, to: &LapPose, curve: &Curve, origin: Point, width: f64) -> f64 {
    let triangle = |a: Point, b: Point| (a - origin).cross(b - origin) / 2.0;
    let under_curve = curve.placed(from.pose).map(|(start, piece)| {
        let circular_segment = if piece.turn == 0.0 {
            0.0
        } else {
            (piece.length / piece.turn).powi(2) * (piece.turn - piece.turn.sin()) / 2.0
        };
        triangle(start.origin(), piece.end(start).origin()) + circular_segment
    });
    let between = to.area - from.area + triangle(to.on_ring, to.pose.origin())
        - under_curve.sum::<f64>()
        + triangle(from.pose.origin(), from.on_ring);
    // A shorter way also reaches less far into corners and pockets.
    between.abs() + (to.along - from.along - curve.length()).max(0.0) * width / 2.0
}

/// The chains of the cheapest way round. `off` holds, for each pose, its cost and whether the tool is switched off there.
fn trace_back(poses: &[LapPose], on: &[LapArrival], off: &[(f64, bool)]) -> Vec<CurveChain> {
    let mut chains = Vec::new();
    let mut index = poses.len() - 1;
    let ends_on = on[index].cost <= off[index].0;
    let mut starts_on = false;
    while index > 0 {
        if (ends_on && chains.is_empty()) || off[index].1 {
            let mut chain = CurveChain { poses: vec![poses[index].pose], curves: Vec::new() };
            while let Some((before, curve)) = on[index].by {
                chain.poses.push(poses[before].pose);
                chain.curves.push(curve);
                index = before;
            }
            chain.poses.reverse();
            chain.curves.reverse();
            chains.push(chain);
            starts_on = index == 0;
        }
        index = index.saturating_sub(1);
    }
    // The first pose is the last one too, so the chains that meet there are one.
    if ends_on && starts_on {
        chains[0].poses.pop();
        if chains.len() > 1
            && let Some(first) = chains.pop()
        {
            chains[0].poses.extend(first.poses);
            chains[0].curves.extend(first.curves);
        }
    }
    chains.retain(|chain| !chain.curves.is_empty());
    chains
}
