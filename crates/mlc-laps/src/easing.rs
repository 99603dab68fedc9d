//! Takes the wiggles out of a steered ramp.
//!
//! Every pose of a lap is parallel to its wall, so on a ramp the vehicle would straighten up at each, and at once
//! steer in again. Such a pose is tilted to lie along the ramp.

use mlc_curves::CurveChain;
use mlc_map::Pose;
use mlc_roadmap::Vehicle;

pub(crate) fn ease(chain: &mut CurveChain, vehicle: &Vehicle) {
    /// A gain of fewer radians than this is rounding.
    const LEAST_GAIN: f64 = 1e-3;
    let count = chain.poses.len();
    for index in 1..chain.curves.len() {
        let [before, here, after] =
            [index - 1, index, (index + 1) % count].map(|at| chain.poses[at]);
        let turning = chain.curves[index - 1].turning() + chain.curves[index].turning();
        let arriving = (here.origin() - before.origin()).unit();
        let leaving = (after.origin() - here.origin()).unit();
        for direction in [arriving, leaving] {
            let tilted = Pose::new(here.origin(), direction.angle());
            if let Some((one, other)) = vehicle
                .shortest_forward_curve(before, tilted)
                .zip(vehicle.shortest_forward_curve(tilted, after))
                && one.turning() + other.turning() < turning - LEAST_GAIN
                && vehicle.fits(tilted)
                && vehicle.is_clear(before, &one)
                && vehicle.is_clear(tilted, &other)
            {
                chain.poses[index] = tilted;
                chain.curves[index - 1] = one;
                chain.curves[index] = other;
                break;
            }
        }
    }
}
