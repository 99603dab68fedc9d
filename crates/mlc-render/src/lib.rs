#![doc = include_str!("../README.md")]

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
