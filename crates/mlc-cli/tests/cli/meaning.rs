//! Maps and options are read as their authors meant them, and doubts are told.

use serde_json::Value;

use crate::{Desk, fixture};

/// The plan of a command line, and its warnings and summary.
fn planned(desk: &Desk, line: &str) -> (Value, String) {
    let run = desk.run(&format!("{line} --effort 0 -o -"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    (serde_json::from_str(&run.stdout).unwrap(), run.stderr)
}

#[track_caller]
fn assert_area(plan: &Value, expected: f64) {
    let area = plan["report"]["coverable_area"].as_f64().unwrap();
    assert!((area / expected - 1.0).abs() < 0.005, "{area} m², not {expected}");
}

fn pair(value: &Value) -> [f64; 2] {
    [0, 1].map(|axis| value[axis].as_f64().unwrap())
}

fn points(plan: &Value) -> Vec<[f64; 2]> {
    plan["routes"][0]["points"].as_array().unwrap().iter().map(pair).collect()
}

#[track_caller]
fn assert_near([x, y]: [f64; 2], expected: [f64; 2]) {
    assert!((x - expected[0]).hypot(y - expected[1]) < 0.1, "{x}, {y} is not {expected:?}");
}

fn case(name: &str) -> String {
    std::fs::read_to_string(fixture(&format!("cases/{name}.geojson"))).unwrap()
}

#[test]
fn named_obstacles_are_not_entered() {
    let desk = Desk::new();
    let names = ["Pond", "No-go zone", "Exclusion area 1"];
    let renamed = |new: [&str; 3]| {
        let pairs = names.iter().zip(new);
        pairs.fold(case("named-obstacle"), |text, (old, new)| text.replace(old, new))
    };
    desk.write("marked.geojson", renamed(["exclusion"; 3]));
    for names in [names, ["Keep out area", "exclusion_zone", "Obstacle - shed"], ["Ours", "", "x"]]
    {
        desk.write("lawn.geojson", renamed(names));
        let (plan, _) = planned(&desk, "plan lawn.geojson --tool-width 0.3 -o plan.json");
        assert_area(&plan, 140.0 - 9.0 - 4.0 - 4.0);
        assert_eq!(desk.run("check marked.geojson plan.json").status, 0);
    }
    let line = "plan @cases/named-obstacle.geojson --tool-width 0.3";
    assert!(planned(&desk, line).1.contains("--not-obstacle \"Pond\""));
    assert_area(&planned(&desk, &format!("{line} --not-obstacle pond")).0, 132.0);
    assert_area(&planned(&desk, &format!("{line} --not-obstacle all")).0, 132.0);
}

#[test]
fn the_roles_of_farm_and_mower_programs_are_known() {
    let desk = Desk::new();
    assert_area(&planned(&desk, "plan @cases/inner-boundary.geojson --tool-width 3").0, 4900.0);
    let (plan, said) = planned(&desk, "plan @cases/mower-roles.geojson --tool-width 0.2");
    assert_area(&plan, 79.0);
    assert!(said.contains("\"Meadow\" is not active"), "{said}");
    let (plan, _) = planned(&desk, "plan @cases/dock-line.geojson --tool-width 0.18");
    assert_near(points(&plan)[0], [2.0 - 7.0, 2.0 - 5.0]);
}

#[test]
fn what_is_left_out_is_named() {
    let desk = Desk::new();
    let line = "plan @cases/two-lawns.geojson --tool-width 0.3";
    let said = planned(&desk, &format!("{line} -o plan.json")).1;
    assert!(said.contains("\"Front lawn\" (72.0 m²) is left out") && !said.contains("Back"));
    let said = planned(&desk, "replan @cases/two-lawns.geojson plan.json --done 9").1;
    assert!(said.contains("\"Front lawn\""), "{said}");
    let said = planned(&desk, &format!("{line} --start 15,4")).1;
    assert!(said.contains("\"Back lawn\" (80.0 m²) is left out") && !said.contains("Front"));
    let said = planned(&desk, "plan @garden.geojson --tool-width 0.3 --robot-radius 0.6").1;
    assert!(!said.contains("left out"), "strips along the edges are no areas: {said}");
    let said = planned(&desk, "plan @grids/corner.map --resolution 1 --tool-width 1").1;
    assert!(said.contains("a region of"), "{said}");
}

#[test]
fn free_space_at_the_image_s_edge_is_warned_of() {
    let desk = Desk::new();
    let line = "plan @cases/open-edge.png --resolution 0.05 --tool-width 0.35";
    for robot in ["", "--robot-radius 0.1", "--robot-radius 0.3"] {
        let said = planned(&desk, &format!("{line} {robot}")).1;
        assert!(said.contains("image's edge") && said.contains("--zone"), "{said}");
    }
    desk.write("room.wkt", "POLYGON((2 2, 6 2, 6 5, 2 5))");
    // The second robot is too wide for the door.
    for inside in ["--zone room.wkt", "--robot-radius 0.6 --start 4,3"] {
        assert!(!planned(&desk, &format!("{line} {inside}")).1.contains("image's edge"));
    }
}

#[test]
fn starts_and_ends_may_be_in_degrees() {
    let desk = Desk::new();
    let map = "@cases/start-lonlat.geojson";
    let line = format!("plan {map} --tool-width 6");
    // The field is 200 × 150 m about its middle, and 0.0001° is 7.2 m east and 11.1 m north.
    let corner = [-100.2 + 7.17, -75.0 + 11.12];
    let (plan, said) = planned(&desk, &format!("{line} --start 10.0001,50.0001 -o plan.json"));
    assert_near(points(&plan)[0], corner);
    assert!(said.contains("start 10.0001,50.0001 as longitude and latitude"), "{said}");
    let (plan, said) = planned(&desk, &format!("{line} --start 10,20"));
    assert_near(points(&plan)[0], [10.0, 20.0]);
    assert!(!said.contains("note"), "{said}");
    let (plan, _) =
        planned(&desk, &format!("replan {map} plan.json --done 50 --end 10.0002,50.0002"));
    assert_near(*points(&plan).last().unwrap(), [corner[0] + 7.17, corner[1] + 11.12]);
    for (point, fault) in
        [("--end 50.0001,10.0001", "longitude first"), ("--start 9.9995,50", "off the map")]
    {
        let run = desk.run(&format!("{line} {point}"));
        assert!(run.status == 2 && run.stderr.contains(fault), "{}", run.stderr);
    }
}

#[test]
fn exports_are_in_the_declared_system() {
    let desk = Desk::new();
    let fields = [
        ("crs-dropped", 28992, 5400.0, [155_000.0, 463_000.0], [90.0, 60.0]),
        ("crs-feet", 2264, 5574.0, [2_000_000.0, 700_000.0], [300.0, 200.0]),
    ];
    for (name, code, area, corner, size) in fields {
        let map = format!("@cases/{name}.geojson");
        let start = format!("{},{}", corner[0] + 20.0, corner[1] + 20.0);
        let line = format!(
            "plan {map} --tool-width 3 --start {start} -o plan.json -o plan.csv -o 1.geojson"
        );
        assert_area(&planned(&desk, &line).0, area);
        planned(&desk, &format!("replan {map} plan.json --done 50 -o 2.geojson"));
        assert_eq!(
            desk.run(&format!("check {map} plan.csv --tool-width 3 -o 3.geojson")).status,
            0
        );
        for file in ["1.geojson", "2.geojson", "3.geojson"] {
            let export: Value = serde_json::from_str(&desk.read(file)).unwrap();
            assert_eq!(
                export["crs"]["properties"]["name"],
                format!("urn:ogc:def:crs:EPSG::{code}")
            );
            let lines = export["features"].as_array().unwrap().iter();
            let points = lines.flat_map(|line| line["geometry"]["coordinates"].as_array().unwrap());
            let shares: Vec<f64> = points
                .map(pair)
                .flat_map(|point| [0, 1].map(|axis| (point[axis] - corner[axis]) / size[axis]))
                .collect();
            assert!(shares.iter().all(|share| (0.0..1.0).contains(share)));
            assert!(shares.iter().any(|&share| share > 0.95));
        }
    }
}

#[test]
fn a_profile_s_numbers_may_be_quoted() {
    let desk = Desk::new();
    desk.write("robot.toml", "tool_width = \"3\"\nradius = ' 1.25 '\nspeed = 2");
    let (plan, _) = planned(&desk, "plan @field.wkt --robot robot.toml");
    let read = [&plan["tool_width"], &plan["robot_radius"], &plan["drive"]["speed"]];
    assert_eq!(read, [3.0, 1.25, 2.0]);
    desk.write("robot.toml", "tool_width = \"3 ft\"");
    let run = desk.run("plan @field.wkt --robot robot.toml");
    assert!(
        run.status == 2
            && run.stderr.contains("robot.toml: `tool_width` is \"3 ft\"; give a number"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_profile_s_words_may_be_in_any_letter_case() {
    let desk = Desk::new();
    desk.write(
        "robot.toml",
        "Tool_Width = 3\nTOOL-SHAPE = \"Bar\"\nTurn_Radius = 2\nReverse = True",
    );
    let (plan, _) = planned(&desk, "plan @field.wkt --robot robot.toml");
    assert!(
        plan["tool_shape"] == "bar" && plan["may_reverse"] == true && plan["turn_radius"] == 2.0
    );
}
