//! A first division: territories grow from seeds, the one with least work first.

use crate::level::Level;

/// For each robot, the free cluster that is nearest to it. This suits starts that are spread out.
pub(crate) fn at_homes(level: &Level) -> Vec<usize> {
    let mut seeds = Vec::new();
    for travel in &level.travel {
        let free = (0..travel.len()).filter(|cluster| !seeds.contains(cluster));
        seeds.extend(free.min_by(|&a, &b| travel[a].total_cmp(&travel[b])));
    }
    seeds
}

/// Clusters that are each as far as can be from those before. This suits starts that are close together.
pub(crate) fn spread_out(level: &Level, rng: &mut fastrand::Rng) -> Vec<usize> {
    let mut seeds = vec![rng.usize(..level.graph.len())];
    while seeds.len() < level.robots() {
        let distances = level.graph.distances(&seeds);
        let free = (0..distances.len()).filter(|cluster| !seeds.contains(cluster));
        seeds.extend(free.max_by(|&a, &b| distances[a].total_cmp(&distances[b])));
    }
    seeds
}

/// The owner of each cluster, when the territories have grown over the whole graph.
pub(crate) fn grow(level: &Level, seeds: &[usize]) -> Vec<usize> {
    let graph = &level.graph;
    let distances: Vec<Vec<f32>> = seeds.iter().map(|&seed| graph.distances(&[seed])).collect();
    let mut owners = vec![None; graph.len()];
    let mut work = vec![0.0_f64; seeds.len()];
    let mut frontiers: Vec<Vec<usize>> = seeds.iter().map(|&seed| vec![seed]).collect();
    while let Some(robot) = (0..seeds.len())
        .filter(|&robot| !frontiers[robot].is_empty())
        .min_by(|&a, &b| work[a].total_cmp(&work[b]))
    {
        let (frontier, distance) = (&mut frontiers[robot], &distances[robot]);
        frontier.retain(|&cluster| {
            owners[cluster].is_none() && (cluster == seeds[robot] || !seeds.contains(&cluster))
        });
        if let Some(&nearest) =
            frontier.iter().min_by(|&&a, &&b| distance[a].total_cmp(&distance[b]))
        {
            owners[nearest] = Some(robot);
            work[robot] += graph.work[nearest];
            frontier.extend(graph.links[nearest].iter().map(|link| link.0));
        }
    }
    owners.into_iter().map(Option::unwrap_or_default).collect()
}
