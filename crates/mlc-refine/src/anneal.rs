//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over one stretch of a tour, with
//! geometric cooling and a greedy descent before and after.

use mlc_tour::Course;

use crate::costs::{Cost, Costs};
use crate::exchange::PricedTour;
use crate::rows::TourNode;
use crate::{RefineOptions, tuning};

/// A stretch keeps two stops at each end, so with fewer than this nothing can move.
const FEWEST_STOPS: usize = 5;

/// Rearranges `stops`. Unless `is_closed`, the first two and the last two stay.
pub(crate) fn improve(
    course: &Course,
    stops: &mut [usize],
    is_closed: bool,
    options: &RefineOptions,
) {
    let count = stops.len();
    let focus: Vec<TourNode> =
        (0..count as TourNode).filter(|&node| (options.focus)(stops[node as usize])).collect();
    if count < FEWEST_STOPS || focus.is_empty() || (options.should_stop)() {
        return;
    }
    let edges = (0..count).map(|place| [place, (place + 1) % count]);
    let ties = edges
        .filter(|&[a, b]| course.is_tied(stops[a], stops[b]))
        .map(|edge| edge.map(|place| place as TourNode));
    let costs = Costs::new(course, stops, options.price);
    let Some(mut tour) = PricedTour::new(costs, is_closed, ties.collect(), options.seed) else {
        return;
    };

    let turns = worth_moving(&tour, &focus).len() as f64;
    let scale = tour.costs.scale() as f64;
    let share_of_full = options.effort.min(1.0);
    // A short search has no time to mend what great heat would undo.
    let cold = tuning::LAST_TEMPERATURE;
    let hot = (tuning::FIRST_TEMPERATURE * share_of_full.sqrt().sqrt()).max(cold);
    let per_turn = tuning::ANNEALING_TRIALS * options.effort;
    // Each level reads the whole tour, so it gets at least one trial for each turn.
    let levels = per_turn.min(tuning::MOST_LEVELS).floor();
    let temperature = |level: u32| scale * hot * (cold / hot).powf(f64::from(level) / levels);
    let greedy = (0.0, turns * tuning::GREEDY_TRIALS * share_of_full.sqrt());
    let cooling = (0..levels as u32).map(|level| (temperature(level), turns * per_turn / levels));
    let mut cost = tour.cost();
    let mut best = (cost, tour.order.nodes().to_vec());

    for (temperature, trials) in [greedy].into_iter().chain(cooling).chain([greedy]) {
        let mut starts = Vec::new();
        for trial in 0..trials as u64 {
            let may_stop = temperature > 0.0 && trial % tuning::TRIALS_PER_STOP_CHECK == 0;
            if may_stop && (options.should_stop)() {
                break;
            }
            if trial % (count as u64 / tuning::STOPS_PER_REFRESH_TRIAL + 1) == 0 {
                starts = worth_moving(&tour, &focus);
            }
            let Some(&node) = tour.rng.choice(&starts) else { break };
            // The Metropolis rule, drawn in advance: a move is accepted if it adds less than this.
            let threshold = 1.0 - temperature * (1.0 - tour.rng.f64()).ln();
            cost += tour.try_move(node, threshold as Cost);
        }
        debug_assert_eq!(cost, tour.cost(), "a move did not change the cost as it predicted");
        if cost < best.0 {
            best = (cost, tour.order.nodes().to_vec());
        }
    }

    // The search may have rotated or reversed the cycle. Restore its start and its direction.
    let mut nodes = best.1;
    let first = nodes.iter().position(|&node| node == 0).unwrap_or(0);
    nodes.rotate_left(first);
    if nodes[count - 1] == 1 {
        nodes[1..].reverse();
    }
    let old = stops.to_vec();
    for (stop, node) in stops.iter_mut().zip(nodes) {
        *stop = old[node as usize];
    }
}

/// The nodes at turns and on transitions, since little is gained in the middle of a rank.
fn worth_moving(tour: &PricedTour, focus: &[TourNode]) -> Vec<TourNode> {
    focus.iter().copied().filter(|&node| tour.is_worth_moving(node)).collect()
}
