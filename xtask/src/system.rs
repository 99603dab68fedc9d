//! Gets the system packages that some commands need, or says how to.

use std::path::Path;

use crate::shell::{Outcome, command, run, works};

/// A package manager: its program, and its arguments to install without asking.
const MANAGERS: [(&str, &[&str]); 4] = [
    ("apt-get", &["install", "-y"]),
    ("dnf", &["install", "-y"]),
    ("pacman", &["-S", "--needed", "--noconfirm"]),
    ("brew", &["install"]),
];

pub(crate) struct Need {
    is_met: fn() -> bool,
    /// The package for each of `MANAGERS`.
    packages: [&'static str; 4],
}

pub(crate) const HIGHS: &[Need] = &[
    Need { is_met: || works("cmake", &["--version"]), packages: ["cmake"; 4] },
    Need { is_met: || works("make", &["--version"]), packages: ["make"; 4] },
    Need { is_met: || works("c++", &["--version"]), packages: ["g++", "gcc-c++", "gcc", "gcc"] },
    Need { is_met: has_libclang, packages: ["libclang-dev", "clang-devel", "clang", "llvm"] },
];

pub(crate) const PYTHON: &[Need] = &[Need {
    is_met: || works("python3", &["-c", "import ensurepip, venv"]),
    packages: ["python3-venv", "python3", "python", "python"],
}];

pub(crate) const CHROMIUM: &[Need] = &[Need { is_met: has_chromium, packages: ["chromium"; 4] }];

/// Installs what is missing if that takes no password, and otherwise gives the line to run.
pub(crate) fn provide(needs: &[Need]) -> Outcome {
    let missing: Vec<&Need> = needs.iter().filter(|need| !(need.is_met)()).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let packages =
        |manager: usize| missing.iter().map(|need| need.packages[manager]).collect::<Vec<_>>();
    let Some(manager) = MANAGERS.iter().position(|(program, _)| works(program, &["--version"]))
    else {
        return Err(format!(
            "Install what Debian calls {}, and try again.",
            packages(0).join(", ")
        ));
    };
    let (program, install) = MANAGERS[manager];
    let is_root =
        command("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0");
    let sudo = if is_root || program == "brew" { "" } else { "sudo " };
    let refresh =
        if program == "apt-get" { format!("{sudo}apt-get update && ") } else { String::new() };
    let line =
        format!("{refresh}{sudo}{program} {} {}", install.join(" "), packages(manager).join(" "));
    let advice =
        format!("Some system packages are missing. Run this, and try again:\n\n    {line}\n");
    if !sudo.is_empty() && !works("sudo", &["-n", "true"]) {
        return Err(advice);
    }
    eprintln!("Installing what is missing: {line}");
    run(command("sh").args(["-c", &line]).env("DEBIAN_FRONTEND", "noninteractive"))
        .map_err(|_| advice)
}

/// Looks where the viewer's tests do.
fn has_chromium() -> bool {
    let names = ["chromium", "chromium-browser", "google-chrome"];
    std::env::var_os("MLC_CHROMIUM").is_some()
        || names.iter().any(|name| works(name, &["--version"]))
}

fn has_libclang() -> bool {
    let holds_it = |folder: &Path| {
        let mut names =
            folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
        names.any(|name| {
            name.to_str()
                .is_some_and(|name| name.starts_with("libclang.") || name.starts_with("libclang-1"))
        })
    };
    let under_usr = Path::new("/usr/lib")
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path().join("lib"));
    let usual = [
        "/usr/lib",
        "/usr/lib64",
        "/Library/Developer/CommandLineTools/usr/lib",
        "/opt/homebrew/opt/llvm/lib",
    ];
    std::env::var_os("LIBCLANG_PATH").is_some()
        || under_usr.chain(usual.map(Into::into)).any(|folder| holds_it(&folder))
}
