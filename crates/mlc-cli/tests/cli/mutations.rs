//! Damages each kind of file at random. Any result will do but a panic or a hang.
//! `MLC_MUTATIONS` sets the number of cases for each file.

use std::fs;

use mlc_io::{ReadOptions, list_areas, read_map, read_plan, read_routes_csv};

use crate::{Desk, fixture};

const FILES: &str = "garden.geojson field.wkt grids/ring.map plans/version-1.json flat.yaml \
    formats/garden.kml formats/garden.kmz formats/garden-feet.gpkg formats/walk.gpx formats/map.json \
    formats/TASKDATA.XML formats/survey.plan formats/garden-utm.shp formats/garden-utm.dbf \
    formats/garden-utm.prj formats/garden-utm.shx formats/site.plan cases/files/outline.poly \
    cases/files/mower-app.json cases/files/two-loops.gpx cases/files/undeclared-prefix.kml \
    cases/files/iso-nested.xml cases/files/field.gpkg.zip";
const SPLICES: [&[u8]; 10] = [
    b"1e308",
    b"-",
    b"0",
    b"nan",
    b"\xff\xff\xff\x7f",
    b"\0\0\0\0",
    "é".as_bytes(),
    b"[",
    b",",
    b"\"",
];

fn mutated(mut bytes: Vec<u8>, random: &mut fastrand::Rng) -> Vec<u8> {
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let splice = SPLICES[random.usize(..SPLICES.len())].to_vec();
        let (length, new) = match random.u8(..5) {
            0 => (random.usize(..40), Vec::new()),
            1 => (0, splice),
            2 => (splice.len(), splice),
            3 => (1, vec![random.u8(b'0'..=b'9')]),
            _ => (1, vec![random.u8(..)]),
        };
        bytes.splice(start..bytes.len().min(start + length), new);
    }
    bytes
}

#[test]
fn no_damaged_file_panics() {
    let cases = std::env::var("MLC_MUTATIONS").map_or(60, |count| count.parse().unwrap());
    let read =
        |file: &'static str| (file.rsplit('/').next().unwrap(), fs::read(fixture(file)).unwrap());
    let mut files: Vec<_> = FILES.split_whitespace().map(read).collect();
    files.push(("path.csv", b"route,x,y\n0,1.5,2\n0,3,4\n1,5,6\n".to_vec()));
    let (desk, mut options, mut refused) = (Desk::new(), ReadOptions::default(), 0);
    (options.resolution, options.starts) = (Some(1.0), Some(Vec::new()));
    files.iter().for_each(|(name, bytes)| desk.write(name, bytes));
    for seed in 0..cases {
        for (name, bytes) in &files {
            desk.write(name, mutated(bytes.clone(), &mut fastrand::Rng::with_seed(seed)));
            let path = desk.path(
                &name.replace(".dbf", ".shp").replace(".prj", ".shp").replace(".shx", ".shp"),
            );
            let result = std::panic::catch_unwind(|| match *name {
                "version-1.json" => read_plan(&path).map(drop),
                "path.csv" => read_routes_csv(&path).map(drop),
                _ if seed % 4 == 0 => list_areas(&path, &options).map(drop),
                _ => read_map(&path, &options).map(drop),
            });
            let result = result.unwrap_or_else(|_| panic!("{name} panics with seed {seed}"));
            refused += usize::from(result.is_err());
            desk.write(name, bytes);
        }
    }
    assert!(0 < refused && refused < files.len() * cases as usize, "{refused} were refused");
}
