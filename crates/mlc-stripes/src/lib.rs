//! Laps round the edge and parallel passes between them, joined into one path that a vehicle can drive.
//!
//! 1. Each lap is the cheapest chain of forward curves along one offset of the field's outline.
//! 2. Passes cover what the laps leave, at the angle that costs least.
//! 3. The poses of both make a roadmap. Whatever the vehicle cannot get to and away from is dropped.
//! 4. Simulated annealing orders the passes, so that wide vehicles skip lanes rather than loop.
//! 5. Routes on the roadmap link everything up. They follow laps and passes, and avoid crossing the stripes.
//!
//! ```
//! use mlc_map::{Pose, Raster, Region};
//! use mlc_path::{Tool, ToolShape};
//! use mlc_roadmap::Vehicle;
//! use mlc_stripes::{Field, plan};
//! use mlc_transit::Walls;
//!
//! let ground = Region::from_raster(&Raster::from_fn(10, 6, |_, _| true), 10.0, Pose::default())?;
//! let walls = Walls::new(&ground);
//! let tractor = Vehicle::disc(&walls, 1.5).with_turn_radius(4.0, false);
//! let job = plan(&Field::new(&ground, &walls, &tractor, Tool::new(3.0, ToolShape::Bar)))?;
//! assert!(job.routes[0].length() < 1.25 * ground.area() / 3.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anneal;
mod docks;
mod doors;
mod field;
mod itinerary;
mod lanes;
mod lap_order;
mod lap_poses;
mod laps;
mod layout;
mod network;
mod order;
mod passes;
mod plan;
mod tuning;

pub use field::{Direction, Dock, Field};
pub use plan::{Job, StripesError, plan};
