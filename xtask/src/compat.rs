//! Describes the API of each release and of the working tree, for the crate in `compat/` to compare.

use std::env::consts::EXE_SUFFIX;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::files::{at, make_empty};
use crate::release::{RELEASES, Release};
use crate::shell::{Outcome, cargo, command, root, run};
use crate::workspace;

/// Where the JSON goes. It is set only while cargo calls this program in place of rustdoc.
const JSON_FOLDER: &str = "MLC_RUSTDOC_JSON";

pub(crate) fn compat() -> Outcome {
    let folder = workspace::product("compat-api")?;
    let current = folder.join("current");
    describe(root(), &current)?;
    run(workspace::build("compat", "rules")?.arg("--quiet"))?;
    let compare = workspace::product(&format!("compat{EXE_SUFFIX}"))?;
    let mut broken = Vec::new();
    for release in RELEASES {
        let released = released(release, &folder)?;
        println!("Release {}:", release.number);
        if run(command(&compare).args([&released, &current])).is_err() {
            broken.push(format!("release {}", release.number));
        }
    }
    if broken.is_empty() {
        Ok(())
    } else {
        Err(format!("the comparison failed for {}", broken.join(" and ")))
    }
}

/// The folder that describes a release. It is made once for each version of rustdoc.
fn released(release: &Release, folder: &Path) -> Result<PathBuf, String> {
    let mut hasher = DefaultHasher::new();
    (release.commit, output(command("rustdoc").arg("--version"))?).hash(&mut hasher);
    let cached = folder.join(format!("release-{:x}", hasher.finish()));
    if !cached.exists() {
        let (source, unfinished) = (folder.join("source"), folder.join("unfinished"));
        unpack_release(release, &source)?;
        describe(&source, &unfinished)?;
        fs::rename(unfinished, &cached).map_err(at(&cached))?;
        fs::remove_dir_all(&source).map_err(at(&source))?;
    }
    Ok(cached)
}

fn unpack_release(release: &Release, source: &Path) -> Outcome {
    release.unpack(source)?;
    // All trees share one target folder, where cargo tells their crates apart only by version.
    let manifest = source.join("Cargo.toml");
    let text = fs::read_to_string(&manifest).map_err(at(&manifest))?;
    let line = text.lines().find(|line| line.starts_with("version = "));
    let line = line.ok_or("the release's Cargo.toml gives no version")?;
    let marked = format!("{}+{}\"", line.trim_end_matches('"'), release.commit);
    fs::write(&manifest, text.replacen(&format!("\n{line}"), &format!("\n{marked}"), 1))
        .map_err(at(&manifest))?;
    run(cargo().args(["update", "--quiet", "--workspace"]).current_dir(source))
}

/// Fills `folder` with rustdoc's JSON for each library of `source`, and with cargo's list of its packages.
fn describe(source: &Path, folder: &Path) -> Outcome {
    make_empty(folder)?;
    let xtask = workspace::product(&format!("xtask{EXE_SUFFIX}"))?;
    let target = xtask.ancestors().nth(2).ok_or("xtask is not in a target folder")?;
    let mut doc = workspace::whole("doc")?;
    // Naming examples turns on the features that tests build with, so clippy's dependencies are reused.
    doc.args(["--quiet", "--no-deps", "--lib", "--examples", "--target-dir"]).arg(target);
    doc.current_dir(source).env("RUSTDOC", &xtask).env(JSON_FOLDER, folder);
    // With flags that it has not seen, cargo cannot take HTML from an earlier `cargo doc` as up to date.
    run(doc.env("RUSTDOCFLAGS", format!("--cfg=run_{}", std::process::id())))?;
    let packages =
        output(cargo().args(["metadata", "--no-deps", "--format-version=1"]).current_dir(source))?;
    fs::write(folder.join("cargo-metadata.json"), packages).map_err(at(folder))
}

pub(crate) fn is_called_as_rustdoc() -> bool {
    env::var_os(JSON_FOLDER).is_some()
}

/// Runs rustdoc with cargo's `arguments`, for JSON. That format is unstable and needs `RUSTC_BOOTSTRAP`.
/// If cargo itself saw that variable, it would build most dependencies again.
pub(crate) fn rustdoc(arguments: &[String]) -> Outcome {
    let mut arguments: Vec<_> = arguments.iter().map(Into::into).collect::<Vec<PathBuf>>();
    if let Some(flag) = arguments.iter().position(|word| word == Path::new("-o")) {
        arguments[flag + 1] = env::var_os(JSON_FOLDER).unwrap_or_default().into();
    }
    let json = [
        "-Zunstable-options",
        "--output-format=json",
        "--document-hidden-items",
        "--cap-lints=allow",
    ];
    run(Command::new("rustdoc").env("RUSTC_BOOTSTRAP", "1").args(arguments).args(json))
}

fn output(command: &mut Command) -> Result<Vec<u8>, String> {
    match command.stderr(Stdio::inherit()).output() {
        Ok(output) if output.status.success() => Ok(output.stdout),
        Ok(output) => Err(format!("{command:?} failed: {}", output.status)),
        Err(error) => Err(format!("{command:?} could not be started: {error}")),
    }
}
