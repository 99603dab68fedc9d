//! A short closed tour of points in the plane, on straight-line costs, which know no walls.
//!
//! The search is chained Lin–Kernighan: variable-depth chains of 2-opt moves over near neighbours,
//! restarted by local double-bridge kicks. The optimum is not promised.
//!
//! ```
//! use mlc_map::Point;
//!
//! let corners = [[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 1.0]].map(Point::from);
//! let tour = mlc_tsp::tour(&corners, 0)?;
//! assert!(tour.windows(2).all(|step| corners[step[0]].distance(corners[step[1]]) == 1.0));
//! # Ok::<(), mlc_tsp::TspError>(())
//! ```

mod chained;
mod cycle;
mod lin_kernighan;
mod nearness;

pub use chained::{MAX_POINTS, TspError, tour};
