//! The project's own commands. It has no dependencies, so that it builds in seconds.

mod reproduce;
mod shell;
mod system;

use std::process::ExitCode;

use shell::{Outcome, cargo, run};

const USAGE: &str = "\
usage: cargo xtask COMMAND

  reproduce  run the paper's experiments; --help lists its options
  test       run all Rust tests, HiGHS included
  lint       run rustfmt and clippy";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["reproduce", ref rest @ ..] => reproduce::reproduce(rest),
        ["test"] => test(),
        ["lint"] => lint(),
        _ => Err(USAGE.into()),
    };
    result.map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn test() -> Outcome {
    system::provide(system::HIGHS)?;
    run(cargo().args(["test", "--locked", "--workspace", "--features", "mlc-cli/lp"]))
}

fn lint() -> Outcome {
    system::provide(system::HIGHS)?;
    run(cargo().args(["fmt", "--all", "--check"]))?;
    run(cargo().args([
        "clippy",
        "--locked",
        "--workspace",
        "--all-targets",
        "--features",
        "mlc-cli/lp",
        "--",
        "-D",
        "warnings",
    ]))
}
