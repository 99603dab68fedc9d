//! Images, ROS maps, masks and MovingAI grids.

mod common;

use common::*;
use image::{DynamicImage, GrayImage, RgbaImage};
use mlc_io::{ReadOptions, map_from_image, read_map, read_zone};
use mlc_map::{Map, Point, Pose, Raster};

/// Greys 0, 100, 205 and 254 in a row.
const STRIP: &str = "P2\n# a comment\n4 1\n255\n0 100 205 254\n";

fn yaml(rest: &str) -> String {
    format!("image: strip.pgm\nresolution: 1\norigin: [0, 0, 0]\noccupied_thresh: 0.65\n{rest}\n")
}

fn strip(map: &Map) -> String {
    (0..4)
        .map(|x| if map.free.contains(Point::new(f64::from(x) + 0.5, 0.5)) { '.' } else { '#' })
        .collect()
}

#[test]
fn pixels_follow_the_definition() {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut image = RgbaImage::new(150, 60);
    for (x, y) in (0..60).flat_map(|y| (0..150).map(move |x| (x, y))) {
        let alpha = if rng.u8(..10) == 0 { 254 } else { 255 };
        let fresh = [rng.u8(160..), rng.u8(160..), rng.u8(160..), alpha].into();
        image.put_pixel(
            x,
            y,
            if y > 0 && rng.u8(..100) > 0 { *image.get_pixel(x, y - 1) } else { fresh },
        );
    }
    let expected = Raster::from_fn(150, 60, |x, y| {
        let [red, green, blue, alpha] = image.get_pixel(x as u32, 59 - y as u32).0.map(f64::from);
        alpha == 255.0
            && 1.0 - (0.299 * red + 0.587 * green + 0.114 * blue).round() / 255.0 <= 0.196
    });
    let map = map_from_image(&image.into(), 0.5).unwrap();
    assert_eq!(map.free, Map::from_raster(&expected, 0.5, Pose::default()).unwrap().free);
}

#[test]
fn every_kind_of_image_gives_the_same_map() {
    let folder = Folder::new();
    let grey =
        GrayImage::from_fn(24, 16, |x, y| [[0, 254, 180, 229][(x / 8 + y / 8) as usize]].into());
    let grey = DynamicImage::from(grey);
    let expected = map_from_image(&grey, 1.0).unwrap();
    assert_eq!(expected.free.area(), 3.0 * 64.0);
    let kinds: [(&str, DynamicImage); 10] = [
        ("a.png", grey.to_luma_alpha8().into()),
        ("b.png", grey.to_rgb8().into()),
        ("c.PNG", grey.to_rgba8().into()),
        ("d.png", grey.to_luma16().into()),
        ("e.png", grey.to_luma_alpha16().into()),
        ("f.png", grey.to_rgb16().into()),
        ("g.png", grey.to_rgba16().into()),
        ("h.bmp", grey.to_rgb8().into()),
        ("i.pgm", grey.clone()),
        ("j.jpg", grey.clone()),
    ];
    for (name, image) in kinds {
        image.save(folder.path(name)).unwrap();
        assert_eq!(read_map(&folder.path(name), &at_scale(1.0)).unwrap().value, expected, "{name}");
        let bytes = std::fs::read(folder.path(name)).unwrap();
        assert_refused(
            read_map(&folder.put(name, &bytes[..bytes.len() * 3 / 4]), &at_scale(1.0)),
            "cut short",
        );
    }
}

#[test]
fn pgm_samples_are_shares_of_maxval() {
    let folder = Folder::new();
    let files: [&[u8]; 3] = [
        b"P2 4 1 15 0 12 13 15",
        b"P5 4 1 1000 \0\0\x03\x24\x03\x52\x03\xe8",
        b"P5 4 1 65535 \0\0\xcd\xcd\xd0\0\xff\0",
    ];
    for bytes in files {
        assert_eq!(
            strip(&read_map(&folder.put("a.pgm", bytes), &at_scale(1.0)).unwrap().value),
            "##.."
        );
    }
}

#[test]
fn modes_and_thresholds() {
    let folder = Folder::new();
    folder.put("strip.pgm", STRIP);
    for (rest, expected) in [
        ("free_thresh: 0.196", "###."),
        ("free_thresh: 0.62", "#.#."),
        ("free_thresh: 0.25\nmode: Scale", "##.."),
        ("free_thresh: 0.4\nnegate: true", "..##"),
        ("Free_Thresh: '0.2'\nNEGATE: \"1\"", ".###"),
        ("free_thresh: 0.6\nmode: RAW\nnegate: 1", ".###"),
    ] {
        assert_eq!(strip(&folder.read("a.yaml", yaml(rest)).unwrap().value), expected, "{rest}");
    }
    assert_refused(folder.read("a.yaml", yaml("free_thresh: 25")), "`free_thresh` is \"25\"");
    assert_refused(folder.read("a.yaml", yaml("free_thresh: 0.7")), "above occupied_thresh");
    assert_refused(folder.read("a.yaml", yaml("mode: binary")), "trinary, scale or raw");
}

#[test]
fn unknown_grey_is_not_free_unless_trusted() {
    let folder = Folder::new();
    folder.put("strip.pgm", STRIP);
    let loaded = folder.read("a.yaml", yaml("free_thresh: 0.25")).unwrap();
    assert_eq!(strip(&loaded.value), "###.");
    assert_warned(&loaded, "--trust-thresholds");
    let mut options = ReadOptions::default();
    options.trust_thresholds = true;
    let loaded = read_map(&folder.path("a.yaml"), &options).unwrap();
    assert_eq!((strip(&loaded.value).as_str(), loaded.warnings.len()), ("##..", 0));
}

#[test]
fn yaw_turns_the_map_about_its_origin() {
    let folder = Folder::new();
    folder.put("strip.pgm", STRIP);
    let loaded = folder.read("a.yaml", yaml("").replace("0, 0, 0", "10, 20, 1.5708")).unwrap();
    assert!(loaded.value.free.contains(Point::new(9.5, 23.5)));
    assert_warned(&loaded, "--ignore-yaw");
    let mut options = ReadOptions::default();
    options.ignore_yaw = true;
    assert!(
        read_map(&folder.path("a.yaml"), &options)
            .unwrap()
            .value
            .free
            .contains(Point::new(13.5, 20.5))
    );
}

#[test]
fn a_moved_image_is_found_beside_the_yaml() {
    let folder = Folder::new();
    assert_refused(folder.read("a.yaml", yaml("")), "\"strip.pgm\" is missing");
    folder.put("strip.pgm", STRIP);
    for stale in ["old maps/strip.pgm", r"C:\maps\strip.pgm", "Strip.PGM"] {
        let loaded = folder.read("a.yaml", yaml("").replace("strip.pgm", stale)).unwrap();
        assert_eq!(strip(&loaded.value), "###.");
    }
}

#[test]
fn masks_give_their_occupied_pixels() {
    let folder = Folder::new();
    let options = ReadOptions::default();
    let map = read_map(&fixture("warehouse.yaml"), &options).unwrap().value;
    let mask = read_zone(&fixture("warehouse_keepout.yaml"), &map, &options).unwrap();
    assert!((mask.value.area() - 105.0).abs() < 1e-6 && mask.value.contains(Point::new(15.0, 0.0)));
    assert_eq!(read_zone(&fixture("warehouse_keepout.png"), &map, &options).unwrap(), mask);
    assert_warned(&read_zone(&folder.put("strip.pgm", STRIP), &map, &options).unwrap(), "smaller");
}

#[test]
fn grids_run_from_the_top() {
    let folder = Folder::new();
    let read = |rows: &str| {
        read_map(
            &folder.put("a.map", format!("type octile\nheight 2\nwidth 3\nmap\n{rows}")),
            &at_scale(2.0),
        )
    };
    let expected = Map::from_raster(&Raster::from_ascii("...\n.##"), 2.0, Pose::default());
    assert_eq!(read(".GS\n.T@\n").unwrap().value, expected.unwrap());
    assert!(read("@@@\nWWW").unwrap().value.free.is_empty());
    assert_refused(read("...\n"), "cut short");
    assert_refused(read("...\n..\n"), "line 6 has 2 tiles");
    assert_refused(read("...\n...\n...\n"), "line 7");
    assert_refused(read_map(&fixture("grids/ring.map"), &ReadOptions::default()), "--resolution");
    assert_refused(read_map(&fixture("grids/ring.map"), &at_scale(f64::NAN)), "resolution is NaN");
}
