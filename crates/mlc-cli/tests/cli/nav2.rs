//! The warnings and the parameter file that go with Nav2's goals. The Python tests parse both files.

use crate::{Desk, fixture};

const CHECK: &str = "check @plans/lookahead.wkt";

#[test]
fn each_doubt_about_the_goals_has_its_warning() {
    let desk = Desk::new();
    desk.write("lap.csv", "x,y\n0.5,0.5\n5.5,0.5\n5.5,3.5\n0.5,3.5\n0.5,0.5\n");
    let cases: [(&str, &[&str]); 5] = [
        ("@plans/lookahead.json", &[]),
        ("@plans/lookahead.json --spacing 0.2", &["at most 0.050 m apart"]),
        ("lap.csv --tool-width 0.5 --started", &["succeeds at once"]),
        ("lap.csv --tool-width 0.5", &["hairpins stall", "bring the robot to 0.500,0.500"]),
        ("lap.csv --tool-width 0.5 --started --lookahead 0.3", &["succeed early", "do not drive"]),
    ];
    for (path, expected) in cases {
        let stderr = desk.run(&format!("{CHECK} {path} -o goals.yaml")).stderr;
        assert_eq!(stderr.lines().count(), expected.len(), "{stderr}");
        assert!(expected.iter().all(|words| stderr.contains(words)), "{stderr}");
        assert_eq!(desk.run(&format!("{CHECK} {path} -o goals.json")).stderr, "");
    }
}

#[test]
fn the_parameters_are_written_with_the_goals_or_neither_is() {
    let desk = Desk::new();
    let check = |rest: &str| desk.run(&format!("{CHECK} @plans/lookahead.json {rest}"));
    assert!(check("-o a.yaml").stdout.contains("for Nav2, in a.controller.yaml"));
    assert!(desk.read("a.controller.yaml").contains("lookahead_dist: 0.6\n"));

    assert_eq!(check("-o b.yaml -o ./b.controller.yaml").status, 2);
    std::fs::create_dir(desk.path("c.controller.yaml")).unwrap();
    assert_eq!(check("-o c.yaml").status, 2);
    std::fs::copy(fixture("office.png"), desk.path("office.png")).unwrap();
    std::fs::copy(fixture("office.yaml"), desk.path("d.controller.yaml")).unwrap();
    let run = desk.run("plan d.controller.yaml --tool-width 1 --lookahead 0.3 -o d.yaml");
    assert!(run.status == 2 && run.stderr.contains("would replace this input"), "{}", run.stderr);
    assert!(["b.yaml", "c.yaml", "d.yaml"].iter().all(|name| !desk.path(name).exists()));

    desk.plan("plan @plans/lookahead.wkt --tool-width 0.5 -o e.yaml");
    assert!(!desk.path("e.controller.yaml").exists());
}
