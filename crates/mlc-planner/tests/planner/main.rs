//! The planner as a whole, judged by brute force.

mod bodies;
mod body_judge;
mod carrying_on;
mod controller;
mod delays;
mod fleet;
mod headings;
mod judge;
mod kinds;
mod paper_maps;
mod paths;
mod poses;
mod random_bodies;
mod random_maps;
mod refinement;
mod replanning;
mod robot;
mod stripes;
mod theorem;
mod tracks;
mod vehicles;

use mlc_planner::{Footprint, Map, Options, Point, Pose, Raster, Region};

fn map_of(raster: &Raster) -> Map {
    Map::from_raster(raster, mlc_gen::RESOLUTION, Pose::default()).unwrap()
}

fn office() -> Map {
    map_of(&mlc_gen::office(18.0, 12.0, 1))
}

/// A robot whose body reaches far ahead of its axle.
fn long_nose() -> Options {
    let corners = [[0.6, 0.25], [-0.15, 0.25], [-0.15, -0.25], [0.6, -0.25]].map(Point::from);
    let mut options = Options::new(0.5);
    options.footprint = Some(Footprint::new(&corners).unwrap());
    options.effort = 0.1;
    options
}

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Region {
    let corners = [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
    Region::from_polygons(&[vec![corners.map(Point::from).to_vec()]]).unwrap()
}
