//! Fetches the paper's maps. They are CC BY-NC 4.0, so they are not in this repository.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::cache::sha256;
use crate::fallible::Fallible;
use crate::files::{unwritable, write_file};
use crate::map_files::{MAP_COUNT, file_name};

pub(crate) const REPOSITORY: &str = "https://github.com/megalphian/MLC-Maps";
pub(crate) const COMMIT: &str = "83f7895eb76c09d0997631387bcbf7387f38a4f0";
/// The SHA-256 of each map at that commit.
pub(crate) const CHECKSUMS: [&str; MAP_COUNT] = [
    "0a27a6fe8154ca1814858aa34e434cfb7ff1807347fa3f95d975d4385b33993b",
    "48e7e2a1094ee5f7ba8c7d2c4344f39bae17747f02a8a11bbc5231796c533823",
    "d16428d8715aaa7dea69ee1fa1c2ab66c3b8841c05b18aeff4ea3647fa00b696",
    "f4a509658e9d67a972ea5fa9b93d24f4c0150156323b84acbff9ef9419850d79",
    "67c7513d7b5d2a7a0bc012857d273142e3e8c7a46f50f34c90954121a7af3bbe",
    "091b927afe0e1072928f1bf1794c3018da8bf3113e9ce0c357c1f55b54efd07d",
    "e790f28f14a214a7b033fbc122335ed8ece1394c8d681ef75634435d70cdd69c",
    "29c65084a083622548bc30bee0d0b07fc1ece7a6788f7dcba2ac40384fd08562",
    "310faff9463c2a8e6b0f3a47dd44cf373e5c52ddd268df9d047bc3f415008e88",
    "99443e9c9b800784aa8d2f66f87e6a03a068100fdfbe7b59f22e9d9abd8dc09d",
];
/// A network that drops packets would keep git waiting far longer.
const PATIENCE: Duration = Duration::from_secs(90);

/// Whether `folder` holds the map of this number, with its checksum.
pub(crate) fn is_intact(folder: &Path, number: usize, checksums: &[&str]) -> bool {
    fs::read(folder.join(file_name(number)))
        .is_ok_and(|bytes| sha256(&bytes) == checksums[number - 1])
}

/// Puts the maps of `commit` in `folder`, unless they are there. False if it cannot be fetched.
pub(crate) fn download(
    repository: &str,
    commit: &str,
    checksums: &[&str],
    folder: &Path,
) -> Fallible<bool> {
    if (1..=checksums.len()).all(|number| is_intact(folder, number, checksums)) {
        return Ok(true);
    }
    let clone = fs::create_dir_all(folder)
        .and_then(|()| tempfile::tempdir_in(folder))
        .map_err(|error| unwritable(folder, error))?;
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.arg("--git-dir").arg(clone.path()).args(arguments);
        git.env("GIT_TERMINAL_PROMPT", "0").stdin(Stdio::null());
        git
    };
    eprintln!("Fetching the maps from {repository}");
    let fetch = ["fetch", "--quiet", "--depth=1", "--", repository, commit];
    if !(succeeds(git(&["init", "--quiet", "--bare"])) && succeeds(git(&fetch))) {
        return Ok(false);
    }
    for (name, checksum) in (1..).map(file_name).zip(checksums) {
        let bytes = git(&["cat-file", "blob", &format!("{commit}:{name}")]).output()?.stdout;
        if sha256(&bytes) != *checksum {
            return Err(format!(
                "{name} from {repository} is missing or has the wrong checksum; \
                 give the maps with --maps, or use --generated"
            )
            .into());
        }
        write_file(&folder.join(name), &bytes)?;
    }
    Ok(true)
}

fn succeeds(mut command: Command) -> bool {
    let (Ok(mut child), start) = (command.spawn(), Instant::now()) else { return false };
    while matches!(child.try_wait(), Ok(None)) && start.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(20));
    }
    // Killing a child that has ended does nothing.
    _ = child.kill();
    child.wait().is_ok_and(|status| status.success())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn takes_the_pinned_commit_and_checks_it() {
        let [origin, folder] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let git = |arguments: &[&str]| {
            let mut git = Command::new("git");
            git.args(["-c", "user.name=a", "-c", "user.email=a@b", "-c", "commit.gpgsign=false"]);
            let output = git.args(arguments).current_dir(&origin).output().unwrap();
            assert!(output.status.success(), "{output:?}");
            String::from_utf8(output.stdout).unwrap().trim().to_owned()
        };
        git(&["init"]);
        let [pinned, later] = ["pinned", "later"].map(|content| {
            fs::write(origin.path().join("map_1.png"), content).unwrap();
            git(&["add", "."]);
            git(&["commit", "-m", content]);
            git(&["rev-parse", "HEAD"])
        });
        let (url, checksum) = (origin.path().to_str().unwrap(), sha256(b"pinned"));
        let fetch = |url: &str, commit: &str| download(url, commit, &[&checksum], folder.path());
        let (nowhere, file) = (format!("{url}/nowhere"), folder.path().join("map_1.png"));

        assert!(!fetch(&nowhere, &pinned).unwrap());
        assert!(fetch(url, &later).unwrap_err().to_string().contains("wrong checksum"));
        assert!(!file.exists());
        assert!(fetch(url, &pinned).unwrap());
        assert!(fetch(&nowhere, &pinned).unwrap(), "an intact copy needs no network");
        fs::write(&file, "damaged").unwrap();
        assert!(fetch(url, &pinned).unwrap());
        assert_eq!(fs::read(&file).unwrap(), b"pinned");
    }
}
