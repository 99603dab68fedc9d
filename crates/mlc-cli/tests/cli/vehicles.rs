//! Vehicles in `check`, in files, and among the options.

use std::f64::consts::PI;

use serde_json::json;

use crate::Desk;

fn yard() -> Desk {
    let desk = Desk::new();
    desk.write("yard.wkt", "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))");
    desk
}

fn swept_area(plan: &serde_json::Value) -> f64 {
    let figure = |name: &str| plan["report"][name].as_f64().unwrap();
    figure("coverage") * figure("coverable_area")
}

#[test]
fn a_plan_that_reverses_keeps_its_gears_in_every_format() {
    let desk = yard();
    let plan =
        desk.plan("check yard.wkt @plans/version-2.json -o a.csv -o a.yaml -o a.geojson -o a.svg");
    let sample = std::fs::read_to_string(crate::fixture("plans/version-2.json")).unwrap();
    for (name, value) in serde_json::from_str::<serde_json::Map<_, _>>(&sample).unwrap() {
        assert_eq!(plan[&name], value, "{name}");
    }
    // 12 m and one halt, with no turn.
    assert_eq!(
        (&plan["report"]["turns"], &plan["report"]["drive_time"]),
        (&json!(0), &json!(13.0))
    );
    assert!((swept_area(&plan) - 14.0).abs() < 0.01);
    assert_eq!(desk.plan("check yard.wkt a.csv --tool-width 1")["routes"], plan["routes"]);
    let poses = desk.read("a.yaml");
    assert_eq!(poses.matches("w: 1.000000000").count(), poses.matches("orientation").count());
    assert!(desk.read("a.geojson").contains("\"reverse\":true"));
    assert!(desk.read("a.svg").contains("Reversing"));

    desk.write("long.toml", "footprint = [[2.1, 0], [-0.5, 0.5], [-0.5, -0.5]]");
    let run = desk.run("check yard.wkt @plans/version-2.json --robot long.toml");
    assert!(run.status == 1 && run.stdout.contains("unsafe"), "{}", run.stderr);
}

#[test]
fn a_bar_sweeps_half_a_ring_on_half_a_circle() {
    let desk = yard();
    let angles = (0..=40).map(|step| f64::from(step) * PI / 40.0);
    let rows =
        angles.map(|angle| format!("{},{}\n", 5.0 + 3.0 * angle.cos(), 5.0 + 3.0 * angle.sin()));
    desk.write("arc.csv", rows.collect::<String>());
    let check = "check yard.wkt arc.csv --tool-width 2 --robot-radius 1 --tool-shape bar";
    for (offset, radius) in [("0,0", 3.0), ("-1,0", 3.0), ("0,1", 2.0)] {
        let area =
            swept_area(&desk.plan(&format!("{check} --turn-radius 3 --tool-offset {offset}")));
        assert!((area / (2.0 * PI * radius) - 1.0).abs() < 0.015, "{offset}: {area}");
    }
    let run = desk.run(&format!("{check} --turn-radius 3.1"));
    assert!(run.status == 1 && run.stdout.contains("tighter"));
}

#[test]
fn options_that_do_not_go_together_are_refused_by_name() {
    let desk = yard();
    desk.write("both.toml", "radius = 1\nfootprint = '1,0 -1,1 -1,-1'");
    for (options, words) in [
        ("--turn-radius 1 --paper", "a turning radius does not go with the paper's"),
        ("--pattern stripes --planner bcd", "`stripes` does not go with the planner `bcd`"),
        ("--tool-shape bar --lookahead 1", "`bar` does not go with a lookahead"),
        ("--pattern stripes --laps-first --robots 2", "first does not go with several robots"),
        ("--robot both.toml", "a footprint does not go with a robot radius"),
        ("--pattern stripes --ab-line 1,1,2,2 --angle 3", "AB line does not go with"),
        ("--pattern stripes --ab-line 1,1,1,1", "no direction"),
        ("--pattern stripes --laps 101", "from 0 to 100"),
        ("--footprint [[1,1],[2,1],[2,2]]", "does not hold 0,0"),
        ("--reverse", "reversing needs"),
        ("--laps 1", "laps needs"),
    ] {
        let run = desk.run(&format!("plan yard.wkt --tool-width 1 {options}"));
        assert!(run.status == 2 && run.stderr.contains(words), "{options}: {}", run.stderr);
    }
}
