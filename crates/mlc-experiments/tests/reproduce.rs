//! The program as a user runs it, on generated maps and with no network.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status and the messages of a small run.
fn reproduce(folder: &Path, arguments: &[&str]) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mlc-experiments"));
    command.env_remove("MLC_MAPS").args(["--quick", "--only", "1", "--out"]).arg(folder);
    command.arg("--repository").arg(folder.join("no repository")).args(arguments);
    let output = command.output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stderr).into())
}

#[test]
fn writes_the_report_resumes_and_mends_its_cache() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let run = |arguments: &[&str], expected: &str| {
        let (status, messages) = reproduce(folder.path(), arguments);
        assert!(status == Some(0) && messages.contains(expected), "{messages}");
    };
    run(&["--planners", "bcd"], "5 results computed, 0 taken");
    assert!(read("claims.csv").contains("shorter than OARP,Needs planners"));
    assert!(read("report.html").contains("generated maps, because"));

    run(&["--generated"], "7 results computed, 5 taken");
    assert_eq!(read("trials.csv").lines().count(), 9);
    assert!(read("claims.csv").contains("shorter than BCD,On 1 of 1 maps"));
    let figures = ["1", "2", "3", "4a", "4b", "5", "6a", "6b", "7a", "7b"];
    assert_eq!(read("report.html").matches("src=\"data:").count(), figures.len());
    for figure in figures {
        assert!(!read(&format!("fig{figure}.svg")).contains("NaN"));
        assert!(folder.path().join(format!("fig{figure}.png")).exists());
    }

    let before = read("fig1.csv");
    let entries =
        fs::read_dir(folder.path().join("cache")).unwrap().map(|entry| entry.unwrap().path());
    for (index, file) in entries.filter(|file| file.extension().is_some()).take(2).enumerate() {
        let mut bytes = fs::read(&file).unwrap();
        *bytes.last_mut().unwrap() ^= 1;
        fs::write(&file, &bytes[..[10, bytes.len()][index]]).unwrap();
    }
    run(&["--generated"], "2 results computed, 10 taken");
    assert_eq!(read("fig1.csv"), before);
}

#[test]
fn names_a_missing_map() {
    let folder = tempfile::tempdir().unwrap();
    let (status, messages) = reproduce(folder.path(), &["--maps", folder.path().to_str().unwrap()]);
    assert!(status == Some(2) && messages.contains("map_1.png"), "{messages}");
}
