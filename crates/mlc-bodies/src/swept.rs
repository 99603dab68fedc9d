//! The floor that sweeps and links pass over.

use mlc_coverage::unswept;
use mlc_itinerary::Network;
use mlc_map::{Point, Region};
use mlc_path::Tool;
use mlc_roadmap::Hop;

use crate::{BodyTask, tuning};

/// The metres of the chords by which the floor under an arc is judged. They are longer than a route's, which is quicker.
pub(crate) fn chord_step(task: &BodyTask) -> f64 {
    tuning::COARSE_CHORD * task.vehicle.turn_radius()
}

/// What is left of `floor` when `tool` has been driven along `segments`.
pub(crate) fn left_by(
    floor: &Region,
    tool: Tool,
    segments: impl Iterator<Item = (Point, Point)>,
    task: &BodyTask,
) -> Region {
    unswept(floor, tool, Some(task.vehicle.walls()), segments)
}

/// The hops along `run`.
pub(crate) fn hops_of(run: &[usize], network: &mut Network) -> Vec<Hop> {
    run.windows(2).filter_map(|pair| network.roadmap.hop(pair[0], pair[1])).collect()
}

/// The segments along `hops`, each the way that the vehicle faces.
pub(crate) fn segments_of(hops: &[Hop], network: &Network, task: &BodyTask) -> Vec<(Point, Point)> {
    let hops = Vec::from_iter(hops.iter().map(|&hop| (hop, true)));
    let route = network.route(&hops, chord_step(task));
    route.faced_segments().filter(|(a, b)| a != b).collect()
}
