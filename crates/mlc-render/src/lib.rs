//! Pictures of coverage plans, as SVG, PNG and an interactive page. They need no system fonts or libraries.
//!
//! ```
//! use mlc_map::{Map, Point, Pose, Raster};
//! use mlc_path::{Plan, Route, Tool, ToolShape};
//! use mlc_render::Scene;
//!
//! let map = Map::from_raster(&Raster::from_ascii("....\n...."), 1.0, Pose::default())?;
//! let corners = [[0.5, 0.5], [3.5, 0.5], [3.5, 1.5], [0.5, 1.5], [0.5, 0.5]];
//! let route = Route::new(corners.map(Point::from).to_vec(), true);
//! let plan = Plan::new(Tool::new(1.0, ToolShape::Square), 0.5, vec![route]);
//!
//! let scene = Scene::new(&map, &plan).title("Hall");
//! assert!(scene.to_svg().contains("Hall"));
//! assert!(scene.to_html().contains("<canvas"));
//! assert!(scene.to_png()?.starts_with(b"\x89PNG"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod figures;
mod floor;
mod layout;
mod legend;
mod palette;
mod panel;
mod png;
mod routes;
mod scene;
mod stages;
mod svg;
mod tracks;
mod vehicle;
mod viewer;

pub use png::{RenderError, svg_to_png};
pub use scene::Scene;
