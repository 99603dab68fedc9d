//! The floor at ever coarser levels, with how far each robot has to go to each cluster.

use rayon::prelude::*;

use crate::{Graph, tuning};

/// The places of the graph at which a robot starts and ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Home {
    pub(crate) start: usize,
    pub(crate) end: Option<usize>,
}

impl Home {
    /// A robot that starts at the place `start`, and ends at the place `end` or else anywhere.
    pub fn new(start: usize, end: Option<usize>) -> Self {
        Self { start, end }
    }
}

pub(crate) struct Level {
    pub(crate) graph: Graph,
    /// For each robot and cluster, the least metres from its start to the cluster and on to its end.
    pub(crate) travel: Vec<Vec<f32>>,
    /// The cluster of each cluster of the level below, or on the finest level, of each place.
    pub(crate) cluster_of: Vec<usize>,
}

impl Level {
    /// The levels from the finest to the coarsest.
    pub(crate) fn all(graph: &Graph, homes: &[Home], rng: &mut fastrand::Rng) -> Vec<Self> {
        let most_work =
            graph.work.iter().sum::<f64>() / (homes.len() * tuning::FEWEST_CLUSTERS / 2) as f64;
        let mut coarsened = |graph: &Graph, enough: usize| {
            if graph.len() <= enough {
                return None;
            }
            let (coarse, clusters) = graph.coarsened(most_work, rng);
            let has_shrunk = (coarse.len() as f64) < tuning::STALLED * graph.len() as f64;
            has_shrunk.then_some((coarse, clusters))
        };
        let mut finest = graph.clone();
        let mut cluster_of = Vec::from_iter(0..graph.len());
        let most = tuning::MOST_CLUSTERS.max(tuning::MOST_CLUSTERS_EACH * homes.len());
        while let Some((coarse, clusters)) = coarsened(&finest, most) {
            cluster_of = cluster_of.iter().map(|&cluster| clusters[cluster]).collect();
            finest = coarse;
        }
        let travel = homes.par_iter().map(|home| travel(&finest, &cluster_of, home)).collect();

        let mut levels = vec![Self { graph: finest, travel, cluster_of }];
        while let Some(fine) = levels.last()
            && let Some((graph, cluster_of)) =
                coarsened(&fine.graph, tuning::FEWEST_CLUSTERS * homes.len())
        {
            let least = |travel: &Vec<f32>| {
                let mut least = vec![f32::INFINITY; graph.len()];
                for (&cluster, &metres) in cluster_of.iter().zip(travel) {
                    least[cluster] = least[cluster].min(metres);
                }
                least
            };
            let travel = fine.travel.iter().map(least).collect();
            levels.push(Self { graph, travel, cluster_of });
        }
        levels
    }

    pub(crate) fn robots(&self) -> usize {
        self.travel.len()
    }
}

fn travel(graph: &Graph, cluster_of: &[usize], home: &Home) -> Vec<f32> {
    let out = graph.distances(&[cluster_of[home.start]]);
    let back = match home.end {
        None => return out,
        Some(end) if end == home.start => out.clone(),
        Some(end) => graph.distances(&[cluster_of[end]]),
    };
    out.iter().zip(back).map(|(out, back)| out + back).collect()
}
