//! The generalised travelling salesman problem: a cheap closed tour through one vertex of each set.
//!
//! The solver is an adaptive large neighbourhood search in the manner of GLNS (Smith and Imeson,
//! 2017). It removes some sets from the tour, inserts them again, and accepts by annealing. Costs
//! may be asymmetric. It differs from GLNS in three ways, which save time: it tries insertions only
//! beside near vertices, it prefers small removals, and its temperature follows the mean arc and
//! not the whole tour. The optimum is not promised.
//!
//! ```
//! // Three sets of two points on a line.
//! let at = [0.0_f64, 10.0, 11.0, 30.0, -20.0, 12.0];
//! let mut tour = mlc_gtsp::solve(&[2, 2, 2], |a, b| (at[a] - at[b]).abs(), 0)?;
//! tour.sort();
//! assert_eq!(tour, [1, 2, 5]);
//! # Ok::<(), mlc_gtsp::GtspError>(())
//! ```

mod insert;
mod instance;
mod polish;
mod remove;
mod search;
mod tour;
mod wheel;

pub use instance::{GtspError, MAX_VERTICES};
pub use search::solve;
