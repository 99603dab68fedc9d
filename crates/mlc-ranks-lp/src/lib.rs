#![doc = include_str!("../README.md")]

use highs::{HighsModelStatus, RowProblem, Sense};
use mlc_grid::Direction;
pub use mlc_grid::Iop;
pub use mlc_ranks::{Orientation, Partition};

/// Why the linear program gave no partition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LpError {
    /// HiGHS stopped short of an optimum, with this status.
    #[error("HiGHS did not solve the rank partition (status {0}); use the minimum cut instead")]
    Unsolved(String),
}

fn unsolved(status: impl std::fmt::Debug) -> LpError {
    LpError::Unsolved(format!("{status:?}"))
}

/// A partition with the fewest ranks. The grid may be empty or disconnected.
///
/// Each cell has a variable that is 1 if it is horizontal, and two that count a horizontal or a
/// vertical rank starting there. The constraints are totally unimodular, so the optimum is integral.
///
/// # Errors
///
/// [`LpError::Unsolved`] if HiGHS does not reach the optimum.
pub fn minimum_partition(iop: &Iop) -> Result<Partition, LpError> {
    if iop.is_empty() {
        return Ok(Partition::new(iop, |_| Orientation::Horizontal));
    }
    let mut problem = RowProblem::default();
    let horizontal: Vec<_> = (0..iop.len()).map(|_| problem.add_column(0.0, 0.0..=1.0)).collect();
    for (cell, &here) in horizontal.iter().enumerate() {
        let starts_row = (problem.add_column(1.0, 0.0..), 1.0);
        match iop.neighbour(cell, Direction::Left) {
            Some(left) => {
                problem.add_row(0.0.., [starts_row, (here, -1.0), (horizontal[left], 1.0)])
            }
            None => problem.add_row(0.0.., [starts_row, (here, -1.0)]),
        }
        let starts_column = (problem.add_column(1.0, 0.0..), 1.0);
        match iop.neighbour(cell, Direction::Down) {
            Some(below) => {
                problem.add_row(0.0.., [starts_column, (here, 1.0), (horizontal[below], -1.0)]);
            }
            None => problem.add_row(1.0.., [starts_column, (here, 1.0)]),
        }
    }
    let mut model = problem.try_optimise(Sense::Minimise).map_err(unsolved)?;
    model.make_quiet();
    model.set_option("threads", 1);
    // The simplex method ends on a vertex, where an interior point could be fractional.
    model.set_option("solver", "simplex");
    let solved = model.try_solve().map_err(unsolved)?;
    if solved.status() != HighsModelStatus::Optimal {
        return Err(unsolved(solved.status()));
    }
    let solution = solved.get_solution();
    Ok(Partition::new(iop, |cell| match solution.columns()[cell] > 0.5 {
        true => Orientation::Horizontal,
        false => Orientation::Vertical,
    }))
}
