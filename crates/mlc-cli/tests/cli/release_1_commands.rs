//! What release 1 documented still runs. These lines are frozen: if one fails, mend the command.

use crate::Desk;

/// The examples of its README, manual and `--help`, in order, with our fixtures for their maps.
const EXAMPLES: [(&str, i32); 13] = [
    ("plan @office.yaml --tool-width 0.5 -o plan.png", 0),
    ("plan @office.yaml --tool-width 0.5 --start 2,8 -o plan.html -o path.yaml", 0),
    ("plan @warehouse.yaml --tool-width 0.8 --robots 3 -o fleet.html", 0),
    ("plan @garden.geojson --tool-width 0.4 --max-route 200 -o trips.geojson", 0),
    ("plan @office.yaml --tool-width 0.5 -o plan.json", 0),
    ("replan @office.yaml plan.json --done 200 --keep-out pallet.wkt -o rest.json -o rest.png", 0),
    ("check @office.yaml plan.json --min-coverage 99", 0),
    ("check @office.yaml theirs.csv --tool-width 0.5 --robot-radius 0.25 -o faults.png", 1),
    ("plan @office.png --resolution 0.05 --tool-width 0.8 --paper -o paper.png", 0),
    ("plan @garden.geojson --robot mower.toml --max-route 300 -o route.geojson", 0),
    ("plan @garden.geojson --tool-width 1 --altitude 20 -o mission.plan -o p.csv -o p.svg", 0),
    ("plan @field.wkt --tool-width 3 --spacing 2 --frame-id odom -o p.yml -o p.htm", 0),
    ("plan @field.wkt --tool-width 300", 3),
];

const MAP_OPTIONS: &str = "--keep-out post.wkt --zone room.wkt --coordinates metres --ignore-yaw --trust-thresholds --threads 1";
const ROBOT_OPTIONS: &str = "--tool-shape round --robot-radius 0.4 --overlap 0.1 --speed 0.5 --acceleration 2 --turn-rate 45";
const SEARCH_OPTIONS: &str =
    "--turn-cost 0.65 --min-coverage 95 --effort 0.5 --time-limit 60 --angle 30 --seed 1 --timings";

#[test]
fn its_examples_run_and_write_their_files() {
    let desk = Desk::new();
    desk.write("pallet.wkt", "POLYGON((11 7, 12 7, 12 8, 11 8, 11 7))\n");
    desk.write("theirs.csv", "x,y\n2,8\n20,3\n");
    desk.write("mower.toml", "tool_width = 0.5\nrobot_radius = 0.3\nspeed = 0.6\nturn_rate = 45\n");
    for (line, status) in EXAMPLES {
        let run = desk.run(line);
        assert_eq!(run.status, status, "{line}\n{}{}", run.stdout, run.stderr);
        for name in line.split(" -o ").skip(1) {
            assert!(desk.path(name).metadata().unwrap().len() > 100, "{line}");
        }
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(desk.run(&format!("completions {shell}")).stdout.contains("tool-width"), "{shell}");
    }
}

#[test]
fn every_option_and_value_is_still_taken() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 8 0, 8 5, 0 5, 0 0))");
    desk.write("post.wkt", "POLYGON((3 2, 5 2, 5 3, 3 3, 3 2))");
    let has_path = |line: String| {
        assert!(desk.plan(&line)["report"]["length"].as_f64().unwrap() > 10.0, "{line}");
    };
    let plan = "plan room.wkt --tool-width 1";
    has_path(format!("{plan} {MAP_OPTIONS} {ROBOT_OPTIONS} {SEARCH_OPTIONS} --output p.json"));
    has_path(format!(
        "check room.wkt p.json --tool-width 1 {MAP_OPTIONS} {ROBOT_OPTIONS} --started"
    ));
    for ending in ["--open", "--end 7,4", "--max-route 30"] {
        has_path(format!("{plan} --start 1,1 {ending}"));
        has_path(format!(
            "replan room.wkt p.json --done 5 {MAP_OPTIONS} {SEARCH_OPTIONS} {ending}"
        ));
    }
    for options in [
        "--start 1,1 --start 7,4",
        "--tool-shape square --turn-cost time --angle single",
        "--angle mixed --effort 0",
        "--paper --turn-cost 0.65 --effort 7",
        "--paper --eager --rank-solver cut --stages",
        "--paper --difference-threshold 0.5",
    ] {
        has_path(format!("{plan} {options}"));
    }
    for planner in ["mlc", "mlc-de-only", "mlc-no-turn-min", "oarp", "tmc", "bcd", "tsp"] {
        has_path(format!("{plan} --paper --planner {planner}"));
    }
    if cfg!(feature = "lp") {
        has_path(format!("{plan} --paper --rank-solver lp"));
    }
    has_path("plan @garden.geojson --tool-width 1 --coordinates lonlat".into());
}
