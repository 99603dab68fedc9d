//! Tests and lints the Python package, in a virtual environment under `target/`.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::shell::{Outcome, command, root, run};
use crate::{system, workspace};

pub(crate) const EXTENSION: [&str; 2] = ["--features", "mlc-py/extension"];

pub(crate) fn test(with_browser: bool) -> Outcome {
    let python = interpreter()?;
    if with_browser {
        system::provide(system::CHROMIUM)?;
    }
    let site = package(&python)?;
    let mut pytest = command(python);
    pytest.args(["-m", "pytest"]).env("PYTHONPATH", site);
    pytest.env("MLC_COMMAND", workspace::product(&format!("mlc{EXE_SUFFIX}"))?);
    if !with_browser {
        pytest.args(["-m", "not browser"]);
    }
    run(&mut pytest)
}

/// Builds the package, and gives the folder that holds it.
pub(crate) fn package(python: &Path) -> Result<PathBuf, String> {
    run(workspace::build("mlc", "cli")?.arg("--lib").args(EXTENSION).env("PYO3_PYTHON", python))?;
    let library = workspace::product(&format!("{DLL_PREFIX}mlc_native{DLL_SUFFIX}"))?;
    let site = workspace::product("python")?;
    assemble(&site.join("mlc"), &library)
        .map_err(|error| format!("cannot put the package in {}: {error}", site.display()))?;
    Ok(site)
}

pub(crate) fn lint(python: &Path) -> Outcome {
    let checks: [&[&str]; 3] = [&["ruff", "check"], &["ruff", "format", "--check"], &["mypy"]];
    checks.iter().try_for_each(|check| run(command(python).arg("-m").args(*check)))
}

/// The environment's Python, with the tools installed.
pub(crate) fn interpreter() -> Result<PathBuf, String> {
    let folder = root().join("target/venv");
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if !python.exists() {
        system::provide(system::PYTHON)?;
        run(command("python3").args(["-m", "venv"]).arg(&folder))?;
    }
    let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    run(command(&python).args(install).args(["--requirement", "python/requirements-dev.txt"]))?;
    Ok(python)
}

/// Lays the package out as a wheel does. Maturin would build every dependency again, with other features.
fn assemble(package: &Path, library: &Path) -> io::Result<()> {
    if package.exists() {
        fs::remove_dir_all(package)?;
    }
    fs::create_dir_all(package)?;
    for entry in root().join("python/mlc").read_dir()? {
        let entry = entry?;
        if entry.file_type()?.is_file() {
            fs::copy(entry.path(), package.join(entry.file_name()))?;
        }
    }
    let name = if cfg!(windows) { "_native.pyd" } else { "_native.abi3.so" };
    fs::copy(library, package.join(name)).map(drop)
}
