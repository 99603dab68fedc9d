//! One bad piece does not fail a job, and what a message advises works when it is followed.

use std::process::Command;

use serde_json::json;

use crate::{Desk, fixture};

const TRACTOR: &str = "--tool-width 3 --turn-radius 4 --pattern stripes";

/// The option in `message` that begins with `flag`, with its value.
fn advised(message: &str, flag: &str) -> String {
    let rest = message.split_once(flag).unwrap_or_else(|| panic!("no {flag} in {message}")).1;
    format!("{flag} {}", rest.split_whitespace().next().unwrap().trim_end_matches([',', ';']))
}

#[test]
fn paddocks_that_the_machine_cannot_work_are_left_out_and_named_in_one_line() {
    let desk = Desk::new();
    let run = desk.run(&format!("plan @cases/files/paddock.wkt --area all {TRACTOR}"));
    assert!(run.status == 0 && run.stderr.contains("area 2 is left out"), "{}", run.stderr);
    assert_eq!(desk.run(&format!("plan @cases/files/paddock.wkt --area 2 {TRACTOR}")).status, 3);

    let square = |x, side| format!("POLYGON(({x} 0, {0} 0, {0} {side}, {x} {side}))\n", x + side);
    desk.write("farm.wkt", [square(0, 50), square(60, 8), square(70, 8), square(80, 8)].concat());
    let said = desk.run(&format!("plan farm.wkt --area all {TRACTOR}")).stderr;
    assert!(said.contains("area 2, area 3 and area 4 are left out"), "{said}");
}

#[test]
fn slivers_of_one_field_are_left_out_and_named() {
    let desk = Desk::new();
    let part = |x, width| json!([[[x, 0], [x + width, 0], [x + width, 40], [x, 40]]]);
    let field =
        json!({"type": "MultiPolygon", "coordinates": [part(0, 60), part(70, 5), part(80, 1)]});
    desk.write("field.geojson", field.to_string());
    let run = desk.run(&format!("plan field.geojson --area 1 {TRACTOR} -o plan.json"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    for place in
        ["of area 1 around 72.5,20.0 is left out", "40.0 m² of area 1 around 80.5,20.0 is left out"]
    {
        assert!(run.stderr.contains(place), "{}", run.stderr);
    }
    assert_eq!(desk.run("check field.geojson plan.json").status, 0);
}

#[test]
fn a_heading_goes_with_the_area_that_has_the_start() {
    let line = "plan @cases/files/two-fields.wkt --tool-width 3 --turn-radius 3 --area all --start 20,15,0";
    let desk = Desk::new();
    let plan = desk.plan(line);
    let point =
        |index: usize, axis: usize| plan["routes"][0]["points"][index][axis].as_f64().unwrap();
    assert_eq!((point(0, 0), point(0, 1), &plan["routes"][1]["area"]), (20.0, 15.0, &json!(2)));
    assert!((point(1, 1) - 15.0).atan2(point(1, 0) - 20.0).abs() < 5_f64.to_radians());
}

#[test]
fn like_warnings_of_several_areas_are_one_line() {
    let line = "plan @cases/files/two-fields.wkt --tool-width 3 --turn-radius 6 --area all --min-coverage 100";
    let said = Desk::new().run(line).stderr;
    assert!(said.lines().count() == 1 && said.contains("likewise in area 2"), "{said}");
}

#[test]
fn both_ways_to_cover_what_is_left_out_work() {
    let desk = Desk::new();
    for (map, start) in [
        ("@office.yaml --tool-width 0.6 --margin 0.05 --robot-radius 0.627", "--start 2,8"),
        ("@field.wkt --tool-width 3 --turn-radius 3", "--start 10,10"),
    ] {
        let line = format!("plan {map} --effort 0");
        let first = desk.run(&format!("{line} {start} -o -"));
        let size = |plan: serde_json::Value| plan["report"]["coverable_area"].as_f64().unwrap();
        let before = size(serde_json::from_str(&first.stdout).unwrap());
        let elsewhere = size(desk.plan(&format!("{line} {}", advised(&first.stderr, "--start"))));
        let all = size(desk.plan(&format!("{line} {start} {}", advised(&first.stderr, "--area"))));
        assert!((elsewhere - before).abs() > 1.0 && all > 0.99 * (before + elsewhere), "{map}");
    }
}

#[test]
fn no_start_is_advised_where_the_vehicle_could_not_turn() {
    let said = Desk::new().run(&format!("plan @cases/files/paddock.wkt {TRACTOR}")).stderr;
    assert!(said.contains("area 2 (64.0 m²) is left out") && !said.contains("--"), "{said}");
}

#[test]
fn a_start_that_cannot_be_left_is_an_error_and_does_not_drop_its_field() {
    let line = format!("plan @cases/files/two-fields.wkt {TRACTOR} --area all --start 2,2,225");
    let run = Desk::new().run(&line);
    assert!(run.status == 3 && run.stderr.contains("start"), "{}", run.stderr);
}

#[test]
fn a_system_that_cannot_be_planned_in_is_converted_as_advised() {
    let desk = Desk::new();
    desk.write("field.wkt", "SRID=3857;POLYGON((0 8e6, 200 8e6, 200 8000200, 0 8000200))");
    let line = "plan field.wkt --tool-width 5";
    let plan = desk.plan(&format!("{line} {}", advised(&desk.run(line).stderr, "--crs")));
    assert!((58.0..59.0).contains(&plan["geo_origin"]["latitude"].as_f64().unwrap()));
}

#[test]
fn a_start_from_the_viewer_of_a_register_is_in_the_field_that_it_showed() {
    let (desk, line) = (Desk::new(), "plan @cases/far-fields.geojson --tool-width 3 --effort 0");
    let (shown, started) = (desk.plan(line), desk.plan(&format!("{line} --start 20,-12")));
    assert_eq!(started["geo_origin"], shown["geo_origin"]);
    assert_eq!(started["routes"][0]["points"][0], json!([20.0, -12.0]));
    // As metres, both of these would lie in that field too.
    for (start, fault) in [("11.21,50.11", "none of its areas"), ("50.1004,11.2008", "longitude")] {
        let run = desk.run(&format!("{line} --start {start}"));
        assert!(run.status == 2 && run.stderr.contains(fault), "{}", run.stderr);
    }
}

#[test]
fn numbers_in_errors_are_rounded() {
    let line =
        "plan @grids/ring.map --resolution 0.1 --tool-width 0.2 --robot-radius 1.1 --margin 2.2";
    let said = Desk::new().run(line).stderr;
    assert!(said.contains("radius 3.3 m"), "{said}");
}

#[cfg(target_os = "linux")]
fn in_shell(desk: &Desk, script: &str, map: &str) -> (Option<i32>, String) {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_mlc")]).arg(fixture(map));
    let output = shell.current_dir(desk.path("")).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
#[cfg(target_os = "linux")]
fn a_floor_too_large_for_the_memory_is_refused_before_it_is_planned() {
    for options in ["", "--paper"] {
        let script =
            format!(r#"ulimit -v 4000000; "$0" plan "$1" --tool-width 0.3 --threads 2 {options}"#);
        let (status, said) = in_shell(&Desk::new(), &script, "cases/files/square-2km.wkt");
        assert!(status == Some(2) && said.contains("GB of memory"), "{said}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_file_is_changed_if_the_summary_cannot_be_written() {
    let desk = Desk::new();
    desk.write("a.json", "old");
    let script = r#""$0" plan "$1" --tool-width 6 -o a.json -o b.csv >/dev/full"#;
    assert_eq!(in_shell(&desk, script, "field.wkt").0, Some(2));
    assert_eq!(
        (desk.read("a.json").as_str(), desk.path("").read_dir().unwrap().count()),
        ("old", 1)
    );
}
