//! Pairs up points at the least total path length, while planning few of the paths.
//!
//! A straight line is never longer than a path, so most pairs can be ruled out unplanned. The result
//! is optimal to within 0.01 mm a pair, and the same at any number of threads.
//! Among rooms and corridors straight lines rule out little, so [`pair_up_within`] searches the floor.
//!
//! ```
//! use mlc_map::Point;
//! use mlc_pairing::{PairingOptions, pair_up};
//!
//! let points = [(0.0, 0.0), (1.0, 0.0), (0.0, 3.0), (1.0, 3.0)].map(|(x, y)| Point { x, y });
//! // A wall along x = 0.5 costs a detour of 10 m.
//! let path_length = |a: usize, b: usize| {
//!     points[a].distance(points[b]) + if points[a].x == points[b].x { 0.0 } else { 10.0 }
//! };
//! let pairing = pair_up(&points, &path_length, &PairingOptions::default())?;
//! assert_eq!((pairing.mates, pairing.length), (vec![2, 3, 0, 1], 6.0));
//! # Ok::<(), mlc_pairing::PairingError>(())
//! ```

mod budget;
mod eager;
mod geodesic;
mod index;
mod lazy;
mod pairing;
mod pricing;
mod published;
mod units;

pub use pairing::{Pairing, PairingError, PairingOptions, pair_up, pair_up_within};
