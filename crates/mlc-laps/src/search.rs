//! The lap along one ring, by dynamic programming over the poses beside it.
//!
//! A curve from one pose to a later one costs its length, and the floor between it and the ring. So
//! corners are rounded as tightly as the vehicle can, obstacles are swung round, and pockets that are
//! too narrow to turn in are passed by. Where nothing gets through, the lap breaks off and goes on later.

use mlc_curves::{Curve, CurveChain};
use mlc_map::Point;
use mlc_transit::Walls;

use crate::ring::{LapPose, Ring};
use crate::{Laps, tuning};

/// The cheapest way found to a pose with the tool on, or with it off.
#[derive(Clone, Copy)]
struct LapArrival {
    cost: f64,
    /// The earlier pose and the curve from there, if it comes by one. Otherwise the tool has just been switched.
    by: Option<(usize, Curve)>,
}

/// The stretches of lap through `poses` that sweep `floor`. A ramp rises by `ramp_height` metres from the ring.
pub(crate) fn cheapest(
    ring: &Ring,
    poses: Vec<LapPose>,
    ramp_height: f64,
    floor: &Walls,
    laps: &Laps,
) -> Vec<CurveChain> {
    // Where a lap breaks off, it also loses the floor beside the ramp on which it leaves.
    let beside_ramp = tuning::BESIDE_RAMP * laps.scale() * ramp_height;
    let break_cost = tuning::BREAK_COST * laps.turn_cost() + laps.floor_price() * beside_ramp;
    // A lap must pass the pose at which the search begins, so that is the one farthest from any corner.
    let room = |&a: &usize, &b: &usize| poses[a].from_corner.total_cmp(&poses[b].from_corner);
    let Some(first) = (0..poses.len()).max_by(room) else { return Vec::new() };
    let chains = from_pose(first, poses.clone(), ring, break_cost, floor, laps);

    // Round a small obstacle even that one may be a poor choice. Halfway round, the lap was free to choose.
    if poses[first].from_corner < tuning::LONGEST_RAMP * laps.scale()
        && ramp_height > 0.0
        && let Some(chain) = chains.iter().max_by_key(|chain| chain.poses.len())
        && let Some(better) =
            poses.iter().position(|at| at.pose == chain.poses[chain.poses.len() / 2])
    {
        return from_pose(better, poses, ring, break_cost, floor, laps);
    }
    chains
}

fn from_pose(
    first: usize,
    mut poses: Vec<LapPose>,
    ring: &Ring,
    break_cost: f64,
    floor: &Walls,
    laps: &Laps,
) -> Vec<CurveChain> {
    poses.extend_from_within(..=first);
    poses.drain(..first);
    let wrapped = poses.len() - first - 1;
    for pose in &mut poses[wrapped..] {
        pose.along += ring.length();
        pose.area += ring.area();
    }

    let mut on = vec![LapArrival { cost: 0.0, by: None }];
    let mut off = vec![(0.0, false)];
    for (index, to) in poses.iter().enumerate().skip(1) {
        let mut stays_off = off[index - 1].0;
        if floor.encloses(to.pose.to_world(laps.tool.offset)) {
            stays_off += laps.floor_worth * (to.along - poses[index - 1].along);
        }
        let arrival =
            best_arrival(&poses[..=index], &on, stays_off + break_cost, ring.points[0], laps);
        let breaks_off = arrival.cost + break_cost;
        off.push(if breaks_off < stays_off { (breaks_off, true) } else { (stays_off, false) });
        on.push(arrival);
    }
    trace_back(&poses, &on, &off)
}

/// The best way to the last of `poses` with the tool on. Starting afresh there would cost `fresh`.
fn best_arrival(
    poses: &[LapPose],
    on: &[LapArrival],
    fresh: f64,
    origin: Point,
    laps: &Laps,
) -> LapArrival {
    let to = &poses[on.len()];
    let (scale, vehicle) = (laps.scale(), laps.vehicle);
    let mut starts = Vec::new();
    for (index, from) in poses[..on.len()].iter().enumerate().rev() {
        let span = to.along - from.along;
        let distance = from.pose.origin().distance(to.pose.origin());
        if span > tuning::SPAN_ACROSS_POCKET * scale {
            break;
        }
        let is_tiny = vehicle.turn_radius() == 0.0
            && distance > 1e-6
            && distance < tuning::SHORTEST_MOVE * laps.tool.width;
        let is_in_reach =
            span <= tuning::CURVE_SPAN * scale || distance <= tuning::POCKET_WIDTH * scale;
        if !is_tiny && is_in_reach {
            starts.push((on[index].cost + distance, index));
        }
    }

    // No curve is shorter than the straight line, so the search can stop at the first start that could not do better.
    starts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut best = LapArrival { cost: fresh, by: None };
    for (least, index) in starts {
        if least >= best.cost {
            break;
        }
        let from = &poses[index];
        let curves = if vehicle.turn_radius() > 0.0 {
            Vec::from_iter(vehicle.shortest_forward_curve(from.pose, to.pose))
        } else {
            vehicle.forward_curves(from.pose, to.pose)
        };
        for curve in curves {
            let driving = on[index].cost + vehicle.cost(&curve);
            if driving >= best.cost {
                continue;
            }
            let missed = missed_area(from, to, &curve, origin, laps.tool.width);
            let cost = driving + laps.floor_price() * missed;
            if cost < best.cost && vehicle.is_clear(from.pose, &curve) {
                best = LapArrival { cost, by: Some((index, curve)) };
            }
        }
    }
    best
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
