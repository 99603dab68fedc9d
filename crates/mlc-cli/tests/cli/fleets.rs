//! Times and waits: checked, exported, and read again.

use serde_json::{Value, json};

use crate::{Desk, Run, fixture};

type Change<'a> = &'a dyn Fn(&mut Value);

/// Checks the plan of two robots that cross, after a `change` to its routes.
fn check(change: Change) -> Run {
    let (desk, text) =
        (Desk::new(), std::fs::read_to_string(fixture("plans/crossing.json")).unwrap());
    let mut plan: Value = serde_json::from_str(&text).unwrap();
    change(&mut plan["routes"]);
    desk.write("plan.json", plan.to_string());
    desk.run("check @plans/crossing.wkt plan.json")
}

#[test]
fn check_finds_meetings_and_waits_that_do_not_hold() {
    let hurry = |routes: &mut Value| routes[1]["times"] = json!([[0, 0], [3, 3], [8, 8]]);
    let cases: [(Change, i32, &str); 14] = [
        (&|_| (), 0, "finished in   10 s"),
        (&|_| (), 0, "the robots are apart"),
        (&hurry, 1, "robots 0 and 1 meet at 5.000,5.000 after 4.0 s"),
        (&hurry, 1, "point 1 of route 1 are earlier"),
        (&|routes| routes[0]["times"][1] = json!([4, 5]), 1, "point 1 of route 0 are earlier"),
        // Robot 0 parks in the way.
        (&|routes| routes[0]["points"][2] = json!([5.5, 6.0]), 1, "robots 0 and 1 meet"),
        (&|routes| routes[1]["waits"][0]["until"] = 0.into(), 1, "neither waits for the other"),
        (
            &|routes| routes[0]["waits"] = json!([{"point": 0, "route": 1, "until": 2}]),
            1,
            "never ends",
        ),
        (&|routes| routes[1]["waits"] = Value::Null, 0, "must keep to its times"),
        (
            &|routes| {
                (routes[0]["times"], routes[1]["times"], routes[1]["waits"]) = Default::default()
            },
            0,
            "nothing keeps its robots apart: robots 0 and 1 meet",
        ),
        (&|routes| routes[0]["times"] = Value::Null, 2, "times for 0 of its 3 points"),
        (&|routes| routes[0]["times"][0] = json!([0]), 2, "[arrive, leave]"),
        (&|routes| routes[1]["waits"][0]["until"] = 3.into(), 2, "both points must exist"),
        (&|routes| routes[1]["waits"][0]["robot"] = 1.into(), 2, "which robot 0 drives"),
    ];
    for (change, status, words) in cases {
        let run = check(change);
        let text = run.stdout + &run.stderr;
        assert!(run.status == status && text.contains(words), "{words}: {text}");
    }
}

#[test]
fn exports_carry_the_times_and_the_waits() {
    let desk = Desk::new();
    let run = desk.run(
        "check @plans/crossing.wkt @plans/crossing.json -o a.json -o a.csv -o a.yaml -o a.geojson",
    );
    assert!(
        run.status == 0 && run.stderr.contains("Nav2 does not read the waits"),
        "{}",
        run.stderr
    );
    let json = |name| serde_json::from_str::<Value>(&desk.read(name)).unwrap();
    let route = &json("a.json")["routes"][1];
    assert_eq!(route["waits"], json!([{"point": 1, "robot": 0, "route": 0, "until": 1}]));
    assert_eq!(route["times"], json!([[0.0, 0.0], [3.0, 5.0], [10.0, 10.0]]));

    assert!(desk.read("a.csv").contains("\n5,4,1,1,1,3,5,0:1\n"));
    assert_eq!(desk.run("check @plans/crossing.wkt a.csv --tool-width 1 -o b.json").status, 0);
    assert_eq!(json("b.json")["routes"], json("a.json")["routes"]);

    let goals = desk.read("a.yaml");
    assert!(goals.contains("# robot 1, route 1, leg 1\n# wait for robot 0, route 0, leg 0\n# from 5.000 s to 10.000 s\n"));
    assert_eq!(goals.split("---\n").count(), 4);

    let features = &json("a.geojson")["features"];
    assert_eq!(features[1]["properties"]["times"], route["times"]);
    assert_eq!(features[2]["geometry"]["coordinates"], json!([5.0, 4.0]));
    assert_eq!(features[2]["properties"]["wait_for"], json!({"robot": 0, "route": 0, "until": 1}));
}

#[test]
fn formats_for_the_field_name_the_waits_or_warn_that_they_cannot() {
    let desk = Desk::new();
    desk.write("lawn.wkt", "SRID=32631;POLYGON((500000 5000000, 500012 5000000, 500012 5000002, 500000 5000002, 500000 5000000))");
    let run = desk.run("plan lawn.wkt --tool-width 1 --start 500000.5,5000000.5 --start 500001.5,5000000.5 -o a.kml -o a.gpx -o a.plan");
    assert!(run.status == 0 && run.stderr.contains("a mission cannot wait"), "{}", run.stderr);
    assert!(["a.kml", "a.gpx"].iter().all(|name| desk.read(name).contains("wait until robot")));
}

#[test]
fn a_replan_leaves_out_a_broken_robot_and_passes_the_check() {
    let desk = Desk::new();
    let run = desk
        .run("replan @plans/crossing.wkt @plans/crossing.json --done 2 --broken 0 -o rest.json");
    assert!(
        run.stderr
            .contains("robot 0, which pictures call Robot 1, is left standing at 3.000,5.000"),
        "{}",
        run.stderr
    );
    let rest: Value = serde_json::from_str(&desk.read("rest.json")).unwrap();
    assert!(rest["routes"].as_array().unwrap().iter().all(|route| route["robot"] == 1));
    assert_eq!(desk.run("check @plans/crossing.wkt rest.json --min-coverage 98").status, 0);
}

#[test]
fn long_bodies_that_overlap_are_a_fault_though_their_middles_are_apart() {
    let run = Desk::new().run("check @plans/hall.wkt @plans/overlapping-robots.json");
    assert!(run.status == 1 && run.stdout.contains("robots 0 and 1 meet"), "{}", run.stdout);
}

#[test]
fn vehicles_in_areas_of_their_own_get_a_timetable() {
    let desk = Desk::new();
    let run = desk.run(
        "plan @cases/two-lawns.geojson --area all --tool-width 1 --effort 0 --turn-radius 0.8 --reverse \
         --footprint [[0.9,0.4],[-0.3,0.4],[-0.3,-0.4],[0.9,-0.4]] --start 5,4 --start 17,4 -o plan.json",
    );
    assert!(run.status == 0 && !run.stderr.contains("not kept apart"), "{}", run.stderr);
    let run = desk.run("check @cases/two-lawns.geojson plan.json");
    assert!(run.status == 0 && run.stdout.contains("the robots are apart"), "{}", run.stdout);
}
