//! Merges sub-tours into one coverage tour (Sections IV-B and IV-D of the MLC-Approx paper).
//!
//! Sub-tours are joined along a minimum spanning tree of their adjacency. Each join is a double
//! edge, an edge swap, or a corner junction at which one or both sub-tours are modified first.
//! None adds more than the double edge at the same place: two cell widths, on a grid.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_merge::{Adjacency, MergeKind, MergeRule, merge};
//! use mlc_path::{Tool, ToolShape};
//! use mlc_tour::Course;
//! use mlc_transit::Navigator;
//!
//! let navigator = Navigator::new(&Region::from_raster(&Raster::from_ascii("..\n.."), 1.0, Pose::default())?)?;
//! let mut course = Course::new(&navigator, Tool::new(1.0, ToolShape::Square));
//! course.add_points([[0.5, 0.5], [1.5, 0.5], [0.5, 1.5], [1.5, 1.5]].map(Point::from));
//! let adjacency = Adjacency::of_grid(&mlc_grid::Iop::from_ascii("..\n.."), |cell| cell);
//! let merged = merge(&course, &[vec![0, 1], vec![2, 3]], &adjacency, MergeRule::FewestTurns)?;
//! assert_eq!(merged.merges[0].kind, MergeKind::EdgeSwap);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adjacency;
mod borders;
mod cycles;
mod judge;
mod order;
mod splice;

pub use adjacency::Adjacency;
pub use judge::MergeRule;
pub use order::{Merge, MergeError, Merged, merge, merge_as_published};
pub use splice::MergeKind;
