//! Gives each robot a territory and a tour of it, and moves the borders until the tours cost the same.

use mlc_fleet::Member;
use mlc_path::{Route, TurnPrice};
use mlc_territory::{Home, Territories};
use rayon::prelude::*;

use super::Rework;
use super::rejoin::{Circuit, Visit, rejoin};
use super::work::{Work, is_near, tree_of};
use crate::request::Request;
use crate::tour::Policy;
use crate::tuning;

/// A floor to divide.
pub(super) struct Division<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) rework: &'a dyn Rework,
    pub(super) members: &'a [Member],
    /// What is to be even: what a tour costs a robot, in metres, if it can drive it at all.
    pub(super) cost: &'a (dyn Fn(&Route, &Member) -> Option<f64> + Sync),
}

impl Division<'_> {
    /// One tour for each member, which together do the work of `tour`. `None` if there is too little to divide.
    pub(super) fn tours(&self, tour: &Route, price: TurnPrice) -> Option<Vec<Route>> {
        let options = &self.request.options;
        let work = self.rework.work(tour);
        let tree = tree_of(work.stops().iter().map(|stop| stop.at));
        let graph = work.graph(price, &tree);
        let nearest = |point| work.nearest(point, &tree);
        let home = |member: &Member| Home::new(nearest(member.start), member.end.map(nearest));
        let homes: Vec<Home> = self.members.iter().map(home).collect();

        let least_effort = options.effort.min(tuning::LEAST_REJOIN_EFFORT);
        let effort = (tuning::REJOIN_EFFORT * options.effort).max(least_effort);
        let divide = |number: u64| {
            if number > 0 && options.should_stop() {
                return None;
            }
            let seed = options.seed.wrapping_add(number);
            let policy = Policy { seed, effort, ..self.rework.policy() };
            self.even_circuits(&work, Territories::new(&graph, &homes, seed)?, &policy)
        };
        let count = options.effort * tuning::STOPS_IN_ALL_DIVISIONS / work.stops().len() as f64;
        let count = count.clamp(1.0, tuning::MOST_DIVISIONS) as u64;
        let divisions: Vec<_> = (0..count).into_par_iter().filter_map(divide).collect();
        let (_, circuits) = divisions.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;

        let cuts = tree_of(circuits.iter().flat_map(|circuit| circuit.cuts.iter().copied()));
        let near = tuning::NEAR_CUT * self.request.width();
        let mut routes: Vec<Route> = circuits.into_iter().map(|circuit| circuit.route).collect();
        self.rework.polish(&mut routes, &|point| is_near(&cuts, point, near));
        Some(routes)
    }

    /// The circuits of the round whose dearest one costs least, with that cost.
    fn even_circuits(
        &self,
        work: &Work,
        mut territories: Territories,
        policy: &Policy,
    ) -> Option<(f64, Vec<Circuit>)> {
        let options = &self.request.options;
        let mut best: Option<(f64, Vec<Circuit>)> = None;
        let mut circuits: Vec<Circuit> = Vec::new();
        let rounds = tuning::STOPS_IN_ALL_ROUNDS / work.stops().len();
        let rounds = rounds.clamp(tuning::FEWEST_ROUNDS, tuning::MOST_ROUNDS);
        for round in 0..=rounds {
            let pieces = pieces(work, &circuits, &territories.owners(), self.members.len());
            let costed = |(number, pieces): (usize, &Vec<Vec<Visit>>)| {
                let member = &self.members[number];
                let circuit = match circuits.get(number) {
                    Some(old) if matches!(&pieces[..], [whole] if *whole == old.visits) => {
                        old.clone()
                    }
                    old => {
                        let mut new = rejoin(work, pieces, member, policy, self.request).ok()?;
                        new.cuts.extend(old.iter().flat_map(|old| &old.cuts));
                        new
                    }
                };
                Some(((self.cost)(&circuit.route, member)?, circuit))
            };
            let costed: Option<Vec<_>> = pieces.par_iter().enumerate().map(costed).collect();
            let Some(costed) = costed else { break };
            let costs: Vec<f64>;
            (costs, circuits) = costed.into_iter().unzip();

            let dearest = costs.iter().copied().fold(0.0, f64::max);
            let mean = costs.iter().sum::<f64>() / costs.len() as f64;
            if best.as_ref().is_none_or(|best| dearest < best.0) {
                best = Some((dearest, circuits.clone()));
            }
            let is_even = dearest <= (1.0 + tuning::EVEN_ENOUGH) * mean;
            if round == rounds || is_even || options.should_stop() {
                break;
            }
            territories.even_out(&costs);
        }
        best
    }
}

/// For each robot, the longest pieces of the last round's `circuits`, or at first of the work, whose stops are all its own.
fn pieces(
    work: &Work,
    circuits: &[Circuit],
    owners: &[usize],
    robots: usize,
) -> Vec<Vec<Vec<Visit>>> {
    let mut pieces = vec![Vec::new(); robots];
    let mut cut = |visits: &[Visit], driver: usize, is_closed: bool| {
        let owner = |visit: &Visit| visit.map_or(driver, |stop| owners[stop]);
        let mut runs: Vec<Vec<Visit>> =
            visits.chunk_by(|a, b| owner(a) == owner(b)).map(Vec::from).collect();
        if let [first, .., last] = &mut runs[..]
            && is_closed
            && owner(&first[0]) == owner(&last[0])
        {
            last.append(first);
        }
        for run in runs.into_iter().filter(|run| !run.is_empty()) {
            pieces[owner(&run[0])].push(run);
        }
    };
    if circuits.is_empty() {
        for run in &work.runs {
            cut(&Vec::from_iter(run.clone().map(Some)), 0, false);
        }
    }
    for (robot, circuit) in circuits.iter().enumerate() {
        cut(&circuit.visits, robot, circuit.route.closed);
    }
    pieces
}
