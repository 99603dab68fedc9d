//! Kicks a locally optimal tour, repairs it, and keeps the result unless it is longer.

use fastrand::Rng;
use mlc_map::Point;

use crate::lin_kernighan::LinKernighan;
use crate::nearness::{greedy_tour, neighbours};
use crate::tuning;

/// The most points in a tour, since one move takes time in proportion to their number.
pub const MAX_POINTS: usize = 50_000;

/// Why points cannot be toured.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TspError {
    /// There are this many points, and more than [`MAX_POINTS`].
    #[error(
        "{0} cells are past the TSP solver's limit of {MAX_POINTS}; use the planner `mlc`, or split the map"
    )]
    TooLarge(usize),
    /// The point of this number is out of range.
    #[error("point {0} is out of range; give finite coordinates in metres")]
    Point(usize),
}

/// The numbers of all `points`, in the order of a short closed tour.
///
/// # Errors
///
/// [`TspError::TooLarge`] past [`MAX_POINTS`], and [`TspError::Point`] if a point is not finite or is out of range.
pub fn tour(points: &[Point], seed: u64) -> Result<Vec<usize>, TspError> {
    let count = points.len();
    if count > MAX_POINTS {
        return Err(TspError::TooLarge(count));
    } else if let Some(point) = points.iter().position(|point| !point.is_in_range()) {
        return Err(TspError::Point(point));
    } else if count <= 3 {
        return Ok((0..count).collect());
    }
    let neighbours = neighbours(points);
    let mut rng = Rng::with_seed(seed);
    let mut search = LinKernighan::new(points, &neighbours, &greedy_tour(points));
    search.descend();
    let kicks = (tuning::KICKS_PER_POINT * count).min(tuning::MOST_WORK / count);
    for _ in 0..kicks.max(tuning::LEAST_KICKS) {
        search.cycle.commit();
        let Some(cuts) = choose_cuts(&search, &mut rng) else { continue };
        if double_bridge(&mut search, cuts) - search.descend() > search.least_gain {
            search.cycle.undo_to(0);
        }
    }
    Ok(search.cycle.order())
}

/// Four points near each other, in the order of the tour.
fn choose_cuts(search: &LinKernighan, rng: &mut Rng) -> Option<[usize; 4]> {
    let neighbours = search.neighbours;
    let mut below = |count: usize| rng.u32(..count as u32) as usize;
    // There is most to gain where an edge is longer than it need be.
    let excess = |&point: &usize| {
        search.distance(point, search.cycle.beside(point, true))
            - search.distance(point, neighbours[point][0])
    };
    let drawn = (0..1 + below(tuning::MOST_DRAWS)).map(|_| below(neighbours.len()));
    let mut at = drawn.max_by(|a, b| excess(a).total_cmp(&excess(b)))?;
    let mut cuts = [(); 4].map(|()| {
        let cut = at;
        for _ in 0..tuning::KICK_WALK {
            at = neighbours[at][below(neighbours[at].len())];
        }
        cut
    });
    cuts.sort_by_key(|&cut| search.cycle.place(cut));
    cuts.is_sorted_by(|a, b| a != b).then_some(cuts)
}

/// Cuts after each of `cuts`, takes the three stretches between in the opposite order, and gives the length added.
fn double_bridge(search: &mut LinKernighan, cuts: [usize; 4]) -> f64 {
    let nexts = cuts.map(|cut| search.cycle.beside(cut, true));
    let places = cuts.map(|cut| search.cycle.place(cut));
    for (from, to) in [(0, 1), (1, 2), (2, 3), (0, 3)] {
        search.cycle.reverse(places[from] + 1, places[to] - places[from]);
    }
    for point in cuts.into_iter().chain(nexts) {
        search.wake(point);
    }
    (0..4)
        .map(|i| search.distance(cuts[i], nexts[i ^ 2]) - search.distance(cuts[i], nexts[i]))
        .sum()
}
