//! Time and peak memory for each cell, as maps grow. Each case runs in a process of its own.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use mlc_benches::{peak_megabytes, scrubber};
use mlc_planner::{Map, Options, Pose, Raster, plan};

const FAMILIES: [&str; 4] = ["Berlin", "Offices", "Clutter", "Hall"];

pub(crate) fn print() {
    let families = FAMILIES.into_iter().filter(|&family| family != "Berlin" || grids().is_some());
    let rows = families.flat_map(|family| [(family, "paper"), (family, "default")]);
    print_rows(rows);
}

/// A row for each family of maps and protocol: `paper`, `default` or `scrubber`.
pub(crate) fn print_rows<'a>(rows: impl Iterator<Item = (&'a str, &'a str)>) {
    println!(
        "| Maps | Protocol | Cells | Time | Peak memory | Growth of time per cell | Growth of memory per cell |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for (family, protocol) in rows {
        let (small, large) = small_and_large(family, protocol);
        let growth = |figure: usize| large[figure] / large[0] / (small[figure] / small[0]);
        println!(
            "| {family} | {protocol} | {} → {} | {:.2} → {:.2} s | {:.0} → {:.0} MB | {:.2} | {:.2} |",
            small[0],
            large[0],
            small[1],
            large[1],
            small[2],
            large[2],
            growth(1),
            growth(2)
        );
    }
    println!();
}

fn grids() -> Option<PathBuf> {
    std::env::var_os("MLC_GRIDS").map(PathBuf::from)
}

/// The mean figures of each size. The small runs flank the large ones, so that both meet the same spells of the machine.
fn small_and_large(family: &str, protocol: &str) -> (Vec<f64>, Vec<f64>) {
    let (large_runs, flank) = if protocol == "paper" { (3, 4) } else { (2, 2) };
    let run = |size| in_child(family, size, protocol);
    let (mut small, mut large): (Vec<_>, Vec<_>) =
        ((0..flank).map(|_| run("small")).collect(), Vec::new());
    for _ in 0..large_runs {
        large.push(run("large"));
        small.extend((0..flank).map(|_| run("small")));
    }
    let mean = |runs: Vec<Vec<f64>>| {
        let sum = |figure: usize| runs.iter().map(|run| run[figure]).sum::<f64>();
        (0..runs[0].len()).map(|figure| sum(figure) / runs.len() as f64).collect()
    };
    (mean(small), mean(large))
}

/// Cells, seconds and megabytes.
fn in_child(family: &str, size: &str, protocol: &str) -> Vec<f64> {
    let program = std::env::current_exe().expect("this program");
    let output = Command::new(program)
        .args(["case", family, size, protocol])
        .output()
        .expect("a child process");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout)
        .split_whitespace()
        .map(|figure| figure.parse().expect("a figure"))
        .collect()
}

/// The pixels of a family that is generated, the metres to a pixel, and the tool's width.
pub(crate) fn generated(family: &str, is_large: bool) -> (Raster, f64, f64) {
    let side = if is_large { 1000 } else { 316 };
    match family {
        "Offices" => {
            let metres = side as f64 * 0.316;
            (mlc_gen::office(metres, metres, 1), mlc_gen::RESOLUTION, 0.5)
        }
        "Warehouses" => {
            let metres = side as f64 * 0.08;
            (mlc_gen::warehouse(metres, metres, 1), mlc_gen::RESOLUTION, 0.8)
        }
        "Clutter" => (mlc_gen::clutter(side, side, 0.1, 1), 1.0, 1.0),
        _ => (Raster::from_fn(side, side, |_, _| true), 1.0, 1.0),
    }
}

pub(crate) fn measure(family: &str, is_large: bool, protocol: &str) {
    let (map, width) = if family == "Berlin" {
        let mut options = mlc_io::ReadOptions::default();
        options.resolution = Some(1.0);
        let name = if is_large { "Berlin_0_1024.map" } else { "Berlin_0_256.map" };
        let file = grids().unwrap_or_default().join(name);
        (mlc_io::read_map(&file, &options).expect("a Berlin map").value, 1.0)
    } else {
        let (raster, resolution, width) = generated(family, is_large);
        (Map::from_raster(&raster, resolution, Pose::default()).expect("a map"), width)
    };
    let mut options = if protocol == "scrubber" { scrubber() } else { Options::new(width) };
    options.paper = protocol == "paper";
    let start = Instant::now();
    let area = plan(&map, &options).expect("a plan").plan.report.coverable_area;
    println!(
        "{} {} {}",
        (area / width / width).round(),
        start.elapsed().as_secs_f64(),
        peak_megabytes(std::process::id())
    );
}
