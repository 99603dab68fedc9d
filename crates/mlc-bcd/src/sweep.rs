//! From a region to a route.

use mlc_map::{Point, Region};
use mlc_path::Route;
use mlc_transit::Navigator;
use rayon::prelude::*;

use crate::decompose::best_decomposition;
use crate::passes::CellSweeper;
use crate::patterns::{Zigzag, zigzags};
use crate::transitions::Transitions;
use crate::{realise, tuning};

/// Why a region cannot be swept.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BcdError {
    /// The spacing is not a positive number.
    #[error("the spacing of passes is {0}; give a positive number of metres")]
    Spacing(f64),
    /// The region is past a limit.
    #[error(
        "the map has {count} {what}, and the boustrophedon planner's limit is {limit}; \
         use the planner `mlc`, or split the map"
    )]
    #[non_exhaustive]
    TooLarge {
        /// What there is too much of.
        what: &'static str,
        /// How much there is.
        count: usize,
        /// How much there may be.
        limit: usize,
    },
    /// The region is empty or in several parts.
    #[error("the region is empty or not connected; sweep each of its parts by itself")]
    Disconnected,
}

/// A closed route within `region` whose tool, `spacing` wide, sweeps `region` itself.
///
/// `region` is connected, and `navigator` is built on it. Slivers along walls may be missed.
///
/// # Errors
///
/// [`BcdError::Spacing`] unless `spacing` is positive and finite, [`BcdError::Disconnected`] if the region
/// is empty or in several parts, and [`BcdError::TooLarge`] if it is past a limit.
pub fn sweep(
    region: &Region,
    navigator: &Navigator,
    spacing: f64,
    seed: u64,
) -> Result<Route, BcdError> {
    plan(region, &CellSweeper { navigator, spacing, to_edges: false }, seed)
}

/// As [`sweep`], but passes run up to and along the edges of `region`. That is for a robot with a
/// radius, whose floor extends beyond where its centre can go.
///
/// # Errors
///
/// As for [`sweep`].
pub fn sweep_to_edges(
    region: &Region,
    navigator: &Navigator,
    spacing: f64,
    seed: u64,
) -> Result<Route, BcdError> {
    plan(region, &CellSweeper { navigator, spacing, to_edges: true }, seed)
}

fn plan(region: &Region, sweeper: &CellSweeper, seed: u64) -> Result<Route, BcdError> {
    if !(sweeper.spacing > 0.0 && sweeper.spacing.is_finite()) {
        return Err(BcdError::Spacing(sweeper.spacing));
    }
    let spacings = region.perimeter() / sweeper.spacing;
    within("tool widths of wall", spacings as usize, tuning::MOST_SPACINGS)?;
    // A region as thin as the tolerance would be simplified away.
    let outline =
        simplified(region, sweeper.tolerance().min(region.area() / region.perimeter() / 2.0));
    within("corners", outline.edges().count(), tuning::MOST_CORNERS)?;
    let mut cells = best_decomposition(&outline);
    if cells.iter().any(|cell| cell.altitude > sweeper.spacing) {
        // The passes on either side overhang such a sliver.
        cells.retain(|cell| cell.altitude > sweeper.tolerance());
    }
    within("boustrophedon cells", cells.len(), tuning::MOST_CELLS)?;

    let most = mlc_gtsp::MAX_VERTICES / 2 / cells.len().max(1);
    let mut choices: Vec<_> = cells.par_iter().map(|cell| zigzags(sweeper, cell, most)).collect();
    choices.retain(|zigzags| !zigzags.is_empty());
    let chosen = choose(sweeper.navigator, &choices, seed).ok_or(BcdError::Disconnected)?;
    realise::route(sweeper, &chosen).ok_or(BcdError::Disconnected)
}

/// One zigzag of each cell, in the order and the direction of a short tour.
fn choose(navigator: &Navigator, choices: &[Vec<Zigzag>], seed: u64) -> Option<Vec<Vec<Point>>> {
    // Vertex 2i enters zigzag i at its first point and leaves at its last, and 2i + 1 does the reverse.
    let sizes: Vec<usize> = choices.iter().map(|zigzags| 2 * zigzags.len()).collect();
    let all: Vec<&Zigzag> = choices.iter().flatten().collect();
    let mut ends = Vec::new();
    for (cell, zigzags) in choices.iter().enumerate() {
        ends.extend(zigzags.iter().flat_map(Zigzag::ends).map(|end| (end, cell)));
    }
    let transitions = Transitions::new(navigator, ends);
    let cost = |a: usize, b: usize| {
        transitions.cost(a ^ 1, b) + all[a / 2].surcharge.midpoint(all[b / 2].surcharge)
    };
    let driven = |vertex: usize| {
        let mut points = all[vertex / 2].points.clone();
        if vertex % 2 == 1 {
            points.reverse();
        }
        points
    };
    Some(mlc_gtsp::solve(&sizes, cost, seed).ok()?.into_iter().map(driven).collect())
}

fn within(what: &'static str, count: usize, limit: usize) -> Result<(), BcdError> {
    if count <= limit { Ok(()) } else { Err(BcdError::TooLarge { what, count, limit }) }
}

/// The region with no edge moved by more than `tolerance`, so that the steps of pixels start no cells. Specks vanish.
fn simplified(region: &Region, tolerance: f64) -> Region {
    let corners = |ring: &Vec<_>| {
        mlc_map::straight_stretches(ring, tolerance).iter().map(|stretch| stretch[0]).collect()
    };
    Region::from_windings(&region.rings().iter().map(corners).collect::<Vec<_>>())
}
