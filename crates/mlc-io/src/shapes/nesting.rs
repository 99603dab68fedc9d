//! Tells outlines from holes by which rings lie in which. Files often wind or order their rings wrongly.
//!
//! Each ring has a few *probes*, points that are well inside it. A ring lies in a larger one that holds its probes.

use mlc_map::{Bounds, Point};

use crate::Cause;
use crate::input::limits::MAX_RINGS;
use crate::shapes::rings::{self, Rings};

/// The heights, as shares of a ring's box, along which it is probed, and the places along each stretch.
const PROBED_SHARES: [f64; 5] = [0.03, 0.27, 0.5, 0.73, 0.97];
/// A comb has many stretches at one height, and a few tell as much as all.
const MOST_STRETCHES: usize = 3;
/// Testing an edge against a probe more often than this, for one shape, would take many seconds.
const MOST_TESTS: usize = 2_000_000_000;

/// The polygons of a shape whose format does not say which of its rings are holes.
///
/// A ring in an outline is a hole, and a ring in a hole is an outline again. A ring that lies only
/// partly in an outline is a hole if it is wound the other way.
pub(crate) fn grouped(rings: Rings) -> Result<Vec<Rings>, Cause> {
    if rings.len() < 2 {
        return Ok(vec![rings]);
    }
    check_count(rings.len())?;
    let areas: Vec<f64> = rings.iter().map(|ring| rings::signed_area(ring)).collect();
    let mut largest_first: Vec<usize> = (0..rings.len()).collect();
    largest_first.sort_by(|&a, &b| areas[b].abs().total_cmp(&areas[a].abs()));

    let mut probes = Probes::of(&rings);
    // The smallest outline that each ring is a hole in. Smaller rings are tried later, and overrule.
    let mut outline_of: Vec<Option<usize>> = vec![None; rings.len()];
    for &outer in &largest_first {
        let is_outline = outline_of[outer].is_none();
        for (inner, is_whole) in probes.held_by(&rings[outer])? {
            if areas[inner].abs() >= areas[outer].abs() {
                continue;
            }
            let is_wound_alike = (areas[inner] > 0.0) == (areas[outer] > 0.0);
            if is_outline && (is_whole || !is_wound_alike) {
                outline_of[inner] = Some(outer);
            } else if !is_outline && is_whole {
                outline_of[inner] = None;
            }
        }
    }

    let mut polygons: Vec<Rings> = vec![Vec::new(); rings.len()];
    for (index, ring) in rings.into_iter().enumerate() {
        match outline_of[index] {
            Some(outline) => polygons[outline].push(ring),
            None => polygons[index].insert(0, ring),
        }
    }
    polygons.retain(|rings| !rings.is_empty());
    Ok(polygons)
}

/// The polygons of a shape whose format says which rings are holes, but not what they are holes in.
/// Also gives the holes that are in no outline.
pub(crate) fn with_holes(outlines: Rings, holes: Rings) -> Result<(Vec<Rings>, Rings), Cause> {
    check_count(outlines.len() + holes.len())?;
    let size = |ring: &[Point]| rings::signed_area(ring).abs();
    let hole_sizes: Vec<f64> = holes.iter().map(|hole| size(hole)).collect();
    let mut probes = Probes::of(&holes);
    let (mut polygons, mut is_held, mut vertices) = (Vec::new(), vec![false; holes.len()], 0);
    for outline in outlines {
        let (held, own_size) = (probes.held_by(&outline)?, size(&outline));
        let mut polygon = vec![outline];
        // An island holds a part of the larger hole that it lies in.
        for (hole, _) in held.into_iter().filter(|&(hole, _)| hole_sizes[hole] < own_size) {
            vertices += holes[hole].len();
            rings::check_vertices(vertices)?;
            polygon.push(holes[hole].clone());
            is_held[hole] = true;
        }
        polygons.push(polygon);
    }
    let strays = holes.into_iter().zip(is_held).filter(|(_, is_held)| !is_held);
    Ok((polygons, strays.map(|(hole, _)| hole).collect()))
}

/// What a polygon means whose first ring is said to be its outline, and its holes that are not in that outline.
pub(super) fn checked(rings: Rings) -> Result<(Vec<Rings>, Rings), Cause> {
    if rings.len() < 2 {
        return Ok((if rings.is_empty() { Vec::new() } else { vec![rings] }, Vec::new()));
    }
    let size = |index: usize| rings::signed_area(&rings[index]).abs();
    let mut probes = Probes::of(&rings);
    let largest = (1..rings.len()).max_by(|&a, &b| size(a).total_cmp(&size(b))).unwrap_or(0);
    if size(largest) > size(0) && probes.held_by(&rings[largest])?.contains(&(0, true)) {
        // The outline is not first.
        return Ok((grouped(rings)?, Vec::new()));
    }
    let mut is_held = vec![false; rings.len()];
    for (index, _) in probes.held_by(&rings[0])? {
        is_held[index] = true;
    }
    let strays =
        (1..rings.len()).filter(|&index| !is_held[index]).map(|index| rings[index].clone());
    let strays = strays.collect();
    Ok((vec![rings], strays))
}

fn check_count(rings: usize) -> Result<(), Cause> {
    if rings > MAX_RINGS {
        return Err(Cause::TooLarge(format!(
            "a shape has more than the limit of {MAX_RINGS} rings; split it"
        )));
    }
    Ok(())
}

struct Probes {
    /// Each with the index of its ring, from the lowest up.
    points: Vec<(Point, usize)>,
    /// How many each ring has.
    counts: Vec<usize>,
    tests: usize,
}

impl Probes {
    fn of(rings: &Rings) -> Self {
        let (mut points, mut counts) = (Vec::new(), Vec::new());
        for (index, ring) in rings.iter().enumerate() {
            let own = probes_of(ring);
            counts.push(own.len());
            points.extend(own.into_iter().map(|point| (point, index)));
        }
        points.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
        Self { points, counts, tests: 0 }
    }

    /// The rings of which `ring` holds a probe, each with whether it holds them all.
    fn held_by(&mut self, ring: &[Point]) -> Result<Vec<(usize, bool)>, Cause> {
        let bounds = Bounds::of(ring.iter().copied());
        let below =
            |points: &[(Point, usize)], y: f64| points.partition_point(|probe| probe.0.y < y);
        let first = below(&self.points, bounds.min.y);
        let level = &self.points[first..below(&self.points, bounds.max.y).max(first)];
        // A probe is inside if an odd number of edges pass to its left.
        let mut is_inside = vec![false; level.len()];
        for (a, b) in rings::edges(ring) {
            let passed = below(level, a.y.min(b.y))..below(level, a.y.max(b.y));
            self.tests += passed.len();
            if self.tests > MOST_TESTS {
                return Err(Cause::TooLarge(
                    "a shape's rings are too many and too tangled to tell its holes; split it"
                        .into(),
                ));
            }
            for index in passed {
                let probe = level[index].0;
                is_inside[index] ^= rings::x_at(a, b, probe.y) < probe.x;
            }
        }
        let inside = level.iter().zip(is_inside).filter(|(_, is_inside)| *is_inside);
        let mut owners: Vec<usize> = inside.map(|(probe, _)| probe.1).collect();
        owners.sort_unstable();
        let held = owners.chunk_by(|a, b| a == b);
        Ok(held.map(|own| (own[0], own.len() == self.counts[own[0]])).collect())
    }
}

/// There are none for a ring with no area.
fn probes_of(ring: &Vec<Point>) -> Vec<Point> {
    let bounds = Bounds::of(ring.iter().copied());
    let mut probes = Vec::new();
    for height in PROBED_SHARES {
        let y = bounds.min.lerp(bounds.max, height).y;
        let stretches = rings::stretches(std::slice::from_ref(ring), y);
        for [from, to] in
            stretches.into_iter().filter(|[from, to]| from.x < to.x).take(MOST_STRETCHES)
        {
            probes.extend(PROBED_SHARES.map(|share| Point::new(from.lerp(to, share).x, y)));
        }
    }
    probes
}
