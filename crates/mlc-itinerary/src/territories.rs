//! Shares sweeps among the vehicles of a fleet.

use mlc_map::Point;
use mlc_territory::{Graph, Home, Territories};
use petgraph::unionfind::UnionFind;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::{Docks, Network, tuning};

/// The poses of runs, each with the number of its run.
type Places = RTree<GeomWithData<[f64; 2], usize>>;

impl Network<'_> {
    /// Shares `runs` among the vehicles of `fleet`. Each gets one connected territory near its start, and all about as much work.
    /// A run's work is its length, and the metres of turning that come with it. No run may be empty.
    ///
    /// `None` for a lone vehicle, and if there is too little work to share.
    pub fn territories(
        &self,
        runs: &[(&[usize], f64)],
        fleet: &[Docks],
        seed: u64,
    ) -> Option<Territories> {
        if fleet.len() < 2 {
            return None;
        }
        let mut graph = Graph::default();
        let mut poses = Vec::new();
        for (number, &(run, turning)) in runs.iter().enumerate() {
            graph.add_place(self.place(run[run.len() / 2]), self.length(run) + turning);
            poses
                .extend(run.iter().map(|&pose| GeomWithData::new(self.place(pose).into(), number)));
        }
        let places = Places::bulk_load(poses);
        self.link_neighbours(&mut graph, &places, runs.len());

        let home = |docks: &Docks| {
            let run_at = |at: Point| Some(places.nearest_neighbor(at.into())?.data);
            let start = run_at(docks.errand.start?.at)?;
            let end = if docks.errand.is_closed() {
                Some(start)
            } else {
                docks.errand.end.and_then(|end| run_at(end.at))
            };
            Some(Home::new(start, end))
        };
        let homes: Option<Vec<Home>> = fleet.iter().map(home).collect();
        Territories::new(&graph, &homes?, seed)
    }

    /// Links runs that lie side by side. Those that are still apart are then linked to the nearest of the others.
    fn link_neighbours(&self, graph: &mut Graph, places: &Places, count: usize) {
        let mut parts = UnionFind::new(count);
        let border_cost = tuning::BORDER_COST * self.scale;
        for place in places {
            let others = places
                .nearest_neighbor_iter(*place.geom())
                .filter(|other| other.data != place.data);
            for other in others.take(tuning::NEIGHBOURS) {
                if self.vehicle.walls().is_clear(
                    (*place.geom()).into(),
                    (*other.geom()).into(),
                    0.0,
                ) {
                    graph.link(place.data, other.data, border_cost);
                    parts.union(place.data, other.data);
                }
            }
        }
        for place in places {
            if !parts.equiv(place.data, 0) {
                let mut nearest = places.nearest_neighbor_iter(*place.geom());
                if let Some(other) = nearest.find(|other| parts.equiv(other.data, 0)) {
                    graph.link(place.data, other.data, border_cost);
                    parts.union(place.data, other.data);
                }
            }
        }
    }
}
