//! Splits the floor that a plan misses by its causes.
//!
//! *Open floor* is what the tool can pass over where the robot has room for its tightest circle. A plan should miss
//! none of it. Each patch of it that is missed is a room that was never entered if walls surround it, and else a gap.

use std::fmt;

use mlc_map::{Point, Region};
use mlc_path::{Pattern, Plan, figures};
use mlc_transit::Walls;

use crate::{Floor, tuning};

/// The square metres that a plan misses, by cause. It is displayed as a sentence that names the causes that matter,
/// largest first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shortfall {
    /// The floor that the body is too wide to bring the tool over.
    pub beyond_body: f64,
    /// The open floor of whole rooms and aisles that the routes never enter.
    pub unentered: f64,
    /// A point in the largest of those.
    pub largest_unentered: Option<Point>,
    /// The other patches of open floor.
    pub gaps: f64,
    /// A point in the largest of those.
    pub largest_gap: Option<Point>,
    /// The rest: corners, edges and narrow places where the body has no room to turn, and slivers.
    pub corners: f64,
}

impl Floor {
    /// Why `plan` leaves the floor `missed`, of which a part is `beyond_body`.
    ///
    /// `None` if next to nothing is missed, and for a free pattern of a robot to which the direction of travel does not
    /// matter: that one can sweep all the coverable floor, so what it misses has no cause but the cost of a visit.
    pub fn shortfall(
        &self,
        plan: &Plan,
        missed: &Region,
        beyond_body: &Region,
    ) -> Option<Shortfall> {
        let has_causes = plan.robot().asymmetry().is_some() || plan.pattern == Pattern::Stripes;
        if !has_causes || missed.area() < figures::LEAST_AREA {
            return None;
        }
        let open = self.open_floor(plan);
        let thinnest = tuning::THINNEST_GAP * plan.tool.width;
        let patches =
            without_slivers(&missed.difference(beyond_body).intersection(&open), thinnest);
        let edge = Walls::new(&open);
        let (unentered, gaps): (Vec<Region>, Vec<Region>) =
            patches.parts().into_iter().partition(|patch| is_walled_in(patch, &edge, thinnest));

        let mut shortfall = Shortfall {
            beyond_body: beyond_body.area(),
            unentered: total_area(&unentered),
            largest_unentered: point_in_largest(&unentered),
            gaps: total_area(&gaps),
            largest_gap: point_in_largest(&gaps),
            corners: 0.0,
        };
        shortfall.corners = (missed.area() - shortfall.total()).max(0.0);
        Some(shortfall)
    }

    fn open_floor(&self, plan: &Plan) -> Region {
        let circle = plan.turn_radius + plan.robot().outer_radius() + plan.margin;
        let centres = self.allowed.eroded(circle + tuning::TIGHT_GAP, tuning::ROUGH_ARC * circle);
        // A tool that is off centre reaches at least as far, if the robot circles with it on the outside.
        let reach = plan.turn_radius + plan.tool.width / 2.0;
        centres.dilated(reach, tuning::ROUGH_ARC * reach).intersection(self.coverable())
    }
}

/// `floor` without the parts that are less than `thinnest` metres across.
fn without_slivers(floor: &Region, thinnest: f64) -> Region {
    let radius = thinnest / 2.0;
    let tolerance = tuning::GAP_ROUNDING * radius;
    floor.eroded(radius, tolerance).dilated(radius, tolerance)
}

/// Whether most of the outline of `patch` is within `slack` metres of the `edge` of the open floor.
fn is_walled_in(patch: &Region, edge: &Walls, slack: f64) -> bool {
    let is_on_edge = |point: Point| !edge.is_clear(point, point, slack);
    let mut along_edge = 0.0;
    for (a, b) in patch.edges() {
        if is_on_edge(a.lerp(b, 0.5)) {
            along_edge += a.distance(b);
        }
    }
    along_edge > tuning::WALLED_SHARE * patch.perimeter()
}

fn total_area(patches: &[Region]) -> f64 {
    patches.iter().fold(0.0, |area, patch| area + patch.area())
}

fn point_in_largest(patches: &[Region]) -> Option<Point> {
    patches.iter().max_by(|a, b| a.area().total_cmp(&b.area()))?.point_well_inside()
}

impl Shortfall {
    /// The square metres of all causes.
    pub fn total(&self) -> f64 {
        self.beyond_body + self.unentered + self.gaps + self.corners
    }
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut causes = [
            (self.beyond_body, "that the body is too wide to reach", None),
            (
                self.unentered,
                "in rooms or aisles with no way found in and out",
                self.largest_unentered,
            ),
            (self.gaps, "in gaps in open floor", self.largest_gap),
            (
                self.corners,
                "in slivers, and in corners, edges and narrows with no room to turn",
                None,
            ),
        ];
        causes.sort_by(|a, b| b.0.total_cmp(&a.0));
        let within_reach = self.total() - self.beyond_body;
        let least = figures::LEAST_AREA.max(tuning::LEAST_CAUSE * within_reach);
        for (index, (area, cause, place)) in causes.into_iter().enumerate() {
            if index > 0 && area < least {
                break;
            }
            if index > 0 {
                f.write_str("; ")?;
            }
            write!(f, "{} {cause}", figures::area(area))?;
            if let Some(Point { x, y }) = place {
                write!(f, ", the largest at {x:.1},{y:.1}")?;
            }
        }
        Ok(())
    }
}
