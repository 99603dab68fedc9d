//! The plan file, CSV, the exports, and writing.

mod common;

use common::*;
use mlc_io::*;
use mlc_map::Point;
use mlc_path::{Plan, Route, ToolShape};
use serde_json::Value;

fn sample() -> Plan {
    read_plan(&fixture("plans/version-1.json")).unwrap()
}

#[test]
fn the_kept_sample_reads_and_is_written_as_it_was() {
    let plan = sample();
    assert_eq!(
        (plan.tool.shape, plan.drive.turn_rate, plan.routes[1].robot),
        (ToolShape::Round, 1.5, 1)
    );
    assert_eq!((plan.keep_out.area(), plan.report.cells), (1.0, 23));
    let kept = std::fs::read_to_string(fixture("plans/version-1.json")).unwrap();
    assert_eq!(plan_to_json(&plan), kept.replace('\r', ""));
}

#[test]
fn numbers_survive_json_and_csv_exactly() {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut number = || (rng.f64() - 0.5) * 10_f64.powi(rng.i32(-20..8));
    let mut plan = sample();
    plan.routes
        .push(Route::new((0..2000).map(|_| Point::new(number(), number())).collect(), false));
    assert_eq!(plan_from_json(&plan_to_json(&plan)).unwrap(), plan);
    // A CSV holds the path alone.
    plan.routes.iter_mut().for_each(|route| route.used = 0.0);
    assert_eq!(
        read_routes_csv(&Folder::new().put("a.csv", plan_to_csv(&plan))).unwrap(),
        plan.routes
    );
}

#[test]
fn a_plan_needs_few_members() {
    let least = r#"{"format": "mlc-plan", "version": 1, "tool_width": 0.8, "robot_radius": 0.4,
        "routes": [{"closed": false, "points": [[0, 0], [1, 0]]}]}"#;
    assert_eq!(plan_from_json(least).unwrap().routes[0].sweeps, [true]);
    for (from, to, words) in [
        ("\"version\": 1", "\"version\": 3", "upgrade mlc"),
        ("mlc-plan", "other", "not a plan"),
        ("0.8", "0", "`tool_width`"),
        ("[1, 0]", "[1]", "`routes[0].points[1]`"),
        ("false", "false, \"sweeps\": []", "0 entries for 1 segments"),
        ("[0, 0], [1, 0]", "", "no points"),
        ("}]}", "", "cut short"),
    ] {
        assert_refused(plan_from_json(&least.replace(from, to)), words);
    }
}

#[test]
fn csv_of_other_planners() {
    let folder = Folder::new();
    let read = |csv: &str| read_routes_csv(&folder.put("a.csv", csv));
    let expected = [Route::new(vec![Point::new(1.5, -2.0), Point::new(3.0, 4.25)], false)];
    for csv in [
        "1.5,-2\n3,4.25",
        "1.5, -2, 0.1\n\n3, 4.25, 0.2\n",
        "# x y\n1.5   -2\n3e0 4.25",
        "Path of x and y\nt;Y [m];X [m]\n0;-2;1,5\n1;4,25;3\n;;",
        "// made by hand\n1,5\t-2\n3\t4,25",
        "sep=,\n\"x\",\"y\"\n\"1,5\",\"-2\"\n\"3\",\"4,25\"",
        "%time,field.pose.position.x,field.pose.position.y,orientation.x\n0,1.5,-2,0\n1,3,4.25,0",
    ] {
        assert_eq!(read(csv).unwrap(), expected, "{csv}");
    }
    assert_refused(read("lat,lon\n51.1,5.2"), "no columns are named x and y");
    assert_refused(read("x_mm,y_mm\n1,2"), "metres");
    assert_refused(read("x,y\n1,2\n1,5,2,5"), "line 3");
    assert_refused(read("x,y\n1,nan"), "y is \"nan\"");
    assert_refused(read("1,5,2,5\n3,5,4,5"), "decimal marks");
    assert_refused(read("0,1.5,2\n1,3,4\n2,5,6"), "row number");
    assert_refused(read("x,y\n1,2\n#N/A,3"), "line 3");
    assert_refused(read("n/a,2\n1,3"), "line 1");
    assert_refused(read("x,y\n"), "no points");
}

#[test]
fn another_library_reads_the_geojson() {
    let plan = sample();
    let collection: geojson::FeatureCollection = plan_to_geojson(&plan).parse().unwrap();
    let segments = plan.routes.iter().flat_map(|route| route.segments().zip(&route.sweeps));
    assert_eq!(collection.features.len(), 5);
    for (feature, ((a, b), &sweeps)) in collection.features.iter().zip(segments) {
        assert_eq!(feature.property("sweep"), Some(&Value::Bool(sweeps)));
        let geojson::GeometryValue::LineString { coordinates } =
            &feature.geometry.as_ref().unwrap().value
        else {
            panic!("not a line");
        };
        for (position, point) in coordinates.iter().zip([a, b]) {
            assert!(
                to_local(plan.geo_origin.unwrap(), position[0], position[1]).distance(point) < 1e-6
            );
        }
    }
}

#[test]
fn nav2_poses_are_close_and_face_ahead() {
    let (plan, mut options) = (sample(), Nav2Options::default());
    (options.frame_id, options.spacing) = ("odd: \"frame\"".into(), 0.25);
    let yaml = plan_to_nav2(&plan, &options).unwrap();
    let goals: Vec<Value> =
        yaml.split("---\n").map(|goal| serde_saphyr::from_str(goal).unwrap()).collect();
    assert_eq!(
        (goals.len(), &goals[1]["path"]["header"]["frame_id"]),
        (2, &options.frame_id.as_str().into())
    );
    let poses = goals[0]["path"]["poses"].as_array().unwrap();
    assert_eq!(poses.len(), 2 * (29 + 4) + 1);
    let pair = |pose: &Value, part: &str, keys: [&str; 2]| {
        Point::from(keys.map(|key| pose["pose"][part][key].as_f64().unwrap()))
    };
    for poses in poses.windows(2) {
        let step =
            pair(&poses[1], "position", ["x", "y"]) - pair(&poses[0], "position", ["x", "y"]);
        let heading = Point::from_angle(2.0 * pair(&poses[0], "orientation", ["w", "z"]).angle());
        assert!(step.length() <= 0.25 && heading.distance(step.unit()) < 1e-6);
    }
    for (spacing, words) in [(0.0, "positive"), (f64::NAN, "positive"), (1e-9, "wider spacing")] {
        options.spacing = spacing;
        assert_refused(plan_to_nav2(&plan, &options), words);
    }
}

#[test]
fn a_mission_is_one_geographic_path() {
    let (mut plan, options) = (sample(), QgcOptions::default());
    assert_eq!(plan_to_qgc(&plan, &options), Err(ExportError::NotOnePath));
    plan.routes.pop();
    let file: Value = serde_json::from_str(&plan_to_qgc(&plan, &options).unwrap()).unwrap();
    let items = file["mission"]["items"].as_array().unwrap();
    assert_eq!(items.len(), 5);
    for (item, &point) in items.iter().zip(&plan.routes[0].points) {
        let [latitude, longitude, altitude] =
            [4, 5, 6].map(|index| item["params"][index].as_f64().unwrap());
        assert!(to_local(plan.geo_origin.unwrap(), longitude, latitude).distance(point) < 1e-6);
        assert_eq!(altitude, options.altitude);
    }
    plan.geo_origin = None;
    assert_eq!(plan_to_qgc(&plan, &options), Err(ExportError::NotGeographic));
}

#[test]
fn one_bad_path_writes_nothing() {
    let folder = Folder::new();
    let old = folder.put("old.json", "old");
    std::fs::create_dir(folder.path("folder.svg")).unwrap();
    for bad in ["missing/a.svg", "folder.svg", "new/", &"long".repeat(100)] {
        let files = [old.clone(), folder.path("new.csv"), folder.path(bad)]
            .map(|path| (path, b"new".to_vec()));
        assert_refused(write_files(&files), bad);
        assert_eq!(std::fs::read(&old).unwrap(), b"old");
        assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
    }
    let too_long = folder.path(&"long".repeat(100));
    assert_refused(write_files(&[(too_long, Vec::new())]), "choose another name");
    write_files(&[(old.clone(), b"new".to_vec())]).unwrap();
    assert_eq!(std::fs::read(&old).unwrap(), b"new");
}

#[test]
fn new_files_have_ordinary_permissions() {
    let folder = Folder::new();
    write_files(&[(folder.path("ours"), Vec::new())]).unwrap();
    let permissions = |path| std::fs::metadata(path).unwrap().permissions();
    assert_eq!(permissions(folder.path("ours")), permissions(folder.put("plain", "")));
}
