//! Shows the stage of a long run on a terminal, and ends refinement on Ctrl-C or at the time limit.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use mlc_planner::{Monitor, Options, Stage};

use crate::failure::tell;

/// The status of a process that SIGINT ended.
const INTERRUPTED: i32 = 130;

struct Progress {
    spinner: ProgressBar,
    deadline: Option<Instant>,
    has_tour: AtomicBool,
    is_interrupted: AtomicBool,
    laps: Mutex<Vec<(&'static str, Instant)>>,
}

/// Runs `work` with the options watched. `timings` prints the time of each stage afterwards.
pub(crate) fn watch<T>(
    mut options: Options,
    limit: Option<Duration>,
    timings: bool,
    work: impl FnOnce(&Options) -> T,
) -> T {
    let progress = Arc::new(Progress {
        spinner: ProgressBar::new_spinner(),
        deadline: limit.and_then(|limit| Instant::now().checked_add(limit)),
        has_tour: AtomicBool::new(false),
        is_interrupted: AtomicBool::new(false),
        laps: Mutex::default(),
    });
    if let Ok(style) = ProgressStyle::with_template("{spinner} {msg} ({elapsed})") {
        progress.spinner.set_style(style);
    }
    progress.spinner.enable_steady_tick(Duration::from_millis(150));
    let handler = progress.clone();
    // Without a handler, Ctrl-C just ends the process.
    let _ = ctrlc::set_handler(move || handler.interrupt());
    options.monitor = Some(progress.clone());
    let result = work(&options);
    progress.spinner.finish_and_clear();
    if timings && let Ok(mut laps) = progress.laps.lock() {
        laps.push(("", Instant::now()));
        laps.windows(2).for_each(|lap| {
            tell(format_args!("{:>9.3} s  {}", (lap[1].1 - lap[0].1).as_secs_f64(), lap[0].0))
        });
    }
    result
}

impl Progress {
    fn interrupt(&self) {
        if self.is_interrupted.swap(true, Ordering::Relaxed)
            || !self.has_tour.load(Ordering::Relaxed)
        {
            self.spinner.finish_and_clear();
            std::process::exit(INTERRUPTED);
        }
        self.spinner
            .suspend(|| tell("finishing the best plan so far; press Ctrl-C again to give up"));
    }
}

impl Monitor for Progress {
    fn enter(&self, stage: Stage) {
        let name = match stage {
            Stage::Space => "finding where the robot fits",
            Stage::Ranks => "laying ranks",
            Stage::Tour => "joining them into a tour",
            Stage::Refine => "refining",
            Stage::Track => "adapting the path to the controller",
            Stage::Verify => "verifying",
            _ => "measuring",
        };
        self.has_tour.fetch_or(matches!(stage, Stage::Refine | Stage::Verify), Ordering::Relaxed);
        self.spinner.set_message(name);
        if let Ok(mut laps) = self.laps.lock()
            && laps.last().is_none_or(|lap| lap.0 != name)
        {
            laps.push((name, Instant::now()));
        }
    }

    fn should_stop(&self) -> bool {
        self.is_interrupted.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}
