use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mlc_map::Point;
use ordered_float::OrderedFloat;

/// Places with work to do, and links between neighbours. All costs are in metres of driving.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) points: Vec<Point>,
    pub(crate) work: Vec<f64>,
    /// For each place, its neighbours, each with the cost of a border between the two.
    pub(crate) links: Vec<Vec<(usize, f64)>>,
}

impl Graph {
    /// Adds a place. Places are numbered from 0.
    pub fn add_place(&mut self, at: Point, work: f64) {
        self.points.push(at);
        self.work.push(work);
        self.links.push(Vec::new());
    }

    /// Makes two places neighbours. If a border runs between them, each of the two robots pays
    /// `border_cost`. The costs of repeated links add up.
    ///
    /// # Panics
    ///
    /// If either is not a place.
    pub fn link(&mut self, a: usize, b: usize, border_cost: f64) {
        if a == b {
            return;
        }
        for (from, to) in [(a, b), (b, a)] {
            match self.links[from].iter_mut().find(|link| link.0 == to) {
                Some(link) => link.1 += border_cost,
                None => self.links[from].push((to, border_cost)),
            }
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    /// The metres along links from the nearest of `sources` to each place, by Dijkstra's algorithm.
    pub(crate) fn distances(&self, sources: &[usize]) -> Vec<f32> {
        let mut distances = vec![f32::INFINITY; self.len()];
        let mut queue = BinaryHeap::new();
        for &source in sources {
            distances[source] = 0.0;
            queue.push(Reverse((OrderedFloat(0.0), source)));
        }
        while let Some(Reverse((OrderedFloat(queued), place))) = queue.pop() {
            if queued > distances[place] {
                continue;
            }
            for &(next, _) in &self.links[place] {
                let distance =
                    distances[place] + self.points[place].distance(self.points[next]) as f32;
                if distance < distances[next] {
                    distances[next] = distance;
                    queue.push(Reverse((OrderedFloat(distance), next)));
                }
            }
        }
        distances
    }

    /// A graph in which neighbours are joined in pairs, none with more than `most_work`, and the cluster
    /// that each place went into. Each place picks the neighbour that it would be dearest to part from, for its size.
    pub(crate) fn coarsened(&self, most_work: f64, rng: &mut fastrand::Rng) -> (Self, Vec<usize>) {
        let mut order: Vec<usize> = (0..self.len()).collect();
        rng.shuffle(&mut order);
        let mut mates = vec![None; self.len()];
        for place in order {
            if mates[place].is_some() {
                continue;
            }
            let rating = |&&(other, cost): &&(usize, f64)| cost * cost / self.work[other];
            let free = self.links[place].iter().filter(|&&(other, _)| {
                mates[other].is_none() && self.work[place] + self.work[other] <= most_work
            });
            let mate =
                free.max_by(|a, b| rating(a).total_cmp(&rating(b))).map_or(place, |link| link.0);
            mates[place] = Some(mate);
            mates[mate] = Some(place);
        }

        let mut coarse = Self::default();
        let mut clusters = vec![0; self.len()];
        let pairs = mates.into_iter().flatten().enumerate();
        for (place, mate) in pairs.filter(|(place, mate)| place <= mate) {
            clusters[place] = coarse.len();
            clusters[mate] = coarse.len();
            let work = self.work[place] + if mate == place { 0.0 } else { self.work[mate] };
            coarse.add_place(self.points[place].lerp(self.points[mate], 0.5), work);
        }
        for (place, links) in self.links.iter().enumerate() {
            for &(other, cost) in links.iter().filter(|link| link.0 > place) {
                coarse.link(clusters[place], clusters[other], cost);
            }
        }
        (coarse, clusters)
    }
}
