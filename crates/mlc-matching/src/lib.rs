//! Exact minimum-weight perfect matching on integer weights, by Edmonds' blossom algorithm.
//!
//! - [`match_graph`] takes a list of edges.
//! - [`match_complete`] takes a complete graph and asks for every weight.
//! - [`match_lazily`] takes a complete graph whose weights are costly but have cheap lower bounds.
//!   It holds few edges, weighs fewer, and proves by the [`Duals`] that the rest cannot help.
//!
//! ```
//! let edges = [(0, 1, 3), (1, 2, 1), (2, 3, 3), (3, 0, 9)];
//! let matching = mlc_matching::match_graph(4, &edges)?;
//! assert_eq!((matching.mates, matching.weight), (vec![1, 0, 3, 2], 6));
//! # Ok::<(), mlc_matching::MatchingError>(())
//! ```

mod agenda;
mod blossoms;
mod complete;
mod duals;
mod graph;
mod lazy;
mod matching;
mod repair;
mod solver;
mod trees;

pub use complete::match_complete;
pub use duals::{Cluster, Duals};
pub use lazy::{LazyGraph, match_lazily};
pub use matching::{MAX_WEIGHT, Matching, MatchingError, match_graph};
