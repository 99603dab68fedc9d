//! Builds the paper's experiments with HiGHS, and runs them.

use crate::shell::{Outcome, cargo, root, run};
use crate::system;

pub(crate) fn reproduce(arguments: &[&str]) -> Outcome {
    system::provide(system::HIGHS)?;
    let mut cargo = cargo();
    // The paths among the arguments start where the user is.
    cargo
        .current_dir(".")
        .args(["run", "--locked", "--manifest-path"])
        .arg(root().join("Cargo.toml"));
    cargo.args(["--package", "mlc-experiments", "--features", "lp"]);
    // The dev profile is optimised, and the tests have built most of it already.
    if !arguments.iter().any(|argument| ["--quick", "--help", "-h"].contains(argument)) {
        cargo.arg("--release");
    }
    run(cargo.arg("--").args(arguments))
}
