//! Builds the paper's experiments with HiGHS, and runs them.

use std::env::consts::EXE_SUFFIX;

use crate::shell::{Outcome, cargo, command, root, run};
use crate::{system, workspace};

pub(crate) fn reproduce(arguments: &[&str]) -> Outcome {
    let is_brief = arguments.iter().any(|argument| ["--quick", "--help", "-h"].contains(argument));
    let mut experiments = if is_brief {
        // The dev profile is optimised, and the tests have built it already.
        run(&mut workspace::build("mlc-experiments", "reproduce")?)?;
        command(workspace::product(&format!("mlc-experiments{EXE_SUFFIX}"))?)
    } else {
        system::provide(system::HIGHS)?;
        let mut cargo = cargo();
        cargo
            .args(["run", "--locked", "--release", "--manifest-path"])
            .arg(root().join("Cargo.toml"));
        cargo.args(["--package", "mlc-experiments", "--features", "lp", "--"]);
        cargo
    };
    // The paths among the arguments start where the user is.
    run(experiments.current_dir(".").args(arguments))
}
