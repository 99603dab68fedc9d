//! The `mlc` command. `mlc --help` is its manual.

mod areas;
mod check;
mod failure;
mod flags;
mod map_arg;
mod outputs;
mod plan;
mod replan;
mod running;
mod summary;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  mlc plan office.yaml --tool-width 0.5 --start 1.5,2 -o plan.json -o plan.html
  mlc plan office.yaml --tool-width 0.5 --start 1.5,2 --lookahead 0.3 --margin 0.05 -o path.yaml
  mlc plan floor.png --resolution 0.05 --tool-width 0.8 --paper -o plan.png
  mlc plan garden.geojson --robot mower.toml --max-route 300 -o route.geojson
  mlc plan office.yaml --job night.toml --seed 2 --save-job night.toml -o plan.json
  mlc check office.yaml theirs.csv --tool-width 0.5 -o faults.png
  mlc replan office.yaml plan.json --done 120 --keep-out pallet.wkt -o rest.json

Units are metres, seconds and degrees.
Exit status: 0 done, 1 `check` found a fault, 2 bad usage or input, 3 no feasible plan, 4 a fault in mlc.";

/// Plans the path by which a robot sweeps a whole floor.
#[derive(Parser)]
#[command(name = "mlc", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Threads to use; the result is the same for any number (default: all)
    #[arg(long, global = true, value_name = "N", help_heading = "Running")]
    threads: Option<usize>,
}

#[derive(Subcommand)]
enum Command {
    /// Plan a path that sweeps a map
    #[command(after_help = EXAMPLES)]
    Plan(Box<plan::PlanArgs>),
    /// Score any path against a map, and draw where it is unsafe or incomplete
    Check(Box<check::CheckArgs>),
    /// Plan the rest of a job from where the robot stands, after the map has changed
    Replan(Box<replan::ReplanArgs>),
    /// List a map's areas, with the number, size and name of each
    Areas(Box<areas::AreasArgs>),
    /// Print completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let result = running::use_threads(cli.threads).and_then(|()| match cli.command {
        Command::Plan(args) => args.run(),
        Command::Check(args) => args.run(),
        Command::Replan(args) => args.run(),
        Command::Areas(args) => args.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "mlc", &mut script);
            outputs::print(&String::from_utf8_lossy(&script)).map(|()| ExitCode::SUCCESS)
        }
    });
    result.unwrap_or_else(|failure| failure.report())
}
