//! Poses that sweep nothing, and let the vehicle get about where there are no sweeps to follow.

use mlc_map::{Point, Pose, Region, signed_area, straight_stretches};

use crate::{Network, tuning};

impl Network<'_> {
    /// Adds ways round the edge of `ground` and every obstacle, in both directions, as near as the vehicle has room to turn.
    pub fn add_ways_round(&mut self, ground: &Region) {
        let straightening = tuning::STRAIGHTENING * self.scale;
        let widths = [1.0, -1.0].map(|side| self.vehicle.width_to_turn_away(side));
        let roomy = ground.eroded(widths[0].max(widths[1]) + straightening, straightening / 4.0);
        for ring in roomy.rings() {
            for stretch in straight_stretches(ring, straightening) {
                let (first, last) = (stretch[0], stretch[stretch.len() - 1]);
                let count = (first.distance(last) / (tuning::WAY_STEP * self.scale)).ceil();
                for step in 0..count as usize {
                    let at = first.lerp(last, (step as f64 + 0.5) / count);
                    self.add_both_ways(Pose::new(at, (last - first).angle()));
                }
            }
        }
    }

    /// Adds the vehicle's tightest circle in each place of `ground` that only just has room for it, where it may have no other way to turn round.
    pub fn add_turning_circles(&mut self, ground: &Region) {
        let vehicle = self.vehicle;
        if vehicle.turn_radius() == 0.0 {
            return;
        }
        let widths = [1.0, -1.0].map(|side| vehicle.width_to_turn_away(side));
        let centres = ground.eroded(
            vehicle.turn_radius() + widths[0].min(widths[1]),
            tuning::TOLERANCE * self.scale,
        );
        let small = self.scale * self.scale;
        for part in centres.parts().iter().filter(|part| part.area() < small) {
            let Some(centre) = part.point_well_inside() else { continue };
            for side in [1.0, -1.0] {
                let start = Pose::new(centre - Point::new(0.0, side * vehicle.turn_radius()), 0.0);
                if let Some(circle) = vehicle.tightest_circle(start, side) {
                    let [run, _] = self.add_chain(&circle);
                    self.on_circles.extend(&run[1..]);
                    break;
                }
            }
        }
    }

    /// Adds ways across the open floor of `ground`, from each of `places` and from each obstacle to the next wall.
    /// With the [ways round](Self::add_ways_round), they join all that is joined.
    pub fn add_ways_across(&mut self, ground: &Region, places: impl Iterator<Item = Point>) {
        let [east, north] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
        for place in places {
            for direction in [east, north, -east, -north] {
                self.add_way_to_wall(Pose::new(place, direction.angle()));
            }
        }
        let room = self.vehicle.width_to_turn_away(1.0) + tuning::STRAIGHTENING * self.scale;
        for obstacle in ground.rings().iter().filter(|ring| signed_area(ring) < 0.0) {
            if let Some(&eastmost) = obstacle.iter().max_by(|a, b| a.x.total_cmp(&b.x)) {
                self.add_way_to_wall(Pose::new(eastmost + east * room, 0.0));
            }
        }
    }

    fn add_way_to_wall(&mut self, mut pose: Pose) {
        let step = Point::new(tuning::WAY_STEP * self.scale, 0.0);
        while self.vehicle.can_drive_straight(pose, step.x) {
            pose = pose.moved(step);
            self.add_both_ways(pose);
        }
    }

    fn add_both_ways(&mut self, pose: Pose) {
        for pose in [pose, pose.turned_round()] {
            if self.vehicle.fits(pose) {
                self.roadmap.add_pose(pose);
            }
        }
    }
}
