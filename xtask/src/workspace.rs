//! One selection of packages and features for every command, so that each dependency is built once.

use std::path::PathBuf;
use std::process::Command;

use crate::shell::{cargo, root};
use crate::system;

/// `cargo SUBCOMMAND` on the whole workspace, with HiGHS.
pub(crate) fn whole(subcommand: &str) -> Result<Command, String> {
    system::provide(system::HIGHS)?;
    let mut cargo = cargo();
    // Everything else waits for HiGHS, which would be left one job at a time.
    let jobs = std::thread::available_parallelism().map_or(1, usize::from).to_string();
    let toolchain = root().join("xtask/highs.cmake").into_os_string();
    let settings =
        [("CMAKE_BUILD_PARALLEL_LEVEL", jobs.into()), ("CMAKE_TOOLCHAIN_FILE", toolchain)];
    cargo.envs(settings.into_iter().filter(|(name, _)| std::env::var_os(name).is_none()));
    cargo.args([
        subcommand,
        "--locked",
        "--workspace",
        "--features",
        "mlc-cli/lp,mlc-experiments/lp",
    ]);
    Ok(cargo)
}

/// `cargo build` of one program. Naming one of its tests too turns on the features that tests build with.
pub(crate) fn build(program: &str, test: &str) -> Result<Command, String> {
    let mut cargo = whole("build")?;
    cargo.args(["--bin", program, "--test", test]);
    Ok(cargo)
}

/// A file among the dev profile's products, where xtask itself is too.
pub(crate) fn product(name: &str) -> Result<PathBuf, String> {
    let xtask =
        std::env::current_exe().map_err(|error| format!("xtask cannot find itself: {error}"))?;
    Ok(xtask.with_file_name(name))
}
