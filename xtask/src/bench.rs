//! `cargo xtask bench`.

use crate::shell::{Outcome, cargo, run};

/// The tables of docs/performance.md, and then, unless only some were asked for, criterion's benchmarks.
pub(crate) fn bench(tables: &[&str]) -> Outcome {
    run(cargo()
        .args(["run", "--locked", "--release", "--package", "mlc-benches", "--"])
        .args(tables))?;
    if tables.is_empty() {
        run(cargo().args([
            "bench",
            "--locked",
            "--package",
            "mlc-benches",
            "--bench",
            "stages",
            "--bench",
            "planners",
        ]))?;
    }
    Ok(())
}
