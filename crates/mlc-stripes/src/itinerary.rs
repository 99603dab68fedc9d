//! The drive as it is put together, hop by hop, with a return to the dock whenever a trip is nearly full.

use mlc_curves::{Chords, Stretch};
use mlc_map::Point;
use mlc_path::StretchKind;
use mlc_roadmap::{Hop, Roadmap, Tree};

use crate::Field;
use crate::order::link;

pub(crate) struct Itinerary<'r, 'a> {
    pub(crate) roadmap: &'r mut Roadmap<'a>,
    field: &'a Field<'a>,
    /// Where the vehicle is: one pose, or at a start with no heading several, or before a free start none.
    pub(crate) at: Vec<usize>,
    /// With a limit on trips, the routes to the dock.
    homeward: Option<Tree>,
    /// For each trip, its hops and whether each sweeps.
    trips: Vec<Vec<(Hop, bool)>>,
    /// The hops of each lap and pass.
    sweeps: Vec<(StretchKind, Vec<Hop>)>,
    /// The metres of the current trip.
    used: f64,
    /// The most metres in any trip.
    pub(crate) longest: f64,
}

impl<'r, 'a> Itinerary<'r, 'a> {
    /// Trips of limited length end at any of `docks`.
    pub(crate) fn new(
        roadmap: &'r mut Roadmap<'a>,
        starts: &[usize],
        docks: &[usize],
        field: &'a Field<'a>,
    ) -> Self {
        let homeward = field.max_route.map(|_| roadmap.routes_to(docks));
        Self {
            roadmap,
            field,
            at: starts.to_vec(),
            homeward,
            trips: vec![Vec::new()],
            sweeps: Vec::new(),
            used: field.used,
            longest: 0.0,
        }
    }

    /// The way from where the vehicle is to any of `goals`.
    pub(crate) fn way_to(&mut self, goals: &[usize]) -> Option<Vec<Hop>> {
        match (&self.at[..], goals) {
            ([], _) => Some(Vec::new()),
            (&[from], &[to]) => link(from, to, self.roadmap),
            _ => self.roadmap.route(&self.at, goals),
        }
    }

    /// Goes to the first of `poses`, and sweeps along them without a break. `None` if there is no way.
    pub(crate) fn sweep(&mut self, poses: &[usize], kind: StretchKind) -> Option<()> {
        let hops = poses
            .windows(2)
            .map(|pair| self.roadmap.hop(pair[0], pair[1]))
            .collect::<Option<Vec<_>>>()?;
        let mut way = self.way_to(&poses[..1])?;
        if let (Some(homeward), Some(limit)) = (&self.homeward, self.field.max_route) {
            let needed = self.length(&way)
                + self.length(&hops)
                + self.length(&homeward.route(poses[poses.len() - 1])?);
            if self.used + needed > limit && self.used > 0.0 {
                self.go_home()?;
                self.trips.push(Vec::new());
                self.used = 0.0;
                way = self.way_to(&poses[..1])?;
            }
        }
        self.drive(&way, !self.field.is_striped);
        self.drive(&hops, true);
        self.sweeps.push((kind, hops));
        Some(())
    }

    /// Ends the current trip at the dock.
    pub(crate) fn go_home(&mut self) -> Option<()> {
        let routes = self.at.iter().filter_map(|&pose| self.homeward.as_ref()?.route(pose));
        let way = routes.min_by(|a, b| self.length(a).total_cmp(&self.length(b)))?;
        self.drive(&way, false);
        Some(())
    }

    pub(crate) fn drive(&mut self, hops: &[Hop], sweeps: bool) {
        self.used += self.length(hops);
        self.longest = self.longest.max(self.used);
        if let Some(last) = hops.last() {
            self.at = vec![last.to];
        }
        if let Some(trip) = self.trips.last_mut() {
            trip.extend(hops.iter().map(|&hop| (hop, sweeps)));
        }
    }

    fn length(&self, hops: &[Hop]) -> f64 {
        hops.iter().map(|hop| self.field.vehicle.driven_length(&hop.curve)).sum()
    }

    /// The metres driven across the stripes.
    pub(crate) fn trespass(&self) -> f64 {
        self.trips.iter().flatten().map(|(hop, _)| hop.trespass).sum()
    }

    pub(crate) fn first_pose(&self) -> Option<usize> {
        self.trips.iter().flatten().next().map(|(hop, _)| hop.from)
    }

    pub(crate) fn trips(&self) -> impl Iterator<Item = Vec<Stretch>> {
        let trips = self.trips.iter().map(|trip| self.stretches(trip.iter().copied()));
        trips.filter(|trip| !trip.is_empty())
    }

    /// The laps and passes as polylines.
    pub(crate) fn sweeps(&self) -> Vec<(StretchKind, Vec<Point>)> {
        let points = |hops: &[Hop]| {
            let stretches = self.stretches(hops.iter().map(|&hop| (hop, true)));
            Chords::new(&stretches, self.field.vehicle.chord_step()).points
        };
        self.sweeps.iter().map(|(kind, hops)| (*kind, points(hops))).collect()
    }

    fn stretches(&self, hops: impl Iterator<Item = (Hop, bool)>) -> Vec<Stretch> {
        let mut stretches = Vec::new();
        for (hop, sweeps) in hops {
            let pieces = hop.curve.placed(self.roadmap.pose(hop.from));
            stretches.extend(pieces.map(|(start, piece)| Stretch { start, piece, sweeps }));
        }
        stretches
    }
}
