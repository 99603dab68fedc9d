//! What the benchmarks share: their maps, and a stopwatch for each stage of planning.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use mlc_planner::{Footprint, Map, Monitor, Options, Point, Pose, Stage};

/// The tool width of the paper's experiments, in metres.
pub const TOOL_WIDTH: f64 = 0.8;
/// The side of a pixel of the paper's maps, in metres.
pub const RESOLUTION: f64 = 0.05;

/// The files of the paper's ten maps, if `MLC_MAPS` names their folder.
pub fn paper_map_files() -> Option<Vec<PathBuf>> {
    let folder = PathBuf::from(std::env::var_os("MLC_MAPS")?);
    Some((1..=10).map(|number| folder.join(format!("map_{number}.png"))).collect())
}

/// The paper's ten maps, or without them, ten generated ones of like size.
pub fn ten_maps() -> Vec<Map> {
    let Some(files) = paper_map_files() else {
        eprintln!("MLC_MAPS is not set, so these are generated maps and not the paper's.");
        let streets = |seed: u64| mlc_gen::streets(25.0 + 4.0 * seed as f64, 40.0, seed);
        return (0..10)
            .map(|seed| {
                Map::from_raster(&streets(seed), RESOLUTION, Pose::default()).expect("a map")
            })
            .collect();
    };
    let mut options = mlc_io::ReadOptions::default();
    options.resolution = Some(RESOLUTION);
    files
        .iter()
        .map(|file| mlc_io::read_map(file, &options).expect("a map of the paper").value)
        .collect()
}

/// When each stage of one run began.
#[derive(Default)]
pub struct Laps(Mutex<Vec<(Stage, Instant)>>);

impl Monitor for Laps {
    fn enter(&self, stage: Stage) {
        self.0.lock().expect("no panic while timing").push((stage, Instant::now()));
    }
}

impl Laps {
    /// Plans `map`, timing each stage.
    pub fn of(map: &Map, options: &Options) -> Arc<Self> {
        let laps = Arc::new(Self::default());
        let mut options = options.clone();
        options.monitor = Some(laps.clone());
        mlc_planner::plan(map, &options).expect("a plan");
        laps
    }

    /// The time until the tour was made and verified, which leaves out measuring its coverage.
    pub fn until_verified(&self) -> Duration {
        let laps = self.0.lock().expect("no panic while timing");
        laps.windows(2)
            .filter(|lap| lap[0].0 != Stage::Measure)
            .map(|lap| lap[1].1 - lap[0].1)
            .sum()
    }
}

/// For each of two jobs, the least of several timings, which is the one that other work disturbed least.
/// They take turns, so that a slow spell of the machine falls on both.
pub fn fastest_in_turns(runs: usize, jobs: [&dyn Fn() -> Duration; 2]) -> [Duration; 2] {
    (0..runs).fold([Duration::MAX; 2], |least, _| [0, 1].map(|job| least[job].min(jobs[job]())))
}

/// How long `work` takes, without dropping its result.
pub fn elapsed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let _result = std::hint::black_box(work());
    start.elapsed()
}

/// The peak resident size of a running process. Only Linux tells; elsewhere this is not a number.
pub fn peak_megabytes(process: u32) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let kibibytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
    });
    kibibytes.map_or(f64::NAN, |size| size * 1024.0 / 1e6)
}

/// A robot that is 1.2 m long and 0.7 m wide, turns on a radius of 0.8 m, and may reverse.
pub fn scrubber() -> Options {
    let corners = [[0.9, 0.35], [-0.3, 0.35], [-0.3, -0.35], [0.9, -0.35]].map(Point::from);
    let mut options = Options::new(TOOL_WIDTH);
    options.footprint = Some(Footprint::new(&corners).expect("a rectangle"));
    options.turn_radius = 0.8;
    options.reverse = true;
    options
}
