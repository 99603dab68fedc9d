//! Partitions a grid into the fewest ranks: straight runs of linked cells, one cell wide.
//!
//! Choosing an orientation for each cell is a minimum cut, which [`minimum_partition`] solves exactly.
//!
//! ```
//! use mlc_grid::Iop;
//! use mlc_ranks::{Orientation, minimum_partition};
//!
//! let partition = minimum_partition(&Iop::from_ascii(".###\n.###\n...."));
//! assert_eq!(partition.len(), 2);
//! assert_eq!(partition.orientation(3), Orientation::Horizontal);
//! ```

mod cut;
mod network;
mod partition;

pub use cut::minimum_partition;
pub use partition::{Orientation, Partition};
