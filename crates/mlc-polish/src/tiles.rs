//! Shares the polishing of one path among threads, by cutting the map into tiles.
//!
//! A tile changes only segments that have both ends in it. It counts on those, and on the segments
//! between tiles, which nobody changes. So no two tiles can each leave the same floor to the other.

use mlc_coverage::SwathIndex;
use mlc_map::{Bounds, Point};
use rayon::prelude::*;

use crate::cursor::Corner;
use crate::tuning;

/// Polishes the corners of one tile, with this share of the floor that may be given up. Gives the new
/// corners, and the square metres that it gave up.
type PolishTile<'a> = &'a (dyn Fn(Vec<Corner>, &mut SwathIndex, f64) -> (Vec<Corner>, f64) + Sync);

/// Polishes `path` in tiles, if it is long enough for that to pay, and gives the square metres given up.
/// The corners at the borders of tiles are left unsettled, and `swath_index` as it was.
pub(crate) fn polish_in_tiles(
    path: &mut Vec<Corner>,
    swath_index: &mut SwathIndex,
    focus: &dyn Fn(Point) -> bool,
    polish: PolishTile,
) -> f64 {
    if path.iter().filter(|corner| !corner.is_settled).count() < tuning::FEWEST_TILED_CORNERS {
        return 0.0;
    }
    let (tile_of, count) = assign_tiles(path);
    let borders: Vec<(Point, Point)> = (1..path.len())
        .filter(|&index| tile_of[index - 1] != tile_of[index])
        .map(|index| (path[index - 1].at, path[index].at))
        .collect();
    let border_swaths = swath_index.add_all(&borders);

    // A run is a stretch of the path within one tile.
    let (mut tiles, mut runs, mut first) = (vec![Vec::new(); count], Vec::new(), 0);
    for run in tile_of.chunk_by(|a, b| a == b) {
        push_run(path, first, first + run.len(), &mut tiles[run[0]]);
        runs.push((run[0], run.len().min(2)));
        first += run.len();
    }
    let shared = &*swath_index;
    let polished = tiles.into_par_iter().map(|corners: Vec<Corner>| {
        let own = corners.iter().filter(|corner| !corner.is_pinned);
        let share = own.clone().count() as f64 / path.len() as f64;
        let bounds = Bounds::of(own.map(|corner| corner.at)).grown(2.0 * shared.tool().width);
        let (corners, spent) = if share > 0.0 {
            polish(corners, &mut shared.excerpt(bounds), share)
        } else {
            (corners, 0.0)
        };
        (corners.into_iter(), spent)
    });
    let (mut tiles, spent): (Vec<_>, Vec<f64>) = polished.unzip();

    path.clear();
    for (tile, pins) in runs {
        take_run(&mut tiles[tile], pins, focus, path);
    }
    for swath in border_swaths {
        swath_index.remove(swath);
    }
    spent.iter().sum()
}

/// The tile of each corner, and the number of tiles. Tiles are halves of halves, as in a k-d tree.
fn assign_tiles(path: &[Corner]) -> (Vec<usize>, usize) {
    let (mut tile_of, mut count) = (vec![0; path.len()], 0);
    let mut corners: Vec<usize> = (0..path.len()).collect();
    let mut pending = vec![&mut corners[..]];
    let most_corners = tuning::MOST_TILE_CORNERS.max(path.len() / tuning::MOST_TILES + 1);
    while let Some(tile) = pending.pop() {
        if tile.len() <= most_corners && tile.len() < path.len() {
            for &corner in &*tile {
                tile_of[corner] = count;
            }
            count += 1;
            continue;
        }
        let size = Bounds::of(tile.iter().map(|&corner| path[corner].at)).size();
        let place =
            |&corner: &usize| if size.x > size.y { path[corner].at.x } else { path[corner].at.y };
        tile.select_nth_unstable_by(tile.len() / 2, |a, b| place(a).total_cmp(&place(b)));
        pending.extend(<[_; 2]>::from(tile.split_at_mut(tile.len() / 2)));
    }
    (tile_of, count)
}

/// Adds the corners of `path` from `first` up to `end`, with the two at the ends pinned. The corner
/// before them and the one after are added too, since the turns at the ends depend on those.
fn push_run(path: &[Corner], first: usize, end: usize, tile: &mut Vec<Corner>) {
    for index in first as isize - 1..=end as isize {
        let mut corner = path[index.clamp(0, path.len() as isize - 1) as usize];
        corner.owns_segment = (first as isize + 1..end as isize).contains(&index);
        corner.is_pinned = !(first as isize + 1..end as isize - 1).contains(&index);
        tile.push(corner);
    }
}

/// Moves the next run of a tile to `path`. Its ends are `pins` pinned corners: one or two.
fn take_run(
    tile: &mut impl Iterator<Item = Corner>,
    mut pins: usize,
    focus: &dyn Fn(Point) -> bool,
    path: &mut Vec<Corner>,
) {
    tile.next();
    while pins > 0
        && let Some(corner) = tile.next()
    {
        path.push(corner);
        if corner.is_pinned {
            pins -= 1;
            let near = path.len().saturating_sub(tuning::BEFORE_BORDER + 1);
            for corner in &mut path[near..] {
                *corner = Corner::new(corner.at, focus(corner.at));
            }
        }
    }
    tile.next();
}
