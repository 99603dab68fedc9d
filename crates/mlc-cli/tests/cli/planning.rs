use crate::Desk;

#[test]
fn one_command_writes_every_format_and_a_summary() {
    let desk = Desk::new();
    let run = desk.run(
        "plan @office.yaml --tool-width 0.5 --paper -o p.json -o p.csv -o p.svg -o P.PNG --stages",
    );
    assert_eq!(run.status, 0, "{}", run.stderr);
    for figure in [
        "length",
        "turns",
        "drive time",
        "coverage",
        "cells",
        "ranks",
        "lower bound",
        "proved bound",
    ] {
        assert!(run.stdout.contains(figure), "{figure}");
    }
    assert!(desk.read("p.json").contains("mlc-plan") && desk.read("p.svg").contains("<svg"));
    assert!(desk.read("p.csv").lines().count() > 50);
    assert!(std::fs::read(desk.path("P.PNG")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_room_of_two_rows_gets_the_contract_s_example_figures() {
    let desk = Desk::new();
    desk.write("room.map", "type octile\nheight 2\nwidth 10\nmap\n..........\n..........\n");
    for protocol in ["", "--paper", "--paper --eager"] {
        let plan =
            desk.plan(&format!("plan room.map --resolution 0.8 --tool-width 0.8 {protocol}"));
        let figure = |name: &str| plan["report"][name].as_f64().unwrap();
        assert!(
            (figure("length") - 16.0).abs() < 0.01 && (figure("drive_time") - 26.28).abs() < 0.02
        );
        assert_eq!([figure("turns"), figure("cells"), figure("ranks")], [4.0, 20.0, 2.0]);
        assert!(figure("coverage") > 0.999);
    }
}

#[test]
fn the_lp_finds_as_few_ranks_as_the_cut_or_says_how_to_get_it() {
    let (desk, line) = (Desk::new(), "plan @office.yaml --tool-width 0.8 --paper");
    let lp = format!("{line} --rank-solver lp");
    if cfg!(feature = "lp") {
        assert_eq!(desk.plan(&lp)["report"]["ranks"], desk.plan(line)["report"]["ranks"]);
    } else {
        assert!(desk.run(&lp).stderr.contains("--features lp"));
    }
}

#[test]
fn flags_override_the_robot_s_profile() {
    let desk = Desk::new();
    desk.write(
        "robot.toml",
        "\u{feff}tool_width = 1\r\nrobot_radius = 0.3\r\nspeed = 0.5\r\ntool_shape = \"round\"\r\n",
    );
    let plan = desk.plan("plan @field.wkt --robot robot.toml --tool-width 2 --effort 0");
    assert_eq!(
        [&plan["tool_width"], &plan["robot_radius"], &plan["drive"]["speed"]],
        [2.0, 0.3, 0.5]
    );
    assert_eq!(plan["tool_shape"], "round");
}

#[test]
fn negative_coordinates_work_as_typed() {
    let desk = Desk::new();
    desk.write("yard.wkt", "POLYGON((-9 -2, 0 -2, 0 4, -9 4, -9 -2))");
    let plan = desk.plan("plan yard.wkt --tool-width 1 --start -3.2,1 --end -8,-1");
    let points = plan["routes"][0]["points"].as_array().unwrap();
    assert_eq!(
        serde_json::json!([points[0], points[points.len() - 1]]),
        serde_json::json!([[-3.2, 1.0], [-8.0, -1.0]])
    );
}

#[test]
fn a_time_limit_cuts_a_long_search_short() {
    let plan =
        Desk::new().plan("plan @flat.yaml --tool-width 0.35 --effort 10000 --time-limit 0.5");
    assert!(plan["report"]["coverage"].as_f64().unwrap() >= 0.99);
}

#[test]
fn a_replan_stays_in_the_plan_s_frame_when_a_geographic_map_grows() {
    let desk = Desk::new();
    let lawn = |east: f64| {
        format!("POLYGON((5.0 52.0, {east} 52.0, {east} 52.0001, 5.0 52.0001, 5.0 52.0))")
    };
    desk.write("lawn.wkt", lawn(5.0002));
    let first = desk.plan("plan lawn.wkt --tool-width 0.5 -o first.json");
    desk.write("lawn.wkt", lawn(5.0003));
    let second = desk.plan("replan lawn.wkt first.json --done 100 -o second.json");
    assert_eq!(first["geo_origin"], second["geo_origin"]);
    assert_eq!(desk.run("check lawn.wkt first.json").status, 0);
    assert_eq!(desk.run("check lawn.wkt second.json --min-coverage 99").status, 0);
}

#[test]
fn completions_name_the_options() {
    assert!(Desk::new().run("completions bash").stdout.contains("--tool-width"));
}

#[test]
fn a_chosen_zone_outlasts_the_map_s_own() {
    let desk = Desk::new();
    let whole = desk.plan("plan @garden.geojson --tool-width 0.5 --effort 0");
    let origin = |name: &str| whole["geo_origin"][name].as_f64().unwrap();
    let (x, y) = (origin("longitude"), origin("latitude"));
    desk.write(
        "half.wkt",
        format!("POLYGON(({x} {y}, {0} {y}, {0} {1}, {x} {1}, {x} {y}))", x - 0.001, y - 0.001),
    );
    let first = desk.plan("plan @garden.geojson --tool-width 0.5 --zone half.wkt -o first.json");
    let second = desk.plan("replan @garden.geojson first.json --done 5");
    let area = |plan: &serde_json::Value| plan["report"]["coverable_area"].as_f64().unwrap();
    assert!(area(&first) < 0.6 * area(&whole) && (area(&first) - area(&second)).abs() < 0.01);
    assert_eq!(desk.run("check @garden.geojson first.json --min-coverage 99").status, 0);
}

#[test]
fn a_robot_that_is_shut_in_can_end_elsewhere() {
    let desk = Desk::new();
    desk.write("hall.wkt", "POLYGON((0 0, 20 0, 20 1, 0 1, 0 0))");
    desk.write("door.wkt", "POLYGON((5 0.5, 5.05 0.5, 5.05 0.55, 5 0.55, 5 0.5))");
    desk.plan("plan hall.wkt --tool-width 1 --start 0.5,0.5 -o first.json");
    let line = "replan hall.wkt first.json --done 10 --keep-out door.wkt";
    assert_eq!(desk.run(line).status, 3);
    assert!(
        (desk.plan(&format!("{line} --open"))["report"]["length"].as_f64().unwrap() - 9.0).abs()
            < 0.1
    );
}

#[test]
fn a_paper_plan_is_replanned_on_its_own_grid() {
    let desk = Desk::new();
    let length = |plan: serde_json::Value| plan["report"]["length"].as_f64().unwrap();
    let first =
        length(desk.plan("plan @field.wkt --tool-width 4 --paper --angle 30 -o first.json"));
    assert!(
        length(desk.plan(&format!("replan @field.wkt first.json --done {}", 0.8 * first)))
            < 0.3 * first
    );
}
