use rayon::prelude::*;

use crate::borders::{Borders, loads};
use crate::level::Level;
use crate::{Graph, Home, seeds, tuning};

/// A division of a graph's places among robots.
pub struct Territories {
    finest: Level,
    /// The robot of each cluster of the finest level.
    owners: Vec<usize>,
    rng: fastrand::Rng,
}

impl Territories {
    /// Gives each of the robots with these `homes` a territory. The same seed gives the same ones, at any thread count.
    ///
    /// `None` if there is no robot, a home is not a place, the graph is not connected, or it has too few places or no work.
    pub fn new(graph: &Graph, homes: &[Home], seed: u64) -> Option<Self> {
        let is_placed = |home: &Home| home.start.max(home.end.unwrap_or(0)) < graph.len();
        let has_work = graph.work.iter().any(|&work| work > 0.0);
        if homes.is_empty() || !homes.iter().all(is_placed) || !has_work {
            return None;
        }
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut levels = Level::all(graph, homes, &mut rng);
        let mut level = levels.pop()?;
        let is_connected = level.travel[0].iter().all(|metres| metres.is_finite());
        if level.graph.len() < homes.len() || !is_connected {
            return None;
        }
        let no_corrections = vec![0.0; homes.len()];
        let first_seed = rng.u64(..);
        let divide = |number: u64| {
            let rng = &mut fastrand::Rng::with_seed(first_seed ^ number);
            let seeds = if number.is_multiple_of(2) {
                seeds::at_homes(&level)
            } else {
                seeds::spread_out(&level, rng)
            };
            let mut owners = seeds::grow(&level, &seeds);
            let mut borders = Borders::new(&level, &mut owners, &no_corrections);
            // Robots may exchange territories once as these have grown, and again when they have settled.
            for _ in 0..2 {
                borders.exchange();
                borders.anneal(tuning::COARSE_COOLING, rng);
            }
            (borders.energy(), owners)
        };
        let count = (tuning::TERRITORIES_IN_ALL / homes.len())
            .clamp(tuning::FEWEST_DIVISIONS, tuning::MOST_DIVISIONS);
        let divisions: Vec<_> = (0..count as u64).into_par_iter().map(divide).collect();
        let (_, mut owners) = divisions.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        while let Some(finer) = levels.pop() {
            owners = level.cluster_of.iter().map(|&cluster| owners[cluster]).collect();
            level = finer;
            Borders::new(&level, &mut owners, &no_corrections)
                .anneal(tuning::FINE_COOLING, &mut rng);
        }
        Some(Self { finest: level, owners, rng })
    }

    /// The robot of each place.
    pub fn owners(&self) -> Vec<usize> {
        self.finest.cluster_of.iter().map(|&cluster| self.owners[cluster]).collect()
    }

    /// Moves the borders to even out `costs`: the metres that each robot's territory really takes it.
    ///
    /// # Panics
    ///
    /// If there are fewer costs than robots.
    pub fn even_out(&mut self, costs: &[f64]) {
        let loads = loads(&self.finest, &self.owners);
        let corrections: Vec<f64> =
            loads.iter().enumerate().map(|(robot, load)| costs[robot] - load.total()).collect();
        let mut borders = Borders::new(&self.finest, &mut self.owners, &corrections);
        borders.anneal(tuning::EVENING_OUT, &mut self.rng);
    }
}
