//! Simulated annealing over the order and the directions of passes, with 2-opt and Or-opt moves.
//!
//! A tour lists the ends of passes in driving order. Its first and last entries stand for the start
//! and the end of the job, so each link goes from an even place to the next odd one.

use crate::tuning;

/// How the temperature falls.
pub(crate) struct Cooling<'a> {
    /// The first temperature, in metres.
    pub(crate) hot: f64,
    pub(crate) trials: usize,
    /// A search that is told to stop cools down in at most this many more trials, since a hot tour is a poor one.
    pub(crate) hurried_trials: usize,
    pub(crate) should_stop: &'a dyn Fn() -> bool,
}

/// Improves `tour`. `near` lists the ends that each end might be linked to, and
/// `cost` must be the same in both directions.
pub(crate) fn anneal(
    tour: &mut Vec<usize>,
    near: &[Vec<usize>],
    cost: &impl Fn(usize, usize) -> f64,
    cooling: &Cooling,
    rng: &mut fastrand::Rng,
) {
    let mut places = vec![0; tour.len()];
    for (place, &end) in tour.iter().enumerate() {
        places[end] = place;
    }
    let mut temperature = cooling.hot;
    let mut trials_left = cooling.trials;
    let mut decay = tuning::COOLING.powf(1.0 / trials_left as f64);
    let mut change = 0.0;
    let mut best = (0.0, tour.clone());
    while trials_left > 0 {
        if trials_left > cooling.hurried_trials
            && trials_left.is_multiple_of(tuning::TRIALS_PER_ASK)
            && (cooling.should_stop)()
        {
            decay = decay.powf(trials_left as f64 / cooling.hurried_trials as f64);
            trials_left = cooling.hurried_trials.max(1);
        }
        trials_left -= 1;
        temperature *= decay;
        let one = rng.usize(..tour.len());
        let Some(other) = rng.choice(&near[tour[one]]).map(|&end| places[end]) else { continue };
        let allowance = -temperature * (1.0 - rng.f64()).ln();
        let moved = if one % 2 == other % 2 && rng.bool() {
            reverse(tour, one, other, allowance, cost)
        } else {
            shift(tour, one, other, rng.usize(1..=tuning::LONGEST_SHIFT), allowance, cost)
        };
        if let Some((added, changed)) = moved {
            for place in changed {
                places[tour[place]] = place;
            }
            change += added;
            if change < best.0 - 1e-9 {
                best.0 = change;
                best.1.clone_from(tour);
            }
        }
    }
    *tour = best.1;
}

/// What a move added to the cost, and the places that it changed.
type Moved = Option<(f64, std::ops::RangeInclusive<usize>)>;

/// Links the ends at two places of the same parity, by reversing all that lies between their links.
fn reverse(
    tour: &mut [usize],
    one: usize,
    other: usize,
    allowance: f64,
    cost: &impl Fn(usize, usize) -> f64,
) -> Moved {
    let (first, last) = (one.min(other) | 1, one.max(other) & !1);
    let added = cost(tour[first - 1], tour[last]) + cost(tour[first], tour[last + 1])
        - cost(tour[first - 1], tour[first])
        - cost(tour[last], tour[last + 1]);
    (added <= allowance).then(|| {
        tour[first..=last].reverse();
        (added, first..=last)
    })
}

/// Links the ends at two places, by moving the `count` passes that begin or end at `other` into the link at `one`.
fn shift(
    tour: &mut [usize],
    one: usize,
    other: usize,
    count: usize,
    allowance: f64,
    cost: &impl Fn(usize, usize) -> f64,
) -> Moved {
    let (first, last) = if other % 2 == 1 {
        (other, other + 2 * count - 1)
    } else {
        ((other + 1).checked_sub(2 * count)?, other)
    };
    let link = one & !1;
    if last + 1 >= tour.len() || (first - 1..=last).contains(&link) {
        return None;
    }
    let is_flipped = one % 2 == other % 2;
    let (head, tail) =
        if is_flipped { (tour[last], tour[first]) } else { (tour[first], tour[last]) };
    let inserting =
        cost(tour[link], head) + cost(tail, tour[link + 1]) - cost(tour[link], tour[link + 1]);
    let added = inserting + cost(tour[first - 1], tour[last + 1])
        - cost(tour[first - 1], tour[first])
        - cost(tour[last], tour[last + 1]);
    (added <= allowance).then(|| {
        if is_flipped {
            tour[first..=last].reverse();
        }
        if link < first {
            tour[link + 1..=last].rotate_right(2 * count);
            (added, link + 1..=last)
        } else {
            tour[first..=link].rotate_left(2 * count);
            (added, first..=link)
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cheapest way to do the passes in `left`, a set of bits, from `end` on.
    fn least(end: usize, left: u32, cost: &impl Fn(usize, usize) -> f64) -> f64 {
        let ends = (0..12).filter(|next| left >> (next / 2) & 1 == 1);
        ends.map(|next| cost(end, next) + least(next ^ 1, left & !(1 << (next / 2)), cost))
            .reduce(f64::min)
            .unwrap_or_else(|| cost(end, 13))
    }

    #[test]
    fn six_passes_get_the_order_that_brute_force_finds() {
        for seed in 0..10 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let at: Vec<(f64, f64)> = (0..14).map(|_| (rng.f64(), rng.f64())).collect();
            let cost = |a: usize, b: usize| (at[a].0 - at[b].0).hypot(at[a].1 - at[b].1);
            let near: Vec<Vec<usize>> =
                (0..14).map(|end| (0..14).filter(|&other| other != end).collect()).collect();
            let mut tour: Vec<usize> = [12].into_iter().chain(0..12).chain([13]).collect();
            let cooling =
                Cooling { hot: 0.3, trials: 20_000, hurried_trials: 0, should_stop: &|| false };
            anneal(&mut tour, &near, &cost, &cooling, rng);
            assert!(tour[1..13].chunks(2).all(|pass| pass[0] ^ 1 == pass[1]));
            let found: f64 = tour.chunks(2).map(|link| cost(link[0], link[1])).sum();
            assert!((found - least(12, 63, &cost)).abs() < 1e-9, "seed {seed}");
        }
    }
}
