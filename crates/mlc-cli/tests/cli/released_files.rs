//! The files that each release wrote or read still open, whole.

use serde_json::{Value, json};

use crate::{Desk, fixture};

/// Each released plan in `fixtures/plans`, and its map.
const PLANS: [(&str, &str); 16] = [
    ("release-1/closed", "@flat.yaml"),
    ("release-1/trips", "@field.wkt"),
    ("release-1/fleet", "@field.wkt"),
    ("release-1/replanned", "@field.wkt"),
    ("release-1/geographic", "@garden.geojson"),
    ("release-1/paper", "@grids/rooms.map --resolution 1"),
    ("release-1/paper-turned", "@field.wkt"),
    ("release-2/vehicle", "@plans/release-2/yard.wkt"),
    ("release-2/stripes", "@field.wkt"),
    ("release-2/lookahead", "@plans/release-2/yard.wkt"),
    ("release-2/fleet", "@plans/release-2/yard.wkt"),
    ("release-2/areas", "@cases/two-lawns.geojson"),
    ("release-2/converted", "@formats/garden-rd.zip"),
    ("release-2/feet", "@cases/crs-feet.geojson"),
    ("release-2/nad27", "@plans/release-2/nad27.gpkg"),
    ("release-2/survey", "@formats/survey.plan"),
];
/// The members that are the work done on a job. All others describe the robot and the job, and a replan must keep them.
const WORK: [&str; 7] = ["version", "has_start", "report", "routes", "driven", "keep_out", "zone"];

fn job_members(plan: &Value) -> impl Iterator<Item = (&String, &Value)> {
    plan.as_object().unwrap().iter().filter(|(key, _)| !WORK.contains(&key.as_str()))
}

fn stored(name: &str) -> Value {
    let text = std::fs::read_to_string(fixture(&format!("plans/{name}.json")));
    serde_json::from_str(&text.unwrap()).unwrap()
}

/// Every member of `old` is in `new` with the same value. `new` may have more.
fn assert_holds(new: &Value, old: &Value, place: &str) {
    match old {
        Value::Object(members) => {
            for (key, member) in members {
                assert_holds(&new[key], member, &format!("{place}.{key}"));
            }
        }
        Value::Array(items) => {
            assert_eq!(new.as_array().map(Vec::len), Some(items.len()), "{place}");
            for (index, item) in items.iter().enumerate() {
                assert_holds(&new[index], item, &format!("{place}[{index}]"));
            }
        }
        _ => assert_eq!(new, old, "{place}"),
    }
}

fn figure(plan: &Value, name: &str) -> f64 {
    plan["report"][name].as_f64().unwrap()
}

/// The length of the paths that swept floor before the plan was made.
fn metres_driven(plan: &Value) -> f64 {
    let paths = mlc_io::plan_from_json(&plan.to_string()).unwrap().driven;
    paths.into_iter().map(|points| mlc_path::Route::new(points, false).length()).sum()
}

#[test]
fn plans_lose_no_member_when_read_and_written_again() {
    for (name, _) in PLANS {
        let plan = mlc_io::plan_from_json(&stored(name).to_string()).unwrap();
        assert_holds(
            &serde_json::from_str(&mlc_io::plan_to_json(&plan)).unwrap(),
            &stored(name),
            name,
        );
    }
}

#[test]
fn plans_pass_the_check_with_the_figures_that_they_claim() {
    for (name, map) in PLANS {
        let (checked, old) =
            (Desk::new().plan(&format!("check {map} @plans/{name}.json")), stored(name));
        assert_holds(&checked["routes"], &old["routes"], name);
        // Release 1 counted floor that was passed with the tool off, which is 1% of the turned grid's.
        let of_coverage = if name.starts_with("release-1") { 0.015 } else { 0.002 };
        for (key, tolerance) in
            [("length", 1e-9), ("turns", 1e-9), ("drive_time", 1e-9), ("coverage", of_coverage)]
        {
            let (now, then) = (figure(&checked, key), figure(&old, key));
            assert!((now / then - 1.0).abs() < tolerance, "{name}: {key} is {now}, and was {then}");
        }
    }
}

#[test]
fn plans_are_replanned_for_the_same_robot_and_job() {
    // No release replans several areas at once.
    for (name, map) in PLANS.into_iter().filter(|plan| plan.0 != "release-2/areas") {
        let (desk, old) = (Desk::new(), stored(name));
        let rest = desk.plan(&format!("replan {map} @plans/{name}.json --done 20 -o rest.json"));
        for (key, member) in job_members(&old) {
            assert_holds(&rest[key], member, &format!("{name}.{key}"));
        }
        for key in ["keep_out", "zone"] {
            assert_eq!(rest.get(key).is_some(), old.get(key).is_some(), "{name}.{key}");
        }
        assert!(metres_driven(&rest) > metres_driven(&old), "{name}");
        let least = 100.0 * figure(&old, "coverage") - 1.0;
        let run = desk.run(&format!("check {map} rest.json --min-coverage {least}"));
        assert_eq!(run.status, 0, "{name}\n{}", run.stdout);
    }
}

#[test]
fn a_robot_profile_gives_the_same_robot_in_each_of_its_spellings() {
    let desk = Desk::new();
    let robot = json!({
        "tool_width": 6.0, "tool_shape": "round", "robot_radius": 2.5, "overlap": 0.5,
        "drive": {"speed": 0.6, "acceleration": 0.8, "turn_rate": 45f64.to_radians()},
    });
    let profile = std::fs::read_to_string(fixture("plans/release-1/robot.toml")).unwrap();
    let short = profile.replace("tool_width", "width").replace("robot_radius", "radius");
    for text in [profile.replace('_', "-"), short, profile] {
        desk.write("robot.toml", &text);
        assert_holds(&desk.plan("plan @field.wkt --robot robot.toml --effort 0"), &robot, &text);
    }
}

#[test]
fn a_vehicle_s_profile_gives_the_vehicle_that_it_gave() {
    let line = "plan @plans/release-2/yard.wkt --robot @plans/release-2/robot.toml --effort 0";
    let (new, old) = (Desk::new().plan(line), stored("release-2/vehicle"));
    for (key, _) in job_members(&new)
        .chain(job_members(&old))
        .filter(|(key, _)| !matches!(key.as_str(), "laps" | "job"))
    {
        assert_eq!(new.get(key), old.get(key), "{key}");
    }
}
