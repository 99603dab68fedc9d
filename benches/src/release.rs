//! Today's command side by side with that of release 1, on the same files. Times are of the whole
//! process, reading the map included.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use mlc_benches::{RESOLUTION, TOOL_WIDTH, paper_map_files, peak_megabytes};
use mlc_planner::Raster;

use crate::ros_maps::ROS_MAPS;
use crate::scaling;

/// How often a running command is asked for its peak memory, and whether it has ended.
const POLL: Duration = Duration::from_millis(2);

/// A map, and the arguments that it needs.
struct Case {
    map: PathBuf,
    arguments: Vec<String>,
}

impl Case {
    fn new(map: PathBuf, tool_width: f64, resolution: Option<f64>) -> Self {
        let mut arguments = vec![format!("--tool-width={tool_width}")];
        arguments.extend(resolution.map(|metres| format!("--resolution={metres}")));
        Self { map, arguments }
    }
}

#[derive(Clone, Copy)]
struct Figures {
    seconds: f64,
    megabytes: f64,
    drive_time: f64,
    coverage: f64,
}

impl Figures {
    fn total(self, other: Self) -> Self {
        Self {
            seconds: self.seconds + other.seconds,
            megabytes: self.megabytes.max(other.megabytes),
            drive_time: self.drive_time + other.drive_time,
            coverage: self.coverage.min(other.coverage),
        }
    }
}

struct Bench {
    /// Release 1's, and today's.
    commands: [PathBuf; 2],
    folder: tempfile::TempDir,
}

pub(crate) fn print() {
    let commands = ["MLC_RELEASED_COMMAND", "MLC_COMMAND"].map(|name| {
        PathBuf::from(
            std::env::var_os(name).expect("the commands, as `cargo xtask bench` gives them"),
        )
    });
    let bench = Bench { commands, folder: tempfile::tempdir().expect("a temporary folder") };
    println!(
        "| Release 1 → today | Time | Times as fast | Peak memory | Drive time | Least coverage |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let ros = ros_cases();
    if let Some(files) = paper_map_files().filter(|_| !ros.is_empty()) {
        let paper = files.into_iter().map(|file| Case::new(file, TOOL_WIDTH, Some(RESOLUTION)));
        let robot_set: Vec<Case> = paper.chain(ros_cases()).collect();
        bench.row("The robot set", &robot_set, [&[], &[]], 3);
        let best = ["--turn-cost=time", "--effort=10"];
        bench.row("The same, with `--turn-cost time --effort 10`", &robot_set, [&best, &best], 1);
        let round = "--tool-shape=round";
        let name = "The ROS maps with a round tool, and today with `--lookahead 0.3`";
        bench.row(name, &ros, [&[round], &[round, "--lookahead=0.3"]], 2);
    } else {
        eprintln!("MLC_MAPS and MLC_ROS_MAPS are not both set, so the robot set is left out.");
    }
    for family in ["Offices", "Clutter"] {
        let (raster, resolution, tool_width) = scaling::generated(family, true);
        let file = bench.folder.path().join("generated.png");
        save(&raster, &file);
        let case = Case::new(file, tool_width, Some(resolution));
        bench.flanked_row(&format!("Large {}", family.to_lowercase()), &case);
    }
    println!();
}

fn ros_cases() -> Vec<Case> {
    let folder = std::env::var_os("MLC_ROS_MAPS").map(PathBuf::from);
    let cases = |folder: PathBuf| {
        ROS_MAPS.map(|(_, file, width, _)| Case::new(folder.join(file), width, None))
    };
    folder.into_iter().flat_map(cases).collect()
}

fn save(raster: &Raster, file: &Path) {
    let (width, height) = (raster.width() as u32, raster.height() as u32);
    let shade = |x: u32, y: u32| {
        [if raster.get(x as usize, (height - 1 - y) as usize) { 255_u8 } else { 0 }].into()
    };
    image::GrayImage::from_fn(width, height, shade).save(file).expect("a PNG file");
}

impl Bench {
    /// The commands take turns on each case, and each counts with the quickest of its `runs`.
    fn row(&self, name: &str, cases: &[Case], arguments: [&[&str]; 2], runs: usize) {
        let in_turns = |case: &Case| {
            let pairs = (0..runs).map(|_| [0, 1].map(|side| self.run(side, case, arguments[side])));
            let quicker = |a: Figures, b: Figures| if a.seconds < b.seconds { a } else { b };
            pairs.reduce(|a, b| [quicker(a[0], b[0]), quicker(a[1], b[1])])
        };
        let totals =
            cases.iter().filter_map(in_turns).reduce(|a, b| [a[0].total(b[0]), a[1].total(b[1])]);
        print_row(name, totals.expect("a case"));
    }

    /// For a case that takes release 1 minutes, over which a machine's speed drifts. Today's command
    /// runs before it and after it, and counts with its mean time.
    fn flanked_row(&self, name: &str, case: &Case) {
        let [before, old, after] = [1, 0, 1].map(|side| self.run(side, case, &[]));
        let seconds = before.seconds.midpoint(after.seconds);
        let megabytes = before.megabytes.max(after.megabytes);
        print_row(name, [old, Figures { seconds, megabytes, ..after }]);
    }

    fn run(&self, side: usize, case: &Case, arguments: &[&str]) -> Figures {
        let file = self.folder.path().join("plan.json");
        let mut command = Command::new(&self.commands[side]);
        command
            .arg("plan")
            .arg(&case.map)
            .args(&case.arguments)
            .args(arguments)
            .arg("-o")
            .arg(&file);
        let start = Instant::now();
        let mut child =
            command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().expect("the command");
        let mut megabytes = f64::NAN;
        let status = loop {
            megabytes = megabytes.max(peak_megabytes(child.id()));
            match child.try_wait().expect("the command's status") {
                Some(status) => break status,
                None => std::thread::sleep(POLL),
            }
        };
        let seconds = start.elapsed().as_secs_f64();
        assert!(status.success(), "{command:?} failed: {status}");
        let report = mlc_io::read_plan(&file).expect("a plan").report;
        let (drive_time, coverage) = report
            .as_driven
            .map_or((report.drive_time, report.coverage), |driven| (driven.time, driven.coverage));
        Figures { seconds, megabytes, drive_time, coverage }
    }
}

fn print_row(name: &str, [old, new]: [Figures; 2]) {
    println!(
        "| {name} | {:.2} → {:.2} s | {:.2} | {:.0} → {:.0} MB | {:.0} → {:.0} s | {:.2}% → {:.2}% |",
        old.seconds,
        new.seconds,
        old.seconds / new.seconds,
        old.megabytes,
        new.megabytes,
        old.drive_time,
        new.drive_time,
        100.0 * old.coverage,
        100.0 * new.coverage,
    );
}
