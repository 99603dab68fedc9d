//! The poses at which a drive begins and ends.
//!
//! A plan holds only points, so a vehicle shows its heading at a dock by driving straight there for a short *docking run*.
//! With a turning radius that is one chord, which also keeps the chords of two trips from meeting on an arc.

use std::f64::consts::TAU;

use mlc_curves::Curve;
use mlc_map::{Point, Pose, Region};

use crate::ways_off::Lead;
use crate::{Dock, DriveError, Errand, Network, Run, tuning};

/// An errand, with the poses of a network at which it may begin and end.
#[derive(Clone, Debug, Default)]
pub struct Docks {
    pub(crate) errand: Errand,
    pub(crate) starts: Vec<usize>,
    /// The ends that face as was asked.
    pub(crate) ends: Vec<usize>,
    /// Those that will have to do if the vehicle cannot arrive at any of the first.
    pub(crate) turned_ends: Vec<usize>,
}

impl Docks {
    /// The errand.
    pub fn errand(&self) -> &Errand {
        &self.errand
    }

    /// Whether an end was given, and one of its poses is marked in `is_reached`.
    pub(crate) fn has_end_among(&self, is_reached: &[bool]) -> bool {
        self.errand.end.is_some()
            && self.ends.iter().chain(&self.turned_ends).any(|&end| is_reached[end])
    }
}

impl Network<'_> {
    /// Adds the start and the end of `errand`, with ways to leave and to arrive. From a dock that is off `ground`, they lead onto it.
    pub fn add_docks(&mut self, errand: &Errand, ground: &Region) -> Docks {
        let mut docks = Docks { errand: *errand, ..Docks::default() };
        let minds_heading = !self.vehicle.pivots_anywhere();
        if let Some(start) = errand.start {
            // A vehicle that is under way may stand in the middle of an arc, and has to go on with it.
            let is_under_way = self.vehicle.turn_radius() > 0.0 && !errand.is_closed();
            docks.starts = self.add_dock(start, minds_heading && !is_under_way, ground);
        }
        let end = if errand.is_closed() { errand.start } else { errand.end };
        if let Some(end) = end {
            docks.ends = match errand.end {
                Some(end) => self.add_dock(end, minds_heading, ground),
                None => docks.starts.clone(),
            };
            if end.heading.is_some() {
                docks.turned_ends =
                    self.add_dock(Dock { heading: None, ..end }, minds_heading, ground);
            }
        }
        docks
    }

    fn add_dock(&mut self, dock: Dock, docks_straight: bool, ground: &Region) -> Vec<usize> {
        let way_in = way_to_ground(dock.at, ground);
        let steps = tuning::DOCK_LEAD + way_in.map_or(0.0, Point::length) / self.scale;
        let mut numbers = Vec::new();
        for heading in self.headings_at(dock, way_in) {
            let pose = Pose::new(dock.at, heading);
            if self.vehicle.fits(pose) {
                let number = self.roadmap.add_pose(pose);
                self.add_leads(number, docks_straight, steps.min(tuning::LONGEST_LEAD) as usize);
                numbers.push(number);
            }
        }
        numbers
    }

    fn headings_at(&self, dock: Dock, way_in: Option<Point>) -> Vec<f64> {
        if let Some(heading) = dock.heading {
            let mut nearly = std::iter::once(heading).chain(self.headings_on_arc(heading));
            return Vec::from_iter(
                nearly.find(|&angle| self.vehicle.fits(Pose::new(dock.at, angle))),
            );
        }
        let wall = self.vehicle.walls().nearest(dock.at);
        let from_wall = wall.map_or(0.0, |wall| (dock.at - wall).angle());
        let share = |step: usize| step as f64 / tuning::DOCK_HEADINGS as f64;
        let all_round = (0..tuning::DOCK_HEADINGS).map(|step| from_wall + TAU * share(step));
        all_round.chain(way_in.into_iter().flat_map(|way| [way.angle(), (-way).angle()])).collect()
    }

    /// A vehicle on a chord of its last plan faces a little off the arc that was found to be clear. These are the headings
    /// that the arc may have there, if the chord has this `heading`.
    fn headings_on_arc(&self, heading: f64) -> Vec<f64> {
        let radius = self.vehicle.turn_radius();
        if radius == 0.0 {
            return Vec::new();
        }
        let half_chord = self.vehicle.chord_step() / radius / 2.0;
        [0.5, -0.5, 1.0, -1.0].map(|share| heading + share * half_chord).to_vec()
    }

    /// Adds the poses at `start` in those headings, which it leads to without a move, and gives them.
    pub(crate) fn add_poses_on_arc(&mut self, start: usize) -> Vec<usize> {
        let pose = self.roadmap.pose(start);
        let mut added = Vec::new();
        for heading in self.headings_on_arc(pose.angle()) {
            let on_arc = Pose::new(pose.origin(), heading);
            if self.vehicle.fits(on_arc) {
                let number = self.roadmap.add_pose(on_arc);
                self.roadmap.add_curve(start, number, Curve::default());
                added.push(number);
            }
        }
        added
    }

    /// Adds poses in a straight line ahead of `dock` and behind it, for up to so many `steps`, and a ramp each way.
    fn add_leads(&mut self, dock: usize, docks_straight: bool, steps: usize) {
        let pivots = self.vehicle.turn_radius() == 0.0;
        let run = if pivots { tuning::DOCKING_RUN * self.scale } else { self.vehicle.chord_step() };
        for lead in [Lead::Out, Lead::In] {
            let first = if docks_straight {
                self.add_step(dock, lead.step(run, 0.0), lead)
            } else {
                Some(dock)
            };
            let Some(mut last) = first else { continue };
            self.add_ramp(last, lead);
            for _ in 0..steps {
                let Some(next) = self.add_step(last, lead.step(self.scale, 0.0), lead) else {
                    break;
                };
                last = next;
            }
        }
        if docks_straight {
            self.roadmap.seal(dock);
        }
    }

    /// Gives one dock, on the first straight stretch of `runs`, to all that need a start and have none:
    /// a vehicle that makes trips, or the vehicles of a fleet.
    ///
    /// # Errors
    ///
    /// If they need one, and there is no such stretch.
    pub fn choose_docks<'r>(
        &mut self,
        fleet: &mut [Docks],
        runs: impl Iterator<Item = &'r Run>,
    ) -> Result<(), DriveError> {
        let is_fleet = fleet.len() > 1;
        let lacks_start = |docks: &&mut Docks| {
            docks.starts.is_empty() && (is_fleet || docks.errand.max_route.is_some())
        };
        let lacking = Vec::from_iter(fleet.iter_mut().filter(lacks_start));
        if lacking.is_empty() {
            return Ok(());
        }
        let mut pairs = runs.flat_map(|run| run.windows(2));
        let dock = pairs.find_map(|pair| self.add_dock_between(pair[0], pair[1]));
        let dock = dock.ok_or(DriveError::NoRoom)?;
        for docks in lacking {
            docks.errand.start = Some(Dock { at: self.place(dock), heading: None });
            docks.starts = vec![dock];
            if docks.errand.is_closed() {
                docks.ends = vec![dock];
            }
        }
        Ok(())
    }

    fn add_dock_between(&mut self, from: usize, to: usize) -> Option<usize> {
        let hop = self.roadmap.hop(from, to)?;
        let [line] = hop.curve.pieces() else { return None };
        if line.turn != 0.0 || line.length <= 2.0 * self.vehicle.chord_step() {
            return None;
        }
        let half = line.part(0.5);
        let dock = self.roadmap.add_pose(half.end(self.roadmap.pose(from)));
        self.roadmap.seal(dock);
        self.roadmap.add_curve(from, dock, Curve::new([half]));
        self.roadmap.add_curve(dock, to, Curve::new([half]));
        self.take_into_heart(dock);
        Some(dock)
    }

    /// A pose at which the errand can begin and one at which it can end, as far as it has them.
    pub fn some_ends(&self, docks: &Docks) -> [Option<usize>; 2] {
        let best = |poses: &mut dyn Iterator<Item = &usize>, will_do: fn(&Self, usize) -> bool| {
            let usable = Vec::from_iter(poses.copied().filter(|&pose| will_do(self, pose)));
            usable.iter().find(|&&pose| self.is_in_heart(pose)).or(usable.first()).copied()
        };
        [
            best(&mut docks.starts.iter(), Self::leads_to_heart),
            best(&mut docks.ends.iter().chain(&docks.turned_ends), Self::is_reached_from_heart),
        ]
    }
}

/// The displacement from a dock that is off the ground to the nearest point of it.
fn way_to_ground(dock: Point, ground: &Region) -> Option<Point> {
    if ground.contains(dock) {
        return None;
    }
    let ways = ground.edges().map(|(a, b)| dock.onto_segment(a, b) - dock);
    ways.min_by(|a, b| a.length().total_cmp(&b.length()))
}
