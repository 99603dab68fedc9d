//! The planner as a whole, judged by brute force.

mod controller;
mod delays;
mod fleet;
mod judge;
mod kinds;
mod paper_maps;
mod paths;
mod random_maps;
mod refinement;
mod replanning;
mod robot;
mod stripes;
mod theorem;
mod tracks;
mod vehicles;

use mlc_planner::{Map, Point, Pose, Raster, Region};

fn map_of(raster: &Raster) -> Map {
    Map::from_raster(raster, mlc_gen::RESOLUTION, Pose::default()).unwrap()
}

fn office() -> Map {
    map_of(&mlc_gen::office(18.0, 12.0, 1))
}

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Region {
    let corners = [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
    Region::from_polygons(&[vec![corners.map(Point::from).to_vec()]]).unwrap()
}
