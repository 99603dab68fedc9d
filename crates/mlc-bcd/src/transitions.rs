//! The costs of driving between the ends of zigzags.
//!
//! There are thousands of ends, and a good tour joins only near ones. So the path to each end's
//! nearest others is planned, and any other costs the straight line plus the detour between the two cells.

use std::collections::BTreeMap;

use mlc_map::Point;
use mlc_transit::Navigator;
use rayon::prelude::*;

use crate::tuning;

pub(crate) struct Transitions {
    /// Each end's position and cell.
    ends: Vec<(Point, usize)>,
    planned: Vec<BTreeMap<usize, f64>>,
    detours: Vec<Vec<f64>>,
}

impl Transitions {
    /// `ends` come cell by cell.
    pub(crate) fn new(navigator: &Navigator, ends: Vec<(Point, usize)>) -> Self {
        let hubs: Vec<Point> = ends.chunk_by(|a, b| a.1 == b.1).map(|cell| cell[0].0).collect();
        let mut detours = navigator.distance_matrix(&hubs);
        for (row, from) in detours.iter_mut().zip(&hubs) {
            for (way, &to) in row.iter_mut().zip(&hubs) {
                *way = (*way - from.distance(to)).max(0.0);
            }
        }
        let plan = |&(from, cell): &(Point, usize)| {
            let others = ends.iter().zip(0..).filter(|(end, _)| end.1 != cell);
            let mut near: Vec<(f64, usize)> =
                others.map(|(end, i)| (from.distance(end.0), i)).collect();
            if near.len() > tuning::NEAREST_ENDS_PLANNED {
                near.select_nth_unstable_by(tuning::NEAREST_ENDS_PLANNED, |a, b| {
                    a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))
                });
                near.truncate(tuning::NEAREST_ENDS_PLANNED);
            }
            near.sort_by_key(|&(_, end)| end);
            let goals: Vec<Point> = near.iter().map(|&(_, end)| ends[end].0).collect();
            let tree = navigator.paths_from(from, &goals);
            near.iter().zip(0..).map(|(&(_, end), goal)| (end, tree.distance(goal))).collect()
        };
        Self { planned: ends.par_iter().map(plan).collect(), ends, detours }
    }

    pub(crate) fn cost(&self, from: usize, to: usize) -> f64 {
        let (a, b) = (self.ends[from], self.ends[to]);
        let planned = self.planned[from].get(&to).copied();
        planned.unwrap_or_else(|| a.0.distance(b.0) + self.detours[a.1][b.1])
    }
}
