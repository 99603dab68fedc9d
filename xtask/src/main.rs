//! The project's own commands. It has no dependencies, so that it builds in seconds.

mod bench;
mod compat;
mod files;
mod python;
mod release;
mod reproduce;
mod ros;
mod shell;
mod system;
mod workspace;

use std::process::ExitCode;

use shell::{Outcome, cargo, run};

const USAGE: &str = "\
usage: cargo xtask COMMAND

  bench [TABLE]   run the benchmarks, or only the tables `release`, `ratios`, `replan` or `scaling`
  compat          fail if a published crate's API has broken since any release
  reproduce       run the paper's experiments; --help lists its options
  test            run all Rust tests, HiGHS included; those on the paper's maps if MLC_MAPS is set
  test --python   run the Python tests
  test --browser  run the Python tests, and the viewer's in Chromium
  test --ros      run the ROS 2 package's tests, on rclpy from PyPI
  lint            run rustfmt, clippy, ruff and mypy";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        _ if compat::is_called_as_rustdoc() => compat::rustdoc(&arguments),
        ["compat"] => compat::compat(),
        ["bench", ref tables @ ..] => bench::bench(tables),
        ["reproduce", ref rest @ ..] => reproduce::reproduce(rest),
        ["test"] => test(),
        ["test", "--python"] => python::test(false),
        ["test", "--browser"] => python::test(true),
        ["test", "--ros"] => ros::test(),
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
    let mut test = workspace::whole("test")?;
    // The only ignored tests are those that need the paper's maps.
    if std::env::var_os("MLC_MAPS").is_some_and(|folder| !folder.is_empty()) {
        test.args(["--", "--include-ignored"]);
    }
    run(&mut test)
}

fn lint() -> Outcome {
    run(cargo().args(["fmt", "--all", "--check"]))?;
    let python = python::interpreter()?;
    python::lint(&python)?;
    let mut clippy = workspace::whole("clippy")?;
    clippy.args(python::EXTENSION).env("PYO3_PYTHON", python);
    run(clippy.args(["--all-targets", "--", "-D", "warnings"]))
}
