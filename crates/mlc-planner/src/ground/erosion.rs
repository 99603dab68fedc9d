//! From the map to the configuration space, and from that to the floor that can be swept.

use mlc_coverage::Floor;
use mlc_map::{Map, Point, Pose, Region};

use crate::PlanError;
use crate::request::Request;

/// The radius is kept to within this many metres, so that a corridor that fits exactly stays open.
pub(crate) const RADIUS_SLACK: f64 = 0.0004;
/// Closes the gaps that rounding can open where polygons touch.
const LEAST_RADIUS: f64 = 2e-5;

/// The free space less the keep-outs. A map that would need too large a grid is refused before any work is done for it.
pub(crate) fn allowed(request: &Request) -> Result<Region, PlanError> {
    mlc_grid::Lattice::around(&request.map.free, request.map.frame, request.pass().width)?;
    let allowed = request.map.allowed();
    if allowed.is_empty() { Err(PlanError::NoFreeSpace) } else { Ok(allowed) }
}

/// Where the centre of a disc of this `radius` fits in `region`. Corners may stand out by `tolerance` metres.
///
/// Erodes along the map's own axes, where the edges of pixels line up exactly, which is much quicker.
pub(crate) fn eroded(region: &Region, frame: Pose, radius: f64, tolerance: f64) -> Region {
    let radius = (radius - RADIUS_SLACK).max(LEAST_RADIUS);
    if frame.angle() == 0.0 {
        return region.eroded(radius, tolerance);
    }
    let moved = |region: &Region, by: fn(&Pose, Point) -> Point| {
        let rings =
            region.rings().iter().map(|ring| ring.iter().map(|&point| by(&frame, point)).collect());
        Region::from_windings(&rings.collect::<Vec<_>>())
    };
    moved(&moved(region, Pose::to_local).eroded(radius, tolerance), Pose::to_world)
}

/// The floor that a tool of this `width` can sweep from `config_space`, which keeps `radius` from the walls.
pub(crate) fn floor_of(
    allowed: &Region,
    config_space: &Region,
    radius: f64,
    width: f64,
    map: &Map,
) -> Floor {
    Floor::new(allowed, map.zone.as_ref(), config_space, radius - RADIUS_SLACK, width)
}
