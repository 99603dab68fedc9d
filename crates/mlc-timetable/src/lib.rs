//! Keeps robots on given routes apart, by waits that are safe under any delay.
//!
//! Routes are cut into short steps, and a timetable is found in which no two robots are on steps that
//! are too near each other. The timetable fixes who goes first at each shared place, and that order
//! becomes the waits: an action dependency graph (Hönig and others, 2019). Every wait is for something
//! that happens earlier in the timetable, so the waits cannot form a cycle. Where robots stand in each
//! other's way, one is sent aside first.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_path::{Plan, Route, Tool, ToolShape};
//! use mlc_timetable::{Rules, keep_apart};
//!
//! let hall = Region::from_raster(&Raster::from_fn(10, 10, |_, _| true), 1.0, Pose::default())?;
//! let across = |ends: [[f64; 2]; 2]| Route::new(ends.map(Point::from).to_vec(), false);
//! let routes = vec![across([[1.0, 5.0], [9.0, 5.0]]), across([[5.0, 1.0], [5.0, 9.0]])];
//! let mut plan = Plan::new(Tool::new(1.0, ToolShape::Square), 0.5, routes);
//! plan.routes[1].robot = 1;
//! let plan = keep_apart(&plan, &mlc_transit::Navigator::new(&hall)?, &Rules::new(1.0))?;
//! assert!(plan.routes[0].waits.is_empty() && plan.routes[1].waits[0].route == 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod aside;
mod conflicts;
mod insert;
mod keep_apart;
mod safe_intervals;
mod schedule;
mod steps;
mod tuning;
mod waits;

pub use keep_apart::{Blocked, Rules, keep_apart};
