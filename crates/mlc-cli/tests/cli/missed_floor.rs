//! What the summary, the warning and the pictures say of floor that is missed.

use crate::Desk;

/// A body that is 0.8 m wide, with a tool of 0.6 m.
const WIDE: &str =
    "--tool-width 0.6 --effort 0 --footprint [[0.5,0.4],[-0.3,0.4],[-0.3,-0.4],[0.5,-0.4]]";

fn desk_with_room() -> Desk {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0,10 0,10 6,0 6,0 0))");
    desk
}

#[test]
fn plan_and_check_tell_the_strip_beyond_the_body_from_missed_floor() {
    let desk = desk_with_room();
    let planned = desk.plan(&format!("plan room.wkt {WIDE} -o plan.json -o plan.svg -o plan.html"));
    let checked = desk.plan("check room.wkt plan.json");
    // The strip is 0.1 m wide, and the room's very corners are not coverable.
    for plan in [planned, checked] {
        let area = plan["report"]["beyond_body_area"].as_f64().unwrap();
        assert!((area - 3.1).abs() < 0.1, "{area}");
    }
    assert!(desk.read("plan.svg").contains(">Beyond the body<"));
    assert!(desk.read("plan.html").contains(r#""beyondBody":[[["#));
    let summary = desk.run("check room.wkt plan.json").stdout;
    assert!(summary.contains("beyond body   3.1 m²"), "{summary}");
    assert!(summary.contains("3.1 m² that the body is too wide to reach"), "{summary}");
}

#[test]
fn the_warning_is_only_for_floor_that_is_within_reach() {
    let desk = desk_with_room();
    let strict = desk.run(&format!("plan room.wkt {WIDE} --min-coverage 100"));
    assert!(strict.stderr.contains("no room to turn"), "{}", strict.stderr);

    // Most of this map is behind a door of 0.7 m.
    desk.write(
        "door.wkt",
        "POLYGON((0 0,10 0,10 3,10.3 3,10.3 0,30 0,30 6,10.3 6,10.3 3.7,10 3.7,10 6,0 6,0 0))",
    );
    let run = desk.run(&format!("plan door.wkt {WIDE} --start 5,3 --min-coverage 60"));
    assert!(run.status == 0 && !run.stderr.contains("the coverage is"), "{}", run.stderr);
    assert!(run.stdout.contains("beyond body   121."), "{}", run.stdout);
}

#[test]
fn a_disc_has_no_floor_beyond_its_body() {
    let plan = desk_with_room().plan("plan room.wkt --tool-width 0.6 --robot-radius 0.4");
    assert!(plan["report"].get("beyond_body_area").is_none());
}
