//! The source of the release that today's code is compared with.

use std::path::Path;

use crate::files::make_empty;
use crate::shell::{Outcome, command, run, works};

/// The commit of release 1.
pub(crate) const RELEASE: &str = "2cf62d191603c6c6ba11019155049a8dbdc49444";

/// Puts the release's files in the folder `source`.
pub(crate) fn unpack(source: &Path) -> Outcome {
    if !works("git", &["cat-file", "-e", &format!("{RELEASE}^{{commit}}")]) {
        return Err(format!(
            "the release's commit, {RELEASE}, is not in this clone, so there is nothing to compare with; \
             run `git fetch --unshallow`, or work in a full git clone"
        ));
    }
    make_empty(source)?;
    let archive = source.join("release.tar");
    run(command("git").args(["archive", RELEASE, "--output"]).arg(&archive))?;
    run(command("tar").args(["-xf", "release.tar"]).current_dir(source))
}
