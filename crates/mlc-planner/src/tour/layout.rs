//! What is to be swept, ready to be joined into a tour.

use mlc_grid::{Iop, Lattice};
use mlc_map::{Bounds, Point};
use mlc_merge::Adjacency;
use mlc_ranks::Partition;
use mlc_strokes::Stroke;
use mlc_tour::{Chain, Course};

use crate::{Options, PlanError, Planner};

pub(crate) struct Layout<'a> {
    pub(crate) course: Course<'a>,
    pub(crate) chains: Vec<Chain>,
    /// Which stops are neighbours, if they are the cells of one grid.
    pub(crate) adjacency: Option<Adjacency>,
}

impl<'a> Layout<'a> {
    /// A stop at the centre of each cell, and a chain for each rank.
    pub(crate) fn of_grid(
        mut course: Course<'a>,
        lattice: &Lattice,
        iop: &Iop,
        partition: &Partition,
    ) -> Self {
        let (mut chains, mut stop_of) = (Vec::new(), vec![0; iop.len()]);
        for rank in partition.ranks() {
            let stops =
                course.add_points(rank.iter().map(|&cell| lattice.centre(iop.position(cell))));
            for (&cell, stop) in rank.iter().zip(stops.clone()) {
                stop_of[cell] = stop;
            }
            chains.push(Chain { stops, is_loop: false });
        }
        let adjacency = Some(Adjacency::of_grid(iop, |cell| stop_of[cell]));
        Self { course, chains, adjacency }
    }

    /// A tour needs a stop, even where there is nothing left to sweep.
    pub(crate) fn stand_if_empty(&mut self, at: Point) {
        if self.chains.is_empty() {
            self.chains.push(Chain { stops: self.course.add_points([at]), is_loop: true });
        }
    }

    /// A chain for each stroke.
    pub(crate) fn of_strokes<'s>(
        mut course: Course<'a>,
        strokes: impl Iterator<Item = &'s Stroke>,
    ) -> Self {
        let chains =
            strokes.filter_map(|stroke| course.add_sweep(&stroke.points, stroke.heading)).collect();
        Self { course, chains, adjacency: None }
    }
}

/// The partition of the planner and the solver that the options name.
pub(crate) fn partition(iop: &Iop, options: &Options) -> Result<Partition, PlanError> {
    match options.rank_solver {
        // The tour would refuse so many ranks anyway, after a long search for them.
        _ if options.planner == Planner::Tmc
            && mlc_ranks::minimum_partition(iop).len() <= mlc_oarp::MAX_ENDS / 2 =>
        {
            Ok(mlc_tmc::partition(iop, mlc_tmc::Budget::default(), options.seed))
        }
        #[cfg(feature = "lp")]
        crate::RankSolver::Lp => mlc_ranks_lp::minimum_partition(iop).map_err(PlanError::internal),
        _ => Ok(mlc_ranks::minimum_partition(iop)),
    }
}

pub(crate) fn cell_outlines(lattice: &Lattice, iop: &Iop) -> Vec<[Point; 4]> {
    let outline = |cell: usize| {
        let centre = lattice.frame().to_local(lattice.centre(iop.position(cell)));
        Bounds::of([centre])
            .grown(lattice.cell_width() / 2.0)
            .corners()
            .map(|corner| lattice.frame().to_world(corner))
    };
    (0..iop.len()).map(outline).collect()
}
