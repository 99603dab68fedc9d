//! The command as its users run it.

mod areas;
mod as_driven;
mod bad_input;
mod checking;
mod figures;
mod files;
mod fleets;
mod headings;
mod jobs;
mod meaning;
mod missed_floor;
mod mutations;
mod nav2;
mod planning;
mod release_1_commands;
mod release_2_commands;
mod released_files;
mod remedies;
mod resuming;
mod source_missions;
mod vehicles;

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

/// An empty folder to run in.
struct Desk(tempfile::TempDir);

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a command line, in which `@name` is a fixture.
    fn run(&self, line: &str) -> Run {
        let words =
            line.split_whitespace().map(|word| word.strip_prefix('@').map_or(word.into(), fixture));
        let output = Command::new(env!("CARGO_BIN_EXE_mlc"))
            .args(words)
            .current_dir(self.0.path())
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The plan that a command line prints.
    fn plan(&self, line: &str) -> Value {
        let run = self.run(&format!("{line} -o -"));
        assert_eq!(run.status, 0, "{}", run.stderr);
        serde_json::from_str(&run.stdout).unwrap()
    }
}

fn fixture(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)
}
