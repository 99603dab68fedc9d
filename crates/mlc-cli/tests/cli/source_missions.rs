//! A mission that is made from a QGroundControl plan keeps what that plan says.

use serde_json::{Value, json};

use crate::{Desk, fixture};

const WAYPOINT: u64 = 16;
const TAKE_OFF: u64 = 22;
const CHANGE_SPEED: u64 = 178;
const TRIGGER_DISTANCE: u64 = 206;
const CAMERA: &str = "/mission/items/0/TransectStyleComplexItem/CameraCalc";

fn site() -> Value {
    serde_json::from_slice(&std::fs::read(fixture("formats/site.plan")).unwrap()).unwrap()
}

/// The mission that a command line writes, and the warnings.
fn mission(desk: &Desk, line: &str) -> (Value, String) {
    let run = desk.run(&format!("{line} -o out.plan"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    (serde_json::from_str(&desk.read("out.plan")).unwrap(), run.stderr)
}

fn flown(source: &Value, options: &str) -> (Value, String) {
    let desk = Desk::new();
    desk.write("in.plan", source.to_string());
    mission(&desk, &format!("plan in.plan --effort 0 {options}"))
}

/// The different values that the commands of one kind have at `pointer`.
fn values(file: &Value, command: u64, pointer: &str) -> Vec<f64> {
    let items = file["mission"]["items"].as_array().unwrap().iter();
    let of_kind = items.filter(|item| item["command"] == command);
    let mut values =
        Vec::from_iter(of_kind.map(|item| item.pointer(pointer).unwrap().as_f64().unwrap()));
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

/// JSON tells 60 from 60.0.
fn as_floats(value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(as_floats).collect(),
        Value::Object(members) => {
            members.iter().map(|(key, it)| (key.clone(), as_floats(it))).collect()
        }
        other => other.as_f64().map_or(other.clone(), Value::from),
    }
}

#[track_caller]
fn assert_keeps_the_site(file: &Value) {
    for pointer in
        ["/geoFence", "/rallyPoints", "/mission/plannedHomePosition", "/mission/hoverSpeed"]
    {
        assert_eq!(file.pointer(pointer).map(as_floats), site().pointer(pointer).map(as_floats));
    }
    assert_eq!(values(file, WAYPOINT, "/params/6"), [80.0]);
    assert_eq!(values(file, CHANGE_SPEED, "/params/1"), [8.0]);
    assert_eq!(values(file, TRIGGER_DISTANCE, "/params/0"), [0.0, 16.0]);
}

#[test]
fn fences_rally_points_home_altitude_and_speed_are_kept_by_every_command() {
    let (desk, map) = (Desk::new(), "@formats/site.plan");
    for line in [
        format!("plan {map} --tool-width 36"),
        format!("plan {map} --area 1 -o plan.json"),
        format!("check {map} plan.json"),
        format!("replan {map} plan.json --done 500"),
    ] {
        assert_keeps_the_site(&mission(&desk, &format!("{line} --mission copter")).0);
    }
    // The plan file alone is enough, as for `mlc.load` in Python.
    let plan = mlc_io::read_plan(&desk.path("plan.json")).unwrap();
    assert_eq!(plan.tool.width, 36.0);
    let mut options = mlc_io::MissionOptions::default();
    options.machine = Some(mlc_io::Machine::Copter);
    let text = mlc_io::plan_to_missions(&plan, &options).unwrap()[0].to_qgc();
    assert_keeps_the_site(&serde_json::from_str(&text).unwrap());
}

#[test]
fn options_go_before_what_the_plan_says() {
    let (file, said) = flown(&site(), "--mission copter --altitude 40 --speed 5");
    assert_eq!(values(&file, WAYPOINT, "/params/6"), [40.0]);
    assert_eq!(values(&file, CHANGE_SPEED, "/params/1"), [5.0]);
    assert!(said.contains("set for another altitude"), "{said}");
}

#[test]
fn an_altitude_keeps_what_it_is_above_and_one_that_follows_the_terrain_is_refused() {
    let mut source = site();
    for (mode, frame) in [(1, 3.0), (2, 0.0), (4, 10.0)] {
        source.pointer_mut(CAMERA).unwrap()["DistanceMode"] = mode.into();
        let file = flown(&source, "--mission copter").0;
        assert_eq!(values(&file, WAYPOINT, "/frame"), [frame]);
        assert_eq!(values(&file, WAYPOINT, "/AltitudeMode"), [f64::from(mode)]);
    }
    source.pointer_mut(CAMERA).unwrap()["DistanceMode"] = 3.into();
    let desk = Desk::new();
    desk.write("in.plan", source.to_string());
    let run = desk.run("plan in.plan --mission copter -o out.plan");
    assert!(run.status == 2 && run.stderr.contains("--altitude"), "{}", run.stderr);
    assert_eq!(
        values(&flown(&source, "--mission copter --altitude 90").0, WAYPOINT, "/frame"),
        [3.0]
    );
}

#[test]
fn a_commanded_speed_counts_and_a_rover_s_unset_one_does_not() {
    let mut source = site();
    source["mission"]["vehicleType"] = 10.into();
    assert_eq!(values(&flown(&source, "--mission rover").0, CHANGE_SPEED, "/params/1"), [1.0]);
    let command = json!({"type": "SimpleItem", "command": 178, "params": [1, 2.5, -1, 0, 0, 0, 0]});
    source["mission"]["items"].as_array_mut().unwrap().insert(0, command);
    assert_eq!(values(&flown(&source, "--mission rover").0, CHANGE_SPEED, "/params/1"), [2.5]);
}

#[test]
fn of_several_surveys_the_highest_and_the_slowest_count_and_the_way_home_does_not() {
    let mut source = site();
    let survey = source["mission"]["items"][0].clone();
    let speed = |speed| json!({"command": CHANGE_SPEED, "params": [1, speed, -1, 0, 0, 0, 0]});
    source["mission"]["items"] = json!([survey, speed(20)]);
    assert_keeps_the_site(&flown(&source, "--mission copter").0);

    source["mission"]["items"] = json!([survey, speed(14), survey]);
    source.pointer_mut(CAMERA).unwrap()["DistanceToSurface"] = 60.into();
    let (file, said) = flown(&source, "--mission copter");
    assert_keeps_the_site(&file);
    assert!(said.contains("its surveys differ"), "{said}");
}

#[test]
fn with_no_survey_the_waypoints_give_the_altitude_and_the_take_off_does_not() {
    let mut source = site();
    let item = |command, metres| json!({"command": command, "frame": 3, "params": [0, 0, 0, 0, 51.2, 6.5, metres]});
    for (items, altitude) in [
        (json!([item(TAKE_OFF, 3)]), 30.0),
        (json!([item(TAKE_OFF, 3), item(WAYPOINT, 45), item(WAYPOINT, 20)]), 45.0),
    ] {
        source["mission"]["items"] = items;
        let file = flown(&source, "--tool-width 50 --mission copter").0;
        assert_eq!(values(&file, WAYPOINT, "/params/6"), [altitude]);
    }
}

#[test]
fn a_copter_takes_off_at_its_start_or_else_at_a_home_that_was_set() {
    let latitude = |source: &Value, start: &str| {
        values(&flown(source, &format!("--mission copter {start}")).0, TAKE_OFF, "/params/4")[0]
    };
    let mut source = site();
    assert_eq!(latitude(&source, ""), source["mission"]["plannedHomePosition"][0]);
    assert!((latitude(&source, "--start 6.506,51.202") - 51.202).abs() < 1e-7);
    for unset in [json!([0, 0, 0]), json!([null, null, null])] {
        source["mission"]["plannedHomePosition"] = unset;
        assert!((51.2..51.204).contains(&latitude(&source, "")));
    }
}

#[test]
fn an_altitude_above_the_sea_that_is_below_home_is_refused() {
    let (desk, mut source) = (Desk::new(), site());
    source.pointer_mut(CAMERA).unwrap()["DistanceMode"] = 2.into();
    source["mission"]["plannedHomePosition"][2] = 400.into();
    desk.write("in.plan", source.to_string());
    assert!(
        desk.run("plan in.plan --mission copter -o out.plan")
            .stderr
            .contains("no higher than its home")
    );
}
