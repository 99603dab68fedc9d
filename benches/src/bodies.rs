//! A scrubber with a body and a turning radius, against a disc with the same tool.

use std::path::PathBuf;

use mlc_benches::{TOOL_WIDTH, elapsed, fastest_in_turns, scrubber};
use mlc_planner::{Map, Options, Pose, plan};

use crate::scaling;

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
