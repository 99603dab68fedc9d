//! The floor that a whole path leaves, by polygon booleans.

use mlc_map::{Point, Region, simplify};
use mlc_path::{Tool, ToolShape};
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::shadows::shadows;
use crate::tuning;

/// Swaths are this much wider, in metres, so that rounding leaves no slivers between passes.
pub(crate) const SEAM: f64 = 2e-6;

/// A bar's wedges reach this many radians into the swaths beside them, for the same reason.
const WEDGE_OVERLAP: f64 = 1e-4;

/// What is left of `floor` when `tool` has been driven along `segments`, if no wall blocks it.
pub fn left_by(
    floor: &Region,
    tool: Tool,
    segments: impl Iterator<Item = (Point, Point)>,
) -> Region {
    unswept(floor, tool, None, segments)
}

/// What is left of `floor` when `tool` has been driven along `segments`. The tool does not reach through `walls`.
///
/// The robot faces from the first point of each segment to the second. A bar also sweeps as the robot
/// turns between consecutive segments that share an end.
pub fn unswept(
    floor: &Region,
    tool: Tool,
    walls: Option<&Walls>,
    segments: impl Iterator<Item = (Point, Point)>,
) -> Region {
    let tool = Tool::new(tool.width + SEAM, tool.shape).with_offset(tool.offset);
    let segments: Vec<_> = if tool.is_plain() {
        straightened(segments, tool.width)
    } else {
        segments.filter(|(a, b)| a != b).collect()
    };
    let visible = |swath: Vec<Vec<Point>>, a: Point, b: Point| {
        let hidden = walls.map_or_else(Vec::new, |walls| shadows(walls, tool, a, b));
        if hidden.is_empty() {
            return swath;
        }
        Region::from_windings(&swath).without(&hidden).rings().to_vec()
    };
    let rings = |index: usize| {
        let (a, b) = segments[index];
        let mut rings = visible(vec![tool.swath(a, b)], a, b);
        if tool.shape == ToolShape::Bar
            && let Some(&next) = segments.get(index + 1)
            && let Some(pivot) = [b, a].into_iter().find(|&end| end == next.0 || end == next.1)
        {
            let turn = (b - a).angle_to(next.1 - next.0);
            if turn.abs() * tool.width > SEAM {
                let overlap = WEDGE_OVERLAP.copysign(turn);
                let wedges = tool.wedges(pivot, (b - a).angle() - overlap, turn + 2.0 * overlap);
                rings.extend(visible(wedges, pivot, pivot));
            }
        }
        rings
    };
    let unite = |rings: Vec<Vec<Point>>| Region::from_windings(&rings).rings().to_vec();
    let chords =
        segments.iter().filter(|(a, b)| a.distance(*b) < tuning::CHORD_LENGTH * tool.width).count();
    let at_once =
        if 2 * chords > segments.len() { tuning::CHORDS_AT_ONCE } else { tuning::SWATHS_AT_ONCE };
    let mut unions: Vec<_> = (0..segments.len())
        .into_par_iter()
        .chunks(at_once)
        .map(|indices| unite(indices.into_iter().flat_map(rings).collect()))
        .collect();
    while unions.len() > tuning::UNIONS_AT_ONCE {
        let groups = unions.par_chunks(tuning::UNIONS_AT_ONCE);
        unions = groups.map(|group| unite(group.concat())).collect();
    }
    floor.without(&unions.concat())
}

/// `segments`, with the steps of each straight run joined. Their swaths would overlap in edges that
/// all but coincide, which is the slowest case of polygon booleans by far.
fn straightened(segments: impl Iterator<Item = (Point, Point)>, width: f64) -> Vec<(Point, Point)> {
    let is_step = |&(a, b): &(Point, Point)| a.distance(b) < tuning::TRACE_STEP * width;
    let segments: Vec<_> = segments.collect();
    let runs = segments.chunk_by(|one, next| one.1 == next.0 && is_step(one) && is_step(next));
    let mut joined = Vec::with_capacity(segments.len());
    for run in runs {
        let path = simplify(&points_along(run), tuning::TRACE_TOLERANCE * width);
        joined.extend(path.windows(2).map(|ends| (ends[0], ends[1])));
    }
    joined
}

/// The path along one or more `segments`, each of which begins where the last ends.
pub(crate) fn points_along(segments: &[(Point, Point)]) -> Vec<Point> {
    [segments[0].0].into_iter().chain(segments.iter().map(|segment| segment.1)).collect()
}
