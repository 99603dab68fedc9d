//! The paper's grid, for the experiments that put the planning steps together themselves.

use mlc_grid::{Iop, Lattice};
use mlc_map::{Map, Point};
use mlc_path::{Tool, ToolShape};
use mlc_planner::{Options, PlanError, RankSolver};
use mlc_ranks::Partition;
use mlc_tour::{Chain, Course};
use mlc_transit::Navigator;

use crate::fallible::Fallible;

pub(crate) const TOOL_WIDTH: f64 = 0.8;
pub(crate) const DIFFERENCE_THRESHOLD: f64 = 8.0;
pub(crate) const HAS_LP: bool = cfg!(feature = "lp");

pub(crate) fn tool() -> Tool {
    Tool::new(TOOL_WIDTH, ToolShape::Square)
}

/// MLC-Approx as the paper runs it.
pub(crate) fn paper_options() -> Options {
    let mut options = Options::new(TOOL_WIDTH);
    options.paper = true;
    options.difference_threshold = Some(DIFFERENCE_THRESHOLD);
    options.rank_solver = if HAS_LP { RankSolver::Lp } else { RankSolver::Cut };
    options
}

pub(crate) struct Grid {
    pub(crate) iop: Iop,
    /// The centre of each cell.
    pub(crate) centres: Vec<Point>,
}

impl Grid {
    pub(crate) fn new(map: &Map) -> Fallible<Self> {
        let lattice = Lattice::around(&map.free, map.frame, TOOL_WIDTH)?;
        let iop = Iop::from_region(&map.free, &lattice).largest_component();
        if iop.is_empty() {
            return Err(PlanError::NoCellFits(TOOL_WIDTH).into());
        }
        let centres = (0..iop.len()).map(|cell| lattice.centre(iop.position(cell))).collect();
        Ok(Self { iop, centres })
    }

    #[cfg(feature = "lp")]
    pub(crate) fn minimum_partition(&self) -> Fallible<Partition> {
        Ok(mlc_ranks_lp::minimum_partition(&self.iop)?)
    }

    #[cfg(not(feature = "lp"))]
    pub(crate) fn minimum_partition(&self) -> Fallible<Partition> {
        Ok(mlc_ranks::minimum_partition(&self.iop))
    }

    /// A course with a chain for each rank, in the partition's order.
    pub(crate) fn lay<'a>(
        &self,
        navigator: &'a Navigator,
        ranks: &Partition,
    ) -> (Course<'a>, Vec<Chain>) {
        let mut course = Course::new(navigator, tool());
        let chain = |rank: &[usize]| Chain {
            stops: course.add_points(rank.iter().map(|&cell| self.centres[cell])),
            is_loop: false,
        };
        let chains = ranks.ranks().map(chain).collect();
        (course, chains)
    }
}
