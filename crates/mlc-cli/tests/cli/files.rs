//! The files of GIS programs, terminals and mowers, in `fixtures/cases/files`, give their right results.

use std::io::Write;

use mlc_planner::GeoOrigin;

use crate::{Desk, fixture};

/// The size and the name of each area that `mlc areas` lists, and what it says besides.
fn listed(desk: &Desk, map: &str) -> (Vec<(f64, String)>, String) {
    let run = desk.run(&format!("areas {map}"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    let area = |row: &str| {
        let cells = Vec::from_iter(row.split_whitespace());
        (cells[1].parse().unwrap(), cells[2..].join(" "))
    };
    (run.stdout.lines().skip(1).map(area).collect(), run.stderr)
}

/// Grids stretch the ground by up to a thousandth.
fn is_about(size: f64, expected: f64) -> bool {
    (size / expected - 1.0).abs() < 0.002
}

fn case(name: &str) -> Vec<u8> {
    std::fs::read(fixture(&format!("cases/files/{name}"))).unwrap()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Unpacks a zipped shapefile as `stem.shp` and so on.
fn unpack(desk: &Desk, name: &str, stem: &str) {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(case(name))).unwrap();
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).unwrap();
        let extension =
            String::from_utf8_lossy(file.name_raw()).rsplit('.').next().unwrap().to_owned();
        let mut target = std::fs::File::create(desk.path(&format!("{stem}.{extension}"))).unwrap();
        std::io::copy(&mut file, &mut target).unwrap();
    }
}

#[test]
fn fields_in_national_grids_land_within_five_metres() {
    for (file, longitude, latitude) in [
        ("agd66-esri.zip", 147.0, -35.0),
        ("agd66-esri.zip --crs EPSG:20255", 147.0, -35.0),
        ("austria-west-esri.zip", 10.5, 47.2),
        ("stereo70.gpkg", 25.0, 45.0),
        ("krovak-5513.gpkg", 15.0, 49.8),
        ("bng-esri.zip", -1.5, 52.5),
        ("lv95-esri.zip", 7.5, 47.0),
        ("krovak-en-esri.zip", 15.0, 49.8),
        ("jgd2011-esri.zip", 140.0, 36.0),
        ("rd-nap-esri.zip", 5.5, 52.4),
    ] {
        let plan = Desk::new().plan(&format!("plan @cases/files/{file} --tool-width 10"));
        let degrees = |key: &str| plan["geo_origin"][key].as_f64().unwrap();
        let off =
            GeoOrigin { longitude, latitude }.chord(degrees("longitude"), degrees("latitude"));
        assert!(off < 5.0, "{file} is {off} m off");
    }
}

#[test]
fn holes_and_obstacles_are_cut_out() {
    for (file, size) in [
        ("hole-rfc7946.zip", 9600.0),
        ("hole-clockwise.zip", 9600.0),
        ("multigeometry-hole.kml", 9600.0),
        ("two-loops.gpx", 9600.0),
        ("iso-nested.xml", 22_400.0),
        ("iso-obstacle-ring.xml", 22_400.0),
        ("worked-field.kml", 25_344.0),
    ] {
        let plan = Desk::new().plan(&format!("plan @cases/files/{file} --tool-width 4 --effort 0"));
        let coverable = plan["report"]["coverable_area"].as_f64().unwrap();
        assert!(is_about(coverable, size), "{file}: {coverable} m²");
    }
    let said = listed(&Desk::new(), "@cases/files/worked-field.kml").1;
    assert!(
        said.contains("leaves out 6 of its shapes") && said.contains("worked before (5)"),
        "{said}"
    );
}

#[test]
fn obstacles_and_fences_with_no_area_are_warned_of() {
    for (file, name) in
        [("iso-obstacle-point.xml", "at -29.999414,40.00045"), ("iso-fence.xml", "\"fence\"")]
    {
        let said = Desk::new().run(&format!("plan @cases/files/{file} --tool-width 6")).stderr;
        assert!(
            said.contains(&format!("{name} is a point or a line, so the path may cross it")),
            "{said}"
        );
    }
}

#[test]
fn ordinary_files_are_listed() {
    let files: [(&str, &[f64]); 7] = [
        ("edited.zip", &[9600.0, 2500.0]),
        ("multisurface.gpkg", &[10_000.0]),
        ("two-crs.gpkg", &[10_000.0]),
        ("field.gpkg.zip", &[10_000.0]),
        ("undeclared-prefix.kml", &[10_000.0]),
        ("outline.poly", &[6000.0]),
        ("mower-app.json", &[136.0]),
    ];
    for (file, sizes) in files {
        let areas = listed(&Desk::new(), &format!("@cases/files/{file}")).0;
        let agree = areas.iter().zip(sizes).all(|(area, &size)| is_about(area.0, size));
        assert!(agree && areas.len() == sizes.len(), "{file}: {areas:?}");
    }
    let plan = Desk::new().plan("plan @cases/files/mower-app.json --tool-width 0.5");
    assert_eq!(plan["routes"][0]["points"][0], serde_json::json!([2.0, 1.0]));
}

#[test]
fn names_are_read_in_the_code_page_of_the_table_or_of_the_cpg() {
    let desk = Desk::new();
    assert_eq!(listed(&desk, "@cases/files/ldid-1250.zip").0[0].1, "Příčná louka");
    unpack(&desk, "ldid-1250.zip", "a");
    // The same bytes, as Python's codecs read them in each page.
    for (cpg, name) in
        [("", "Příčná louka"), ("OEM 852", "P°ÝŔnß louka"), ("ANSI 1251", "Pшниnб louka")]
    {
        desk.write("a.cpg", cpg);
        assert_eq!(listed(&desk, "a.shp").0[0].1, name);
    }
}

#[test]
fn an_archive_s_layers_may_differ_in_system_and_its_other_files_are_not_passed_over_in_silence() {
    let desk = Desk::new();
    unpack(&desk, "hole-clockwise.zip", "field");
    // The field's own outline, moved half its width to the east by a grid of its own.
    let part = |extension| std::fs::read(desk.path(&format!("field.{extension}"))).unwrap();
    let (shp, prj) = (part("shp"), part("prj"));
    let moved = desk.read("field.prj").replace("500000.0", "499930.0");
    let archive = zipped(&[
        ("farm/field.shp", &shp),
        ("farm/field.prj", &prj),
        ("farm/._field.shp", b"resource fork"),
        ("farm/obstacles.shp", &shp),
        ("farm/obstacles.prj", moved.as_bytes()),
        ("farm/ditches.kml", b"<kml/>"),
    ]);
    desk.write("farm.zip", archive);
    let (areas, said) = listed(&desk, "farm.zip");
    assert!(said.contains("not \"farm/ditches.kml\""), "{said}");
    let hole = 10_000.0 - 9600.0;
    assert!(areas.len() == 1 && (6990.0 - hole..7010.0).contains(&areas[0].0), "{areas:?}");
}

#[test]
fn an_archived_file_in_degrees_is_placed_among_projected_ones_and_has_the_role_of_its_name() {
    let desk = Desk::new();
    let field = r#"{"type": "Polygon", "crs": "EPSG:32631", "coordinates": [[[500000, 0], [500100, 0], [500100, 100], [500000, 100]]]}"#;
    // It reaches far over the field's edge, and takes a strip of 11.1 m off it.
    let strip = r#"{"type": "Polygon", "coordinates": [[[2.999, -0.001], [3.0001, -0.001], [3.0001, 0.002], [2.999, 0.002]]]}"#;
    desk.write(
        "farm.zip",
        zipped(&[("field.geojson", field.as_bytes()), ("obstacles.geojson", strip.as_bytes())]),
    );
    let areas = listed(&desk, "farm.zip").0;
    assert!(areas.len() == 1 && is_about(areas[0].0, 8890.0), "{areas:?}");
}

#[test]
fn an_index_that_lacks_the_last_shapes_is_not_believed() {
    let desk = Desk::new();
    for extension in ["shp", "shx", "dbf", "prj"] {
        desk.write(
            &format!("a.{extension}"),
            std::fs::read(fixture(&format!("formats/garden-utm.{extension}"))).unwrap(),
        );
    }
    let whole = listed(&desk, "a.shp").0;
    let mut index = std::fs::read(desk.path("a.shx")).unwrap();
    // The header of 50 words, and one entry of 4.
    index[24..28].copy_from_slice(&54_u32.to_be_bytes());
    desk.write("a.shx", &index[..108]);
    let (areas, said) = listed(&desk, "a.shp");
    assert!(areas == whole && said.contains(".shx does not fit"), "{said}");
}

#[test]
fn a_negated_map_s_unknown_floor_is_not_swept() {
    let plan = Desk::new().plan("plan @cases/files/negated.yaml --tool-width 0.3");
    assert!((plan["report"]["coverable_area"].as_f64().unwrap() - 31.1).abs() < 0.1);
}

#[test]
fn a_leak_out_of_the_building_is_warned_of_at_any_margin() {
    for robot in ["--margin 0", "--margin 0.05", "--margin 0.05 --pattern stripes"] {
        let line =
            format!("plan @cases/files/leak.yaml --tool-width 0.5 --start 3,3 --effort 0 {robot}");
        assert!(Desk::new().run(&line).stderr.contains("image's edge"), "{robot}");
    }
}
