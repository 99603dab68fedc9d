//! The coverable floor that a body is too wide to bring its tool over.
//!
//! The coverable floor is that of the largest disc about the path, and a footprint may be wider. As it drives, the
//! middle of its width keeps half that width and the margin from every wall. So the tool stays off a strip along the
//! walls, and out of the rooms that the middle cannot get to. The strip is that of a robot which drives along a wall
//! or straight up to it. A tapered body at a slant may get a little nearer, and what it does sweep is never counted here.

use mlc_map::{Bounds, Point, Region};
use mlc_path::{Footprint, Plan, SAFETY_TOLERANCE, Tool, ToolShape};

use crate::{Floor, rooms, tuning};

impl Floor {
    /// The part of `missed` that the body of the plan's robot is too wide to bring the tool over. Fills in its area
    /// in the report. A disc has none.
    pub fn measure_beyond_body(&self, plan: &mut Plan, missed: &Region) -> Region {
        let mut beyond = Region::default();
        if let Some(footprint) = &plan.footprint {
            beyond = missed.difference(&self.sweepable_by(footprint, plan));
        }
        plan.report.beyond_body_area = beyond.area();
        beyond
    }

    /// Holds all the floor that the tool passes over as the robot drives along walls, past them, or up to them.
    fn sweepable_by(&self, footprint: &Footprint, plan: &Plan) -> Region {
        let body = Bounds::of(footprint.corners().iter().copied());
        let tool = box_around(plan.tool);

        let half_width = body.size().y / 2.0;
        let middle = body.min.y + half_width;
        let radius = half_width + plan.margin - SAFETY_TOLERANCE;
        let space = self.allowed.eroded(radius, SAFETY_TOLERANCE);
        let middles =
            rooms::to_cover(&space, plan, Some(&self.asked), middle.abs() + tuning::TIGHT_GAP);

        // Where the body is widest it has room for a disc, whose centre gets to within `half_width` of either end.
        let [back, front] = widest_part(footprint, body);
        let sideways = (tool.max.y - middle).max(middle - tool.min.y);
        let lengthways = (tool.max.x - front).max(back - tool.min.x) + half_width;
        let reach = sideways.hypot(lengthways.max(0.0));
        let near_middles = middles.dilated(reach, tuning::ROUGH_ARC * reach);

        // How far the tool stays from a wall on the left, on the right, ahead, and behind.
        let mut inset = (body.max.y - tool.max.y).min(tool.min.y - body.min.y);
        inset = inset.min(body.max.x - tool.max.x);
        if plan.may_reverse {
            inset = inset.min(tool.min.x - body.min.x);
        }
        let strip = inset + plan.margin;
        if strip > SAFETY_TOLERANCE {
            near_middles.intersection(&self.allowed.eroded(strip, SAFETY_TOLERANCE))
        } else {
            near_middles
        }
    }
}

fn box_around(tool: Tool) -> Bounds {
    let half_length = if tool.shape == ToolShape::Bar { 0.0 } else { tool.width / 2.0 };
    let half_size = Point::new(half_length, tool.width / 2.0);
    Bounds::of([tool.offset - half_size, tool.offset + half_size])
}

/// The least x from which both sides of `footprint` have reached those of its box, `body`, and the most x up to
/// which both still do. If the sides are widest at different places, the first is the greater.
fn widest_part(footprint: &Footprint, body: Bounds) -> [f64; 2] {
    let [left, right] = [body.max.y, body.min.y].map(|side| {
        let corners = footprint.corners().iter().copied();
        Bounds::of(corners.filter(|corner| (corner.y - side).abs() <= SAFETY_TOLERANCE))
    });
    [left.min.x.max(right.min.x), left.max.x.min(right.max.x)]
}
