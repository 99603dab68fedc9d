//! Job files, and the job that a plan remembers.

use serde_json::{Value, json};

use crate::Desk;

const ROOM: &str = "POLYGON((0 0, 9 0, 9 6, 0 6, 0 0))";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("room.wkt", ROOM);
    desk.write("rug.wkt", "POLYGON((4 2, 5 2, 5 3, 4 3, 4 2))");
    desk
}

fn succeed(desk: &Desk, line: &str) -> String {
    let run = desk.run(line);
    assert_eq!(run.status, 0, "{line}: {}", run.stderr);
    run.stderr
}

#[test]
fn a_job_that_is_saved_and_run_again_gives_the_same_bytes() {
    let desk = desk();
    std::fs::create_dir(desk.path("jobs")).unwrap();
    for (map, options) in [
        (
            "room.wkt",
            "--tool-width 0.7 --keep-out rug.wkt --start 1,1 --angle 33.3 --min-coverage 97.1 --turn-rate 41",
        ),
        (
            "room.wkt",
            "--tool-width 0.5 --turn-radius 0.4 --reverse --footprint [[0.4,0.2],[-0.2,0.2],[-0.2,-0.2],[0.4,-0.2]] --start 2,2,-17",
        ),
        (
            "room.wkt",
            "--tool-width 0.6 --pattern stripes --laps-first --ab-line 1,1,2,3 --seed 18446744073709551615",
        ),
        ("@grids/rooms.map", "--resolution 1 --tool-width 1 --paper --planner mlc-de-only --open"),
        (
            "@cases/two-lawns.geojson",
            "--tool-width 1 --area all --mission rover --tool-switch relay:2",
        ),
        ("@office.yaml", "--job @plans/job.toml"),
    ] {
        succeed(&desk, &format!("plan {map} {options} --save-job jobs/first.toml -o first.json"));
        succeed(
            &desk,
            &format!("plan {map} --job jobs/first.toml --save-job jobs/again.toml -o again.json"),
        );
        assert_eq!(desk.read("first.json"), desk.read("again.json"), "{options}");
        assert_eq!(desk.read("jobs/first.toml"), desk.read("jobs/again.toml"), "{options}");
    }
}

#[test]
fn the_sample_job_gives_its_options_and_its_three_keep_outs() {
    let plan = Desk::new().plan("plan @office.yaml --job @plans/job.toml");
    let job = json!({
        "tool_width": 0.6, "tool_shape": "round", "margin": 0.05, "start": [[2.0, 8.0], [4.0, 8.0]], "open": true,
        "turn_cost": "time", "angle": 90.0, "effort": 0.1, "seed": 7,
    });
    assert_eq!(plan["job"], job);
    let keep_out = mlc_io::plan_from_json(&plan.to_string()).unwrap().keep_out;
    assert!((keep_out.area() - 2.5).abs() < 1e-6);
}

#[test]
fn flags_override_a_job_and_add_to_its_keep_outs() {
    let desk = desk();
    desk.write("robot.toml", "tool_width = 2\nmargin = 0.1");
    desk.write("job.toml", "robot = 'robot.toml'\nwidth = 0.5\nopen = True\nseed = 3\nkeep_out = [[1, 4], [2, 4], [2, 5]]");
    let plan = desk.plan("plan room.wkt --job job.toml --open=false --seed 4 --keep-out rug.wkt");
    assert_eq!(plan["job"], json!({"tool_width": 0.5, "margin": 0.1, "seed": 4}));
    assert_eq!(plan["keep_out"].as_array().unwrap().len(), 2);
}

#[test]
fn a_bad_job_names_its_file_and_a_remedy_and_nothing_is_written() {
    let desk = desk();
    for (job, words) in [
        ("tool_widht = 1", "job.toml: `tool_widht` is not an option; did you mean `tool_width`?"),
        ("[robot]\ntool_width = 1", "remove that heading"),
        ("tool_width = 1\npattern = 'zigzag'", "one of free, stripes"),
        ("tool_width = 1\nmargin = -1", "job.toml"),
        ("tool_width = 1\nkeep_out = 'gone.wkt'", "gone.wkt"),
        ("robot = 'job.toml'", "cannot name another"),
    ] {
        desk.write("job.toml", job);
        let run = desk.run("plan room.wkt --job job.toml --save-job saved.toml -o plan.json");
        assert!(run.status == 2 && run.stderr.contains(words), "{job}: {}", run.stderr);
        assert!(!desk.path("saved.toml").exists() && !desk.path("plan.json").exists());
    }
    assert_eq!(desk.run("plan room.wkt --tool-width 1 --save-job room.wkt").status, 2);
    assert_eq!(desk.read("room.wkt"), ROOM);
}

#[test]
fn a_replan_keeps_the_options_of_its_plan_until_it_is_given_others() {
    let desk = desk();
    let options = "--tool-width 0.5 --angle 30 --min-coverage 96 --turn-cost time --start 1,1";
    let first = desk.plan(&format!("plan room.wkt {options} -o plan.json"));
    // The floor that is new gets passes at the old angle.
    desk.write("wider.wkt", ROOM.replace('9', "16"));
    let rest = desk.plan("replan wider.wkt plan.json --done 10");
    for key in ["angle", "min_coverage", "turn_cost", "start"] {
        assert_eq!(rest["job"][key], first["job"][key], "{key}");
    }
    let route = &mlc_io::plan_from_json(&rest.to_string()).unwrap().routes[0];
    let in_new_floor =
        route.segments().filter(|(a, b)| a.x.midpoint(b.x) > 9.5 && a.distance(*b) > 2.0);
    let at_30 = in_new_floor
        .filter(|&(a, b)| ((b - a).angle().to_degrees().rem_euclid(180.0) - 30.0).abs() < 3.0);
    assert!(at_30.count() >= 5);

    let other = desk.plan("replan room.wkt plan.json --done 10 --angle mixed");
    assert_eq!(
        (&other["job"]["angle"], &other["job"]["min_coverage"]),
        (&Value::Null, &json!(96.0))
    );
}

#[test]
fn a_plan_remembers_how_its_map_was_read_and_its_mission_written() {
    let desk = Desk::new();
    succeed(&desk, "plan @grids/rooms.map --resolution 1 --tool-width 1 -o plan.json");
    assert!(
        succeed(&desk, "replan @grids/rooms.map plan.json --done 5").contains("resolution = 1")
    );
    succeed(&desk, "check @grids/rooms.map plan.json");

    succeed(
        &desk,
        "plan @garden.geojson --tool-width 2 --mission copter --altitude 47 -o plan.json",
    );
    succeed(&desk, "replan @garden.geojson plan.json --done 5 -o rest.waypoints");
    assert!(desk.read("rest.waypoints").contains("\t47"));
}

#[test]
fn every_word_of_every_option_is_understood() {
    let desk = desk();
    for key in mlc_job::KEYS.iter().filter(|key| key.form == mlc_job::Form::Word) {
        for word in key.words.iter().filter(|&&word| !matches!(word, "lp" | "lonlat")) {
            let plan = desk.plan(&format!(
                "plan room.wkt --tool-width 1 --{} {word}",
                key.name.replace('_', "-")
            ));
            let is_default = key.help.contains(&format!("(default: {word})"));
            assert_eq!(plan["job"][key.name], if is_default { Value::Null } else { json!(word) });
        }
    }
}

#[test]
fn the_plan_file_and_the_geojson_give_each_stretch_the_same_kind() {
    let desk = desk();
    let plan = desk.plan("plan room.wkt --tool-width 0.5 --pattern stripes -o path.geojson");
    let geojson: Value = serde_json::from_str(&desk.read("path.geojson")).unwrap();
    let mut kinds = Vec::new();
    for feature in geojson["features"].as_array().unwrap() {
        let points = feature["geometry"]["coordinates"].as_array().unwrap();
        kinds.extend(vec![feature["properties"]["kind"].clone(); points.len() - 1]);
    }
    assert_eq!(Value::from(kinds.clone()), plan["routes"][0]["kinds"]);
    assert!(["lap", "pass", "turn", "link"].iter().all(|kind| kinds.contains(&json!(kind))));
}
