//! The releases that today's code is compared with, and their source.

use std::path::Path;

use crate::files::make_empty;
use crate::shell::{Outcome, command, run, works};

/// Every release, oldest first. A line added here puts one more under `cargo xtask compat`.
pub(crate) const RELEASES: &[Release] = &[
    Release { number: 1, commit: "2cf62d191603c6c6ba11019155049a8dbdc49444" },
    Release { number: 2, commit: "ea0202d08ccc9b057378757f8ff4c7416e3f7ebf" },
];

pub(crate) struct Release {
    pub(crate) number: u32,
    pub(crate) commit: &'static str,
}

impl Release {
    /// Puts the release's files in the folder `source`.
    pub(crate) fn unpack(&self, source: &Path) -> Outcome {
        let Self { number, commit } = self;
        if !works("git", &["cat-file", "-e", &format!("{commit}^{{commit}}")]) {
            return Err(format!(
                "the commit of release {number}, {commit}, is not in this clone, so there is nothing to \
                 compare with; run `git fetch --unshallow`, or work in a full git clone"
            ));
        }
        make_empty(source)?;
        let archive = source.join("release.tar");
        run(command("git").args(["archive", commit, "--output"]).arg(&archive))?;
        run(command("tar").args(["-xf", "release.tar"]).current_dir(source))
    }
}
