//! Straight passes over a region: their direction, their place, and where the vehicle fits on them.

use std::f64::consts::PI;
use std::ops::Range;

use mlc_map::{Bounds, Point, Pose, Region, straight_stretches};
use mlc_path::ToolShape;
use rayon::prelude::*;

use crate::lanes::{self, LaneSpan};
use crate::{Field, tuning};

/// Parallel passes.
#[derive(Clone)]
pub(crate) struct Stripes {
    /// The x axis is the middle of lane 0.
    frame: Pose,
    spacing: f64,
    /// In order: each one's lane, and the stretch that the middle of the tool goes along.
    passes: Vec<(i64, Range<f64>)>,
    /// An estimate in metres of driving, less the worth of the floor that is swept.
    cost: f64,
    /// About how many square metres they sweep.
    pub(crate) swept: f64,
}

impl Stripes {
    /// The best passes over `region`, at `fixed` if that gives a direction, and through its point if it has one.
    pub(crate) fn best(
        region: &Region,
        fixed: Option<(f64, Option<Point>)>,
        field: &Field,
    ) -> Self {
        // Indoors a pass is often blocked, and that decides between directions. In a field it hardly ever is.
        let at = |frame: Pose| Self::new(region, frame, !field.is_striped, field);
        let cheapest = |frames: Vec<Pose>, count: usize| {
            let mut all: Vec<Self> = frames.into_par_iter().map(at).collect();
            all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            all.into_iter().take(count).map(|stripes| stripes.frame).collect::<Vec<_>>()
        };
        let frames = match fixed {
            Some((angle, Some(through))) => vec![Pose::new(through, angle)],
            Some((angle, None)) => shifts(region, angle, field),
            None => {
                let angles = directions(region, field);
                let flush = angles.iter().map(|&angle| shifts(region, angle, field)[0]).collect();
                let finalists = cheapest(flush, tuning::FINALISTS);
                finalists.iter().flat_map(|frame| shifts(region, frame.angle(), field)).collect()
            }
        };
        Self::new(region, cheapest(frames, 1)[0], true, field)
    }

    fn new(region: &Region, frame: Pose, minds_walls: bool, field: &Field) -> Self {
        let spacing = field.spacing();
        let least_share = tuning::TIP_COST / field.floor_worth;
        let spans = lanes::spans(region, frame, spacing, least_share, field.turn_cost() / 2.0);
        // The tool reaches this far beyond the ends of a pass. A round one leaves the corners there.
        let overhang = field.tool.width
            * match field.tool.shape {
                ToolShape::Square => 0.5,
                ToolShape::Round => 0.15,
                _ => 0.0,
            };
        let mut stripes = Self { frame, spacing, passes: Vec::new(), cost: 0.0, swept: 0.0 };

        for span in &spans {
            let trim =
                overhang.min((span.x.end - span.x.start - tuning::SHORTEST_PIECE * spacing) / 2.0);
            let whole = span.x.start + trim..span.x.end - trim;
            let parts = if minds_walls {
                stripes.clear_parts(span.lane, whole, field)
            } else {
                vec![whole]
            };
            for x in parts {
                let filled = span.filled_length(&(x.start - overhang..x.end + overhang));
                let driving = x.end - x.start + field.turn_cost();
                if driving < field.floor_worth * filled {
                    stripes.swept += filled * spacing;
                    stripes.cost += driving - tuning::WORTH_IN_COMPARING * filled;
                    stripes.passes.push((span.lane, x));
                }
            }
        }
        stripes.cost += slant_cost(&spans, field);
        stripes
    }

    /// The vehicle's first pose on each pass, in each direction, and the pass's length.
    pub(crate) fn passes(&self, field: &Field) -> impl Iterator<Item = ([Pose; 2], f64)> {
        self.passes.iter().map(move |(lane, x)| (self.starts(*lane, x, field), x.end - x.start))
    }

    /// Whether a vehicle at `pose` is well inside the stripes, and not facing along them.
    pub(crate) fn is_crossed(&self, pose: Pose) -> bool {
        let at = self.frame.to_local(pose.origin());
        let lane = (at.y / self.spacing).round() as i64;
        let next = self.passes.partition_point(|(other, x)| (*other, x.end) < (lane, at.x));
        let end = tuning::CUT_OFF_END * self.spacing;
        let is_inside = |(other, x): &(i64, Range<f64>)| {
            *other == lane && x.start + end < at.x && at.x < x.end - end
        };
        self.passes.get(next).is_some_and(is_inside)
            && pose.direction().cross(self.frame.direction()).abs() > tuning::ALONG_STRIPES
    }

    fn starts(&self, lane: i64, x: &Range<f64>, field: &Field) -> [Pose; 2] {
        [(x.start, 0.0), (x.end, PI)].map(|(x, turn)| {
            let at = self.frame.to_world(Point::new(x, lane as f64 * self.spacing));
            let tool = Pose::new(at, self.frame.angle() + turn);
            Pose::new(tool.to_world(-field.tool.offset), tool.angle())
        })
    }

    /// The parts of a pass that the vehicle can drive in at least one direction.
    fn clear_parts(&self, lane: i64, x: Range<f64>, field: &Field) -> Vec<Range<f64>> {
        let is_clear = |x: &Range<f64>, way: usize| {
            field.vehicle.can_drive_straight(self.starts(lane, x, field)[way], x.end - x.start)
        };
        let parts_one_way = |way: usize| {
            let mut parts: Vec<Range<f64>> = Vec::new();
            let mut open = vec![x.clone()];
            while let Some(x) = open.pop() {
                if is_clear(&x, way) {
                    match parts.last_mut() {
                        Some(last) if last.end == x.start => last.end = x.end,
                        _ => parts.push(x),
                    }
                } else if x.end - x.start > tuning::SHORTEST_PIECE * self.spacing {
                    let middle = x.start.midpoint(x.end);
                    open.extend([middle..x.end, x.start..middle]);
                }
            }
            parts
        };
        let length = |parts: &Vec<Range<f64>>| parts.iter().map(|x| x.end - x.start).sum::<f64>();
        let ahead = parts_one_way(0);
        let is_symmetric = !field.vehicle.has_outline() && field.tool.offset == Point::default();
        if is_symmetric || ahead == [x.clone()] {
            ahead
        } else {
            std::cmp::max_by(parts_one_way(1), ahead, |a, b| length(a).total_cmp(&length(b)))
        }
    }
}

/// The metres that turns add because neighbouring lanes do not end level.
fn slant_cost(spans: &[LaneSpan], field: &Field) -> f64 {
    let lanes_skipped = (2.0 * field.vehicle.turn_radius() / field.spacing()).max(1.0);
    let lanes: Vec<&[LaneSpan]> = spans.chunk_by(|a, b| a.lane == b.lane).collect();
    let pairs = lanes.windows(2).flat_map(|lanes| lanes[0].iter().zip(lanes[1]));
    let steps = pairs.flat_map(|(a, b)| [a.x.start - b.x.start, a.x.end - b.x.end]);
    // Each lane has two ends and one turn.
    let steepest = tuning::STEEPEST_SLANT * field.spacing();
    steps.map(|step| step.abs().min(steepest)).sum::<f64>() * lanes_skipped / 2.0
}

fn directions(region: &Region, field: &Field) -> Vec<f64> {
    let tolerance = tuning::SIDE_TOLERANCE * field.tool.width;
    let stretches = region.rings().iter().flat_map(|ring| straight_stretches(ring, tolerance));
    // The longest edge of a side gives its direction exactly, where the side's ends lie on rounded corners.
    let along = |side: &[Point]| {
        let chord = side[side.len() - 1] - side[0];
        let edges = side.windows(2).map(|ends| ends[1] - ends[0]);
        match edges.max_by(|a, b| a.length().total_cmp(&b.length())) {
            Some(edge) if edge.length() > chord.length() / 2.0 => edge,
            _ => chord,
        }
    };
    let mut sides: Vec<Point> = stretches.map(|side| along(&side)).collect();
    sides.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let even =
        (0..tuning::EVEN_DIRECTIONS).map(|step| PI * step as f64 / tuning::EVEN_DIRECTIONS as f64);
    sides.iter().take(tuning::SIDES_TRIED).map(|side| side.angle()).chain(even).collect()
}

/// Frames at this angle: with a lane flush with either side of `region`, and evenly in between.
fn shifts(region: &Region, angle: f64, field: &Field) -> Vec<Pose> {
    let frame = Pose::new(region.bounds().min, angle);
    let bounds = Bounds::of(region.rings().iter().flatten().map(|&point| frame.to_local(point)));
    let spacing = field.spacing();
    let even = (0..tuning::SHIFTS)
        .map(|step| bounds.min.y + spacing * (0.5 + step as f64 / tuning::SHIFTS as f64));
    even.chain([bounds.max.y - spacing / 2.0])
        .map(|y| Pose::new(frame.to_world(Point::new(0.0, y)), angle))
        .collect()
}
