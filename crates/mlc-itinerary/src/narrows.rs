//! Ways through doors and along aisles, where the vehicle has no room to turn and only fits down the middle.

use mlc_map::{Point, Pose, Region, subdivide};
use rayon::prelude::*;
use rstar::RTree;

use crate::ways_off::Lead;
use crate::{Network, Run, tuning};

impl Network<'_> {
    /// Adds a straight way, in both directions, through the middle of every narrow place of `ground`.
    pub fn add_ways_through_narrows(&mut self, ground: &Region) {
        let [left, right] = [1.0, -1.0].map(|side| self.vehicle.half_width(side));
        // The outline errs inwards, and must not close a door that the body fits through.
        let tolerance = tuning::TOLERANCE * self.scale;
        let fitting = ground.eroded((left.midpoint(right) - tolerance).max(tolerance), tolerance);
        let points = fitting.edges().flat_map(|(a, b)| subdivide(a, b, self.scale / 2.0));
        let points = Vec::from_iter(points);
        let mut middles: Vec<_> =
            points.par_iter().filter_map(|&at| self.middle_beside(at)).collect();
        middles.sort_by(|a, b| a.1.total_cmp(&b.1));

        let mut taken = RTree::<[f64; 2]>::new();
        for (middle, _) in middles {
            let at = middle.origin().into();
            if taken.locate_within_distance(at, self.scale * self.scale).next().is_some() {
                continue;
            }
            let mut is_passed = false;
            for middle in [middle, middle.turned_round()] {
                is_passed |= self.add_way_through(middle, (right - left) / 2.0);
            }
            if is_passed {
                taken.insert(at);
            }
        }
    }

    /// Where long `runs` are left out of the heart, seeks ways in small moves through the narrow places that lead to them.
    pub(crate) fn open_doors(&mut self, runs: &[&Run]) {
        let is_left_out = |run: &&&Run| {
            self.length(run) > tuning::RUN_WORTH_A_DOOR * self.scale
                && !run.iter().any(|&pose| self.is_in_heart(pose))
        };
        let left_out =
            Vec::from_iter(runs.iter().filter(is_left_out).map(|run| run[run.len() / 2]));
        if left_out.is_empty() {
            return;
        }
        let [leads_out, leads_in] =
            [false, true].map(|is_backward| self.roadmap.reachable(&left_out, is_backward));
        let heart = (0..self.roadmap.pose_count()).filter(|&pose| self.is_in_heart(pose));
        let heart =
            RTree::bulk_load(Vec::from_iter(heart.map(|pose| <[f64; 2]>::from(self.place(pose)))));
        let mut doors = Vec::new();
        for &pose in &self.in_narrows {
            let at = self.place(pose);
            let mut near =
                heart.locate_within_distance(at.into(), (tuning::WAY_STEP * self.scale).powi(2));
            let is_by_heart =
                near.any(|&other| self.vehicle.walls().is_clear(at, other.into(), 0.0));
            if leads_in[pose] && !self.is_reached_from_heart(pose) && is_by_heart {
                doors.push((pose, Lead::In));
            }
            if leads_out[pose] && !self.leads_to_heart(pose) && is_by_heart {
                doors.push((pose, Lead::Out));
            }
        }
        for &(pose, lead) in doors.iter().take(tuning::MOST_DOORS_OPENED) {
            self.add_escapes(&[pose], lead, false);
        }
        self.grow_heart();
    }

    /// If the wall nearest to `point` has another close opposite, the pose halfway between them that faces along them,
    /// and its distance from each.
    fn middle_beside(&self, point: Point) -> Option<(Pose, f64)> {
        /// The circle has all but stopped shrinking after so many steps.
        const STEPS: usize = 4;
        let walls = self.vehicle.walls();
        let near = walls.nearest(point)?;
        let away = (point - near).unit();
        // A circle that touches the wall at `near` shrinks until it touches one more, and crosses none.
        let mut radius = self.vehicle.width_to_turn_away(1.0) + self.scale / 2.0;
        let mut far = None;
        for _ in 0..STEPS {
            let centre = near + away * radius;
            let wall = walls.nearest(centre)?;
            if wall.distance(centre) > (1.0 - tuning::TOLERANCE) * radius {
                break;
            }
            radius = (wall - near).dot(wall - near) / (2.0 * (wall - near).dot(away));
            far = Some(wall);
        }
        let (far, centre) = (far?, near + away * radius);
        let is_opposite = (near - centre).unit().dot((far - centre).unit()) < tuning::OPPOSITE;
        is_opposite.then(|| (Pose::new(near.lerp(far, 0.5), (far - near).left().angle()), radius))
    }

    /// Adds the longest line through `middle`, at one of a few tilts. The path runs `aside` metres to its left, which centres the body.
    fn add_way_through(&mut self, middle: Pose, aside: f64) -> bool {
        let step = self.scale / 2.0;
        let most = 2 * tuning::DOOR_LEAD;
        // The best line, and for how many steps it is free behind its middle and ahead.
        let (mut best, mut behind, mut ahead) = (middle, 0, 0);
        for tilt in tuning::DOOR_TILTS {
            let line =
                Pose::new(middle.origin(), middle.angle() + tilt).moved(Point::new(0.0, aside));
            let free_steps = |way: f64| {
                let is_free = |&steps: &usize| {
                    self.vehicle.can_drive_straight(line, way * step * steps as f64)
                };
                (1..=most).take_while(is_free).count()
            };
            let (back, forth) = (free_steps(-1.0), free_steps(1.0));
            // A tilt must gain more than it would by only reaching a little farther along a wall.
            if back + forth > behind + ahead + usize::from(tilt != 0.0) {
                best = line;
                behind = back;
                ahead = forth;
            }
            if behind + ahead == 2 * most {
                break;
            }
        }
        // Both ends get a pose, and every second step from the middle.
        let is_wanted = |&steps: &usize| {
            steps == 0 || steps == behind + ahead || steps.abs_diff(behind) % 2 == 0
        };
        let places = (0..=behind + ahead).filter(is_wanted);
        let places = Vec::from_iter(places.map(|steps| (steps as f64 - behind as f64) * step));
        let run = self.add_line(best, &places);
        self.in_narrows.extend(run.get(run.len() / 2));
        !run.is_empty()
    }
}
