//! The rank partition of turn-minimising coverage (Vandermeulen, Groß and Kolling, 2019),
//! reconstructed from descriptions of it.
//!
//! The grid is cut into a checkerboard of rectangles along the coordinates of its vertices. A local
//! search gives each rectangle an orientation, and is restarted until the budget ends. The fewest
//! ranks are not promised.
//!
//! ```
//! use mlc_tmc::{Budget, partition};
//!
//! let iop = mlc_grid::Iop::from_ascii(".###\n.###\n....");
//! assert_eq!(partition(&iop, Budget::default(), 0).len(), 2);
//! ```

mod checkerboard;
mod search;

pub use search::{Budget, partition};
