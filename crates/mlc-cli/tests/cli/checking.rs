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
