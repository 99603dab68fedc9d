//! Simplifies one ring by choosing which vertices to keep, as a shortest path over chords by
//! dynamic programming (in the manner of Imai and Iri, 1988).
//!
//! A chord joins two vertices, and has those between on its right, where the wall is. It costs its
//! length, the turn into it, and the floor that the tool then no longer sweeps.

use std::f64::consts::{FRAC_PI_2, TAU};

use mlc_map::Point;

use crate::tuning;

/// What the size of a turn along a wall is taken to cost, in tool widths. It is the same at any turn
/// cost, since a path that follows every pixel is of no use to a robot.
pub(crate) fn angle_price(angle: f64) -> f64 {
    tuning::QUARTER_TURN_PRICE * angle.abs() / FRAC_PI_2
}

#[derive(Clone, Copy)]
struct WayToVertex {
    cost: f64,
    heading: f64,
    /// The vertex before, and which of its arrivals.
    from: (u32, u8),
}

/// The vertices to keep, as indices that start with 0. A metre saved is worth `area_per_metre` square metres of floor,
/// and turning at all costs `bend` tool widths.
pub(crate) fn select(
    ring: &[Point],
    tool_width: f64,
    area_per_metre: f64,
    bend: f64,
) -> Vec<usize> {
    let count = ring.len();
    let at = |index: usize| ring[if index == count { 0 } else { index }];
    let unreached = WayToVertex { cost: f64::INFINITY, heading: 0.0, from: (0, 0) };
    let mut arrivals = vec![[unreached; tuning::ARRIVALS]; count + 1];
    arrivals[0][0] =
        WayToVertex { cost: 0.0, heading: (at(0) - at(count - 1)).rough_angle(), from: (0, 0) };
    let steps: Vec<f64> = (0..count).map(|index| at(index).distance(at(index + 1))).collect();
    let mut travelled = 0.0;
    for start in 0..count {
        // All steps of a regular staircase are alike, so at one price all would be cut or none.
        // Varying the price along the ring makes the area lost grow gradually, which the search for
        // a loss rate needs.
        let phase = travelled / (tuning::RAMP_PERIOD * tool_width) % 1.0;
        let area_per_metre =
            area_per_metre * (1.0 - tuning::RAMP_RISE / 2.0 + tuning::RAMP_RISE * phase);
        travelled += steps[start];
        let mut leftmost = (at(start + 1) - at(start)).unit();
        let mut previous = Point::default();
        let (mut area, mut along) = (0.0, 0.0);
        for end in start + 1..=count.min(start + tuning::LONGEST_CHORD).min(start + count / 3 + 1) {
            let chord = at(end) - at(start);
            area += previous.cross(chord) / 2.0;
            along += steps[end - 1];
            previous = chord;
            let side = leftmost.cross(chord);
            if side < -tuning::DEEPEST_RECESS * tool_width
                || area > area_per_metre * (end - start) as f64 * 2.0 * tool_width
            {
                break;
            } else if side < -1e-9 {
                continue;
            }
            leftmost = chord.unit();
            let length = chord.length();
            // A shorter way also reaches less far into corners and dead ends.
            let loss = area.max(0.0) + tuning::SHORTCUT_LOSS * tool_width * (along - length);
            let own_cost = length + loss / area_per_metre;
            if arrivals[start][0].cost + own_cost >= arrivals[end][tuning::ARRIVALS - 1].cost {
                continue;
            }
            let heading = chord.rough_angle();
            let via = arrivals[start].iter().zip(0..).map(|(arrival, number)| {
                let turn = (heading - arrival.heading).abs();
                (arrival.cost + tool_width * (bend + angle_price(turn.min(TAU - turn))), number)
            });
            let (cost, number) =
                via.fold((f64::INFINITY, 0), |best, way| if way.0 < best.0 { way } else { best });
            let arrival =
                WayToVertex { cost: cost + own_cost, heading, from: (start as u32, number) };
            if let Some(place) = arrivals[end].iter().position(|kept| arrival.cost < kept.cost) {
                arrivals[end][place..].rotate_right(1);
                arrivals[end][place] = arrival;
            }
        }
    }
    let (mut vertex, mut number) = arrivals[count][0].from;
    let mut kept = vec![vertex as usize];
    while vertex > 0 {
        (vertex, number) = arrivals[vertex as usize][number as usize].from;
        kept.push(vertex as usize);
    }
    kept.reverse();
    kept
}
