//! Cuts a tour into stretches that are searched on their own, which keeps the work linear.

use mlc_path::TurnPrice;
use mlc_tour::Course;
use rayon::prelude::*;

use crate::{anneal, revisits, tuning};

/// How to search.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct RefineOptions<'a> {
    /// What turns cost.
    pub price: TurnPrice,
    /// Multiplies the work.
    pub effort: f64,
    /// The same seed gives the same tour, at any thread count.
    pub seed: u64,
    /// The stops at which moves may begin. By default, all.
    pub focus: &'a (dyn Fn(usize) -> bool + Sync),
    /// Asked often. Once it is true, the search winds up at once.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl RefineOptions<'_> {
    /// An effort of 1 at this price.
    pub fn new(price: TurnPrice) -> Self {
        Self { price, effort: 1.0, seed: 0, focus: &|_| true, should_stop: &|| false }
    }
}

/// A closed tour that visits each stop of `tour` once, as cheaply as the search can find.
///
/// Its cost is an estimate where stops have required moves or coincide, so compare the routes before
/// relying on a gain. A tour with a stop that cannot be reached is returned in its old order.
pub fn refine(course: &Course, tour: &[usize], options: &RefineOptions) -> Vec<usize> {
    let mut tour = revisits::drop_revisits(course, tour, options.price);
    if tour.len() <= tuning::STRETCH {
        anneal::improve(course, &mut tour, true, options);
        return tour;
    }
    let length = tour.len().div_ceil(tour.len().div_ceil(tuning::STRETCH));
    let share = (tuning::STRETCH as f64 / tour.len() as f64).sqrt().max(tuning::LEAST_SHARE);
    let effort = options.effort * share;
    let rounds = if effort > tuning::LIGHT_EFFORT { tuning::ROUNDS } else { 1 };
    for round in 0..rounds {
        tour.par_chunks_mut(length).enumerate().for_each(|(number, stretch)| {
            let seed = options.seed.wrapping_add((number * tuning::ROUNDS + round) as u64);
            let options = RefineOptions { effort: effort / rounds as f64, seed, ..*options };
            anneal::improve(course, stretch, false, &options);
        });
        tour.rotate_left(length / tuning::ROUNDS);
    }
    tour
}
