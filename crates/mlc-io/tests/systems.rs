//! Coordinate systems, held against what PROJ makes of them in `fixtures/systems`.

mod common;

use std::collections::BTreeMap;

use common::*;
use mlc_io::{Loaded, ReadError, ReadOptions, read_keep_out, read_map};
use mlc_map::{Map, Point};

/// A position is right to this many metres, or a warning says how far off it may be.
const RIGHT_TO: f64 = 5.0;

/// A point of one system, and where PROJ puts it.
struct Known {
    own: Point,
    degrees: Point,
    /// If PROJ knows no shift for the datum there, it leaves the degrees as they are.
    is_shifted: bool,
}

fn table(name: &str) -> Vec<(u32, String)> {
    let text = std::fs::read_to_string(fixture(&format!("systems/{name}.tsv"))).unwrap();
    let rows = text.lines().skip(1).map(|line| line.split_once('\t').unwrap());
    rows.map(|(code, rest)| (code.parse().unwrap(), rest.to_owned())).collect()
}

fn known_points() -> BTreeMap<u32, Known> {
    let known = |(code, row): (u32, String)| {
        let cells: Vec<f64> = row.split('\t').map(|cell| cell.parse().unwrap()).collect();
        let (own, degrees) = (Point::new(cells[0], cells[1]), Point::new(cells[2], cells[3]));
        (code, Known { own, degrees, is_shifted: cells[4] == 1.0 })
    };
    table("points").into_iter().map(known).collect()
}

/// A small square around `middle`, in metres, feet or degrees.
fn square_at(middle: Point, is_in_degrees: bool) -> Vec<Point> {
    let half = if is_in_degrees { 1e-4 } else { 10.0 };
    [(-1.0, -1.0), (-1.0, 1.0), (1.0, 1.0), (1.0, -1.0)]
        .map(|(x, y)| middle + Point::new(x, y) * half)
        .into()
}

impl Known {
    fn square(&self) -> Vec<Point> {
        // No meridian or datum moves a latitude by a degree.
        square_at(self.own, (self.own.y - self.degrees.y).abs() < 1.0 && self.own.x.abs() <= 360.0)
    }

    /// The metres by which the map is off, and those that its warnings allow.
    fn judge(&self, loaded: &Loaded<Map>) -> (f64, f64) {
        let off = loaded.value.geo_origin.unwrap().chord(self.degrees.x, self.degrees.y);
        (off, told_error(loaded).unwrap_or(0.0))
    }
}

fn told_error<T>(loaded: &Loaded<T>) -> Option<f64> {
    let (_, rest) = loaded.warnings.iter().find_map(|warning| warning.split_once("up to "))?;
    rest.split_once(" m off")?.0.parse().ok()
}

fn with_crs(name: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.crs = Some(name.into());
    options
}

fn wkt(ring: &[Point]) -> String {
    let corners = Vec::from_iter(ring.iter().map(|point| format!("{} {}", point.x, point.y)));
    format!("POLYGON(({}))", corners.join(","))
}

fn read_with_prj(folder: &Folder, prj: &str, ring: Vec<Point>) -> Result<Loaded<Map>, ReadError> {
    folder.put("field.prj", prj);
    folder.read("field.shp", shapefile(&[ring]))
}

fn esri_text(code: u32) -> String {
    table("texts").into_iter().find(|row| row.0 == code).unwrap().1
}

#[test]
fn every_system_that_is_accepted_lands_where_proj_puts_it() {
    let (folder, points) = (Folder::new(), known_points());
    let (mut wrong, mut refused, mut only_warned_of, mut shifted) =
        (Vec::new(), Vec::new(), Vec::new(), 0);
    for (code, known) in &points {
        let path = folder.put("field.wkt", wkt(&known.square()));
        shifted += usize::from(known.is_shifted);
        match read_map(&path, &with_crs(&format!("EPSG:{code}"))) {
            Ok(loaded) => {
                let (off, told) = known.judge(&loaded);
                if off > RIGHT_TO.max(told) {
                    wrong.push((code, off, told));
                } else if off > RIGHT_TO && known.is_shifted {
                    only_warned_of.push(code);
                }
            }
            Err(_) if known.is_shifted => refused.push(code),
            Err(_) => {}
        }
    }
    assert!(wrong.is_empty(), "{wrong:?}");
    // Neither refusing nor warning may stand in for converting.
    assert!(refused.len() < shifted / 50, "{refused:?}");
    assert!(only_warned_of.len() < shifted / 100, "{only_warned_of:?}");
}

#[test]
fn every_system_of_our_register_has_a_point_to_test() {
    let points = known_points();
    let rows = include_str!("../register/systems.tsv").lines().skip(1);
    let codes = rows.map(|row| row.split('\t').next().unwrap().parse::<u32>().unwrap());
    let untested = Vec::from_iter(codes.filter(|code| !points.contains_key(code)));
    assert!(untested.is_empty(), "{untested:?}");
}

#[test]
fn esri_s_text_for_each_national_grid_is_read_and_lands_where_proj_puts_it() {
    let (folder, points, mut wrong) = (Folder::new(), known_points(), Vec::new());
    for (code, text) in table("texts") {
        let known = &points[&code];
        match read_with_prj(&folder, &text, known.square()) {
            Ok(loaded) => {
                let (off, told) = known.judge(&loaded);
                if off > RIGHT_TO.max(told) {
                    wrong.push(format!("{code} is {off} m off"));
                }
            }
            Err(error) => wrong.push(format!("{code}: {error}")),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_datum_is_not_guessed_from_a_part_of_its_name_or_from_its_projection() {
    let (folder, points) = (Folder::new(), known_points());
    let renamed = |code, old: &str, new: &str| {
        let text = esri_text(code);
        assert!(text.contains(old));
        read_with_prj(&folder, &text.replace(old, new), points[&code].square())
    };
    assert_refused(renamed(28355, "D_GDA_1994", "D_GDA_1994_Mine_Grid"), "D_GDA_1994_Mine_Grid");
    assert_refused(renamed(27700, "D_OSGB_1936", "D_Ours"), "EPSG:27700");
    // The same name on another ellipsoid is another datum.
    assert_refused(renamed(25832, "6378137.0", "6378388.0"), "--crs");
    // Where the text says that it does not know, only a projection that is used on one datum will do.
    let unnamed = renamed(27700, "D_OSGB_1936", "D_unknown").unwrap();
    assert!(points[&27700].judge(&unnamed).0 < 1.0);
    assert_refused(renamed(23032, "D_European_1950", "D_unknown"), "--crs");
}

#[test]
fn a_text_s_own_parameters_count_before_its_name_and_its_code() {
    let (folder, known) = (Folder::new(), &known_points()[&27700]);
    let moved = esri_text(27700).replace("400000.0", "450000.0");
    let coded = format!("{},AUTHORITY[\"EPSG\",\"27700\"]]", moved.strip_suffix(']').unwrap());
    for text in [moved, coded] {
        let ring = square_at(known.own + Point::new(50_000.0, 0.0), false);
        assert!(known.judge(&read_with_prj(&folder, &text, ring).unwrap()).0 < 1.0, "{text}");
    }
}

#[test]
fn a_stated_shift_is_used_and_its_distance_from_the_published_one_is_told() {
    let (folder, known) = (Folder::new(), &known_points()[&27700]);
    let text = esri_text(27700).replace("]],PRIMEM", "],TOWGS84[0,0,0,0,0,0,0]],PRIMEM");
    let (off, told) = known.judge(&read_with_prj(&folder, &text, known.square()).unwrap());
    assert!(50.0 < off && off < told && told < off + 10.0, "{off} m off, and {told} m told");
}

#[test]
fn web_mercator_is_known_under_the_name_of_plain_mercator() {
    let (folder, known) = (Folder::new(), &known_points()[&3857]);
    let text = esri_text(3857)
        .replace("WGS_1984_Web_Mercator_Auxiliary_Sphere", "WGS_84_Pseudo_Mercator")
        .replace("Mercator_Auxiliary_Sphere", "Mercator")
        .replace("PARAMETER[\"Auxiliary_Sphere_Type\",0.0],", "");
    assert!(known.judge(&read_with_prj(&folder, &text, known.square()).unwrap()).0 < 1.0);
}

#[test]
fn a_place_where_the_datum_is_not_used_is_refused() {
    let (folder, own) = (Folder::new(), known_points()[&31467].own);
    let swapped = folder.put("field.wkt", wkt(&square_at(Point::new(own.y, own.x), false)));
    assert_refused(read_map(&swapped, &with_crs("EPSG:31467")), "easting or longitude comes first");
}

#[test]
fn crs_wins_over_what_a_map_declares_and_over_the_same_word_in_its_keep_out() {
    let (folder, known) = (Folder::new(), &known_points()[&28355]);
    let declaring =
        |name, code: u32, ring: &[Point]| folder.put(name, format!("SRID={code};{}", wkt(ring)));
    let options = with_crs("EPSG:28355");
    let loaded = read_map(&declaring("field.wkt", 20255, &known.square()), &options).unwrap();
    assert!(known.judge(&loaded).0 < 1.0);
    assert_warned(&loaded, "though it declares the system \"EPSG:20255\"");

    let share_kept_out = |code, ring: &[Point]| {
        let area =
            read_keep_out(&declaring("pond.wkt", code, ring), &loaded.value, &options).unwrap();
        area.value.intersection(&loaded.value.free).area() / loaded.value.free.area()
    };
    assert!(share_kept_out(20255, &known.square()) > 0.999);
    // One that declares another system was not mislabelled with the map.
    assert!(share_kept_out(4326, &square_at(known.degrees, true)) > 0.7);
}
