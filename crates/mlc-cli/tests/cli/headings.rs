//! Headings at starts and ends, in flags and in files.

use serde_json::{Value, json};

use crate::Desk;

fn room() -> Desk {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 6 0, 6 4, 0 4, 0 0))");
    desk
}

/// The whole degrees in which `route` leaves, and those in which it arrives.
fn headings(route: &Value) -> [f64; 2] {
    let points: Vec<[f64; 2]> = serde_json::from_value(route["points"].clone()).unwrap();
    let degrees = |ends: &[[f64; 2]]| {
        (ends[1][1] - ends[0][1]).atan2(ends[1][0] - ends[0][0]).to_degrees().round()
    };
    [degrees(&points), degrees(&points[points.len() - 2..])]
}

#[test]
fn the_heading_at_an_end_is_kept_by_job_files_and_replans() {
    let desk = room();
    let plan = desk.plan("plan room.wkt --tool-width 0.5 --start 2,2,30 --end 4,2,-120 --save-job job.toml -o plan.json");
    assert_eq!(headings(&plan["routes"][0]), [30.0, -120.0]);
    assert_eq!(plan["job"]["end"], json!([4.0, 2.0, -120.0]));
    assert_eq!(desk.plan("plan room.wkt --job job.toml")["routes"], plan["routes"]);

    let replanned = |flags: &str| {
        headings(&desk.plan(&format!("replan room.wkt plan.json {flags}"))["routes"][0])
    };
    assert_eq!(replanned("--done 0"), [30.0, -120.0]);
    assert_eq!(replanned("--done 20 --start 3,3,-45"), [-45.0, -120.0]);
    assert_eq!(replanned("--done 20 --end 3,2,77")[1], 77.0);
}

#[test]
fn the_crew_of_each_area_has_its_own_heading() {
    let desk = Desk::new();
    desk.write(
        "two.wkt",
        "MULTIPOLYGON(((0 0, 6 0, 6 4, 0 4, 0 0)), ((10 0, 16 0, 16 4, 10 4, 10 0)))",
    );
    let plan =
        desk.plan("plan two.wkt --tool-width 0.5 --area all --start 13,2,50 --start 3,2,-20");
    let routes = plan["routes"].as_array().unwrap();
    assert_eq!(routes.len(), 2);
    for route in routes {
        let degrees = if route["area"] == 1 { -20.0 } else { 50.0 };
        assert_eq!(headings(route), [degrees; 2]);
    }
}

#[test]
fn a_pose_that_does_not_fit_is_bad_input_and_its_remedy_works() {
    let desk = room();
    let line = "plan room.wkt --tool-width 0.5 --turn-radius 0.5 --reverse --footprint [[0.6,0.25],[-0.15,0.25],[-0.15,-0.25],[0.6,-0.25]]";
    let run = desk.run(&format!("{line} --start 0.3,0.3,45"));
    assert!(
        run.status == 2 && run.stderr.contains("does not fit at the start 0.300,0.300,45;"),
        "{}",
        run.stderr
    );
    let nearest = run.stderr.split_whitespace().last().unwrap();
    desk.plan(&format!("{line} --start {nearest}"));
}
