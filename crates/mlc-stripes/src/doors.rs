//! Ways through gaps that a long body fits through lengthwise, though no lap does.

use mlc_curves::{Curve, Piece};
use mlc_map::{Point, Pose};
use mlc_transit::Walls;

use crate::laps::CurveChain;
use crate::passes::is_drivable;
use crate::{Field, tuning};

/// Straight chains through the gaps that are too narrow for a lap, which keeps `lap_offset` metres from the edge.
pub(crate) fn ways(lap_offset: f64, field: &Field) -> Vec<CurveChain> {
    let vehicle = field.vehicle;
    let offset = tuning::LEAST_GAP * vehicle.half_width(1.0).max(vehicle.half_width(-1.0));
    if !vehicle.has_outline() || offset >= lap_offset {
        return Vec::new();
    }
    let tolerance = tuning::ARC_TOLERANCE * field.tool.width;
    let laps = Walls::new(&field.ground.eroded(lap_offset, tolerance));
    let is_in_gap =
        |&point: &Point| laps.is_clear(point, point, lap_offset - offset + 2.0 * tolerance);
    let mut chains = Vec::new();
    let mut middles: Vec<Point> = Vec::new();
    for (from, to) in field.ground.eroded(offset, tolerance).edges() {
        let count = (from.distance(to) / vehicle.extent()).ceil().max(1.0);
        let points = (0..count as usize).map(|index| from.lerp(to, (index as f64 + 0.5) / count));
        for point in points.filter(is_in_gap) {
            let Some(pose) = middle_of_gap(point, offset, field.walls) else { continue };
            let is_new = middles.iter().all(|middle| middle.distance(pose.origin()) > offset / 2.0);
            if is_new && let Some(chain) = way_through(pose, field) {
                middles.push(pose.origin());
                chains.push(chain);
            }
        }
    }
    chains
}

/// A straight chain through `middle`, if the vehicle can drive at least its own length to either side.
fn way_through(middle: Pose, field: &Field) -> Option<CurveChain> {
    let step = Piece::straight(field.vehicle.extent());
    let at = |steps: f64| step.part(steps).end(middle);
    let is_free =
        |from: f64, steps: usize| is_drivable(at(from), step.length * steps as f64, field);
    let behind =
        (1..=tuning::DOOR_LEAD).take_while(|&steps| is_free(-(steps as f64), steps)).count();
    let ahead = (1..=tuning::DOOR_LEAD).take_while(|&steps| is_free(0.0, steps)).count();
    if behind == 0 || ahead == 0 {
        return None;
    }
    let poses = (0..=behind + ahead).map(|steps| at(steps as f64 - behind as f64)).collect();
    Some(CurveChain { poses, curves: vec![Curve::new([step]); behind + ahead] })
}

/// The pose halfway between the wall that is `offset` metres from `point` and the wall opposite, facing along the gap.
fn middle_of_gap(point: Point, offset: f64, walls: &Walls) -> Option<Pose> {
    let near = walls.nearest(point)?;
    let far = walls.nearest(near + (point - near).unit() * (2.0 * offset))?;
    // The first wall point may not lie straight across from `far`, so it is sought again from just inside the gap.
    let near = walls.nearest(far.lerp(near, 0.9))?;
    (near.distance(far) > offset)
        .then(|| Pose::new(near.lerp(far, 0.5), (far - near).left().angle()))
}
