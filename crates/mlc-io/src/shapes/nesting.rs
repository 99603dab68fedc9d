//! Tells outlines from holes by which rings lie in which. Files often wind or order their rings wrongly.
//!
//! Each ring has a few *probes*, points that are well inside it. A ring lies in a larger one that holds its probes.

use mlc_map::{Bounds, Point};
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use crate::Cause;
use crate::input::limits::MAX_RINGS;
use crate::shapes::rings::{self, Rings};

/// The heights, as shares of a ring's box, along which it is probed, and the places along each stretch.
const PROBED_SHARES: [f64; 5] = [0.03, 0.27, 0.5, 0.73, 0.97];
/// A comb has many stretches at one height, and a few tell as much as all.
const MOST_STRETCHES: usize = 3;
/// Testing an edge against a probe more often than this, for one shape, would take many seconds.
const MOST_TESTS: usize = 2_000_000_000;

/// Finding and sorting a probe takes about as long as this many tests.
const TESTS_PER_SORTED_PROBE: usize = 50;
/// A ring that is wound as the one around it is, and has this share of its area, is that ring drawn again.
/// In doubt, the ground is cut out: so a second outline must be all but the same, and a second hole only roughly.
const SECOND_OUTLINE: f64 = 0.99;
const SECOND_HOLE: f64 = 0.9;

/// The polygons of a shape whose format does not say which of its rings are holes.
///
/// A ring in an outline is a hole, and a ring in a hole is an outline again. A ring that lies only
/// partly in an outline is a hole if it is wound the other way.
pub(crate) fn grouped(rings: Rings) -> Result<Vec<Rings>, Cause> {
    if rings.len() < 2 {
        return Ok(vec![rings]);
    }
    check_count(rings.len())?;
    let areas: Vec<f64> = rings.iter().map(|ring| mlc_map::signed_area(ring)).collect();
    let mut largest_first: Vec<usize> = (0..rings.len()).collect();
    largest_first.sort_by(|&a, &b| areas[b].abs().total_cmp(&areas[a].abs()));

    let (mut probes, mut is_hole) = (InnerPoints::of(&rings), vec![false; rings.len()]);
    // Smaller rings are tried later, so the innermost has the last word on what is in it.
    for outer in largest_first {
        for (inner, is_whole) in probes.held_by(&rings[outer])? {
            let share = areas[inner] / areas[outer];
            let is_wound_alike = share > 0.0;
            let is_twin = share >= if is_hole[outer] { SECOND_HOLE } else { SECOND_OUTLINE };
            if is_twin || areas[inner].abs() >= areas[outer].abs() {
                continue;
            } else if is_whole {
                is_hole[inner] = !is_hole[outer];
            } else if !is_hole[outer] && !is_wound_alike {
                is_hole[inner] = true;
            }
        }
    }
    let (mut outlines, mut holes) = (Vec::new(), Vec::new());
    for (ring, is_hole) in rings.into_iter().zip(is_hole) {
        if is_hole {
            holes.push(ring);
        } else {
            outlines.push(ring);
        }
    }
    with_holes(outlines, &holes)
}

/// Gives each hole to the larger outlines whose boxes it meets, which does no harm where it lies outside them.
/// An outline that is smaller than a hole is an island in it.
pub(crate) fn with_holes(outlines: Rings, holes: &Rings) -> Result<Vec<Rings>, Cause> {
    check_count(outlines.len() + holes.len())?;
    let measure =
        |ring: &Vec<Point>| (Bounds::of(ring.iter().copied()), mlc_map::signed_area(ring).abs());
    let measures: Vec<_> = holes.iter().map(measure).collect();
    let (mut polygons, mut vertices) = (Vec::new(), 0);
    for outline in outlines {
        let (bounds, area) = measure(&outline);
        let mut polygon = vec![outline];
        for (hole, &(hole_bounds, hole_area)) in holes.iter().zip(&measures) {
            if hole_area < area && hole_bounds.meets(bounds) {
                vertices += hole.len();
                rings::check_vertices(vertices)?;
                polygon.push(hole.clone());
            }
        }
        polygons.push(polygon);
    }
    Ok(polygons)
}

/// The `holes` that are in none of the `outlines`.
pub(crate) fn strays(outlines: &[Vec<Point>], holes: &[Vec<Point>]) -> Result<Rings, Cause> {
    if holes.is_empty() {
        return Ok(Vec::new());
    }
    let (mut probes, mut is_held) = (InnerPoints::of(holes), vec![false; holes.len()]);
    for outline in outlines {
        for (hole, _) in probes.held_by(outline)? {
            is_held[hole] = true;
        }
    }
    Ok(holes
        .iter()
        .zip(is_held)
        .filter(|(_, is_held)| !is_held)
        .map(|(hole, _)| hole.clone())
        .collect())
}

/// Whether the first of a polygon's rings, which is said to be its outline, lies in another.
pub(super) fn is_out_of_order(rings: &Rings) -> Result<bool, Cause> {
    let size = |ring: &Vec<Point>| mlc_map::signed_area(ring).abs();
    match rings.iter().skip(1).max_by(|a, b| size(a).total_cmp(&size(b))) {
        Some(largest) if size(largest) > size(&rings[0]) => {
            Ok(InnerPoints::of(&rings[..1]).held_by(largest)? == [(0, true)])
        }
        _ => Ok(false),
    }
}

fn check_count(rings: usize) -> Result<(), Cause> {
    if rings > MAX_RINGS {
        return Err(Cause::TooLarge(format!(
            "a shape has more than the limit of {MAX_RINGS} rings; split it"
        )));
    }
    Ok(())
}

struct InnerPoints {
    /// Each with the index of its ring.
    points: RTree<GeomWithData<[f64; 2], usize>>,
    /// How many each ring has.
    counts: Vec<usize>,
    tests: usize,
}

impl InnerPoints {
    fn of(rings: &[Vec<Point>]) -> Self {
        let (mut points, mut counts) = (Vec::new(), Vec::new());
        for (index, ring) in rings.iter().enumerate() {
            let own = probes_of(ring);
            counts.push(own.len());
            points
                .extend(own.into_iter().map(|point| GeomWithData::new([point.x, point.y], index)));
        }
        Self { points: RTree::bulk_load(points), counts, tests: 0 }
    }

    /// The rings of which `ring` holds a probe, each with whether it holds them all.
    fn held_by(&mut self, ring: &[Point]) -> Result<Vec<(usize, bool)>, Cause> {
        if !is_in_range(ring) {
            return Ok(Vec::new());
        }
        let Bounds { min, max } = Bounds::of(ring.iter().copied());
        let found =
            self.points.locate_in_envelope(AABB::from_corners([min.x, min.y], [max.x, max.y]));
        let mut near = Vec::from_iter(found.map(|probe| (Point::from(*probe.geom()), probe.data)));
        near.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
        self.tests += near.len() * TESTS_PER_SORTED_PROBE;
        let below = |y: f64| near.partition_point(|probe| probe.0.y < y);
        // A probe is inside if an odd number of edges pass to its left.
        let mut is_inside = vec![false; near.len()];
        for (a, b) in mlc_map::ring_edges(ring) {
            let passed = below(a.y.min(b.y))..below(a.y.max(b.y));
            self.tests += passed.len();
            if self.tests > MOST_TESTS {
                return Err(Cause::TooLarge(
                    "a shape's rings are too many and too tangled to tell its holes; split it"
                        .into(),
                ));
            }
            for index in passed {
                let probe = near[index].0;
                is_inside[index] ^=
                    mlc_map::crossing_at_height((a, b), probe.y).is_some_and(|x| x < probe.x);
            }
        }
        let inside = near.iter().zip(is_inside).filter(|(_, is_inside)| *is_inside);
        let mut owners: Vec<usize> = inside.map(|(probe, _)| probe.1).collect();
        owners.sort_unstable();
        let held = owners.chunk_by(|a, b| a == b);
        Ok(held.map(|own| (own[0], own.len() == self.counts[own[0]])).collect())
    }
}

/// A ring with a point out of range cannot be probed. It is refused later, with a message that says so.
fn is_in_range(ring: &[Point]) -> bool {
    !ring.is_empty() && ring.iter().all(|point| point.is_in_range())
}

/// There are none for a ring with no area.
fn probes_of(ring: &[Point]) -> Vec<Point> {
    if !is_in_range(ring) {
        return Vec::new();
    }
    let bounds = Bounds::of(ring.iter().copied());
    let mut probes = Vec::new();
    for height in PROBED_SHARES {
        let y = bounds.min.lerp(bounds.max, height).y;
        let stretches = mlc_map::spans_at_height(mlc_map::ring_edges(ring), y);
        for [from, to] in
            stretches.into_iter().filter(|[from, to]| from.x < to.x).take(MOST_STRETCHES)
        {
            probes.extend(PROBED_SHARES.map(|share| Point::new(from.lerp(to, share).x, y)));
        }
    }
    probes
}
