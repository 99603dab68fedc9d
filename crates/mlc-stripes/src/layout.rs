//! All the laps and passes of a field, in no order yet.

use mlc_coverage::unswept;
use mlc_curves::{Chords, Piece, Stretch};
use mlc_map::{Point, Pose, Region};
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::laps::{self, CurveChain};
use crate::passes::Stripes;
use crate::{Direction, Field, docks, doors, tuning};

pub(crate) struct FieldLayout {
    /// Each with its number, from 0 at the edge.
    pub(crate) laps: Vec<(usize, CurveChain)>,
    /// Chains and single poses that are not swept, and only help to find a way.
    pub(crate) ways: Vec<CurveChain>,
    pub(crate) stripes: Vec<Stripes>,
    /// About how many square metres of floor the laps and the stripes leave.
    pub(crate) missed: f64,
}

impl FieldLayout {
    /// A layout for each of these numbers of laps.
    pub(crate) fn for_lap_counts(lap_counts: &[usize], field: &Field) -> Vec<Self> {
        let floor = Walls::new(field.floor);
        let most = lap_counts.iter().copied().max().unwrap_or(0);
        let rounds: Vec<_> =
            (0..most).into_par_iter().map(|lap| lap_round(lap, &floor, field)).collect();
        lap_counts.par_iter().map(|&count| Self::new(&rounds[..count], field)).collect()
    }

    fn new(rounds: &[(Vec<CurveChain>, Vec<Pose>)], field: &Field) -> Self {
        let (mut laps, mut ways) = (Vec::new(), Vec::new());
        // Where the edge needs no sweeping, links still need a way along it.
        if rounds.is_empty() || field.floor.area() < tuning::WHOLE_GROUND * field.ground.area() {
            ways = lap_round(0, &Walls::new(field.ground), field).0;
        }
        if let Some(ground) = field.surroundings
            && must_leave_ground(field)
        {
            ways.extend(lap_round(0, &Walls::new(ground), &Field { ground, ..*field }).0);
        }
        ways.extend(doors::ways(first_offset(field), field));
        for (lap, (chains, poses)) in rounds.iter().enumerate() {
            laps.extend(chains.iter().map(|chain| (lap, chain.clone())));
            // A long body gets through a door only from the right pose, and the lap may not have gone that way.
            if lap == 0 && field.vehicle.has_outline() {
                ways.extend(
                    poses.iter().map(|&pose| CurveChain { poses: vec![pose], curves: Vec::new() }),
                );
            }
        }

        let (mut left, mut missed) =
            left_by(field.floor, laps.iter().flat_map(|(_, lap)| lap_segments(lap, field)), field);
        let mut stripes: Vec<Stripes> = Vec::new();
        let layers = if field.is_striped { 1 } else { tuning::LAYERS };
        for layer in 0..layers {
            let new = lay_passes(&left, layer == 0, field);
            missed -= new.iter().map(|stripes| stripes.swept).sum::<f64>();
            if !field.is_striped {
                let ends = |(starts, length): ([Pose; 2], f64)| {
                    (starts[0].origin(), Piece::straight(length).end(starts[0]).origin())
                };
                let passes = new.iter().flat_map(|stripes| stripes.passes(field));
                (left, _) = left_by(&left, passes.map(ends), field);
            }
            stripes.extend(new);
        }
        Self { laps, ways, stripes, missed }
    }
}

fn must_leave_ground(field: &Field) -> bool {
    docks::given_places(field).any(|dock| !field.ground.contains(dock))
        || field.ground.parts().len() > 1
}

/// 1 if the field is on the vehicle's left in a lap, and −1 if on its right. An offset tool is on the side of the edge.
fn inwards(field: &Field) -> f64 {
    if field.tool.offset.y > 0.0 { -1.0 } else { 1.0 }
}

/// The metres from the edge to the first lap.
fn first_offset(field: &Field) -> f64 {
    (field.tool.width / 2.0 + field.tool.offset.y.abs())
        .max(field.vehicle.width_to_turn_away(-inwards(field)))
}

/// The chains of the lap with this number, round the edge and every obstacle, and the poses considered for them.
fn lap_round(lap: usize, floor: &Walls, field: &Field) -> (Vec<CurveChain>, Vec<Pose>) {
    let (width, inwards) = (field.tool.width, inwards(field));
    let depth = first_offset(field) + lap as f64 * (field.spacing() - tuning::LAP_OVERLAP * width);
    let offset = field.ground.eroded(depth, tuning::ARC_TOLERANCE * width);
    let along = |ring: &Vec<Point>| {
        let ring: Vec<Point> =
            if inwards > 0.0 { ring.clone() } else { ring.iter().rev().copied().collect() };
        laps::along(&ring, inwards, floor, field)
    };
    let (chains, poses): (Vec<_>, Vec<_>) = offset.rings().par_iter().map(along).unzip();
    (chains.concat(), poses.concat())
}

fn lap_segments(lap: &CurveChain, field: &Field) -> Vec<(Point, Point)> {
    let pieces = lap.poses.iter().zip(&lap.curves).flat_map(|(&pose, curve)| curve.placed(pose));
    let drive: Vec<_> =
        pieces.map(|(start, piece)| Stretch { start, piece, sweeps: true }).collect();
    mlc_map::segments(&[Chords::new(&drive, field.vehicle.chord_step()).points]).collect()
}

/// What is worth sweeping of the part of `floor` that `segments` leave, and the area of all that they
/// leave. Their swaths count for less by the overlap.
fn left_by(
    floor: &Region,
    segments: impl Iterator<Item = (Point, Point)>,
    field: &Field,
) -> (Region, f64) {
    let mut tool = field.tool;
    tool.width = field.spacing();
    // The narrower tool would leave a strip along the edge, which the real one sweeps.
    let floor = if field.overlap > 0.0 && field.lap_count() > 0 {
        let width = field.tool.width;
        &floor.intersection(&field.ground.eroded(width / 2.0, tuning::ARC_TOLERANCE * width))
    } else {
        floor
    };
    let parts = unswept(floor, tool, Some(field.walls), segments).parts();
    let is_worth_a_pass = |part: &Region| {
        2.0 * part.area() > tuning::THINNEST_FLOOR * tool.width * part.perimeter()
            && field.floor_worth * part.area() > field.turn_cost() * tool.width
    };
    let area = parts.iter().map(Region::area).sum();
    (Region::from_parts(parts.into_iter().filter(is_worth_a_pass)), area)
}

/// A direction that the user gave holds for the first layer. Later ones only fill in.
fn lay_passes(floor: &Region, is_first_layer: bool, field: &Field) -> Vec<Stripes> {
    match field.direction {
        _ if floor.is_empty() => Vec::new(),
        Direction::Fixed(angle, through) if is_first_layer => {
            vec![Stripes::best(floor, Some((angle, through)), field)]
        }
        Direction::Single if is_first_layer => vec![Stripes::best(floor, None, field)],
        _ => {
            let mut parts = floor.parts();
            parts.sort_by(|a, b| b.area().total_cmp(&a.area()));
            let is_own = |part: &Region| {
                !field.is_striped || part.area() >= tuning::LEAST_PART * field.scale().powi(2)
            };
            let small =
                parts.split_off(parts.iter().take_while(|part| is_own(part)).count().max(1));
            parts[0] = Region::from_parts([parts[0].clone()].into_iter().chain(small));
            parts.par_iter().map(|part| Stripes::best(part, None, field)).collect()
        }
    }
}
