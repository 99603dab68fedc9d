//! A 2 m square is dropped on unswept floor, halfway through each plan.

use std::path::PathBuf;

use mlc_benches::{TOOL_WIDTH, elapsed, fastest_in_turns, ten_maps};
use mlc_planner::{Map, Options, Point, Region, plan, replan};

use crate::ros_maps::ROS_MAPS;

const PERIMETER: f64 = 8.0;

pub(crate) fn print() {
    println!(
        "| Map | Coverage | Length ÷ (remainder + perimeter) | First plan | Replan ÷ first plan |\n| --- | ---: | ---: | ---: | ---: |"
    );
    for (number, map) in ten_maps().iter().enumerate() {
        row(&(number + 1).to_string(), map, TOOL_WIDTH);
    }
    for folder in std::env::var_os("MLC_ROS_MAPS").map(PathBuf::from).iter() {
        for (name, file, width, _) in ROS_MAPS {
            let map = mlc_io::read_map(&folder.join(file), &Default::default()).expect("a ROS map");
            row(name, &map.value, width);
        }
    }
    println!();
}

fn row(name: &str, map: &Map, width: f64) {
    let options = Options::new(width);
    let first = || plan(map, &options).expect("a plan");
    let old = first().plan;
    let (route, half) = (&old.routes[0], old.report.length / 2.0);
    let is_clear = |point: &Point| {
        [route.point_at(half).expect("a route"), route.points[0]]
            .iter()
            .all(|other| other.distance(*point) > 2.0)
    };
    let centre = (70..100)
        .flat_map(|percent| route.point_at(half * f64::from(percent) / 50.0))
        .find(is_clear)
        .expect("room for the square");
    let square =
        [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|corner| centre + corner.into());
    let mut changed = map.clone();
    changed.add_keep_out(&Region::from_windings(&[square.to_vec()]));
    let again = || replan(&changed, &old, &[half], &options).expect("a new plan");
    let report = again().plan.report;
    let [first, again] = fastest_in_turns(4, [&|| elapsed(first), &|| elapsed(again)]);
    let (coverage, length) = (100.0 * report.coverage, report.length / (half + PERIMETER));
    println!(
        "| {name} | {coverage:.2}% | {length:.2} | {:.2} s | {:.2} |",
        first.as_secs_f64(),
        again.div_duration_f64(first)
    );
}
