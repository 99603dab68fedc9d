use mlc_map::Point;

use crate::{Drive, Footprint, Tool};

/// A machine: its tool, its body, its steering and its controller.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Robot {
    /// What sweeps the floor.
    pub tool: Tool,
    /// The radius of its body. With a footprint, that of the largest disc about the path that fits inside.
    pub radius: f64,
    /// The outline of its body, if that is not a disc.
    pub footprint: Option<Footprint>,
    /// The metres of clearance to keep on top of the body, for errors of localisation.
    pub margin: f64,
    /// The tightest circle that it can follow, in metres. At 0 it turns on the spot.
    pub turn_radius: f64,
    /// Whether it may drive backwards.
    pub may_reverse: bool,
    /// The lookahead of its pure-pursuit controller, unless it follows a path exactly.
    pub lookahead: Option<f64>,
    /// Its speeds.
    pub drive: Drive,
}

impl Robot {
    /// A disc of this `radius` that turns on the spot, and follows its path exactly.
    pub fn disc(tool: Tool, radius: f64) -> Self {
        Self {
            tool,
            radius,
            footprint: None,
            margin: 0.0,
            turn_radius: 0.0,
            may_reverse: false,
            lookahead: None,
            drive: Drive::default(),
        }
    }

    /// The least distance from the path to anything that is not free: the radius and the margin.
    pub fn clearance(&self) -> f64 {
        self.radius + self.margin
    }

    /// How far its body reaches from the path: the radius, or with a footprint, the distance to the farthest corner.
    /// Two robots are apart while their centres are twice this from each other.
    pub fn outer_radius(&self) -> f64 {
        self.footprint.as_ref().map_or(self.radius, Footprint::outer_radius)
    }

    /// Whether it can turn to any heading wherever it fits.
    pub fn pivots_anywhere(&self) -> bool {
        self.turn_radius == 0.0 && self.footprint.is_none()
    }

    /// What makes the direction of travel matter to this robot, in words, if anything does.
    pub fn asymmetry(&self) -> Option<&'static str> {
        if self.turn_radius > 0.0 {
            Some("a turning radius")
        } else if self.footprint.is_some() {
            Some("a footprint")
        } else if self.tool.offset != Point::default() {
            Some("a tool offset")
        } else if !self.tool.is_plain() {
            Some("the tool shape `bar`")
        } else {
            None
        }
    }
}
