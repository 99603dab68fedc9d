//! A scrubber with a body and a turning radius, against a disc with the same tool.

use std::path::PathBuf;

use mlc_benches::{elapsed, fastest_in_turns};
use mlc_planner::{Footprint, Map, Options, Point, Pose, plan};

use crate::scaling;

const TOOL_WIDTH: f64 = 0.8;

/// It is 1.2 m long and 0.7 m wide, turns on a radius of 0.8 m, and may reverse.
pub(crate) fn scrubber() -> Options {
    let corners = [[0.9, 0.35], [-0.3, 0.35], [-0.3, -0.35], [0.9, -0.35]].map(Point::from);
    let mut options = Options::new(TOOL_WIDTH);
    options.footprint = Some(Footprint::new(&corners).expect("a rectangle"));
    options.turn_radius = 0.8;
    options.reverse = true;
    options
}

pub(crate) fn print() {
    println!("| Map | Scrubber | Disc | Scrubber ÷ disc | Scrubber's coverage |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for (name, map) in maps() {
        let time = |options: &Options| elapsed(|| plan(&map, options).expect("a plan"));
        let times =
            fastest_in_turns(3, [&|| time(&scrubber()), &|| time(&Options::new(TOOL_WIDTH))]);
        let [body, disc] = times.map(|time| time.as_secs_f64());
        let coverage = plan(&map, &scrubber()).expect("a plan").plan.report.coverage;
        println!(
            "| {name} | {body:.2} s | {disc:.2} s | {:.1} | {:.1}% |",
            body / disc,
            100.0 * coverage
        );
    }
    println!();
    scaling::print_rows([("Warehouses", "scrubber")].into_iter());
}

fn maps() -> Vec<(&'static str, Map)> {
    let mut maps = Vec::new();
    if let Some(folder) = std::env::var_os("MLC_ROS_MAPS").map(PathBuf::from) {
        for (name, file) in
            [("Nav2's depot", "nav2/depot.yaml"), ("Nav2's warehouse", "nav2/warehouse.yaml")]
        {
            let read = mlc_io::read_map(&folder.join(file), &mlc_io::ReadOptions::default());
            maps.push((name, read.expect("a ROS map").value));
        }
    }
    let (raster, resolution, _) = scaling::generated("Warehouses", false);
    let generated = Map::from_raster(&raster, resolution, Pose::default()).expect("a map");
    maps.push(("A generated warehouse", generated));
    maps
}
