//! Where the laps lie, and which way round they go.

use std::f64::consts::{PI, TAU};

use mlc_curves::CurveChain;
use mlc_map::{Point, Pose, Region};
use mlc_path::Tool;
use mlc_roadmap::Vehicle;
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::ring::Ring;
use crate::{easing, ramp_poses, ring_poses, search, sides, tuning};

/// Lays laps for one vehicle and its tool.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Laps<'a> {
    /// The vehicle.
    pub vehicle: &'a Vehicle<'a>,
    /// The tool.
    pub tool: Tool,
    /// The metres by which neighbouring laps overlap.
    pub overlap: f64,
    /// A lap goes out of its way for floor if that takes at most this many times the driving that open floor does.
    pub floor_worth: f64,
    /// Whether [posts](Self::posts) get laps too, which are circles of the turning radius. By default they do.
    pub circles_posts: bool,
}

impl<'a> Laps<'a> {
    /// Laps with no overlap.
    pub fn new(vehicle: &'a Vehicle<'a>, tool: Tool) -> Self {
        Self { vehicle, tool, overlap: 0.0, floor_worth: tuning::FLOOR_WORTH, circles_posts: true }
    }

    /// The lap with this `number`, from 0, round the edge of `ground` and every obstacle in it. It is in pieces where the
    /// vehicle cannot get through, and where there is none of `floor` to sweep.
    pub fn round(&self, number: usize, ground: &Region, floor: &Walls) -> Vec<CurveChain> {
        let step = self.spacing() - tuning::LAP_OVERLAP * self.tool.width;
        let depth = self.depth() + number as f64 * step;
        let levels = ramp_poses::levels(depth, self);
        let along = |points: &Vec<Point>| {
            let ring = Ring::new(points);
            let poses = match levels[..] {
                [_] => ring_poses::along(&ring, self),
                _ => ramp_poses::along(&ring, &levels, self),
            };
            let mut chains = search::cheapest(&ring, poses, levels[levels.len() - 1], floor, self);
            if levels.len() > 1 && self.vehicle.turn_radius() > 0.0 {
                for chain in &mut chains {
                    easing::ease(chain, self.vehicle);
                }
            }
            chains
        };
        let mut rings = self.rings(ground, depth);
        rings.retain(|ring| self.circles_posts || !self.is_post(ring));
        rings.par_iter().flat_map_iter(along).collect()
    }

    /// The obstacles of `ground` that are too small for the vehicle to follow round, each as the ring on which its first lap would run.
    pub fn posts(&self, ground: &Region) -> Vec<Vec<Point>> {
        if self.vehicle.turn_radius() <= self.depth() {
            return Vec::new();
        }
        let mut rings = self.rings(ground, self.depth());
        rings.retain(|ring| self.is_post(ring));
        rings
    }

    fn is_post(&self, ring: &[Point]) -> bool {
        let ring = Ring::new(ring);
        self.inwards() * ring.area() < 0.0 && ring.length() < TAU * self.vehicle.turn_radius()
    }

    /// The straight lines along all walls of `ground`, as near to them as the first lap. Each is its first pose and its length.
    /// The vehicle may not fit everywhere on them.
    pub fn lines_along_walls(&self, ground: &Region) -> Vec<(Pose, f64)> {
        let rings = self.rings(ground, self.depth());
        let sides = rings.iter().flat_map(|points| sides::of(&Ring::new(points), self));
        sides.map(|side| (side.start, side.length)).collect()
    }

    /// The metres from a straight wall to the path of the first lap.
    pub fn depth(&self) -> f64 {
        let side = -self.inwards();
        let for_body =
            self.vehicle.half_width(side) + tuning::SPARE_FOR_RAMPS * self.vehicle.extent();
        for_body.max(self.tool.width / 2.0 + side * self.tool.offset.y)
    }

    /// 1 if the floor is on the vehicle's left in a lap, and −1 if on its right. The wall is on the side where the tool gets nearer to it.
    pub(crate) fn inwards(&self) -> f64 {
        let from_tool_to_wall =
            |side: f64| self.vehicle.half_width(side) - side * self.tool.offset.y;
        if from_tool_to_wall(1.0) < from_tool_to_wall(-1.0) { -1.0 } else { 1.0 }
    }

    /// The rings that lie `depth` metres inside `ground`, each in the direction of its lap.
    fn rings(&self, ground: &Region, depth: f64) -> Vec<Vec<Point>> {
        let tolerance = tuning::ARC_TOLERANCE * self.tool.width;
        let mut rings = ground.eroded(depth, tolerance).rings().to_vec();
        if self.inwards() < 0.0 {
            for ring in &mut rings {
                ring.reverse();
            }
        }
        rings
    }

    pub(crate) fn spacing(&self) -> f64 {
        self.tool.width - self.overlap
    }

    pub(crate) fn scale(&self) -> f64 {
        self.vehicle.scale(self.spacing())
    }

    /// The metres of driving that a square metre of floor is worth, beyond the driving that sweeps it.
    pub(crate) fn floor_price(&self) -> f64 {
        tuning::NET_SHARE * self.floor_worth / self.spacing()
    }

    /// About how many metres it costs to turn round.
    pub(crate) fn turn_cost(&self) -> f64 {
        PI * self.vehicle.turn_radius() + self.spacing()
    }
}
