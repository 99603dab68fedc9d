//! One way of planning against another, over the ten maps.

use std::time::Duration;

use mlc_benches::{
    Laps, RESOLUTION, TOOL_WIDTH, elapsed, fastest_in_turns, paper_map_files, ten_maps,
};
use mlc_coverage::assess;
use mlc_planner::{Map, Options, Plan, Planner, Route, ToolShape};

pub(crate) fn print() {
    println!(
        "| Over the ten maps | First | Second | First ÷ second |\n| --- | ---: | ---: | ---: |"
    );
    let maps = ten_maps();
    let lazy = |map: &Map| time(map, |options| options.paper = true);
    let eager = |map: &Map| time(map, |options| (options.paper, options.eager) = (true, true));
    let times = maps.iter().map(|map| fastest_in_turns(3, [&|| eager(map), &|| lazy(map)]));
    row("`--paper --eager`; `--paper`", times);

    let oarp = |map: &Map| time(map, |options| options.planner = Planner::Oarp);
    let times = maps.iter().map(|map| fastest_in_turns(2, [&|| oarp(map), &|| time(map, |_| ())]));
    row("`--planner oarp`; the default", times);

    let times = maps.iter().map(|map| {
        let [square, round] = [ToolShape::Square, ToolShape::Round].map(|shape| trace(map, shape));
        fastest_in_turns(
            2,
            [&|| elapsed(|| assess(map, &square)), &|| elapsed(|| assess(map, &round))],
        )
    });
    row("Checking a trace with a square tool; with a round one", times);

    if let Some(files) = paper_map_files() {
        let times = files.iter().zip(&maps).map(|(file, map)| {
            let bytes = std::fs::read(file).expect("a map of the paper");
            let decode = || image::load_from_memory(&bytes).expect("a PNG");
            let image = decode();
            let plan = || elapsed(|| mlc_io::map_from_image(&image, RESOLUTION)) + lazy(map);
            fastest_in_turns(30, [&plan, &|| elapsed(decode)])
        });
        row("`--paper`, from decoded pixels; decoding the PNGs", times);
    }
    println!();
}

fn time(map: &Map, change: fn(&mut Options)) -> Duration {
    let mut options = Options::new(TOOL_WIDTH);
    change(&mut options);
    Laps::of(map, &options).until_verified()
}

/// The default plan as a robot would record it, with a point every 5 cm.
fn trace(map: &Map, shape: ToolShape) -> Plan {
    let mut plan = mlc_planner::plan(map, &Options::new(TOOL_WIDTH)).expect("a plan").plan;
    let points = plan.routes[0].segments().flat_map(|(a, b)| mlc_map::subdivide(a, b, 0.05));
    (plan.routes, plan.tool.shape) = (vec![Route::new(points.collect(), false)], shape);
    plan
}

fn row(name: &str, times: impl Iterator<Item = [Duration; 2]>) {
    let [first, second] = times.fold([0.0; 2], |sums, times| {
        std::array::from_fn(|side| sums[side] + times[side].as_secs_f64())
    });
    println!("| {name} | {first:.3} s | {second:.3} s | {:.1} |", first / second);
}
