use crate::Desk;

#[test]
fn our_own_plan_passes_as_json_and_as_csv() {
    let desk = Desk::new();
    let map = "@warehouse.yaml --keep-out @warehouse_keepout.yaml";
    let plan = desk.plan(&format!("plan {map} --tool-width 0.8 --effort 0.1 -o p.json -o p.csv"));
    for path in ["p.json", "p.csv --tool-width 0.8"] {
        let checked = desk.plan(&format!("check {map} {path} --min-coverage 99"));
        let difference = |name: &str| {
            checked["report"][name].as_f64().unwrap() / plan["report"][name].as_f64().unwrap() - 1.0
        };
        assert!(
            ["length", "turns", "coverage"].iter().all(|name| difference(name).abs() < 0.005),
            "{path}"
        );
    }
}

#[test]
fn another_planner_s_faults_are_named_and_drawn() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 10 0, 10 4, 0 4, 0 0), (4 1, 6 1, 6 3, 4 3, 4 1))");
    desk.write("through.csv", "x,y\n1,2\n9,2\n");
    desk.write("short.csv", "x,y\n0.5,0.5\n9.5,0.5\n");
    let run = desk.run("check room.wkt through.csv --tool-width 1 -o faults.svg");
    assert!(
        run.status == 1 && run.stdout.contains("unsafe from 1.000,2.000 to 9.000,2.000"),
        "{}",
        run.stdout
    );
    assert!(desk.read("faults.svg").contains("Unsafe"));
    assert_eq!(desk.run("check room.wkt short.csv --tool-width 1").status, 0);
    assert_eq!(desk.run("check room.wkt short.csv --tool-width 1 --min-coverage 99").status, 1);
    assert_eq!(desk.run("check room.wkt short.csv --tool-width 1 --robot-radius 0.6").status, 1);
}

#[test]
fn a_robot_may_not_jump_between_its_trips() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 8 0, 8 5, 0 5, 0 0))");
    let check = |rows: &str| {
        desk.write("p.csv", format!("route,robot,x,y\n0,0,1,1\n0,0,7,1\n{rows}"));
        desk.run("check room.wkt p.csv --tool-width 1")
    };
    let (other_robot, jump) = ("1,1,1,4\n1,1,7,4\n", "jumps from 7.000,1.000, where route 0 ends");
    let joined = check(&format!("{other_robot}2,0,7,1\n2,0,7,2"));
    assert_eq!((joined.status, joined.stderr.as_str()), (0, ""));
    let apart = check(&format!("{other_robot}2,0,7,2\n2,0,1,2"));
    assert!(apart.status == 1 && apart.stdout.contains(jump), "{}", apart.stdout);
    let unnumbered = check("1,0,7,2\n1,0,1,2");
    assert!(unnumbered.status == 0 && unnumbered.stderr.contains(jump), "{}", unnumbered.stderr);
}

#[test]
fn our_own_trips_join_up_until_one_is_moved() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 8 0, 8 5, 0 5, 0 0))");
    desk.plan("plan room.wkt --tool-width 1 --start 0.5,0.5 --max-route 25 -o first.json");
    let mut rest = desk.plan("replan room.wkt first.json --done 10 -o rest.json");
    for name in ["first.json", "rest.json"] {
        assert_eq!(desk.run(&format!("check room.wkt {name}")).status, 0, "{name}");
    }
    rest["routes"][1] = serde_json::json!({"closed": true, "points": [[4, 2]]});
    desk.write("rest.json", rest.to_string());
    let run = desk.run("check room.wkt rest.json");
    assert!(run.status == 1 && run.stdout.contains("where route 1 begins"), "{}", run.stdout);
}

#[test]
fn a_plan_can_be_checked_for_a_tool_narrower_than_its_overlap() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 8 0, 8 5, 0 5, 0 0))");
    desk.plan("plan room.wkt --tool-width 1 --overlap 0.5 -o p.json");
    assert_eq!(desk.plan("check room.wkt p.json --tool-width 0.4")["tool_width"], 0.4);
}
