//! Divides a floor into compact territories of equal work, one for each robot.
//!
//! The floor is a [`Graph`] of places. It is partitioned by the multilevel method (Hendrickson and
//! Leland, 1995): neighbours are joined into ever larger clusters, the largest are shared out, and the
//! borders are then moved at each finer level, by simulated annealing. Borders settle where they cost
//! least, which is in doors and between lanes. A territory is connected, and is near its robot's start,
//! but need not hold it.
//!
//! ```
//! use mlc_map::Point;
//! use mlc_territory::{Graph, Home, Territories};
//!
//! let mut corridor = Graph::default();
//! (0..10).for_each(|metres| corridor.add_place(Point::new(metres.into(), 0.0), 1.0));
//! (0..9).for_each(|place| corridor.link(place, place + 1, 0.1));
//! let territories = Territories::new(&corridor, &[Home::new(9, Some(9)), Home::new(0, Some(0))], 0).unwrap();
//! assert_eq!(territories.owners(), [1, 1, 1, 1, 1, 0, 0, 0, 0, 0]);
//! ```

mod borders;
mod connectivity;
mod graph;
mod level;
mod seeds;
mod territories;
mod tuning;

pub use graph::Graph;
pub use level::Home;
pub use territories::Territories;
