//! Puts sweeps on a roadmap, and finds those that the vehicle can both get to and leave.

use mlc_curves::{Curve, CurveChain, Piece};
use mlc_map::{Point, Pose};
use mlc_roadmap::{Roadmap, Vehicle};

use crate::ways_off::Lead;
use crate::{Docks, DriveError, tuning};

/// One way to drive a sweep: the numbers of its poses, in order. A closed lap repeats its first.
pub type Run = Vec<usize>;

/// A roadmap of sweeps, docks and the ways between them.
///
/// Its *heart* is the part in which every pose leads to every other. Only work in the heart is done, so the vehicle never
/// drives into a place that it cannot leave.
pub struct Network<'a> {
    /// The poses, and the curves between them.
    pub roadmap: Roadmap<'a>,
    pub(crate) vehicle: &'a Vehicle<'a>,
    spacing: f64,
    /// The size of the vehicle's manoeuvres, in metres.
    pub(crate) scale: f64,
    /// The poses of turning circles, each of which leads round to itself.
    pub(crate) on_circles: Vec<usize>,
    /// The pose in the middle of each way through a narrow place.
    pub(crate) in_narrows: Vec<usize>,
    /// For each pose, whether the heart leads to it, and whether it leads to the heart.
    from_heart: Vec<bool>,
    to_heart: Vec<bool>,
}

impl<'a> Network<'a> {
    /// A network on an empty `roadmap`, for passes that are `spacing` metres apart.
    pub fn new(roadmap: Roadmap<'a>, spacing: f64) -> Self {
        let vehicle = roadmap.vehicle();
        let scale = vehicle.scale(spacing);
        Self {
            roadmap,
            vehicle,
            spacing,
            scale,
            on_circles: Vec::new(),
            in_narrows: Vec::new(),
            from_heart: Vec::new(),
            to_heart: Vec::new(),
        }
    }

    /// Adds a chain of clear curves, and the same line the other way as far as the vehicle fits on it. Gives both runs.
    /// The second is empty unless all of it can be driven.
    pub fn add_chain(&mut self, chain: &CurveChain) -> [Run; 2] {
        let (vehicle, roadmap) = (self.vehicle, &mut self.roadmap);
        let count = chain.poses.len();
        let ahead: Vec<usize> = chain.poses.iter().map(|&pose| roadmap.add_pose(pose)).collect();
        let mut back = Vec::new();
        for pose in chain.poses.iter().map(Pose::turned_round) {
            let fits = !vehicle.has_outline() || vehicle.fits(pose);
            back.push(if fits { Some(roadmap.add_pose(pose)) } else { None });
        }
        let mut is_reversible = true;
        for (index, curve) in chain.curves.iter().enumerate() {
            roadmap.add_curve(ahead[index], ahead[(index + 1) % count], *curve);
            let turned = curve.turned_round();
            if let Some((from, to)) = back[(index + 1) % count].zip(back[index])
                && (!vehicle.has_outline() || vehicle.is_clear(roadmap.pose(from), &turned))
            {
                roadmap.add_curve(from, to, turned);
            } else {
                is_reversible = false;
            }
        }
        let order = (0..=chain.curves.len()).map(|index| index % count);
        let forwards = order.clone().map(|index| ahead[index]).collect();
        let backwards = order.rev().filter_map(|index| back[index]).collect();
        [forwards, if is_reversible { backwards } else { Run::new() }]
    }

    /// Adds poses at these rising metres straight ahead of `start`, and gives their run. Where a wall is in the way,
    /// it adds only the longest stretch that can be driven.
    pub fn add_line(&mut self, start: Pose, places: &[f64]) -> Run {
        let pose = |metres: f64| start.moved(Point::new(metres, 0.0));
        let can_drive = |from: f64, to: f64| self.vehicle.can_drive_straight(pose(from), to - from);
        let length = |stretch: &[f64]| stretch[stretch.len() - 1] - stretch[0];
        let stretches = places.chunk_by(|&from, &to| can_drive(from, to));
        let longest = stretches.max_by(|a, b| length(a).total_cmp(&length(b)));
        let Some(stretch) = longest.filter(|stretch| stretch.len() > 1) else { return Run::new() };

        let run: Run = stretch.iter().map(|&metres| self.roadmap.add_pose(pose(metres))).collect();
        for (poses, ends) in run.windows(2).zip(stretch.windows(2)) {
            let line = Curve::new([Piece::straight(ends[1] - ends[0])]);
            self.roadmap.add_curve(poses[0], poses[1], line);
        }
        run
    }

    /// Joins all poses, and takes for the heart the part that has most of `runs` and that the vehicles can get to.
    ///
    /// # Errors
    ///
    /// If a vehicle cannot get from its start to any such part.
    pub fn find_heart<'r>(
        &mut self,
        runs: impl Iterator<Item = &'r Run>,
        docks: &[Docks],
    ) -> Result<(), DriveError> {
        self.connect();
        let runs = Vec::from_iter(runs);
        let mut seeds = self.seeds(runs.iter().copied());
        let starts = docks.iter().filter(|docks| docks.errand.start.is_some());
        let starts = Vec::from_iter(starts.map(|docks| &docks.starts));
        if starts.iter().any(|poses| poses.is_empty()) {
            return Err(DriveError::StuckAtStart);
        }
        for docks in docks {
            self.ensure_way(&docks.starts, Lead::Out, &seeds);
            self.ensure_way(&docks.ends, Lead::In, &seeds);
        }
        if let Some(first) = starts.first() {
            let is_reached = self.roadmap.reachable(first, false);
            seeds.retain(|&seed| is_reached[seed] && !first.contains(&seed));
            // Only a lone vehicle on the last of its way to its end needs no heart.
            let is_nearly_there = matches!(docks, [only] if only.has_end_among(&is_reached));
            if seeds.is_empty() && !is_nearly_there {
                return Err(DriveError::StuckAtStart);
            }
        }

        let mut most = 0;
        for _ in 0..2 * tuning::SEEDS {
            // No other part can have more seeds than are left to try.
            if seeds.len() <= most {
                break;
            }
            let from_seed = self.roadmap.reachable(&seeds[..1], false);
            let to_seed = self.roadmap.reachable(&seeds[..1], true);
            let count = seeds.extract_if(.., |seed| from_seed[*seed] && to_seed[*seed]).count();
            if count > most {
                most = count;
                self.from_heart = from_seed;
                self.to_heart = to_seed;
            }
        }
        self.open_doors(&runs);
        for (index, poses) in starts.iter().enumerate() {
            if most > 0 && !poses.iter().any(|&pose| self.leads_to_heart(pose)) {
                let place = self.place(poses[0]);
                return Err(if index == 0 {
                    DriveError::StuckAtStart
                } else {
                    DriveError::CutOffFromFleet(place)
                });
            }
        }
        Ok(())
    }

    /// Poses that may be in the heart, in the order in which to try them. The middles of the longest runs come first.
    /// Late in a job none of those may be drivable, and gaps still need a heart, so next come poses with room to turn.
    fn seeds<'r>(&self, runs: impl Iterator<Item = &'r Run>) -> Vec<usize> {
        let mut runs = Vec::from_iter(runs.filter(|run| !run.is_empty()));
        runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
        let mut seeds: Vec<usize> = runs.iter().map(|run| run[run.len() / 2]).collect();
        let others = seeds.split_off(tuning::SEEDS.min(seeds.len()));
        [seeds, self.on_circles.clone(), self.roomiest_poses(), others].concat()
    }

    /// A few poses that are farthest from the walls, where the vehicle is likeliest to be free.
    fn roomiest_poses(&self) -> Vec<usize> {
        let room = |pose: usize| {
            self.vehicle
                .walls()
                .nearest(self.place(pose))
                .map_or(0.0, |wall| wall.distance(self.place(pose)))
        };
        let mut rooms =
            Vec::from_iter((0..self.roadmap.pose_count()).map(|pose| (room(pose), pose)));
        rooms.sort_by(|a, b| b.0.total_cmp(&a.0));
        rooms.into_iter().map(|(_, pose)| pose).take(tuning::SEEDS).collect()
    }

    /// Unless `docks` are joined to most of `seeds`, seeks a way in small moves. If even so a vehicle that turns on the spot
    /// gets to no room for that, it may turn at the dock itself.
    fn ensure_way(&mut self, docks: &[usize], lead: Lead, seeds: &[usize]) {
        if docks.is_empty() || self.is_joined(docks, lead, seeds) {
            return;
        }
        // A vehicle that is under way has no docking run to make, and may have to go on with its arc.
        let is_under_way = lead == Lead::Out && !self.roadmap.is_sealed(docks[0]);
        let on_arc = if is_under_way { self.add_poses_on_arc(docks[0]) } else { Vec::new() };
        self.add_escapes(&[docks, &on_arc].concat(), lead, is_under_way);
        if self.vehicle.turn_radius() == 0.0 && !self.leads_to_room(docks, lead) {
            for &dock in docks {
                self.roadmap.unseal(dock);
            }
            self.add_escapes(docks, lead, true);
        }
    }

    /// Whether `docks` are joined to another pose at which the vehicle fits in every heading.
    fn leads_to_room(&mut self, docks: &[usize], lead: Lead) -> bool {
        let is_joined = self.roadmap.reachable(docks, lead == Lead::In);
        let has_room =
            |at: Point| self.vehicle.walls().is_clear(at, at, self.vehicle.outer_clearance());
        (0..is_joined.len())
            .any(|pose| is_joined[pose] && !docks.contains(&pose) && has_room(self.place(pose)))
    }

    fn is_joined(&mut self, docks: &[usize], lead: Lead, seeds: &[usize]) -> bool {
        let is_joined = self.roadmap.reachable(docks, lead == Lead::In);
        2 * seeds.iter().filter(|&&seed| is_joined[seed]).count() >= seeds.len()
    }

    /// Joins the poses that were added since the heart was found, and lets it grow by them.
    pub fn grow_heart(&mut self) {
        self.connect();
        let heart =
            Vec::from_iter((0..self.from_heart.len()).filter(|&pose| self.is_in_heart(pose)));
        self.from_heart = self.roadmap.reachable(&heart, false);
        self.to_heart = self.roadmap.reachable(&heart, true);
    }

    /// Cuts off the ends of `run` that are not in the heart. If less than a curve is left, it becomes empty.
    pub fn trim(&self, run: &mut Run) {
        // Each pose of a run leads to the next, so those in the heart are consecutive.
        run.retain(|&pose| self.is_in_heart(pose));
        if run.len() == 1 {
            run.clear();
        }
    }

    /// The metres from the first pose of `run` to its last, in straight lines from each to the next.
    pub fn length(&self, run: &[usize]) -> f64 {
        run.windows(2).map(|pair| self.place(pair[0]).distance(self.place(pair[1]))).sum()
    }

    /// Where the pose with this number is.
    pub fn place(&self, pose: usize) -> Point {
        self.roadmap.pose(pose).origin()
    }

    pub(crate) fn connect(&mut self) {
        let vehicle = self.vehicle;
        let turning_round = 2.0 * (vehicle.turn_radius() + self.spacing) + vehicle.extent();
        self.roadmap.connect(turning_round.max(tuning::LEAST_RANGE * self.scale));
    }

    pub(crate) fn is_in_heart(&self, pose: usize) -> bool {
        self.leads_to_heart(pose) && self.is_reached_from_heart(pose)
    }

    pub(crate) fn leads_to_heart(&self, pose: usize) -> bool {
        self.to_heart.get(pose) == Some(&true)
    }

    pub(crate) fn is_reached_from_heart(&self, pose: usize) -> bool {
        self.from_heart.get(pose) == Some(&true)
    }

    /// Takes a dock that is joined to poses of the heart on both sides into it.
    pub(crate) fn take_into_heart(&mut self, pose: usize) {
        for flags in [&mut self.from_heart, &mut self.to_heart] {
            flags.resize(flags.len().max(pose + 1), false);
            flags[pose] = true;
        }
    }
}
