//! Replanning from a recorded track or from another place, and fleets in several areas.

use mlc_path::Plan;
use mlc_planner::Point;

use crate::Desk;

fn planned(desk: &Desk, line: &str) -> Plan {
    mlc_io::plan_from_json(&desk.plan(line).to_string()).unwrap()
}

#[test]
fn a_job_is_resumed_from_the_dock_with_the_track_of_its_first_half() {
    let desk = Desk::new();
    let first =
        planned(&desk, "plan @office.yaml --tool-width 0.5 --start 2,8 -o plan.json -o all.csv");
    let csv = desk.read("all.csv");
    desk.write("track.csv", Vec::from_iter(csv.lines().take(csv.lines().count() / 2)).join("\n"));
    let driven = mlc_io::read_routes_csv(&desk.path("track.csv")).unwrap()[0].length();

    let rest =
        planned(&desk, "replan @office.yaml plan.json --track track.csv --start 2,8 -o rest.json");
    let points = &rest.routes[0].points;
    assert_eq!([points[0], points[points.len() - 1]], [Point::new(2.0, 8.0); 2]);
    // There and back across the office is the most that the new start can add.
    assert!(rest.report.length < first.report.length - driven + 50.0);
    assert_eq!(desk.run("check @office.yaml rest.json --min-coverage 99").status, 0);
}

#[test]
fn a_track_that_does_not_fit_is_refused() {
    let desk = Desk::new();
    planned(
        &desk,
        "plan @office.yaml --tool-width 0.5 --start 2,8 --start 4,8 --effort 0 -o plan.json",
    );
    for (track, more, words) in [
        ("x,y\n200,800\n300,800\n2,8", "", "the map's frame"),
        ("x,y,robot\n2,8,2\n3,8,2", "", "has a robot 2"),
        ("x,y\n2,8\n3,8", "", "nothing of robot 1"),
        ("longitude,latitude\n2,8\n3,8", "", "no columns are named x and y"),
        ("x,y\n2,8\n3,8", "--start 2,8", "one for each robot"),
        ("x,y\n2,8\n3,8", "--done 1", "cannot be used with"),
        ("x,y\n2,8\n3,8", "-o track.csv", "this is an input too"),
    ] {
        desk.write("track.csv", track);
        let run = desk.run(&format!("replan @office.yaml plan.json --track track.csv {more}"));
        assert!(run.status == 2 && run.stderr.contains(words), "{track} {more}: {}", run.stderr);
    }
}

#[test]
fn robots_in_several_areas_keep_their_starts_and_are_kept_apart() {
    let desk = Desk::new();
    desk.write(
        "two.wkt",
        "MULTIPOLYGON(((0 0, 8 0, 8 6, 0 6, 0 0)), ((12 0, 20 0, 20 6, 12 6, 12 0)))",
    );
    let starts = [[13.0, 1.0], [1.0, 1.0], [3.0, 1.0]].map(Point::from);
    for more in ["", "--robots 3", "--pattern stripes"] {
        let line = format!(
            "plan two.wkt --tool-width 0.5 --area all --start 13,1 --start 1,1 --start 3,1 {more} -o plan.json"
        );
        let plan = planned(&desk, &line);
        assert_eq!(plan.routes.len(), 3);
        assert!(
            plan.routes.iter().all(|route| route.points[0].distance(starts[route.robot]) < 1e-6),
            "{more}"
        );
        assert!(
            desk.run("check two.wkt plan.json --min-coverage 99")
                .stdout
                .contains("the robots are apart")
        );
    }
    // Vehicles cannot share an area, but each can have its own.
    let plan = planned(
        &desk,
        "plan two.wkt --tool-width 0.5 --turn-radius 0.5 --area all --start 14,2 --start 2,2",
    );
    assert_eq!(
        Vec::from_iter(plan.routes.iter().map(|route| (route.robot, route.area))),
        [(1, Some(1)), (0, Some(2))]
    );
}

#[test]
fn a_fleet_s_log_may_be_in_order_of_time() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 9 0, 9 6, 0 6, 0 0))");
    planned(&desk, "plan room.wkt --tool-width 1 --start 1,1 --start 1,5 -o plan.json");
    desk.write("log.csv", "robot,x,y\n0,1,1\n1,1,5\n0,4,1\n1,3,5\n0,8,1\n1,6,5");
    let rest = planned(&desk, "replan room.wkt plan.json --track log.csv");
    let paths =
        [[[1.0, 1.0], [8.0, 1.0]], [[1.0, 5.0], [6.0, 5.0]]].map(|path| path.map(Point::from));
    assert_eq!(rest.driven, paths);
    assert!(rest.routes.iter().all(|route| route.points[0] == paths[route.robot][1]));
}

#[test]
fn a_track_may_be_in_degrees_but_not_far_from_the_map() {
    let desk = Desk::new();
    planned(&desk, "plan @garden.geojson --tool-width 1 -o plan.json -o all.csv");
    let csv = desk.read("all.csv");
    let columns = |range: std::ops::Range<usize>| {
        let rows =
            csv.lines().take(20).map(|row| Vec::from_iter(row.split(','))[range.clone()].join(","));
        Vec::from_iter(rows).join("\n")
    };
    let [metres, degrees] = [columns(0..2), columns(5..7)].map(|track| {
        desk.write("track.csv", track);
        planned(&desk, "replan @garden.geojson plan.json --track track.csv").routes[0].points[0]
    });
    assert!(metres.distance(degrees) < 1e-3);
    desk.write("track.csv", columns(5..7).replacen('\n', "\n0,0\n", 1));
    assert_eq!(desk.run("replan @garden.geojson plan.json --track track.csv").status, 2);
    desk.write("track.csv", columns(5..7) + "\n0,0");
    assert!(
        desk.run("replan @garden.geojson plan.json --track track.csv")
            .stderr
            .contains("0,0 is far from the map")
    );
}

#[test]
fn driving_to_and_fro_uses_the_battery_and_a_trip_over_its_limit_is_told_of() {
    let desk = Desk::new();
    desk.write("room.wkt", "POLYGON((0 0, 20 0, 20 6, 0 6, 0 0))");
    planned(&desk, "plan room.wkt --tool-width 1 --start 1,1 --max-route 80 -o plan.json");
    let replan = "replan room.wkt plan.json --track track.csv";
    desk.write("track.csv", "x,y\n1,1\n18,1\n4,1\n18,1\n4,1\n19,1");
    assert_eq!(planned(&desk, replan).routes[0].used, 74.0);
    assert!(desk.run(replan).stderr.contains("12.0 m over the limit"));

    desk.write("track.csv", desk.read("track.csv") + "\n5,1");
    assert!(desk.run(replan).stderr.contains("has driven 88 m"));
    assert_eq!(planned(&desk, &format!("{replan} --start 1,1")).routes[0].used, 0.0);
}

#[test]
fn a_vehicle_that_has_not_backed_yet_says_so_by_its_column() {
    let desk = Desk::new();
    desk.write("field.wkt", "POLYGON((0 0, 40 0, 40 25, 0 25, 0 0))");
    planned(&desk, "plan field.wkt --tool-width 2 --turn-radius 3 --reverse -o plan.json");
    for (track, status) in [("x,y\n10,10\n15,10", 2), ("x,y,reverse\n10,10,0\n15,10,0", 0)] {
        desk.write("track.csv", track);
        assert_eq!(desk.run("replan field.wkt plan.json --track track.csv").status, status);
    }
}

#[test]
fn an_ab_line_in_degrees_may_lie_in_another_area() {
    let desk = Desk::new();
    let field = |west: f64| {
        format!("(({west} 50, {0} 50, {0} 50.0006, {west} 50.0006, {west} 50))", west + 0.001)
    };
    desk.write("two.wkt", format!("SRID=4326;MULTIPOLYGON({}, {})", field(10.0), field(10.003)));
    let options =
        "--tool-width 4 --area 1 --pattern stripes --ab-line 10.0030,50.0001,10.0039,50.0005";
    let first = planned(&desk, &format!("plan two.wkt {options} -o plan.json"));
    let rest = planned(&desk, "replan two.wkt plan.json --done 50");
    let [old, new] = [first, rest].map(|plan| {
        let route = &plan.routes[0];
        let pass =
            route.kinds.iter().position(|&kind| kind == mlc_path::StretchKind::Pass).unwrap();
        (route.points[pass + 1] - route.points[pass]).unit()
    });
    assert!(old.cross(new).abs() < 1e-6);
}
