//! The tightest circles that would sweep most of one gap.
//!
//! Open floor is where the vehicle has room for such a circle. So one can sweep a gap there even if no straight pass fits.

use std::f64::consts::{FRAC_PI_4, TAU};

use mlc_coverage::SwathIndex;
use mlc_curves::{CurveChain, Piece};
use mlc_itinerary::{Network, Run};
use mlc_map::{Point, Pose, Region};
use mlc_path::StretchKind;

use crate::sweep::Sweep;
use crate::{BodyTask, tuning};

/// The first so many curves of a circle pass over the gap.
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
    let eighth_back = Piece { length: -FRAC_PI_4 * task.vehicle.turn_radius(), turn: -FRAC_PI_4 };
    task.vehicle.tightest_circle(eighth_back.end(Pose::new(point, (-inwards.left()).angle())), 1.0)
}

/// Adds a whole `circle` to `network`, and gives the part over the gap as a sweep.
pub(crate) fn add(circle: &CurveChain, network: &mut Network) -> Sweep {
    let [ahead, back] = network.add_chain(circle);
    let backwards =
        back.get(circle.curves.len() - OVER_GAP..).map_or_else(Run::new, <[usize]>::to_vec);
    Sweep { kind: Some(StretchKind::SpotPass), ways: [ahead[..=OVER_GAP].to_vec(), backwards] }
}
