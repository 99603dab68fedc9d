//! Simulated annealing over one stretch.

use mlc_tour::Course;

use crate::RefineOptions;
use crate::costs::{Cost, Costs, Node};
use crate::exchange::Tour;

/// The temperature falls in this many steps, and the best tour is kept after each.
const LEVELS: usize = 40;
/// The first and the last temperature, as shares of a typical change.
const HOT: f64 = 0.3;
const COLD: f64 = 0.08;
/// Moves tried for each turn at an effort of 1: while cooling, and at no temperature before and after.
const TRIALS: f64 = 115.0;
const QUENCH: f64 = 10.0;

/// Rearranges `stops`. Unless `is_closed`, the first two and the last two stay.
pub(crate) fn improve(
    course: &Course,
    stops: &mut [usize],
    is_closed: bool,
    options: &RefineOptions,
) {
    let count = stops.len();
    let focus: Vec<Node> =
        (0..count as Node).filter(|&node| (options.focus)(stops[node as usize])).collect();
    if count < 5 || focus.is_empty() || (options.should_stop)() {
        return;
    }
    let edges = (0..count).map(|place| [place, (place + 1) % count]);
    let ties = edges
        .filter(|&[a, b]| course.is_tied(stops[a], stops[b]))
        .map(|edge| edge.map(|place| place as Node));
    let costs = Costs::new(course, stops, options.price);
    let Some(mut tour) = Tour::new(costs, count, is_closed, ties.collect(), options.seed) else {
        return;
    };

    let turns = eventful(&tour, &focus).len() as f64;
    let hot = HOT * tour.costs.scale() as f64;
    let cooling = (0..LEVELS).map(|level| hot * (COLD / HOT).powf(level as f64 / LEVELS as f64));
    let quench = (0.0, turns * QUENCH * options.effort.min(1.0));
    let trials = turns * TRIALS * options.effort / LEVELS as f64;
    let mut cost = tour.cost();
    let mut best = (cost, tour.order.nodes().to_vec());
    for (temperature, trials) in
        [quench].into_iter().chain(cooling.map(|temperature| (temperature, trials))).chain([quench])
    {
        let mut starts = Vec::new();
        for trial in 0..trials as u64 {
            if temperature > 0.0 && trial % 1024 == 0 && (options.should_stop)() {
                break;
            }
            if trial % (count as u64 / 8 + 1) == 0 {
                starts = eventful(&tour, &focus);
            }
            let Some(&node) = tour.rng.choice(&starts) else { break };
            let allowance = 1.0 - temperature * (1.0 - tour.rng.f64()).ln();
            cost += tour.try_move(node, allowance as Cost);
        }
        debug_assert_eq!(
            cost,
            tour.cost(),
            "a move changed the cost by more or less than it predicted"
        );
        if cost < best.0 {
            best = (cost, tour.order.nodes().to_vec());
        }
    }

    let mut nodes = best.1;
    let first = nodes.iter().position(|&node| node == 0).unwrap_or(0);
    nodes.rotate_left(first);
    if nodes[count - 1] == 1 {
        nodes[1..].reverse();
    }
    let old = stops.to_vec();
    stops.iter_mut().zip(nodes).for_each(|(stop, node)| *stop = old[node as usize]);
}

/// The nodes at turns and on transitions, since little is gained in the middle of a rank.
fn eventful(tour: &Tour, focus: &[Node]) -> Vec<Node> {
    focus.iter().copied().filter(|&node| tour.is_eventful(node)).collect()
}
