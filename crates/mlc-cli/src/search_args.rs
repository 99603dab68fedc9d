use std::time::Duration;

use clap::Args;
use mlc_planner::{Angle, Options, TurnCost};

use crate::{progress, values};

/// What `plan` and `replan` optimise, and how hard.
#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct SearchArgs {
    /// Metres of path that a quarter turn is worth, or `time` to minimise drive time [default: W]
    #[arg(long, value_name = "M|time", allow_hyphen_values = true, value_parser = values::turn_cost)]
    turn_cost: Option<TurnCost>,
    /// The share of the floor to sweep at least, from 50 to 100; the rest may be left along rough walls, to turn less
    #[arg(long, value_name = "PERCENT", default_value = "99", value_parser = values::percentage)]
    min_coverage: f64,
    /// Multiplies the search's work; 0 skips it, and from 2 on the lanes are moved too
    #[arg(long, value_name = "N", allow_hyphen_values = true, default_value_t = 1.0)]
    effort: f64,
    /// Stop refining this long after the start, as Ctrl-C does; the plan then depends on the machine
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = values::seconds)]
    time_limit: Option<Duration>,
    /// A fixed sweep angle, the best one, or one for each region
    #[arg(long, value_name = "DEG|single|mixed", allow_hyphen_values = true, default_value = "mixed", value_parser = values::angle)]
    angle: Angle,
    /// The same input and seed give the same bytes
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print the time that each stage took
    #[arg(long)]
    timings: bool,
}

impl SearchArgs {
    /// Runs `work` with these settings added to `options`, showing its progress.
    pub(crate) fn run<T>(&self, mut options: Options, work: impl FnOnce(&Options) -> T) -> T {
        (options.turn_cost, options.effort, options.angle, options.seed) =
            (self.turn_cost, self.effort, self.angle, self.seed);
        options.min_coverage = self.min_coverage / 100.0;
        progress::watch(options, self.time_limit, self.timings, work)
    }
}
