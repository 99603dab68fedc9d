//! Moves the borders on one level, by simulated annealing.
//!
//! The energy is what the division costs the fleet (its borders, and each robot's way to its territory),
//! a small pull towards home, and a penalty on the squares of the robots' differences in load.

use crate::connectivity::Connectivity;
use crate::level::Level;
use crate::tuning::{self, Cooling};

/// What a territory costs its robot, in metres.
#[derive(Clone, Copy)]
pub(crate) struct Load {
    work: f64,
    border: f64,
    travel: f64,
}

impl Load {
    pub(crate) fn total(&self) -> f64 {
        self.work + self.border + self.travel
    }
}

/// The load of each robot.
pub(crate) fn loads(level: &Level, owners: &[usize]) -> Vec<Load> {
    let mut loads = vec![Load { work: 0.0, border: 0.0, travel: f64::INFINITY }; level.robots()];
    for (cluster, &robot) in owners.iter().enumerate() {
        let load = &mut loads[robot];
        let links = level.graph.links[cluster].iter();
        load.work += level.graph.work[cluster];
        load.border += links.filter(|link| owners[link.0] != robot).map(|link| link.1).sum::<f64>();
        load.travel = load.travel.min(level.travel[robot][cluster].into());
    }
    loads
}

pub(crate) struct Borders<'a> {
    level: &'a Level,
    owners: &'a mut [usize],
    /// For each robot, the metres by which its route was found to cost more than its load.
    corrections: &'a [f64],
    /// The loads to even out. Within a sweep only their work changes, so that no robot can be evened
    /// out by giving it a longer border.
    totals: Vec<f64>,
    /// Each robot's travel to the nearest of its clusters.
    travel: Vec<f64>,
    /// The energy of a square metre of difference in load, and of a metre of work at a metre of travel.
    stiffness: f64,
    pull: f64,
}

impl<'a> Borders<'a> {
    pub(crate) fn new(level: &'a Level, owners: &'a mut [usize], corrections: &'a [f64]) -> Self {
        let robots = level.robots() as f64;
        let mean_work = level.graph.work.iter().sum::<f64>() / robots;
        let weight = tuning::STIFFNESS_PER_CLUSTER * owners.len() as f64 / robots;
        let stiffness = weight.min(tuning::GREATEST_STIFFNESS) / mean_work;
        let pull = tuning::PULL / mean_work;
        Self { level, owners, corrections, totals: Vec::new(), travel: Vec::new(), stiffness, pull }
    }

    /// In each sweep, offers each cluster at a border to a neighbour.
    pub(crate) fn anneal(&mut self, cooling: Cooling, rng: &mut fastrand::Rng) {
        let Cooling { temperature, sweeps } = cooling;
        let graph = &self.level.graph;
        let costs = || graph.links.iter().flatten().map(|link| link.1);
        let unit = costs().sum::<f64>() / costs().count().max(1) as f64;
        let mut connectivity = Connectivity::new(graph);
        let is_fine = graph.len() > tuning::FINE_CLUSTERS * self.level.robots();
        for sweep in 1..=sweeps {
            let cooled =
                (tuning::LAST_TEMPERATURE / temperature).powf(sweep as f64 / sweeps as f64);
            self.measure();
            let is_at_border = |&cluster: &usize| {
                graph.links[cluster].iter().any(|link| self.owners[link.0] != self.owners[cluster])
            };
            let mut clusters: Vec<usize> = (0..graph.len()).filter(is_at_border).collect();
            rng.shuffle(&mut clusters);
            for cluster in clusters {
                let owners = graph.links[cluster].iter().map(|link| self.owners[link.0]);
                let others: Vec<usize> =
                    owners.filter(|&robot| robot != self.owners[cluster]).collect();
                let Some(to) = rng.choice(others) else { continue };
                // The Metropolis rule, drawn in advance: a move is accepted if it adds less than this.
                let threshold = -unit * temperature * cooled * (1.0 - rng.f64()).ln();
                let is_hopeless = is_fine && self.change(&[cluster], to).1 >= threshold;
                if !is_hopeless
                    && let Some(leaving) = connectivity.leaving_with(cluster, graph, self.owners)
                {
                    self.try_move(&leaving, to, threshold);
                }
            }
        }
    }

    pub(crate) fn energy(&mut self) -> f64 {
        let loads = self.measure();
        let mean = self.totals.iter().sum::<f64>() / loads.len() as f64;
        let squares: f64 = self.totals.iter().map(|total| (total - mean).powi(2)).sum();
        let pull =
            self.owners.iter().enumerate().map(|(cluster, &robot)| self.pull_on(cluster, robot));
        loads.iter().map(Load::total).sum::<f64>() + pull.sum::<f64>() + self.stiffness * squares
    }

    /// Lets two robots exchange their whole territories, for as long as that brings them nearer to their work.
    pub(crate) fn exchange(&mut self) {
        let (graph, robots) = (&self.level.graph, self.level.robots());
        // Squares favour two middling ways over a short and a long one, which are also less likely to pass each other.
        let mut costs = vec![vec![0.0; robots]; robots];
        for (costs, travel) in costs.iter_mut().zip(&self.level.travel) {
            for (cluster, &territory) in self.owners.iter().enumerate() {
                costs[territory] += graph.work[cluster] * f64::from(travel[cluster]).powi(2);
            }
        }
        let mut robot_of: Vec<usize> = (0..robots).collect();
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for (a, b) in (0..robots).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let [one, other] = [&costs[robot_of[a]], &costs[robot_of[b]]];
                if one[b] + other[a] < one[a] + other[b] {
                    robot_of.swap(a, b);
                    has_changed = true;
                }
            }
        }
        for owner in self.owners.iter_mut() {
            *owner = robot_of[*owner];
        }
    }

    fn measure(&mut self) -> Vec<Load> {
        let loads = loads(self.level, self.owners);
        self.totals =
            loads.iter().zip(self.corrections).map(|(load, more)| load.total() + more).collect();
        self.travel = loads.iter().map(|load| load.travel).collect();
        loads
    }

    fn pull_on(&self, cluster: usize, robot: usize) -> f64 {
        self.pull * self.level.graph.work[cluster] * f64::from(self.level.travel[robot][cluster])
    }

    /// The work of the `leaving` clusters of one robot, and the energy that giving them to robot `to` adds, but for travel.
    fn change(&self, leaving: &[usize], to: usize) -> (f64, f64) {
        let graph = &self.level.graph;
        let from = self.owners[leaving[0]];
        let (mut work, mut change) = (0.0, 0.0);
        for &cluster in leaving {
            work += graph.work[cluster];
            change += self.pull_on(cluster, to) - self.pull_on(cluster, from);
            for &(other, cost) in &graph.links[cluster] {
                if self.owners[other] == to {
                    change -= 2.0 * cost;
                } else if self.owners[other] == from && !leaving.contains(&other) {
                    change += 2.0 * cost;
                }
            }
        }
        change += 2.0 * self.stiffness * work * (self.totals[to] - self.totals[from] + work);
        (work, change)
    }

    /// Gives the `leaving` clusters of one robot to robot `to`, if that adds less energy than `threshold`.
    fn try_move(&mut self, leaving: &[usize], to: usize, threshold: f64) {
        let Level { graph, travel, .. } = self.level;
        let from = self.owners[leaving[0]];
        let (work, mut change) = self.change(leaving, to);
        let nearest = |robot: usize, clusters: &mut dyn Iterator<Item = usize>| {
            clusters.map(|cluster| f64::from(travel[robot][cluster])).fold(f64::INFINITY, f64::min)
        };
        let to_travel = self.travel[to].min(nearest(to, &mut leaving.iter().copied()));
        change += to_travel - self.travel[to];
        let mut from_travel = self.travel[from];
        if change < threshold && nearest(from, &mut leaving.iter().copied()) <= from_travel {
            let stays =
                |cluster: &usize| self.owners[*cluster] == from && !leaving.contains(cluster);
            from_travel = nearest(from, &mut (0..graph.len()).filter(stays));
        }
        if change + from_travel - self.travel[from] < threshold {
            for &cluster in leaving {
                self.owners[cluster] = to;
            }
            self.travel[from] = from_travel;
            self.travel[to] = to_travel;
            self.totals[from] -= work;
            self.totals[to] += work;
        }
    }
}
