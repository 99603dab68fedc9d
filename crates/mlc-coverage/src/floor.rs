use mlc_map::{Point, Region};
use mlc_path::{Plan, SAFETY_TOLERANCE, Tool};
use rayon::prelude::*;

/// How far, in metres, the polygon around a rounded corner of the floor may stand out.
const ARC_TOLERANCE: f64 = 0.002;
/// Swaths are this much wider, in metres, so that rounding leaves no slivers between passes.
pub(crate) const SEAM: f64 = 2e-6;

const SWATHS_UNITED: usize = 48;

/// The floor that a robot is asked to sweep, and the part that it can.
#[derive(Clone, Debug)]
pub struct Floor {
    asked: Region,
    coverable: Region,
}

impl Floor {
    /// The floor of `allowed`, within `zone` if there is one, that a tool of this `width` touches
    /// from `reach`: the places that the centre of a robot of this `radius` can get to.
    pub fn new(
        allowed: &Region,
        zone: Option<&Region>,
        reach: &Region,
        radius: f64,
        width: f64,
    ) -> Self {
        let coverable = if radius <= SAFETY_TOLERANCE {
            reach.clone()
        } else if width / 2.0 <= radius + SAFETY_TOLERANCE {
            // Short of undoing the erosion, whose arcs would all collapse into their centres, which is slow.
            reach.dilated((width / 2.0).min(radius - 1e-5), ARC_TOLERANCE)
        } else {
            let parts = reach.parts();
            let holds_reach =
                |room: &Region| parts.iter().any(|part| room.contains(part.rings()[0][0]));
            let rooms = Region::from_parts(allowed.parts().into_iter().filter(holds_reach));
            reach.dilated(width / 2.0, ARC_TOLERANCE).intersection(&rooms)
        };
        match zone {
            Some(zone) => {
                Self { asked: allowed.intersection(zone), coverable: coverable.intersection(zone) }
            }
            None => Self { asked: allowed.clone(), coverable },
        }
    }

    /// The floor that can be swept.
    pub fn coverable(&self) -> &Region {
        &self.coverable
    }

    /// The floor that was asked for and cannot be swept.
    pub fn unreachable(&self) -> Region {
        self.asked.difference(&self.coverable)
    }

    /// Fills in all the figures of `plan` that follow from its routes, and gives the floor that it misses.
    pub fn measure(&self, plan: &mut Plan) -> Region {
        let missed = left_by(&self.coverable, plan.tool, plan.segments());
        plan.measure_routes();
        let (report, area) = (&mut plan.report, self.coverable.area());
        let share = |amount: f64| if area > 0.0 { amount / area } else { 0.0 };
        report.coverable_area = area;
        report.unreachable_area = (self.asked.area() - area).max(0.0);
        report.coverage = (1.0 - share(missed.area())).clamp(0.0, 1.0);
        report.sweep_ratio = share(report.length * plan.tool.width);
        missed
    }
}

/// What is left of `floor` when `tool` has been driven along `segments`.
pub fn left_by(
    floor: &Region,
    tool: Tool,
    segments: impl Iterator<Item = (Point, Point)>,
) -> Region {
    let tool = Tool::new(tool.width + SEAM, tool.shape);
    let swaths: Vec<_> = segments.map(|(a, b)| tool.swath(a, b)).collect();
    // Consecutive swaths cross each other most, and that work can be shared out.
    let unite = |swaths| Region::from_windings(swaths).rings().to_vec();
    floor.without(&swaths.par_chunks(SWATHS_UNITED).flat_map_iter(unite).collect::<Vec<_>>())
}
