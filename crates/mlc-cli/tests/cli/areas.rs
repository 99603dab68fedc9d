//! Files of several areas, and files in the formats of other programs.

use serde_json::Value;

use crate::Desk;

/// Each route's area, and its least and greatest x.
fn spans(plan: &Value) -> Vec<(u64, f64, f64)> {
    let span = |route: &Value| {
        let xs = || route["points"].as_array().unwrap().iter().map(|p| p[0].as_f64().unwrap());
        let area = route["area"].as_u64().unwrap_or(0);
        (area, xs().fold(f64::MAX, f64::min), xs().fold(f64::MIN, f64::max))
    };
    plan["routes"].as_array().unwrap().iter().map(span).collect()
}

#[track_caller]
fn assert_covers(plan: &Value, square_metres: f64) {
    let report = &plan["report"];
    let area = report["coverable_area"].as_f64().unwrap();
    assert!((area / square_metres - 1.0).abs() < 0.01, "{area} is not {square_metres}");
    assert!(report["coverage"].as_f64().unwrap() > 0.97, "{report}");
}

#[test]
fn lawns_are_picked_by_name_by_number_by_start_or_all_at_once() {
    let (desk, line) = (Desk::new(), "plan @cases/two-lawns.geojson --tool-width 0.3 --effort 0");
    let both = desk.plan(&format!("{line} --area all"));
    assert!(matches!(spans(&both)[..], [(1, _, ..10.0), (2, 13.0.., _)]));
    assert_covers(&both, 152.0);
    // The desk splits a line at spaces, so the name gets a hyphen.
    let map = std::fs::read_to_string(crate::fixture("cases/two-lawns.geojson")).unwrap();
    desk.write("lawns.geojson", map.replace("Front lawn", "Front-lawn"));
    for pick in ["--area front-LAWN", "--area 2", "--start 15,4"] {
        assert_covers(
            &desk.plan(&format!("plan lawns.geojson --tool-width 0.3 --effort 0 {pick}")),
            72.0,
        );
    }
    assert!(desk.run(&format!("{line} --area 3")).stderr.contains("from 1 to 2"));
    assert!(
        desk.run("areas @cases/two-lawns.geojson").stdout.contains("2         72.0  Front lawn")
    );
}

#[test]
fn touching_fields_keep_to_their_own_ground_in_plan_check_and_replan() {
    let (desk, map) = (Desk::new(), "@cases/touching-fields.geojson");
    let mut plan = desk.plan(&format!("plan {map} --tool-width 6 --area all"));
    assert!(matches!(spans(&plan)[..], [(1, _, ..57.01), (2, 62.99.., _)]));
    desk.write("both.json", plan.to_string());
    assert_eq!(desk.run(&format!("check {map} both.json --min-coverage 98")).status, 0);
    assert!(desk.run(&format!("replan {map} both.json --done 9")).stderr.contains("several areas"));
    plan["routes"][0]["points"][1] = serde_json::json!([70, 50]);
    desk.write("strays.json", plan.to_string());
    assert!(desk.run(&format!("check {map} strays.json")).stdout.contains("unsafe"));
    desk.run(&format!("plan {map} --tool-width 6 --area Beet -o beet.json"));
    let rest = desk.plan(&format!("replan {map} beet.json --done 200"));
    assert!(matches!(spans(&rest)[..], [(2, 62.99.., _)]));
}

#[test]
fn a_far_field_is_planned_alone() {
    let desk = Desk::new();
    for (pick, area) in
        [("", 15_030.0), ("--area B", 12_020.0), ("--start 11.2008,50.1004", 12_020.0)]
    {
        let plan = desk.plan(&format!("plan @cases/far-fields.geojson --tool-width 6 {pick}"));
        assert_covers(&plan, area);
        desk.write("plan.json", plan.to_string());
        assert_eq!(
            desk.run("check @cases/far-fields.geojson plan.json --min-coverage 98").status,
            0
        );
    }
    let line = "plan @cases/far-fields-grid.geojson --tool-width 3 --start 150010,460010";
    assert_covers(&desk.plan(line), 15_000.0);
}

#[test]
fn every_region_of_a_raster_gets_a_route() {
    let desk = Desk::new();
    desk.write("rooms.map", "type octile\nheight 2\nwidth 7\nmap\n..@....\n..@....\n");
    let plan = desk.plan("plan rooms.map --resolution 2 --tool-width 0.5 --area all");
    assert!(matches!(spans(&plan)[..], [(1, 6.0.., _), (2, _, ..4.0)]));
    assert_covers(&plan, 48.0);
}

#[test]
fn outlines_obstacles_and_fences_are_read_from_each_format() {
    let files = [
        ("cases/perimeter-line.geojson", 140.3),
        ("formats/walk.gpx", 100.0),
        ("formats/TASKDATA.XML", 94.0),
        ("formats/map.json", 96.0),
        ("formats/map.json --area Back", 96.0),
        ("formats/survey.plan", 76.85),
    ];
    for (file, area) in files {
        assert_covers(
            &Desk::new().plan(&format!("plan @{file} --tool-width 0.3 --effort 0")),
            area,
        );
    }
}

#[test]
fn the_garden_has_the_same_size_and_place_in_every_format() {
    let plan = |file| Desk::new().plan(&format!("plan @{file} --tool-width 0.4 --effort 0"));
    let own = plan("garden.geojson".to_owned());
    for ending in [".kml", ".kmz", "-utm.zip", "-rd.zip", "-feet.gpkg"] {
        let other = plan(format!("formats/garden{ending}"));
        let figures =
            |group: &str, key: &str| [&own, &other].map(|plan| plan[group][key].as_f64().unwrap());
        let [a, b] = figures("report", "coverable_area");
        assert!((a / b - 1.0).abs() < 0.005, "{ending}: {a} and {b}");
        // About a metre.
        for [a, b] in [figures("geo_origin", "longitude"), figures("geo_origin", "latitude")] {
            assert!((a - b).abs() < 1e-5, "{ending}: {a} and {b}");
        }
    }
}

#[test]
fn crs_places_a_file_that_declares_no_system() {
    let desk = Desk::new();
    desk.write("field.wkt", "POLYGON((499990 -10, 500010 -10, 500010 10, 499990 10))");
    let plan = desk.plan("plan field.wkt --tool-width 2 --crs EPSG:32631");
    assert_eq!(plan["geo_origin"]["longitude"], 3.0);
}

#[test]
fn entities_deep_nesting_and_other_formats_are_refused_with_a_remedy() {
    let desk = Desk::new();
    let deep = format!("<kml>{}", "<a b='/>'>".repeat(100_000));
    let entity = "<!DOCTYPE kml [<!ENTITY a 'b'>]><kml>&a;</kml>";
    for (name, text, words) in
        [("a.kml", &*deep, "limit of 64"), ("b.kml", entity, "DOCTYPE"), ("c.dxf", "0", "ogr2ogr")]
    {
        desk.write(name, text);
        let run = desk.run(&format!("areas {name}"));
        assert!(run.status == 2 && run.stderr.contains(words), "{}", run.stderr);
    }
}
