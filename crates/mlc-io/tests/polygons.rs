//! GeoJSON, WKT and the local frame.

mod common;

use common::*;
use geographiclib_rs::{DirectGeodesic, Geodesic};
use mlc_io::{Coordinates, ReadOptions, read_keep_out, read_map, read_zone, to_local, to_lon_lat};
use mlc_map::{GeoOrigin, Point};

fn square(x: f64, y: f64, side: f64) -> String {
    let ring = [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]];
    format!(r#"{{"type": "Polygon", "coordinates": [{ring:?}]}}"#)
}

fn collection(features: &[(&str, String)]) -> String {
    let feature = |(role, geometry): &(&str, String)| {
        format!(
            r#"{{"type": "Feature", "properties": {{"type": "{role}"}}, "geometry": {geometry}}}"#
        )
    };
    let features: Vec<_> = features.iter().map(feature).collect();
    format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, features.join(","))
}

#[test]
fn the_local_frame_agrees_with_geodesics_and_inverts() {
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..2000 {
        let origin =
            GeoOrigin { longitude: 360.0 * rng.f64() - 180.0, latitude: 179.8 * rng.f64() - 89.9 };
        let (bearing, distance) = (360.0 * rng.f64(), 5000.0 * rng.f64());
        let (latitude, longitude) =
            Geodesic::wgs84().direct(origin.latitude, origin.longitude, bearing, distance);
        let expected = Point::from_angle((90.0 - bearing).to_radians()) * distance;
        assert!(to_local(origin, longitude, latitude).distance(expected) < 0.0006);

        let far = expected * 20.0;
        let (longitude, latitude) = to_lon_lat(origin, far);
        assert!(to_local(origin, longitude, latitude).distance(far) < 2e-8);
    }
}

#[test]
fn roles_make_the_zone_the_holes_and_the_dock() {
    let loaded = read_map(&fixture("garden.geojson"), &ReadOptions::default()).unwrap();
    assert_warned(&loaded, "read as longitude and latitude");
    let map = loaded.value;
    let zone = map.zone.unwrap();
    assert_eq!((map.free.parts().len(), map.free.rings().len(), zone.parts().len()), (1, 3, 2));
    assert!((map.free.area() - zone.area() - 14.0).abs() < 0.02, "the path is 2 × 7 m");
    assert!(map.free.contains(map.dock.unwrap()) && !zone.contains(map.dock.unwrap()));
}

#[test]
fn untidy_features_are_read_or_named() {
    let folder = Folder::new();
    let line = r#"{"type": "LineString", "coordinates": [[0, 0, 1], [1, 1, 1]]}"#.to_owned();
    let features = [
        ("Boundary", square(0.0, 0.0, 10.0)),
        ("obstacles", square(0.0, 2.0, 2.0)),
        ("wheat", square(20.0, 0.0, 1.0)),
        ("", "null".into()),
        ("task", line.clone()),
    ];
    let loaded = folder.read("a.json", collection(&features)).unwrap();
    assert_eq!((loaded.value.free.area(), &loaded.value.zone), (97.0, &None));
    assert_warned(&loaded, "no areas (1); records with no geometry (1)");
    assert_warned(&loaded, "\"wheat\" is not a known role");
    assert_refused(folder.read("a.json", collection(&features[1..2])), "add the area to cover");
    assert_refused(folder.read("a.json", collection(&[("exclusion", line.clone())])), "no area");
    assert_refused(folder.read("a.json", line), "no polygon");
}

#[test]
fn the_evidence_decides_the_units() {
    let folder = Folder::new();
    let is_geographic = |x, y, side| {
        folder.read("a.json", square(x, y, side)).map(|map| map.value.geo_origin.is_some())
    };
    assert!(is_geographic(-43.2, -22.9, 0.001).unwrap());
    assert!(!is_geographic(6.0, 51.0, 3.0).unwrap());
    assert!(!is_geographic(500_000.0, 5_700_000.0, 80.0).unwrap());
    assert_refused(is_geographic(37.7, -122.4, 0.001), "longitude first");
    assert_refused(is_geographic(6.0, 51.0, 0.5), "--coordinates");
    let mut options = ReadOptions::default();
    options.coordinates = Some(Coordinates::Metres);
    assert_eq!(read_map(&folder.path("a.json"), &options).unwrap().value.free.area(), 0.25);
    options.coordinates = Some(Coordinates::LonLat);
    assert_refused(read_map(&folder.put("a.json", square(0.0, 0.0, 80.0)), &options), "100 km");

    let across = "POLYGON((179.999 0, -179.999 0, -179.999 0.001, 179.999 0.001))";
    let size = folder.read("a.wkt", across).unwrap().value.free.bounds().size();
    assert!(size.distance(Point::new(222.64, 110.57)) < 0.01);
    assert_refused(folder.read("a.wkt", "SRID=3857;POLYGON((0 0,9 0,9 9))"), "Web Mercator");
}

#[test]
fn metres_are_remarked_on_only_where_they_could_be_degrees() {
    let folder = Folder::new();
    let read = |wkt: &str| folder.read("a.wkt", wkt).unwrap();
    let room = "POLYGON((0 0, 8 0, 8 5, 0 5))";
    for plain in [room, "POLYGON((500000 0, 500001 0, 500001 1))"] {
        assert_eq!(read(plain).warnings, [""; 0], "{plain}");
    }
    assert_warned(&read("POLYGON((6 51, 7.2 51, 7.2 52))"), "read as metres");
    assert_refused(folder.read("a.wkt", format!("SRID=4326;{room}")), "--coordinates metres");

    let options = ReadOptions::default();
    let garden = read_map(&fixture("garden.geojson"), &options).unwrap().value;
    let zone = read_zone(&folder.put("a.wkt", room), &garden, &options).unwrap();
    assert_warned(&zone, "read as metres");
}

#[test]
fn wkt_in_its_several_forms() {
    let folder = Folder::new();
    for wkt in [
        "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))",
        "SRID=32631;polygon z((0 0 9,0 4 9,4 4 9,4 4 9,4e0 0 9),(0 1 9,1 1 9,1 2 9,0 2 9))",
        "MULTIPOLYGONZM (((0 0 1 1, 5 0 1 1, 5 3 1 1, 0 3 1 1)), EMPTY)",
        "GEOMETRYCOLLECTION (MULTIPOINT ((1 2), (3 4)), POLYGON EMPTY, POLYGON ((0 0, 6 0, 6 5)))",
        "# two areas\n\"POLYGON ((0 0, 5 0, 5 4))\"\nPOLYGON ((10 0, 15 0, 15 2));",
    ] {
        assert_eq!(folder.read("a.wkt", wkt).unwrap().value.free.area(), 15.0, "{wkt}");
    }
    assert_refused(folder.read("a.wkt", "POLYGON ((0 0, 4 0, 4"), "cut short");
    assert_refused(folder.read("a.wkt", "POLYGON ((0 0,\n4,5 0, 4 4))"), "line 2");
    assert_refused(folder.read("a.wkt", "POLYGON ((0 0, NaN 0, 4 4))"), "\"NaN\"");
    assert_refused(folder.read("a.wkt", "POLYGON ((0 0, 1e300 0, 4 4))"), "out of range");
}

#[test]
fn areas_land_in_the_frame_of_the_map() {
    let (folder, options) = (Folder::new(), ReadOptions::default());
    let garden = read_map(&fixture("garden.geojson"), &options).unwrap().value;
    let path =
        folder.put("a.json", collection(&[("exclusion", square(5.6651, 51.98501, 0.00002))]));
    let area = read_zone(&path, &garden, &options).unwrap().value;
    assert!(area.contains(to_local(garden.geo_origin.unwrap(), 5.66511, 51.98502)));
    assert!(area.difference(&garden.free).is_empty());

    let field = read_map(&fixture("field.wkt"), &options).unwrap().value;
    assert_refused(read_zone(&path, &field, &options), "the map is not");
    let read = |x| read_zone(&folder.put("a.json", square(x, 5.0, 0.5)), &field, &options).unwrap();
    assert_eq!(read(5.0).value.area(), 0.25);
    assert_warned(&read(-50.0), "off the map");
}

#[test]
fn doubtful_polygons_are_judged_by_where_they_lie() {
    let folder = Folder::new();
    let area = |features: &[(&str, f64, f64)], warning: &str| {
        let squares = features.iter().map(|&(name, at, side)| (name, square(at, at, side)));
        let json = collection(&squares.collect::<Vec<_>>())
            .replace(r#"{"type": "off "#, r#"{"active": "false", "name": ""#)
            .replace(r#""properties": {"type""#, r#""properties": {"name""#);
        let loaded = folder.read("a.json", json).unwrap();
        match warning {
            "" => assert_eq!(loaded.warnings, [""; 0]),
            _ => assert_warned(&loaded, warning),
        }
        loaded.value.free.area()
    };
    let garden = ("Whole garden", 0.0, 10.0);
    assert_eq!(area(&[garden, ("Roses", 0.0, 2.0)], "\"Roses\" has no known role"), 96.0);
    assert_eq!(area(&[garden, ("", 1.0, 2.0)], "--not-obstacle 2"), 96.0);
    assert_eq!(area(&[garden, ("Lawn by the pond", 1.0, 2.0)], "is covered"), 100.0);
    assert_eq!(area(&[garden, garden], ""), 100.0);
    assert_eq!(area(&[garden, ("Patio", 7.0, 4.0)], "mostly inside"), 107.0);
    assert_eq!(area(&[garden, ("Shed", 9.0, 4.0)], "cut out"), 99.0);
    assert_eq!(area(&[("Pool", 0.0, 5.0)], "read as the area to cover"), 25.0);
    assert_eq!(area(&[("House", 0.0, 9.0), ("Piano", 1.0, 1.0)], "\"Piano\""), 80.0);
    assert_eq!(area(&[garden, ("off New lawn", 1.0, 2.0)], "is not active"), 96.0);
    assert_eq!(area(&[garden, ("off obstacle", 1.0, 2.0)], "is ignored"), 100.0);
    assert_eq!(area(&[garden, ("no-go", 0.0, 3.0), ("Lawn", 1.0, 1.0)], "left out"), 91.0);
}

#[test]
fn a_declared_system_is_converted_or_refused() {
    let (folder, options) = (Folder::new(), ReadOptions::default());
    let field = square(2_000_000.0, 700_000.0, 100.0);
    let declaring = |crs: &str| field.replacen('{', &format!(r#"{{"crs": {crs}, "#), 1);
    let named = |name: &str| {
        declaring(&format!(r#"{{"type": "name", "properties": {{"name": "{name}"}}}}"#))
    };
    let expected = (100.0_f64 * 1200.0 / 3937.0).powi(2);
    for json in [
        named("urn:ogc:def:crs:EPSG:6.6:2264"),
        named("http://www.opengis.net/def/crs/EPSG/0/2264"),
        named("urn:ogc:def:crs,crs:EPSG::2264,crs:EPSG::6360"),
        declaring(r#"{"type": "EPSG", "properties": {"code": 2264}}"#),
        collection(&[("zone", declaring("\"epsg:2264\""))]),
    ] {
        assert!(
            (folder.read("a.json", &json).unwrap().value.free.area() - expected).abs() < 1e-3,
            "{json}"
        );
    }
    let map = read_map(&folder.path("a.json"), &options).unwrap().value;
    let keep_out = |json| read_keep_out(&folder.put("b.json", json), &map, &options);
    assert_eq!(keep_out(field.clone()).unwrap().value.rings(), map.free.rings());
    assert_refused(keep_out(named("EPSG:32617")), "the map is in");
    assert_refused(folder.read("a.json", named("ESRI:102719")), "does not know");
    assert_refused(folder.read("a.json", named("???")), "does not know");

    let read = |code: &str, x: f64, y: f64, side: f64| {
        folder.read(
            "a.wkt",
            format!("SRID={code};POLYGON(({x} {y}, {} {y}, {x} {}))", x + side, y + side),
        )
    };
    assert_eq!(read("0", 0.0, 0.0, 4.0).unwrap().value.crs, None);
    assert!(read("4258", 5.0, 52.0, 0.001).unwrap().value.geo_origin.is_some());
    assert_warned(&read("4267", -80.0, 35.0, 0.001).unwrap(), "converted from \"EPSG:4267\"");
    assert_refused(read("4001", -1.0, 52.0, 0.001), "cannot shift");
    assert_refused(read("3395", 1e6, 6e6, 100.0), "off at this place");
    assert_refused(read("32631", 5.0, 52.0, 0.001), "look like degrees");
    assert_refused(read("32631;SRID=32632", 5e5, 5e6, 9.0), "two systems");
}
