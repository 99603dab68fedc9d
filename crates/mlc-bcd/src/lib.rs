//! Boustrophedon coverage as a generalised travelling salesman problem (Bähnemann et al., 2021).
//!
//! The outline is simplified, and swept into boustrophedon cells along each of its main edge
//! directions. The decomposition whose cells have the least sum of altitudes is kept. Each cell
//! offers four zigzags for each of its best directions, and a GTSP solver picks one for each cell.
//! The route is laid in the true region, so simplifying never makes it unsafe.
//!
//! ```
//! use mlc_map::{Pose, Raster, Region};
//! use mlc_transit::Navigator;
//!
//! let room = Region::from_raster(&Raster::from_ascii("......\n......"), 1.0, Pose::default())?;
//! let route = mlc_bcd::sweep(&room, &Navigator::new(&room)?, 1.0, 0)?;
//! assert_eq!(route.turns(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decompose;
mod passes;
mod patterns;
mod realise;

mod sweep;
mod transitions;

pub use sweep::{BcdError, sweep, sweep_to_edges};
