//! Margins, lookaheads and halts, on a lap of a corridor that is 1 m wide.

use serde_json::{Value, json};

use crate::{Desk, fixture};

const CHECK: &str = "check @plans/lookahead.wkt";
const LAP: &str = "x,y\n0.5,0.5\n5.5,0.5\n5.5,3.5\n0.5,3.5\n0.5,0.5\n";

fn sample() -> Value {
    serde_json::from_str(&std::fs::read_to_string(fixture("plans/lookahead.json")).unwrap())
        .unwrap()
}

#[test]
fn the_sample_loses_nothing_when_read_and_written_again() {
    let plan = mlc_io::plan_from_json(&sample().to_string()).unwrap();
    let written: Value = serde_json::from_str(&mlc_io::plan_to_json(&plan)).unwrap();
    for member in ["/version", "/margin", "/lookahead", "/routes", "/report/as_driven"] {
        assert_eq!(written.pointer(member).unwrap(), sample().pointer(member).unwrap());
    }
}

#[test]
fn bad_members_are_named() {
    for (member, value, name) in [
        ("/margin", json!(-0.1), "`margin`"),
        ("/lookahead", json!(0), "`lookahead`"),
        ("/routes/0/halts", json!([5]), "halts[0]"),
        ("/routes/0/halts", json!([2, 2]), "halts[1]"),
        ("/routes/0/halts", json!([1.5]), "halts[0]"),
        ("/report/as_driven/coverage", json!(75), "as_driven.coverage"),
        ("/report/as_driven/touches", json!(null), "`touches`"),
    ] {
        let mut plan = sample();
        *plan.pointer_mut(member).unwrap() = value;
        let error = mlc_io::plan_from_json(&plan.to_string()).unwrap_err().to_string();
        assert!(error.contains(name), "{error}");
    }
}

#[test]
fn a_stored_margin_applies_unless_a_flag_or_a_profile_overrides_it() {
    let desk = Desk::new();
    let check = |options: &str| desk.run(&format!("{CHECK} @plans/lookahead.json {options}"));
    let stored = check("");
    for words in ["0.4 m and a margin of 0.05 m, as driven too", "at up to 0.50 m/s"] {
        assert!(stored.stdout.contains(words), "{}", stored.stdout);
    }
    desk.write("robot.toml", "margin = 0.11\nlookahead = '0.3'");
    assert_eq!(check("--margin 0.11").status, 1);
    assert_eq!(check("--robot robot.toml").status, 1);
    let mended = check("--robot robot.toml --margin 0");
    assert!(
        mended.status == 0 && mended.stdout.contains("lookahead of 0.3 m"),
        "{}",
        mended.stdout
    );
    assert_eq!(["--margin -1", "--lookahead 0"].map(|bad| check(bad).status), [2, 2]);
}

#[test]
fn halts_make_a_lap_safe_to_drive_and_survive_a_csv() {
    let desk = Desk::new();
    let robot = "--tool-width 1 --robot-radius 0.45 --lookahead 1.5";
    desk.write("lap.csv", LAP);
    let lap = desk.run(&format!("{CHECK} lap.csv {robot} -o lap.svg"));
    assert!(lap.status == 1 && lap.stdout.contains("track is unsafe"), "{}", lap.stdout);
    for entry in ["Track as driven", "Touch", "Failed leg", "clearance as driven"] {
        assert!(desk.read("lap.svg").contains(entry), "{entry}");
    }
    desk.plan(&format!("{CHECK} @plans/lookahead.json -o halts.csv"));
    let halting = desk.plan(&format!("{CHECK} halts.csv {robot} -o halts.svg"));
    assert_eq!(halting["routes"], sample()["routes"]);
    let picture = desk.read("halts.svg");
    assert!(picture.contains("Halt") && !picture.contains("Touch"));
}

#[test]
fn a_replan_keeps_the_margin_and_the_lookahead() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 6 0, 6 4, 0 4, 0 0))");
    let first = desk.plan("plan room.wkt --tool-width 1 --margin 0.1 --lookahead 0.3 -o p.json");
    for plan in [first, desk.plan("replan room.wkt p.json --done 5")] {
        assert_eq!([&plan["robot_radius"], &plan["margin"], &plan["lookahead"]], [0.5, 0.1, 0.3]);
    }
}
