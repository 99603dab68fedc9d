//! Cold trials and warm restarts of the annealed search.

use fastrand::Rng;

use crate::GtspError;
use crate::insert::Insertion;
use crate::instance::Instance;
use crate::polish::{best_vertices, polish};
use crate::remove::Removal;
use crate::tour::Tour;
use crate::wheel::Wheel;

/// Searches from a fresh random tour, of which the best is kept. The time grows in proportion.
const COLD_TRIALS: usize = 5;
/// How often each trial reheats its best tour and anneals it again, to leave a local optimum.
const WARM_RESTARTS: usize = 3;
/// The length of the first annealing of a trial, for each set. It trades time for the cost of the tour.
const ITERATIONS_PER_SET: usize = 60;
/// The most sets that one iteration removes, which bounds its time on large problems.
const MOST_REMOVALS: usize = 100;
/// The levels of random noise on insertion costs. Noise keeps removed sets from going back where they were.
const NOISES: [f64; 3] = [0.0, 0.25, 0.75];
/// The temperature at the start of a trial. Temperatures are in units of the mean cost of an arc of the tour.
const START_TEMPERATURE: f64 = 1.0;
/// The temperature at a warm restart: low enough to keep the tour's outline.
const RESTART_TEMPERATURE: f64 = 0.25;
/// The temperature at the end, when hardly any worse tour is accepted.
const FINAL_TEMPERATURE: f64 = 0.03;
/// A warm restart begins from a good tour, so it is this many times shorter than the first annealing.
const RESTART_SHORTENING: usize = 4;
/// An iteration removes up to this percentage of the sets, so that most of the tour survives it.
const REMOVAL_PERCENT: usize = 30;
/// On small problems that percentage is too few to change the tour much, so up to this many are removed.
const SMALL_PROBLEM_REMOVALS: usize = 10;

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

fn best_of_trials(instance: &Instance, seed: u64) -> Tour {
    let mut search = Search {
        instance,
        rng: Rng::with_seed(seed),
        removals: Wheel::new(&Removal::ALL),
        insertions: Wheel::new(&Insertion::ALL),
        noises: Wheel::new(&NOISES),
    };
    (0..COLD_TRIALS).map(|_| search.trial()).min_by_key(|tour| tour.cost).expect("a trial")
}

struct Search<'a> {
    instance: &'a Instance,
    rng: Rng,
    removals: Wheel<Removal>,
    insertions: Wheel<Insertion>,
    noises: Wheel<f64>,
}

impl Search<'_> {
    fn trial(&mut self) -> Tour {
        let instance = self.instance;
        let mut sets: Vec<usize> = (0..instance.sets.len()).collect();
        self.rng.shuffle(&mut sets);
        let mut best = Tour::through(instance, &[instance.sets[sets[0]].start]);
        Insertion::Random.apply(instance, &mut best, &sets[1..], 0.0, &mut self.rng);
        polish(instance, &mut best);

        let iterations = ITERATIONS_PER_SET * sets.len();
        self.anneal(&mut best, START_TEMPERATURE, iterations);
        for _ in 0..WARM_RESTARTS {
            self.anneal(&mut best, RESTART_TEMPERATURE, iterations / RESTART_SHORTENING);
        }
        self.removals.adapt();
        self.insertions.adapt();
        self.noises.adapt();
        best
    }

    fn anneal(&mut self, best: &mut Tour, mut temperature: f64, iterations: usize) {
        let cooling = (FINAL_TEMPERATURE / temperature).powf(1.0 / iterations as f64);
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

    fn neighbour(&mut self, tour: &Tour) -> Tour {
        let (instance, rng) = (self.instance, &mut self.rng);
        let total = instance.sets.len();
        let most = (total * REMOVAL_PERCENT / 100)
            .clamp(SMALL_PROBLEM_REMOVALS, MOST_REMOVALS)
            .min(total - 1);
        // The count is log-uniform: there are as many removals of 2 to 4 sets as of 20 to 40.
        let count = (2.0 * ((most + 1) as f64 / 2.0).powf(rng.f64())) as usize;
        let mut tour = tour.clone();
        let sets = self.removals.spin(rng).apply(instance, &mut tour, count.min(most), rng);
        self.insertions.spin(rng).apply(instance, &mut tour, &sets, self.noises.spin(rng), rng);
        tour
    }
}
