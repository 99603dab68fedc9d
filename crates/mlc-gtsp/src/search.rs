//! Cold trials and warm restarts of the annealed search.

use fastrand::Rng;

use crate::insert::Insertion;
use crate::instance::Instance;
use crate::polish::{best_vertices, polish};
use crate::remove::Removal;
use crate::tour::SetTour;
use crate::wheel::Wheel;
use crate::{GtspError, tuning};

/// One vertex of each set, in the order of a cheap closed tour.
///
/// The sets have these `sizes`, and vertices are numbered from 0, set after set. `cost` is asked
/// twice for each arc between two sets, and is rounded to a billionth of the dearest one.
///
/// # Errors
///
/// [`GtspError::EmptySet`] if a size is 0, [`GtspError::TooLarge`] past [`MAX_VERTICES`](crate::MAX_VERTICES),
/// and [`GtspError::Cost`] if a cost is negative or not finite.
pub fn solve(
    sizes: &[usize],
    cost: impl Fn(usize, usize) -> f64,
    seed: u64,
) -> Result<Vec<usize>, GtspError> {
    let instance = Instance::new(sizes, cost)?;
    let tour = match sizes.len() {
        0 => return Ok(Vec::new()),
        count @ (1 | 2) => best_vertices(&instance, (0..count).collect()),
        _ => best_of_trials(&instance, seed),
    };
    Ok(tour.vertices(&instance).collect())
}

fn best_of_trials(instance: &Instance, seed: u64) -> SetTour {
    let mut search = Annealer {
        instance,
        rng: Rng::with_seed(seed),
        removals: Wheel::new(&Removal::ALL),
        insertions: Wheel::new(&Insertion::ALL),
        noises: Wheel::new(&tuning::NOISES),
    };
    (0..tuning::COLD_TRIALS).map(|_| search.trial()).min_by_key(|tour| tour.cost).expect("a trial")
}

struct Annealer<'a> {
    instance: &'a Instance,
    rng: Rng,
    removals: Wheel<Removal>,
    insertions: Wheel<Insertion>,
    noises: Wheel<f64>,
}

impl Annealer<'_> {
    fn trial(&mut self) -> SetTour {
        let instance = self.instance;
        let mut sets: Vec<usize> = (0..instance.sets.len()).collect();
        self.rng.shuffle(&mut sets);
        let mut best = SetTour::through(instance, &[instance.sets[sets[0]].start]);
        Insertion::Random.apply(instance, &mut best, &sets[1..], 0.0, &mut self.rng);
        polish(instance, &mut best);

        let iterations = tuning::ITERATIONS_PER_SET * sets.len();
        self.anneal(&mut best, tuning::START_TEMPERATURE, iterations);
        for _ in 0..tuning::WARM_RESTARTS {
            let iterations = iterations / tuning::RESTART_SHORTENING;
            self.anneal(&mut best, tuning::RESTART_TEMPERATURE, iterations);
        }
        self.removals.adapt();
        self.insertions.adapt();
        self.noises.adapt();
        best
    }

    fn anneal(&mut self, best: &mut SetTour, mut temperature: f64, iterations: usize) {
        let cooling = (tuning::FINAL_TEMPERATURE / temperature).powf(1.0 / iterations as f64);
        let mut current = best.clone();
        for _ in 0..iterations {
            let candidate = self.neighbour(&current);
            let gain = (current.cost - candidate.cost) as f64;
            self.removals.reward(gain.max(0.0));
            self.insertions.reward(gain.max(0.0));
            self.noises.reward(gain.max(0.0));
            let mean_arc = best.cost as f64 / self.instance.sets.len() as f64;
            if gain >= temperature * mean_arc * self.rng.f64().ln() {
                current = candidate;
            }
            if current.cost < best.cost {
                polish(self.instance, &mut current);
                best.clone_from(&current);
            }
            temperature *= cooling;
        }
    }

    fn neighbour(&mut self, tour: &SetTour) -> SetTour {
        let (instance, rng) = (self.instance, &mut self.rng);
        let total = instance.sets.len();
        let most = (total * tuning::REMOVAL_PERCENT / 100)
            .clamp(tuning::SMALL_PROBLEM_REMOVALS, tuning::MOST_REMOVALS)
            .min(total - 1);
        // The count is log-uniform: there are as many removals of 2 to 4 sets as of 20 to 40.
        let count = (2.0 * ((most + 1) as f64 / 2.0).powf(rng.f64())) as usize;
        let mut tour = tour.clone();
        let sets = self.removals.spin(rng).apply(instance, &mut tour, count.min(most), rng);
        self.insertions.spin(rng).apply(instance, &mut tour, &sets, self.noises.spin(rng), rng);
        tour
    }
}
