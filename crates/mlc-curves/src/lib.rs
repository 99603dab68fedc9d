//! Shortest curves for a vehicle with a turning radius, and the chords that stand for them in a path.
//!
//! [`dubins`] gives the candidates for a vehicle that only drives forwards (Dubins, 1957), and
//! [`reeds_shepp`] those for one that may reverse (Reeds and Shepp, 1990). The shortest curve is always
//! among them. All are given, since among obstacles the shortest may be blocked.
//!
//! ```
//! use std::f64::consts::PI;
//! use mlc_curves::{Curve, Point, Pose, dubins};
//!
//! let (from, to) = (Pose::new(Point::new(0.0, 0.0), 0.0), Pose::new(Point::new(0.0, 4.0), PI));
//! let shortest = dubins(from, to, 2.0).iter().map(Curve::length).fold(f64::MAX, f64::min);
//! assert!((shortest - 2.0 * PI).abs() < 1e-9);
//! ```

mod chords;
mod curve;
mod dubins;
mod reeds_shepp;

pub use chords::{Chords, Stretch};
pub use curve::{Curve, Piece, shortest_turn};
pub use dubins::dubins;
pub use mlc_map::{Point, Pose};
pub use reeds_shepp::reeds_shepp;
