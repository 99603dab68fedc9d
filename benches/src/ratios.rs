//! One way of planning against another, over the ten maps.

use std::time::{Duration, Instant};

use mlc_benches::{Laps, RESOLUTION, TOOL_WIDTH, fastest, paper_map_files, ten_maps};
use mlc_planner::{Options, Planner};

pub(crate) fn print() {
    let maps = ten_maps();
    let time = |runs: usize, change: fn(&mut Options)| -> Duration {
        let mut options = Options::new(TOOL_WIDTH);
        change(&mut options);
        maps.iter().map(|map| fastest(runs, || Laps::of(map, &options).until_verified())).sum()
    };
    println!(
        "| Over the ten maps | First | Second | First ÷ second |\n| --- | ---: | ---: | ---: |"
    );
    let row = |name: &str, first: Duration, second: Duration| {
        println!(
            "| {name} | {:.3} s | {:.3} s | {:.1} |",
            first.as_secs_f64(),
            second.as_secs_f64(),
            first.div_duration_f64(second)
        );
    };
    let lazy = time(9, |options| options.paper = true);
    row(
        "`--paper --eager`; `--paper`",
        time(2, |options| (options.paper, options.eager) = (true, true)),
        lazy,
    );
    let default = time(2, |_| ());
    row(
        "`--planner oarp`; the default",
        time(1, |options| options.planner = Planner::Oarp),
        default,
    );
    if let Some(files) = paper_map_files() {
        let (mut decoding, mut tracing) = (Duration::ZERO, Duration::ZERO);
        for bytes in files.iter().map(|file| std::fs::read(file).expect("a map of the paper")) {
            let decode = || image::load_from_memory(&bytes).expect("a PNG");
            let image = decode();
            decoding += fastest(9, || elapsed(decode));
            tracing += fastest(9, || elapsed(|| mlc_io::map_from_image(&image, RESOLUTION)));
        }
        row("`--paper`, from decoded pixels; decoding the PNGs", tracing + lazy, decoding);
    }
    println!();
}

fn elapsed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed()
}
