//! Fig. 3: an example of each of the paper's merges.

use mlc_map::{Map, Point, Pose, Raster};
use mlc_merge::{Adjacency, MergeRule};
use mlc_tour::Course;
use mlc_transit::Navigator;

use crate::anatomy::{Anatomy, MERGE_KINDS, PUBLISHED_KINDS, closed_path, kind_of};
use crate::fallible::Fallible;
use crate::grid::{Grid, TOOL_WIDTH, tool};
use crate::method::Version;
use crate::report::{Canvas, INK, Plot, RANK, TRANSITION};

/// How many small maps are tried for an example of each merge.
const ATTEMPTS: u64 = 3000;
const ROOM: Point = Point::new(178.0, 150.0);
const GAP: f64 = 16.0;
/// Pairs of sub-tours that meet at a corner junction. Each visits its cells in the order of the
/// alphabet, one the capitals and one the small letters.
const MADE_CASES: [[&str; 4]; 2] =
    [["aj###", "bhiAD", "cgfBC", "de###"], ["aj##JA", "bhiIHB", "cgfFGC", "de##ED"]];

struct Example {
    map: Map,
    sub_tours: Vec<Vec<[f64; 2]>>,
    tour: Vec<[f64; 2]>,
    added_length: f64,
    source: &'static str,
}

pub(super) fn figure() -> Fallible<String> {
    let mut examples = from_runs()?;
    for rows in MADE_CASES {
        let (made_kind, made) = made_case(rows)?;
        examples[made_kind].get_or_insert(made);
    }
    let (mut canvas, mut left, top) = (Canvas::default(), GAP, 50.0);
    for (example, name) in examples.iter().zip(MERGE_KINDS) {
        let Some(Example { map, sub_tours, tour, added_length, source }) = example else {
            continue;
        };
        let title = format!("{name}: {:+.2} m", added_length + 1e-9);
        canvas.text(Point::new(left, 22.0), "start", &title);
        canvas.text(Point::new(left, 40.0), "start", source);
        let centres = Grid::new(map)?.centres;
        let mut before = Plot::new(&mut canvas, map, Point::new(left, top), ROOM);
        for (tour, colour) in sub_tours.iter().zip([RANK, TRANSITION]) {
            before.line(tour, colour, 3.0);
            before.dots(tour, colour, 8.0);
        }
        before.dots(&centres, INK, 3.5);
        let mut after = Plot::new(&mut canvas, map, Point::new(left, top + ROOM.y + GAP), ROOM);
        after.line(tour, RANK, 3.0);
        after.dots(&centres, INK, 3.5);
        left += ROOM.x + GAP;
    }
    Ok(canvas.finish(left, top + 2.0 * (ROOM.y + GAP)))
}

/// For each kind of merge, the first map on which it is the only merge.
fn from_runs() -> Fallible<[Option<Example>; PUBLISHED_KINDS]> {
    let mut found = [const { None }; PUBLISHED_KINDS];
    for seed in 0..ATTEMPTS {
        let map =
            Map::from_raster(&mlc_gen::clutter(6, 5, 0.2, seed), TOOL_WIDTH, Pose::default())?;
        if found.iter().all(Option::is_some) {
            break;
        } else if map.free.parts().len() == 1 {
            let Anatomy { merges, sub_tours, tour, .. } = Anatomy::of(&map, Version::PUBLISHED)?;
            let kind = merges.iter().position(|added| !added.is_empty());
            if let Some(kind) = kind.filter(|_| sub_tours.len() == 2) {
                let (added_length, source) = (merges[kind][0], "From a run");
                found[kind].get_or_insert(Example { map, sub_tours, tour, added_length, source });
            }
        }
    }
    Ok(found)
}

/// What the merging step does with one of [`MADE_CASES`].
fn made_case(rows: [&str; 4]) -> Fallible<(usize, Example)> {
    let letter = |x: usize, y: usize| rows[y].as_bytes()[x];
    let pixels = Raster::from_fn(rows[0].len(), rows.len(), |x, y| letter(x, y) != b'#');
    let map = Map::from_raster(&pixels, TOOL_WIDTH, Pose::default())?;
    let (navigator, Grid { iop, centres }) = (Navigator::new(&map.free)?, Grid::new(&map)?);
    let mut course = Course::new(&navigator, tool());
    course.add_points(centres);

    let letter_of = |cell: &usize| letter(iop.position(*cell).0, iop.position(*cell).1);
    let mut cells: Vec<usize> = (0..iop.len()).collect();
    cells.sort_by_key(letter_of);
    let (capitals, small) = cells.iter().partition(|cell| letter_of(cell).is_ascii_uppercase());
    let (sub_tours, adjacency) = ([small, capitals], Adjacency::of_grid(&iop, |cell| cell));
    let merged =
        mlc_merge::merge_as_published(&course, &sub_tours, &adjacency, MergeRule::Shortest)?;
    let merge = merged.merges.first().ok_or("a made case of Fig. 3 was not merged")?;
    let example = Example {
        sub_tours: sub_tours.iter().map(|stops| closed_path(&course, stops)).collect(),
        tour: closed_path(&course, &merged.tour),
        added_length: merge.added_length,
        source: "A made case",
        map,
    };
    Ok((kind_of(merge), example))
}
