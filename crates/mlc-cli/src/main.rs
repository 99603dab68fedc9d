//! The `mlc` command. `mlc --help` is its manual.

mod check;
mod failure;
mod map_args;
mod outputs;
mod plan;
mod progress;
mod robot_args;
mod search_args;
mod summary;
mod values;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  mlc plan office.yaml --tool-width 0.5 -o plan.png -o plan.json
  mlc plan floor.png --resolution 0.05 --tool-width 0.8 --paper -o -

Units are metres, seconds and degrees.
Exit status: 0 done, 1 `check` found a fault, 2 bad usage or input, 3 no feasible plan.";

/// Plans the path by which a robot sweeps a whole floor.
#[derive(Parser)]
#[command(name = "mlc", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Threads to use; the result is the same for any number [default: all]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024), help_heading = "Running")]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Plan a path that sweeps a map
    Plan(Box<plan::PlanArgs>),
    /// Score any path against a map, and draw where it is unsafe or incomplete
    Check(Box<check::CheckArgs>),
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    // If the pool cannot be made, rayon falls back on its own.
    let _ =
        rayon::ThreadPoolBuilder::new().num_threads(cli.threads.unwrap_or(0).into()).build_global();
    let result = match cli.command {
        Command::Plan(args) => args.run(),
        Command::Check(args) => args.run(),
    };
    result.unwrap_or_else(|failure| failure.report())
}
