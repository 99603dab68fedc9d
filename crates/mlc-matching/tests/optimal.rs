//! Every entry point against brute force, rustworkx-core and each other.

use std::collections::HashSet;
use std::convert::Infallible;

use fastrand::Rng;
use mlc_matching::{
    Cluster, Duals, LazyGraph, MAX_WEIGHT, Matching, MatchingError, match_complete, match_graph,
    match_lazily,
};
use rustworkx_core::max_weight_matching::max_weight_matching;
use rustworkx_core::petgraph::graph::UnGraph;

type Edge = (usize, usize, u64);

/// Small ranges make for many ties and zeros.
fn weight_range(rng: &mut Rng) -> u64 {
    [1, 2, 4, 20, 1000, 1 << 40][rng.usize(..6)]
}

fn pairs(vertices: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b)))
}

fn random_edges(rng: &mut Rng, vertices: usize, density: f64) -> Vec<Edge> {
    let range = weight_range(rng);
    let edge = |(a, b)| (rng.f64() < density).then(|| (a, b, rng.u64(..range)));
    pairs(vertices).filter_map(edge).collect()
}

/// The weight of a result, once it is seen to be a perfect matching of that weight.
fn checked(result: Result<Matching, MatchingError>, edges: &[Edge]) -> Option<u128> {
    if result == Err(MatchingError::NoPerfectMatching) {
        return None;
    }
    let Matching { mates, weight, .. } = result.unwrap();
    let used = edges.iter().filter(|&&(a, b, _)| mates[a] == b && mates[b] == a);
    assert_eq!(used.clone().count() * 2, mates.len());
    assert_eq!(used.map(|edge| u128::from(edge.2)).sum::<u128>(), weight);
    Some(weight)
}

fn brute_force(unmatched: u32, edges: &[Edge]) -> Option<u128> {
    if unmatched == 0 {
        return Some(0);
    }
    let first = unmatched.trailing_zeros() as usize;
    let choices = edges.iter().filter(|&&(a, b, _)| a == first && unmatched >> b & 1 == 1);
    choices
        .filter_map(|&(a, b, w)| Some(brute_force(unmatched ^ 1 << a ^ 1 << b, edges)? + w as u128))
        .min()
}

fn rustworkx(vertices: usize, edges: &[Edge]) -> Option<u128> {
    let graph = UnGraph::<(), u64, usize>::from_edges(edges);
    let gain = |weight: u64| Ok::<_, Infallible>((1 << 60) - i128::from(weight));
    let matched = max_weight_matching(&graph, true, |edge| gain(*edge.weight()), false).unwrap();
    let used =
        edges.iter().filter(|e| matched.contains(&(e.0, e.1)) || matched.contains(&(e.1, e.0)));
    (matched.len() * 2 == vertices).then(|| used.map(|edge| u128::from(edge.2)).sum())
}

#[test]
fn agrees_with_brute_force() {
    for seed in 0..5000 {
        let mut rng = Rng::with_seed(seed);
        let (vertices, density) = (rng.usize(0..=10), rng.f64() + 0.2);
        let edges = random_edges(&mut rng, vertices, density);
        let best = brute_force((1 << vertices) - 1, &edges);
        assert_eq!(checked(match_graph(vertices, &edges), &edges), best, "seed {seed}");
    }
}

#[test]
fn agrees_with_rustworkx() {
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let vertices = 2 * rng.usize(5..50);
        let degree = rng.usize(3..20);
        let edges = random_edges(&mut rng, vertices, degree as f64 / vertices as f64);
        let best = rustworkx(vertices, &edges);
        assert_eq!(checked(match_graph(vertices, &edges), &edges), best, "seed {seed}");
    }
}

/// Starts from no neighbours and prices one pair a vertex, so that the warm start does all the work.
struct Table {
    /// The bound and the weight of each pair.
    rows: Vec<Vec<(u64, u64)>>,
    weighed: HashSet<(usize, usize)>,
    threshold: Option<u64>,
}

impl Table {
    /// Clumps of points, which nest blossoms deeply, with detours between some.
    fn random(rng: &mut Rng, vertices: usize) -> Self {
        let (range, detours) = (weight_range(rng), rng.f64());
        let mut coordinate = || rng.u64(..3) * range * 3 + rng.u64(..range);
        let points: Vec<_> = (0..vertices).map(|_| (coordinate(), coordinate())).collect();
        let mut rows = vec![vec![(0, 0); vertices]; vertices];
        for (a, b) in pairs(vertices) {
            let bound = points[a].0.abs_diff(points[b].0) + points[a].1.abs_diff(points[b].1);
            rows[a][b] = (bound, bound + if rng.f64() < detours { rng.u64(..=range) } else { 0 });
            rows[b][a] = rows[a][b];
        }
        Self { rows, weighed: HashSet::new(), threshold: rng.bool().then_some(range / 2) }
    }
}

impl LazyGraph for Table {
    fn vertices(&self) -> usize {
        self.rows.len()
    }

    fn lower_bound(&self, a: usize, b: usize) -> u64 {
        self.rows[a][b].0
    }

    fn neighbours(&mut self) -> Vec<(usize, usize)> {
        Vec::new()
    }

    fn underpriced(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        let all = 0..self.vertices();
        let half = all.clone().step_by(2);
        let cluster = half.clone().map(Cluster::of).reduce(|a, b| duals.join(a, b)).unwrap();
        for a in all.clone() {
            let highest = half.clone().map(|b| duals.price(a, b)).max();
            assert_eq!(Some(duals.highest_price(a, cluster)), highest);
        }
        let helps = |a, b| !duals.has_seen(a, b) && self.lower_bound(a, b) < duals.price(a, b);
        all.filter_map(|a| Some((a, (0..a).find(|&b| helps(a, b))?))).collect()
    }

    fn weights(&mut self, pairs: &[(usize, usize)]) -> Vec<u64> {
        assert!(pairs.iter().all(|&(a, b)| self.weighed.insert((a.min(b), a.max(b)))));
        pairs.iter().map(|&(a, b)| self.rows[a][b].1).collect()
    }

    fn difference_threshold(&self) -> Option<u64> {
        self.threshold
    }
}

#[test]
fn lazy_and_eager_agree_with_rustworkx() {
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let vertices = 2 * rng.usize(1..35);
        let mut table = Table::random(&mut rng, vertices);
        let edges: Vec<Edge> = pairs(vertices).map(|(a, b)| (a, b, table.rows[a][b].1)).collect();
        let best = rustworkx(vertices, &edges);
        let eager = match_complete(vertices, |a, b| table.rows[a][b].1);
        assert_eq!(checked(eager, &edges), best, "seed {seed}");
        assert_eq!(checked(match_lazily(&mut table), &edges), best, "seed {seed}");
    }
}

#[test]
fn blossoms_may_nest_very_deeply() {
    // Two strips of triangles, each odd, whose only link is dear: each becomes one nest.
    let strip = 100_001;
    let mut edges = vec![(0, strip, 1_000_000)];
    for first in [0, strip] {
        for v in (first + 2..first + strip).step_by(2) {
            edges.extend([(v - 1, v, 0), (v - 2, v - 1, 1), (v - 2, v, 1)]);
        }
    }
    assert_eq!(checked(match_graph(2 * strip, &edges), &edges), Some(1_000_000));
}

#[test]
fn loops_are_ignored_and_the_lightest_parallel_edge_counts() {
    assert_eq!(match_graph(2, &[(0, 0, 0), (0, 1, 7), (1, 0, 5), (0, 1, 6)]).unwrap().weight, 5);
}

#[test]
fn bad_input_is_an_error() {
    let star = [(0, 1, 1), (0, 2, 1), (0, 3, 1)];
    assert_eq!(match_graph(4, &star), Err(MatchingError::NoPerfectMatching));
    assert_eq!(match_complete(3, |_, _| 1), Err(MatchingError::NoPerfectMatching));
    assert_eq!(match_graph(2, &star), Err(MatchingError::UnknownVertex(2)));
    assert_eq!(match_graph(2, &[(0, 1, MAX_WEIGHT + 1)]), Err(MatchingError::Overflow));
    assert_eq!(match_graph(usize::MAX, &[]), Err(MatchingError::TooManyVertices(usize::MAX)));
    let steep: Vec<Edge> = (0..9999).map(|v| (v, v + 1, MAX_WEIGHT * (1 - v as u64 % 2))).collect();
    assert_eq!(match_graph(10_000, &steep), Err(MatchingError::Overflow));
    let mut table = Table { rows: vec![vec![(2, 1); 2]; 2], weighed: [].into(), threshold: None };
    assert_eq!(match_lazily(&mut table), Err(MatchingError::BadLowerBound(0, 1)));
}

#[test]
fn large_graphs_agree_with_their_parts() {
    for seed in 0..4 {
        let mut rng = Rng::with_seed(seed);
        // Each part is strewn over the numbers, so that it straddles the solver's blocks.
        let mut names: Vec<usize> = (0..20_000).collect();
        names.chunks_mut(3000).for_each(|near| rng.shuffle(near));
        let (mut edges, mut best) = (Vec::new(), 0);
        for part in names.chunks(20) {
            let inside = random_edges(&mut rng, part.len(), 1.0);
            best += rustworkx(part.len(), &inside).unwrap();
            edges.extend(inside.iter().map(|&(a, b, weight)| (part[a], part[b], weight)));
        }
        assert_eq!(checked(match_graph(names.len(), &edges), &edges), Some(best), "seed {seed}");
    }
}
