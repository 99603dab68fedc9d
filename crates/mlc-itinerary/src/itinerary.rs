//! One vehicle's drive as it is put together, hop by hop, with a return to the dock whenever a trip is nearly full.

use mlc_curves::{Chords, Stretch};
use mlc_map::Point;
use mlc_path::{Route, StretchKind};
use mlc_roadmap::{Hop, Tree};

use crate::{Docks, DriveError, Driven, Errand, Network};

/// A drive that is being put together.
pub struct Itinerary<'n, 'a> {
    /// The network that it is on.
    pub network: &'n mut Network<'a>,
    /// Whether the tool is on along the links to sweeps. By default it is off.
    pub links_sweep: bool,
    docks: &'n Docks,
    /// Where the vehicle is: one pose, or at a start with no heading several, or before a free start none.
    at: Vec<usize>,
    /// The poses at which it may end, once it has set off.
    homes: Option<Vec<usize>>,
    /// The pose that it set off from, if it is to end in that very pose.
    as_it_left: Option<usize>,
    /// With a limit on trips, the routes to those.
    homeward: Option<Tree>,
    /// For each trip, its hops and whether each sweeps.
    trips: Vec<Vec<(Hop, bool)>>,
    /// The hops of each lap and pass.
    sweeps: Vec<(StretchKind, Vec<Hop>)>,
    /// The metres of the current trip, and the most in any.
    used: f64,
    longest: f64,
}

impl<'n, 'a> Itinerary<'n, 'a> {
    /// The itinerary of a vehicle that stands at its start.
    pub fn new(network: &'n mut Network<'a>, docks: &'n Docks) -> Self {
        let mut at = docks.starts.clone();
        // To come back facing as it left, it must leave in a heading in which it can also arrive.
        if docks.errand.is_closed() && at.iter().any(|&pose| network.is_in_heart(pose)) {
            at.retain(|&pose| network.is_in_heart(pose));
        }
        Self {
            network,
            links_sweep: false,
            docks,
            at,
            homes: None,
            as_it_left: None,
            homeward: None,
            trips: vec![Vec::new()],
            sweeps: Vec::new(),
            used: docks.errand.used,
            longest: 0.0,
        }
    }

    /// The poses at which the vehicle may be now. Before a free start there are none.
    pub fn at(&self) -> &[usize] {
        &self.at
    }

    /// The way from where the vehicle is to any of `goals`.
    pub fn way_to(&mut self, goals: &[usize]) -> Option<Vec<Hop>> {
        let roadmap = &mut self.network.roadmap;
        match (&self.at[..], goals) {
            ([], _) => Some(Vec::new()),
            (&[from], &[to]) => roadmap.link(from, to, f64::INFINITY),
            _ => roadmap.route(&self.at, goals).map(|route| roadmap.shortened(&route)),
        }
    }

    /// Goes to the first of `poses`, and sweeps along them without a break.
    ///
    /// # Errors
    ///
    /// If there is no way there, or with trips, none from there to the end.
    pub fn sweep(&mut self, poses: &[usize], kind: StretchKind) -> Result<(), DriveError> {
        let [first, .., last] = *poses else { return Ok(()) };
        let hops = poses.windows(2).map(|pair| self.network.roadmap.hop(pair[0], pair[1]));
        let hops = hops.collect::<Option<Vec<_>>>().ok_or(DriveError::NoRoom)?;
        let mut way = self.way_to(&[first]).ok_or(DriveError::StuckAtStart)?;
        if self.homes.is_none() {
            self.choose_homes(way.first().map_or(first, |hop| hop.from));
        }
        if let (Some(homeward), Some(limit)) = (&self.homeward, self.errand().max_route) {
            let way_home = homeward.route(last).ok_or(DriveError::EndCutOff)?;
            let needed = self.length(&way) + self.length(&hops) + self.length(&way_home);
            if self.used + needed > limit && self.used > 0.0 {
                self.go_home()?;
                self.trips.push(Vec::new());
                self.used = 0.0;
                way = self.way_to(&[first]).ok_or(DriveError::StuckAtStart)?;
            }
        }
        self.drive(&way, self.links_sweep);
        self.drive(&hops, true);
        self.sweeps.push((kind, hops));
        Ok(())
    }

    /// Goes to the errand's end, and adds the trips to `driven`, as those of the robot with this `number`.
    ///
    /// # Errors
    ///
    /// If there is no way to the end, or if a trip is over its limit.
    pub fn finish(mut self, number: usize, driven: &mut Driven) -> Result<(), DriveError> {
        let errand = *self.errand();
        let has_set_off = self.homes.is_some();
        if !errand.is_open && (has_set_off || errand.end.is_some()) {
            self.homes
                .get_or_insert_with(|| [&self.docks.ends[..], &self.docks.turned_ends].concat());
            self.go_home()?;
            let is_as_asked = |pose: &usize| match self.as_it_left {
                Some(start) => *pose == start,
                None => !self.docks.turned_ends.contains(pose),
            };
            if !self.at.iter().all(is_as_asked) {
                driven.turned_at.push(self.network.place(self.at[0]));
            }
        }
        if errand.max_route.is_some_and(|limit| self.longest > limit) {
            return Err(DriveError::LimitTooShort(self.longest));
        }

        let trips =
            self.trips.iter().filter(|trip| trip.iter().any(|(hop, _)| hop.curve.length() > 0.0));
        let routes: Vec<Route> = trips.map(|trip| self.route(trip)).collect();
        if let (Some(dock), true) = (errand.start, routes.is_empty()) {
            driven.routes.push(match dock.heading {
                Some(heading) => {
                    Route::standing_facing(dock.at, Point::from_angle(heading), number)
                }
                None => Route::standing(dock.at, number),
            });
        }
        // Curves end within rounding of their poses, and routes must end exactly.
        let first = routes.first().map(|route| route.points[0]);
        let home = if errand.is_closed() { first } else { errand.end.map(|end| end.at) };
        for mut route in routes {
            let last = route.points.len() - 1;
            route.points[last] = home.unwrap_or(route.points[last]);
            route.closed = errand.is_closed();
            route.robot = number;
            driven.routes.push(route);
        }
        for (kind, hops) in self.sweeps.iter().filter(|sweep| sweep.0 != StretchKind::Link) {
            let hops = Vec::from_iter(hops.iter().map(|&hop| (hop, true)));
            driven.sweeps.push((*kind, self.route(&hops).points));
        }
        driven.trespass += self.trips.iter().flatten().map(|(hop, _)| hop.trespass).sum::<f64>();
        Ok(())
    }

    fn errand(&self) -> &Errand {
        &self.docks.errand
    }

    /// Settles where the vehicle may end, now that it sets off from the pose `start`.
    fn choose_homes(&mut self, start: usize) {
        let Docks { errand, starts, ends, turned_ends } = self.docks;
        let network = &*self.network;
        // After a trip it has to leave again.
        let will_do = |pose: &usize| match errand.max_route {
            Some(_) => network.is_in_heart(*pose),
            None => network.is_reached_from_heart(*pose),
        };
        let minds_heading = !network.vehicle.pivots_anywhere() || starts.is_empty();
        self.as_it_left = (errand.is_closed() && minds_heading).then_some(start);
        let as_it_left = Vec::from_iter(self.as_it_left);
        let choices = [&as_it_left, ends, turned_ends].into_iter();
        let mut choices =
            choices.map(|poses| Vec::from_iter(poses.iter().copied().filter(will_do)));
        let homes = choices.find(|poses| !poses.is_empty()).unwrap_or_default();
        if errand.max_route.is_some() {
            self.homeward = Some(self.network.roadmap.routes_to(&homes));
        }
        self.homes = Some(homes);
    }

    fn go_home(&mut self) -> Result<(), DriveError> {
        let way = match &self.homeward {
            Some(homeward) => {
                let routes = self.at.iter().filter_map(|&pose| homeward.route(pose));
                let route = routes.min_by(|a, b| self.length(a).total_cmp(&self.length(b)));
                route.map(|route| {
                    // The trip was measured with the route, and what is cheaper may yet be longer.
                    let shortened = self.network.roadmap.shortened(&route);
                    if self.length(&shortened) <= self.length(&route) { shortened } else { route }
                })
            }
            None => self.way_to(&self.homes.clone().unwrap_or_default()),
        };
        self.drive(&way.ok_or(DriveError::EndCutOff)?, false);
        Ok(())
    }

    fn drive(&mut self, hops: &[Hop], sweeps: bool) {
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
        hops.iter().map(|hop| self.network.vehicle.driven_length(&hop.curve)).sum()
    }

    fn route(&self, hops: &[(Hop, bool)]) -> Route {
        self.network.route(hops, self.network.vehicle.chord_step())
    }
}

impl Network<'_> {
    /// The route along `hops`, each with whether it sweeps. On arcs its chords are at most `step` metres long.
    pub fn route(&self, hops: &[(Hop, bool)], step: f64) -> Route {
        let mut stretches = Vec::new();
        for &(hop, sweeps) in hops {
            let pieces = hop.curve.placed(self.roadmap.pose(hop.from));
            stretches.extend(pieces.map(|(start, piece)| Stretch { start, piece, sweeps }));
        }
        let Chords { points, sweeps, reverse, .. } = Chords::new(&stretches, step);
        let mut route = Route::new(points, false);
        route.sweeps = sweeps;
        if reverse.contains(&true) {
            route.reverse = reverse;
        }
        route
    }
}
