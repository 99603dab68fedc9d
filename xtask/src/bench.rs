//! `cargo xtask bench`.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::files::make_empty;
use crate::release::RELEASES;
use crate::shell::{Outcome, cargo, root, run};

/// The tables of docs/performance.md, and then, unless only some were asked for, criterion's benchmarks.
pub(crate) fn bench(tables: &[&str]) -> Outcome {
    let mut benches = cargo();
    benches.args(["run", "--locked", "--release", "--package", "mlc-benches", "--"]).args(tables);
    if tables.is_empty() || tables.contains(&"release") {
        let folder = root().join("target/side-by-side");
        let source = folder.join("release-source");
        RELEASES[0].unpack(&source)?;
        let (released, old_seconds) = build_from_nothing(&source, &folder.join("release"))?;
        let (current, seconds) = build_from_nothing(root(), &folder.join("current"))?;
        println!(
            "`cargo build --release` from nothing: {old_seconds:.0} → {seconds:.0} s, or {:.2} times release 1's\n",
            seconds / old_seconds
        );
        benches.env("MLC_RELEASED_COMMAND", released).env("MLC_COMMAND", current);
    }
    run(&mut benches)?;
    if tables.is_empty() {
        let criterion = ["--bench", "stages", "--bench", "planners"];
        run(cargo().args(["bench", "--locked", "--package", "mlc-benches"]).args(criterion))?;
    }
    Ok(())
}

/// Builds the command as the README's first command does. Gives its file, and the seconds that took, without downloads.
fn build_from_nothing(source: &Path, target: &Path) -> Result<(PathBuf, f64), String> {
    make_empty(target)?;
    run(cargo().args(["fetch", "--locked"]).current_dir(source))?;
    let mut build = cargo();
    build
        .args(["build", "--locked", "--quiet", "--release", "--bin", "mlc", "--target-dir"])
        .arg(target);
    let start = Instant::now();
    run(build.current_dir(source))?;
    Ok((target.join(format!("release/mlc{EXE_SUFFIX}")), start.elapsed().as_secs_f64()))
}
