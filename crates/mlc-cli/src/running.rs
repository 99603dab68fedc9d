//! Sets the threads of a run, shows its stage on a terminal, and ends refinement on Ctrl-C or at the time limit.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use mlc_job::Job;
use mlc_planner::{Monitor, Options, Stage};

use crate::failure::{Failure, tell};

/// The status of a process that SIGINT ended.
const INTERRUPTED: i32 = 130;

struct Watcher {
    spinner: ProgressBar,
    deadline: Option<Instant>,
    has_tour: AtomicBool,
    is_interrupted: AtomicBool,
    stages: Mutex<Vec<(&'static str, Instant)>>,
}

/// Sets the number of threads, unless that is done already.
pub(crate) fn use_threads(threads: Option<usize>) -> Result<(), Failure> {
    let Some(threads) = threads else { return Ok(()) };
    Job::check_threads(threads)?;
    // If the pool cannot be made, rayon falls back on its own.
    let _ = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
    Ok(())
}

/// Runs `work` with the options watched, within the time limit of `job`, and prints its timings if it asks for them.
pub(crate) fn watch<T>(mut options: Options, job: &Job, work: impl FnOnce(&Options) -> T) -> T {
    let watcher = Arc::new(Watcher {
        spinner: ProgressBar::new_spinner(),
        deadline: job.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
        has_tour: AtomicBool::new(false),
        is_interrupted: AtomicBool::new(false),
        stages: Mutex::default(),
    });
    if let Ok(style) = ProgressStyle::with_template("{spinner} {msg} ({elapsed})") {
        watcher.spinner.set_style(style);
    }
    watcher.spinner.enable_steady_tick(Duration::from_millis(150));
    let handler = watcher.clone();
    // Without a handler, Ctrl-C just ends the process.
    let _ = ctrlc::set_handler(move || handler.interrupt());
    options.monitor = Some(watcher.clone());
    let result = work(&options);
    watcher.spinner.finish_and_clear();
    if job.timings == Some(true)
        && let Ok(mut stages) = watcher.stages.lock()
    {
        stages.push(("", Instant::now()));
        for (&(name, began), &(_, ended)) in stages.iter().zip(&stages[1..]) {
            tell(format_args!("{:>9.3} s  {name}", (ended - began).as_secs_f64()));
        }
    }
    result
}

impl Watcher {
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

impl Monitor for Watcher {
    fn enter(&self, stage: Stage) {
        let name = match stage {
            Stage::Space => "finding where the robot fits",
            Stage::Ranks => "laying laps and passes",
            Stage::Tour => "joining them into a tour",
            Stage::Refine => "refining",
            Stage::Track => "adapting the path to the controller",
            Stage::Verify => "verifying",
            _ => "measuring",
        };
        if matches!(stage, Stage::Refine | Stage::Track | Stage::Verify) {
            self.has_tour.store(true, Ordering::Relaxed);
        }
        self.spinner.set_message(name);
        if let Ok(mut stages) = self.stages.lock()
            && stages.last().is_none_or(|last| last.0 != name)
        {
            stages.push((name, Instant::now()));
        }
    }

    fn should_stop(&self) -> bool {
        self.is_interrupted.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}
