//! All the laps and passes of a field, in no order yet.

use mlc_coverage::unswept;
use mlc_curves::{CurveChain, Piece};
use mlc_map::{Point, Pose, Region};
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::passes::Stripes;
use crate::{Direction, Field, tuning};

pub(crate) struct FieldLayout {
    /// Each with its number, from 0 at the edge.
    pub(crate) laps: Vec<(usize, CurveChain)>,
    /// Laps that are not swept, and only help to find a way.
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
        let rounds: Vec<_> = (0..most)
            .into_par_iter()
            .map(|lap| field.laps().round(lap, field.ground, &floor))
            .collect();
        lap_counts.par_iter().map(|&count| Self::new(&rounds[..count], field)).collect()
    }

    fn new(rounds: &[Vec<CurveChain>], field: &Field) -> Self {
        let (mut laps, mut ways) = (Vec::new(), Vec::new());
        // Where the edge needs no sweeping, links still need a way along it.
        if rounds.is_empty() || field.floor.area() < tuning::WHOLE_GROUND * field.ground.area() {
            ways = field.laps().round(0, field.ground, &Walls::new(field.ground));
        }
        if let Some(ground) = field.surroundings
            && must_leave_ground(field)
        {
            ways.extend(field.laps().round(0, ground, &Walls::new(ground)));
        }
        for (lap, chains) in rounds.iter().enumerate() {
            laps.extend(chains.iter().map(|chain| (lap, chain.clone())));
        }

        let paths =
            Vec::from_iter(laps.iter().map(|(_, lap)| lap.points(field.vehicle.chord_step())));
        let (mut left, mut missed) = left_by(field.floor, mlc_map::segments(&paths), field);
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
    field.given_places().into_iter().any(|dock| !field.ground.contains(dock))
        || field.ground.parts().len() > 1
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
