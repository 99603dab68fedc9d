//! Files as other systems save them, damaged files, and files past the limits.

mod common;

use std::path::Path;

use common::*;
use mlc_io::{Cause, ReadError, read_map, read_plan, read_routes_csv};

const TEXT_FILES: [&str; 6] = [
    "flat.yaml",
    "grids/rooms.map",
    "garden.geojson",
    "field.wkt",
    "plans/version-1.json",
    "a.csv",
];

fn clean(name: &str) -> String {
    match name {
        "a.csv" => "x,y,sweep\n0.5,1,1\n2,3.5,0\n4,4,1\n".into(),
        _ => std::fs::read_to_string(fixture(name)).unwrap().replace('\r', ""),
    }
}

/// What the right reader makes of `bytes`, under the name in capitals.
fn read(folder: &Folder, name: &str, bytes: &[u8]) -> Result<String, ReadError> {
    let path = folder.put(&name.replace('/', " é ").to_uppercase(), bytes);
    Ok(match Path::new(name).extension().unwrap().to_str().unwrap() {
        "json" => format!("{:?}", read_plan(&path)?),
        "csv" => format!("{:?}", read_routes_csv(&path)?),
        // The names of areas keep their case.
        _ => format!("{:?}", read_map(&path, &at_scale(0.05))?.value).to_lowercase(),
    })
}

fn folder_with_image() -> Folder {
    let folder = Folder::new();
    folder.put("flat.png", std::fs::read(fixture("flat.png")).unwrap());
    folder
}

#[test]
fn encodings_line_ends_and_case_change_nothing() {
    let folder = folder_with_image();
    for name in TEXT_FILES {
        let text = clean(name);
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let variants: [Vec<u8>; 7] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.replace('\n', "\r").into(),
            text.to_uppercase().replace("TRUE", "true").replace("FALSE", "false").into(),
            text.to_lowercase().into(),
        ];
        let expected = read(&folder, name, text.as_bytes()).unwrap();
        for (index, variant) in variants.iter().enumerate() {
            assert!(read(&folder, name, variant).unwrap() == expected, "{name}, variant {index}");
        }
    }
}

#[test]
fn invisible_causes_are_named() {
    let folder = Folder::new();
    assert_refused(folder.read("a.yaml", "image:\u{a0}a.png\nmode: raw"), "no-break spaces");
    assert_refused(
        folder.read("a.yaml", b"image: caf\xe9.png\nresolution: 1\norigin: [0, 0, 0]"),
        "UTF-8",
    );
    assert_refused(folder.read("a.json", b"{\"name\": \"\x95\x5c\x8e\"}"), "UTF-8");
}

#[test]
fn damage_gives_an_error_that_names_the_file_and_never_a_panic() {
    let (folder, mut rng) = (folder_with_image(), fastrand::Rng::with_seed(0));
    for name in TEXT_FILES {
        let mut refusals = 0;
        for _ in 0..200 {
            let mut bytes = clean(name).into_bytes();
            let at = rng.usize(..bytes.len());
            match rng.u8(..4) {
                0 => bytes.truncate(at),
                1 => _ = bytes.remove(at),
                2 => bytes[at] = rng.u8(..),
                _ => bytes.insert(at, *rng.choice(b"9e-,;\"([{\n").unwrap()),
            }
            if let Err(error) = read(&folder, name, &bytes) {
                assert!(error.to_string().contains("salle à manger"), "{error}");
                refusals += 1;
            }
        }
        assert!(refusals > 20, "{name}");
    }
}

#[test]
fn what_passes_a_limit_is_refused() {
    let folder = Folder::new();
    for (name, content) in [
        ("a.pgm", "P5 100000 100000 255 \0".to_owned()),
        ("a.pgm", "P5 1 300000000 255 \0".to_owned()),
        ("a.map", "type octile\nheight 100000\nwidth 100000\nmap\n.".to_owned()),
        ("a.map", "type octile\nheight 1e30\nwidth 1e30\nmap\n.".to_owned()),
        ("a.json", "[".repeat(100_000)),
        ("a.json", format!("[{}0]", "0,".repeat(16_000_000))),
        ("a.wkt", "GEOMETRYCOLLECTION(".repeat(100_000)),
        ("a.wkt", format!("MULTIPOINT{}", "(".repeat(100_000))),
        ("a.yaml", " ".repeat(2 << 20)),
    ] {
        let error = folder.read(name, content).unwrap_err();
        assert!(matches!(error.cause, Cause::TooLarge(_)), "{error}");
    }
    let level = |n: usize| format!("a{}: &a{0} [{}]\n", n + 1, format!("*a{n}, ").repeat(9));
    let aliases = format!("a0: &a0 [x]\n{}", (0..30).map(level).collect::<String>());
    for yaml in [aliases, format!("a: {}", "[".repeat(100_000)), "- ".repeat(100_000)] {
        assert_refused(folder.read("a.yaml", yaml), "not YAML that can be read");
    }
}

#[test]
fn only_ordinary_files_are_opened() {
    let folder = Folder::new();
    assert_refused(read_map(&folder.path(""), &at_scale(1.0)), "a folder");
    assert_refused(read_map(&folder.path("none.png"), &at_scale(1.0)), "check the path");
    assert_refused(folder.read("a.png", ""), "empty");
    assert_refused(folder.read("a.png", "<html>"), "not a PNG");
    assert_refused(folder.read("a.dxf", "0"), "extension");
    if cfg!(unix) {
        let pipe = folder.path("pipe.yaml");
        assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        assert_refused(read_map(&pipe, &at_scale(1.0)), "a pipe");
    }
}
