//! Spot passes: strokes of a single point, for the scraps of floor that longer strokes leave.

use mlc_map::{Point, Region, ring_edges};

use crate::stroke::spot_segment;
use crate::{Stroke, SweepTask, tuning};

/// Spot passes along the outline of `scraps`, until `enough` square metres are swept.
///
/// It is a greedy set cover in rounds. Each entry of `rounds` is the least area, in squares of the
/// tool, that a pass must sweep in that round, so that good places are taken before poor ones. Each
/// place is tried along the outline and at 45° to it, where the corner of a square tool gets
/// farther. Preferred places get all their rounds before the others get any.
pub(crate) fn cover(
    task: &SweepTask,
    scraps: &Region,
    rounds: &[f64],
    mut enough: f64,
    is_preferred: &dyn Fn(Point) -> bool,
) -> Vec<Stroke> {
    let mut swath_index = task.swath_index(scraps);
    let width = task.tool.width;
    let least_gap = width / tuning::MOST_PLACES_PER_WIDTH;
    let mut places = [Vec::new(), Vec::new()];
    for ring in scraps.rings() {
        let mut last = None;
        for (a, b) in ring_edges(ring) {
            let count = (tuning::PLACES_PER_WIDTH * a.distance(b) / width).ceil().max(1.0);
            let along = (b - a).unit();
            for point in (0..count as usize).map(|index| a.lerp(b, (index as f64 + 0.5) / count)) {
                if last.is_none_or(|last| point.distance(last) > least_gap) {
                    last = Some(point);
                    places[usize::from(!is_preferred(point))].push((point, along));
                }
            }
        }
    }
    let mut spot_passes = Vec::new();
    for places in places {
        if enough <= 0.0 {
            break;
        }
        let mut poses = Vec::new();
        for (point, along) in places {
            if let Some(point) = task.navigator.nearest_inside(point) {
                let diagonal = (along + along.left()).unit();
                poses.extend([along, diagonal].map(|heading| (point, heading, f64::INFINITY)));
            }
        }
        for least in rounds.iter().map(|share| share * width * width) {
            // What a pose would sweep only ever shrinks, so its last figure is a bound.
            for (point, heading, gain) in poses.iter_mut().filter(|pose| pose.2 > least) {
                if enough <= 0.0 {
                    break;
                }
                let (from, to) = spot_segment(*point, *heading);
                *gain = swath_index.gain(from, to);
                if *gain > least {
                    swath_index.add(from, to);
                    enough -= *gain;
                    spot_passes.push(Stroke { points: vec![*point], heading: *heading });
                }
            }
        }
    }
    spot_passes
}
