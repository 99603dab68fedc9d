//! The tightest circles that would sweep most of one gap.
//!
//! Open floor is where the vehicle has room for such a circle. So one can sweep a gap there even if no straight pass fits.

use std::f64::consts::TAU;

use mlc_coverage::SwathIndex;
use mlc_curves::{Curve, CurveChain, Piece};
use mlc_itinerary::{Network, Run};
use mlc_map::{Point, Pose, Region};
use mlc_path::StretchKind;

use crate::sweep::Sweep;
use crate::{BodyTask, tuning};

/// A circle is made of this many curves, of which the first two pass over the gap.
const CURVES: usize = 8;
const OVER_GAP: usize = 2;

/// The best few circles for `gap`, each as a closed chain.
pub(crate) fn best(gap: &Region, task: &BodyTask) -> Vec<CurveChain> {
    let radius = task.vehicle.turn_radius();
    let Some(middle) = gap.point_well_inside().filter(|_| radius > 0.0) else { return Vec::new() };
    let swept = SwathIndex::new(gap, task.tool);
    let mut circles = Vec::new();
    for step in 0..tuning::CIRCLES_TRIED {
        let inwards = Point::from_angle(TAU * step as f64 / tuning::CIRCLES_TRIED as f64);
        // Beside a wall, only the tool's outer end may get over the gap.
        let through = |share: f64| middle + inwards * (share * task.tool.width);
        let mut clear = tuning::CIRCLE_SHIFTS
            .into_iter()
            .filter_map(|share| circle(through(share), inwards, task));
        if let Some(circle) = clear.next() {
            let gains = circle.poses[..=OVER_GAP]
                .windows(2)
                .map(|ends| swept.gain(ends[0].origin(), ends[1].origin()));
            circles.push((gains.sum::<f64>(), circle));
        }
    }
    circles.sort_by(|a, b| b.0.total_cmp(&a.0));
    circles.into_iter().map(|(_, circle)| circle).take(tuning::CIRCLES_PER_GAP).collect()
}

/// The anticlockwise circle through `point` whose centre lies `inwards` from there, if the vehicle can drive it.
fn circle(point: Point, inwards: Point, task: &BodyTask) -> Option<CurveChain> {
    let turn = TAU / CURVES as f64;
    let piece = Piece { length: turn * task.vehicle.turn_radius(), turn };
    let mut pose = piece.part(-1.0).end(Pose::new(point, (-inwards.left()).angle()));
    let mut chain = CurveChain { poses: Vec::new(), curves: vec![Curve::new([piece]); CURVES] };
    for curve in &chain.curves {
        if !(task.vehicle.fits(pose) && task.vehicle.is_clear(pose, curve)) {
            return None;
        }
        chain.poses.push(pose);
        pose = piece.end(pose);
    }
    Some(chain)
}

/// Adds a whole `circle` to `network`, and gives the part over the gap as a sweep.
pub(crate) fn add(circle: &CurveChain, network: &mut Network) -> Sweep {
    let [ahead, back] = network.add_chain(circle);
    let backwards = back.get(CURVES - OVER_GAP..).map_or_else(Run::new, <[usize]>::to_vec);
    Sweep { kind: Some(StretchKind::SpotPass), ways: [ahead[..=OVER_GAP].to_vec(), backwards] }
}
