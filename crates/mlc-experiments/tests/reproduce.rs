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
    run(&["--planners", "bcd"], "6 results computed, 0 taken");
    assert!(read("claims.csv").contains("shorter than OARP,Needs planners"));
    assert!(read("report.html").contains("generated maps, because"));

    run(&["--generated"], "20 results computed, 6 taken");
    assert_eq!(read("trials.csv").lines().count(), 13);
    assert!(read("claims.csv").contains("shorter than BCD,On 1 of 1 maps"));
    let figures = ["1", "2", "3", "4a", "4b", "5", "6a", "6b", "7a", "7b"];
    let mut figures = figures.map(|number| format!("fig{number}")).to_vec();
    figures.extend(["trade_off", "robot_set"].map(String::from));
    assert_eq!(read("report.html").matches("src=\"data:").count(), figures.len());
    for figure in figures {
        assert!(!read(&format!("{figure}.svg")).contains("NaN"));
        assert!(folder.path().join(format!("{figure}.png")).exists());
    }

    assert!(["One modified", "Both modified"].iter().all(|kind| read("fig3.svg").contains(kind)));
    assert!(read("merges.csv").contains("Swap elsewhere,0,0.0,"), "the paper has no such swap");
    assert!(read("trade_off.csv").contains("turn cost 0.65 m"));
    assert!(read("robot_drive_time.csv").starts_with("Map,Ours,Ours for time,OARP,BCD\n1,"));
    assert!(read("report.md").contains("none of the seven ROS maps"));

    let before = read("fig1.csv");
    let entries =
        fs::read_dir(folder.path().join("cache")).unwrap().map(|entry| entry.unwrap().path());
    for (index, file) in entries.filter(|file| file.extension().is_some()).take(2).enumerate() {
        let mut bytes = fs::read(&file).unwrap();
        *bytes.last_mut().unwrap() ^= 1;
        fs::write(&file, &bytes[..[10, bytes.len()][index]]).unwrap();
    }
    run(&["--generated"], "2 results computed, 24 taken");
    assert_eq!(read("fig1.csv"), before);
}

#[test]
fn names_a_missing_map() {
    let folder = tempfile::tempdir().unwrap();
    let (status, messages) = reproduce(folder.path(), &["--maps", folder.path().to_str().unwrap()]);
    assert!(status == Some(2) && messages.contains("map_1.png"), "{messages}");
}

#[test]
fn takes_ros_maps_at_their_widths_and_names_a_missing_one() {
    let folder = tempfile::tempdir().unwrap();
    let ros = folder.path().join("ros");
    let arguments = ["--generated", "--planners", "bcd", "--ros-maps", ros.to_str().unwrap()];
    for file in ["nav2/tb3_sandbox.yaml", "house/map.yaml"].map(|file| ros.join(file)) {
        let (status, messages) = reproduce(folder.path(), &arguments);
        let name = file.file_name().unwrap().to_str().unwrap();
        let cause = messages.lines().find(|line| line.starts_with("error"));
        assert!(status == Some(2) && cause.unwrap().contains(name), "{messages}");

        fs::create_dir_all(file.parent().unwrap()).unwrap();
        let room = [&b"P5 60 60 255\n"[..], &[254; 3600]].concat();
        fs::write(file.with_file_name("room.pgm"), room).unwrap();
        let yaml = "image: room.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\n\
                    occupied_thresh: 0.65\nfree_thresh: 0.196\n";
        fs::write(file, yaml).unwrap();
    }
    let (status, messages) = reproduce(folder.path(), &arguments);
    assert_eq!(status, Some(0), "{messages}");
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("report.md").contains("ros-navigation/navigation2"));
    let times = read("robot_drive_time.csv");
    let time = |map: &str| -> f64 {
        times.lines().find_map(|line| line.strip_prefix(map)).unwrap().parse().unwrap()
    };
    assert!(time("sandbox,") > time("house,"), "the narrower tool takes longer in the same room");
}
