//! Whatever the winding, the format or the nesting, a ring inside an area is cut out or warned of.

mod common;

use std::f64::consts::PI;

use common::*;
use mlc_io::{Loaded, ReadOptions, list_areas, read_keep_out, read_zone};
use mlc_map::{Bounds, Map, Point};

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Vec<Point> {
    let corners = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height), (0.0, 0.0)];
    corners.map(|(dx, dy)| Point::new(x + dx, y + dy)).into()
}

fn json(rings: &[Vec<Point>]) -> String {
    let pairs = |ring: &Vec<Point>| Vec::from_iter(ring.iter().map(|point| [point.x, point.y]));
    format!("{:?}", Vec::from_iter(rings.iter().map(pairs)))
}

/// Each feature is a name, a type of geometry and its coordinates.
fn features(features: &[(&str, &str, String)]) -> String {
    let feature = |(name, kind, coordinates): &(&str, &str, String)| {
        format!(
            r#"{{"type": "Feature", "properties": {{"name": "{name}"}}, "geometry": {{"type": "{kind}", "coordinates": {coordinates}}}}}"#
        )
    };
    let list = Vec::from_iter(features.iter().map(feature)).join(",");
    format!(r#"{{"type": "FeatureCollection", "features": [{list}]}}"#)
}

fn read(list: &[(&str, &str, String)]) -> Loaded<Map> {
    Folder::new().read("map.geojson", features(list)).unwrap()
}

fn field() -> Vec<Point> {
    rectangle(0.0, 0.0, 100.0, 100.0)
}

fn pond() -> Vec<Point> {
    rectangle(40.0, 40.0, 20.0, 20.0)
}

/// Adds a rectangle within `room`, and up to three within that, each with its own, to `depth`.
fn nest(room: Bounds, depth: u32, random: &mut fastrand::Rng, all: &mut Vec<Bounds>) {
    let mut share = || 0.05 + 0.15 * random.f64();
    let inset = |share: [f64; 2]| Point::new(room.size().x * share[0], room.size().y * share[1]);
    let own = Bounds {
        min: room.min + inset([share(), share()]),
        max: room.max - inset([share(), share()]),
    };
    all.push(own);
    let count = if depth == 0 { 0 } else { random.u32(1..=3) };
    for index in 0..count {
        let x = |index| own.min.x + own.size().x * f64::from(index) / f64::from(count);
        let column = Bounds {
            min: Point::new(x(index), own.min.y),
            max: Point::new(x(index + 1), own.max.y),
        };
        nest(column, random.u32(..depth), random, all);
    }
}

#[test]
fn a_shapefile_s_ground_is_what_an_odd_number_of_rings_hold_in_any_order_and_winding() {
    let folder = Folder::new();
    for seed in 0..60 {
        let (mut random, mut boxes) = (fastrand::Rng::with_seed(seed), Vec::new());
        for x in [1000.0, 2000.0] {
            let room = Bounds { min: Point::new(x, 0.0), max: Point::new(x + 900.0, 500.0) };
            nest(room, 4, &mut random, &mut boxes);
        }
        let mut rings = Vec::from_iter(boxes.iter().map(|it| it.corners().to_vec()));
        random.shuffle(&mut rings);
        for ring in &mut rings {
            if random.bool() {
                ring.reverse();
            }
        }
        let free = folder.read("field.shp", shapefile(&rings)).unwrap().value.free;
        for own in &boxes {
            let just_inside = own.min.lerp(own.max, 0.01);
            let holders = boxes.iter().filter(|it| it.meets(Bounds::of([just_inside]))).count();
            assert_eq!(free.contains(just_inside), holders % 2 == 1, "seed {seed}");
        }
    }
}

#[test]
fn a_shapefile_s_hole_may_reach_over_the_edge() {
    let (mut outline, hole) = (field(), rectangle(90.0, 40.0, 40.0, 10.0));
    outline.reverse();
    let map = Folder::new().read("field.shp", shapefile(&[outline, hole])).unwrap().value;
    assert_eq!(map.free.area(), 9900.0);
}

#[test]
fn a_hole_may_come_before_its_outline() {
    assert_eq!(read(&[("Field", "Polygon", json(&[pond(), field()]))]).value.free.area(), 9600.0);
}

#[test]
fn a_hole_that_is_given_to_the_wrong_outline_is_cut_out_of_the_right_one() {
    let other = rectangle(200.0, 0.0, 50.0, 50.0);
    let parts = format!("[{}, {}]", json(&[other, pond()]), json(&[field()]));
    let loaded = read(&[("Field", "MultiPolygon", parts)]);
    assert_eq!(loaded.value.free.area(), 9600.0 + 2500.0);
    assert_warned(&loaded, "a hole outside its outline");
}

#[test]
fn a_ring_with_its_field_s_own_label_is_cut_out_and_one_with_another_s_is_warned_of() {
    let polygon = |name, ring| (name, "Polygon", json(&[ring]));
    let parts = format!("[{}, {}]", json(&[field()]), json(&[pond()]));
    for loaded in [
        read(&[("Field 1", "MultiPolygon", parts)]),
        read(&[polygon("Field 1", field()), polygon("Field 1", pond())]),
        read(&[polygon("Boundary 1", field()), polygon("Boundary 2", pond())]),
    ] {
        assert_eq!(loaded.value.free.area(), 9600.0);
        assert_warned(&loaded, "--not-obstacle");
    }
    let loaded = read(&[polygon("Field 1", field()), polygon("Field 2", pond())]);
    assert_eq!(loaded.value.free.area(), 10_000.0);
    assert_warned(&loaded, "\"Field 2\" lies in \"Field 1\", and is covered");
    assert_eq!(read(&[polygon("Boundary", field()), polygon("Lawn", pond())]).warnings, [""; 0]);
}

#[test]
fn a_closed_line_is_an_obstacle_if_it_is_called_one_and_does_not_run_round_the_field() {
    let line = |name, ring| (name, "MultiLineString", json(&[ring]));
    let with = |other| read(&[("Field", "Polygon", json(&[field()])), other]);
    assert_eq!(with(line("No-go", pond())).value.free.area(), 9600.0);
    assert_eq!(with(line("Fence", pond())).value.free.area(), 9600.0);
    for (other, warning) in [
        (line("Fence", rectangle(1.0, 1.0, 98.0, 98.0)), "runs round \"Field\""),
        (line("Fence", rectangle(-9.0, -9.0, 120.0, 120.0)), "runs round \"Field\""),
        (line("Headland", pond()), "\"Headland\" is a closed line"),
    ] {
        let loaded = with(other);
        assert_eq!(loaded.value.free.area(), 10_000.0);
        assert_warned(&loaded, warning);
    }
    let walked = read(&[("Obstacle", "Polygon", json(&[pond()])), line("Walk", field())]);
    assert_eq!(walked.value.free.area(), 9600.0);
}

#[test]
fn an_obstacle_that_cannot_be_cut_out_is_warned_of() {
    let flat = vec![Point::new(10.0, 10.0), Point::new(20.0, 10.0), Point::new(10.0, 10.0)];
    let field_with = |rings: &[Vec<Point>]| ("Field", "Polygon", json(rings));
    assert_warned(&read(&[field_with(&[field(), flat.clone()])]), "a hole with no area");
    let obstacle = ("Obstacle", "Polygon", json(&[flat]));
    assert_warned(&read(&[field_with(&[field()]), obstacle]), "an obstacle with no area");
    // One walk round the field, in to the pond, round it the same way, and back.
    let walk = [field(), pond(), vec![field()[0]]].concat();
    assert_warned(&read(&[field_with(&[walk])]), "goes twice round");
}

#[test]
fn a_keep_out_s_closed_lines_count_and_a_zone_s_obstacles_are_warned_of() {
    let (folder, options) = (Folder::new(), ReadOptions::default());
    let map = read(&[("Field", "Polygon", json(&[field()]))]).value;
    let shed = ("Shed", "Polygon", json(&[rectangle(5.0, 5.0, 5.0, 5.0)]));
    let path = folder.put("a.geojson", features(&[shed, ("", "MultiLineString", json(&[pond()]))]));
    assert_eq!(read_keep_out(&path, &map, &options).unwrap().value.area(), 425.0);

    let zone = [("Lawn", "Polygon", json(&[field()])), ("No-go", "Polygon", json(&[pond()]))];
    let path = folder.put("a.geojson", features(&zone));
    assert_warned(&read_zone(&path, &map, &options).unwrap(), "the path may cross its obstacles");
}

#[test]
fn like_warnings_are_one_line_and_the_list_counts_what_it_leaves_out() {
    let mut all = vec![("Field", "Polygon", json(&[field()])), ("Gate", "Point", "[1, 1]".into())];
    for index in 0..30 {
        all.push(("", "Polygon", json(&[rectangle(3.0 * f64::from(index), 9.0, 1.0, 1.0)])));
        all.push(("Tree", "Point", format!("[{index}, 50]")));
    }
    let folder = Folder::new();
    let list =
        list_areas(&folder.put("a.geojson", features(&all)), &ReadOptions::default()).unwrap();
    assert_eq!((list.value.len(), list.value[0].size, list.warnings.len()), (1, 9970.0, 3));
    assert_warned(&list, "30 shapes are cut out");
    assert_warned(&list, "polygon 21 and 10 more");
    assert_warned(&list, "30 shapes are obstacles drawn as points");
    assert!(
        list.notes[0].contains("leaves out 61 of its shapes: obstacles, which are cut out (30)")
    );
}

#[test]
fn arcs_enclose_what_their_circles_do() {
    let folder = Folder::new();
    for (wkt, expected) in [
        ("CURVEPOLYGON(CIRCULARSTRING(0 0, 200 0, 0 0))", PI * 1e4),
        (
            "CurvePolygon(CompoundCurve(CircularString(0 0, 100 -100, 200 0), (200 0, 0 0)))",
            PI * 5e3,
        ),
        (
            "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(100 0, -100 0, 0 -100), (0 -100, 0 0, 100 0)))",
            PI * 7500.0,
        ),
        (
            "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 -100, -100 0, 100 0), (100 0, 0 0, 0 -100)))",
            PI * 7500.0,
        ),
        (
            "MULTISURFACE(CURVEPOLYGON((0 0, 90 0, 90 90, 0 90), CIRCULARSTRING(9 40, 29 40, 9 40)))",
            8100.0 - PI * 100.0,
        ),
    ] {
        let area = folder.read("a.wkt", wkt).unwrap().value.free.area();
        assert!((area / expected - 1.0).abs() < 2e-5, "{wkt}: {area}");
    }
}

#[test]
fn rings_that_are_drawn_twice_or_lie_across_two_outlines_are_still_holes() {
    let reversed = |ring: Vec<Point>| Vec::from_iter(ring.into_iter().rev());
    let area = |rings: &[Vec<Point>]| {
        Folder::new().read("a.shp", shapefile(rings)).unwrap().value.free.area()
    };
    assert_eq!(area(&[reversed(field()), reversed(field()), pond()]), 9600.0);
    assert_eq!(
        area(&[reversed(field()), pond(), rectangle(40.25, 40.0, 20.0, 19.75)]),
        9600.0 - 0.25 * 19.75
    );
    let halves = [0.0, 50.0].map(|x| reversed(rectangle(x, 0.0, 50.0, 100.0)));
    assert_eq!(area(&[&halves[..], &[pond()]].concat()), 9600.0);
    let row = (0..3000).map(|index| rectangle(1.0 + 2.0 * f64::from(index), 1.0, 1.0, 1.0));
    assert_eq!(area(&Vec::from_iter(row.chain([rectangle(0.0, 0.0, 7000.0, 3.0)]))), 18_000.0);
}

#[test]
fn a_hole_stays_one_under_another_area_but_not_under_an_island_or_a_bridge() {
    let with = |name, ring| {
        read(&[("Boundary", "Polygon", json(&[field(), pond()])), (name, "Polygon", json(&[ring]))])
    };
    for cover in [rectangle(20.0, 20.0, 60.0, 60.0), field()] {
        let loaded = with("Lawn", cover);
        assert_eq!(loaded.value.free.area(), 9600.0);
        assert_warned(&loaded, "has a hole that \"Lawn\" is drawn across");
    }
    assert_eq!(with("Lawn", pond()).value.free.area(), 10_000.0);
    assert_eq!(with("Transit", rectangle(30.0, 48.0, 40.0, 4.0)).value.free.area(), 9680.0);
}

#[test]
fn a_ring_on_the_border_of_two_fields_is_cut_out() {
    let half = |name, x| (name, "Polygon", json(&[rectangle(x, 0.0, 50.0, 100.0)]));
    let loaded = read(&[half("A", 0.0), half("B", 50.0), ("", "Polygon", json(&[pond()]))]);
    assert_eq!(loaded.value.free.area(), 9600.0);
}

#[test]
fn a_walked_fence_holds_its_pond_and_a_pond_its_island() {
    let line = |name, ring| (name, "MultiLineString", json(&[ring]));
    assert_eq!(read(&[line("Fence", field()), line("Track 2", pond())]).value.free.area(), 9600.0);
    let island = ("", "Polygon", json(&[rectangle(48.0, 48.0, 4.0, 4.0)]));
    let all = [("Field", "Polygon", json(&[field()])), line("Pond", pond()), island];
    assert_eq!(read(&all).value.free.area(), 9600.0);
}

#[test]
fn a_track_that_loses_its_fix_near_its_end_is_one_walk() {
    let area = |segments: &[&[(i32, i32)]]| {
        let point = |&(x, y): &(i32, i32)| {
            format!("<trkpt lon='{}' lat='{}'/>", f64::from(x) / 1e5, f64::from(y) / 1e5)
        };
        let segment = |points: &&[(i32, i32)]| {
            format!("<trkseg>{}</trkseg>", String::from_iter(points.iter().map(point)))
        };
        let gpx =
            format!("<gpx><trk>{}</trk></gpx>", String::from_iter(segments.iter().map(segment)));
        Folder::new().read("a.gpx", gpx).unwrap().value.free.area()
    };
    let (most, notch) =
        ([(0, 0), (200, 0), (200, 200), (0, 200), (0, 30)], [(25, 30), (25, 5), (0, 5)]);
    assert_eq!(area(&[&most, &notch]), area(&[&[&most[..], &notch].concat()]));
}
