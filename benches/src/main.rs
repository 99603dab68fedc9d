//! Prints the tables of docs/performance.md, as Markdown. Every figure is a ratio within this run.

mod bodies;
mod ratios;
mod release;
mod replanning;
// The experiments are a program, so their list is shared by its file.
#[path = "../../crates/mlc-experiments/src/ros_maps.rs"]
mod ros_maps;
mod scaling;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut tables: Vec<&str> = arguments.iter().map(String::as_str).collect();
    if let ["case", family, size, protocol] = tables[..] {
        scaling::measure(family, size == "large", protocol);
        return ExitCode::SUCCESS;
    } else if tables.is_empty() {
        tables = vec!["release", "ratios", "bodies", "replan", "scaling"];
    }
    for table in tables {
        match table {
            "bodies" => bodies::print(),
            "ratios" => ratios::print(),
            "release" => release::print(),
            "replan" => replanning::print(),
            "scaling" => scaling::print(),
            _ => {
                eprintln!(
                    "there is no table `{table}`; choose from release, ratios, bodies, replan and scaling"
                );
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}
