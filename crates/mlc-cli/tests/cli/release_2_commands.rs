//! What release 2 documented still runs. These lines are frozen: if one fails, mend the command.

use crate::Desk;

/// The examples that its README and manual added, in order, with our fixtures for their maps.
const EXAMPLES: [&str; 13] = [
    "plan @office.yaml --tool-width 0.5 --start 2,8 --lookahead 0.3 --margin 0.05 -o path.yaml -o plan.html",
    "plan @garden.geojson --tool-width 0.4 --margin 0.2 --pattern stripes -o lawn.geojson -o lawn.png",
    "plan @field.wkt --area 1 --tool-width 3 --tool-shape bar --turn-radius 3 --pattern stripes -o field.csv -o field.png",
    "plan @formats/survey.plan --tool-width 2 --robot-radius 0.3 --margin 1 --speed 3 --mission copter --altitude 10 -o flight.plan",
    "plan @office.yaml --tool-width 0.8 --paper --planner mlc-as-published -o paper.json",
    "check @office.yaml paper.json",
    "plan @garden.geojson --tool-width 0.5 --margin 0.2 --speed 0.8 --mission rover --tool-switch relay:1 -o lawn.waypoints",
    "plan @cases/start-lonlat.geojson --tool-width 20 --speed 8 --mission copter --altitude 50 --max-items 500 -o survey.plan",
    "plan @office.yaml --tool-width 0.5 --start 2,8 --start 3,8 --start 4,8 -o fleet.json -o fleet.html",
    "replan @office.yaml fleet.json --done 30 --done 20 --done 25 -o rest.json",
    "plan @garden.geojson --tool-width 1 -o lawn.kml -o lawn.gpx",
    "areas @garden.geojson",
    "areas @office.yaml",
];

const YARD: &str = "@plans/release-2/yard.wkt";
const VEHICLE: &str = "--tool-shape bar --tool-offset -0.2,0.1 --turn-radius 0.5 --reverse --margin 0.05 \
    --footprint [[0.4,0.3],[-0.3,0.3],[-0.3,-0.3],[0.4,-0.3]]";

#[test]
fn its_examples_run_and_write_their_files() {
    let desk = Desk::new();
    for line in EXAMPLES {
        let run = desk.run(line);
        assert_eq!(run.status, 0, "{line}\n{}{}", run.stdout, run.stderr);
        for name in line.split(" -o ").skip(1) {
            assert!(desk.path(name).metadata().unwrap().len() > 100, "{line}");
        }
    }
    assert!(desk.read("path.controller.yaml").contains("lookahead_dist: 0.3"));
    let plain = desk.run("check @office.yaml rest.json --lookahead 0.6 -o driven.png");
    assert!(plain.status == 1 && desk.path("driven.png").exists(), "{}", plain.stderr);
}

#[test]
fn every_option_and_value_that_it_added_is_still_taken() {
    let desk = Desk::new();
    let has_path = |line: String| {
        assert!(desk.plan(&line)["report"]["length"].as_f64().unwrap() > 10.0, "{line}");
    };
    let plan = format!("plan {YARD} --tool-width 1");
    has_path(format!("{plan} {VEHICLE} --start 2,2,90 --effort 0 -o vehicle.json"));
    has_path(format!("check {YARD} vehicle.json {VEHICLE}"));
    has_path(format!("replan {YARD} @plans/release-2/fleet.json --done 8 --broken 1"));
    for options in [
        "--pattern stripes --laps 2 --laps-first --ab-line 1,1,5,2",
        "--pattern free --area all --area 1 --not-obstacle all",
        "--paper --planner mlc-as-published-de-only",
        "--paper --planner mlc-as-published-no-turn-min",
    ] {
        has_path(format!("{plan} {options}"));
    }
    let garden = "plan @garden.geojson --tool-width 1 --effort 0 --mission copter -o p.plan";
    for switch in ["none", "camera", "camera:2", "relay:0", "servo:9:1900:1100", "actuator:1"] {
        has_path(format!("{garden} --tool-switch {switch}"));
    }
}

#[test]
fn crs_names_the_system_of_a_keep_out_that_declares_none() {
    let desk = Desk::new();
    desk.write("field.wkt", "SRID=4326;POLYGON((3 0, 3.0003 0, 3.0003 0.0003, 3 0.0003))");
    desk.write("pond.wkt", "POLYGON((500010 10, 500020 10, 500020 20, 500010 20))");
    let line = "plan field.wkt --tool-width 2 --effort 0";
    let area = |line: &str| desk.plan(line)["report"]["coverable_area"].as_f64().unwrap();
    let lost = area(line) - area(&format!("{line} --keep-out pond.wkt --crs EPSG:32631"));
    assert!((lost - 100.0).abs() < 1.0, "{lost}");
}
