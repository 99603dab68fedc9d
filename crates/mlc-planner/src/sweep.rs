use mlc_map::Point;
use mlc_path::{Route, StretchKind};
use mlc_strokes::Stroke;

use crate::tuning;

/// A lap, a pass or a spot pass, as a pattern laid it.
#[derive(Clone)]
pub(crate) struct Sweep {
    pub(crate) kind: StretchKind,
    /// One point or more.
    pub(crate) points: Vec<Point>,
}

impl Sweep {
    /// Its first and its last point, if it is a pass.
    pub(crate) fn ends_of_pass(&self) -> Option<[Point; 2]> {
        if self.kind == StretchKind::Pass {
            Some([*self.points.first()?, *self.points.last()?])
        } else {
            None
        }
    }

    /// The sweeps of the strokes that go `along_walls`, and of those that fill the floor `between` them.
    pub(crate) fn of_strokes(along_walls: &[Stroke], between: &[Stroke]) -> Vec<Self> {
        let sweep = |stroke: &Stroke, kind: StretchKind| Self {
            kind: if stroke.points.len() == 1 { StretchKind::SpotPass } else { kind },
            points: stroke.points.clone(),
        };
        let laps = along_walls.iter().map(|stroke| sweep(stroke, StretchKind::Lap));
        laps.chain(between.iter().map(|stroke| sweep(stroke, StretchKind::Pass))).collect()
    }

    /// The sweeps of a finished route, for a tool of this `width`. If it has no kinds, its long segments are taken for passes.
    pub(crate) fn of_route(route: &Route, width: f64) -> Vec<Self> {
        let mut sweeps = Vec::new();
        for (index, (a, b)) in route.segments().enumerate() {
            let is_long = a.distance(b) > tuning::SHORTEST_PASS * width;
            let kind = match route.known_kinds().get(index) {
                Some(StretchKind::Turn | StretchKind::Link) => continue,
                Some(&kind) => kind,
                None if is_long && route.sweeps.get(index) != Some(&false) => StretchKind::Pass,
                None => continue,
            };
            sweeps.push(Self { kind, points: vec![a, b] });
        }
        sweeps
    }
}
