//! Gives each robot a territory and a tour of it, and moves the borders until the tours cost the same.

use mlc_fleet::Robot;
use mlc_path::{Route, TurnPrice};
use mlc_territory::{Home, Territories};
use rayon::prelude::*;

use super::Sharing;
use super::rejoin::{NEAR_CUT, Tour, Visit, rejoin};
use super::work::{Work, is_near, tree_of};
use crate::Options;

/// The borders are moved until about this many stops have been toured again, within these numbers of
/// rounds. Large territories are nearly even at once.
const STOPS_IN_ALL_ROUNDS: usize = 100_000;
const FEWEST_ROUNDS: usize = 2;
const MOST_ROUNDS: usize = 6;
/// They are left alone once the dearest tour is within this share of the mean.
const EVEN_ENOUGH: f64 = 0.006;
/// A small floor is divided several times over, until about this many stops are done at an effort of 1.
/// One lane more or less matters there, and only the tours show which division is best.
const STOPS_IN_ALL_ATTEMPTS: f64 = 4000.0;
const MOST_ATTEMPTS: f64 = 16.0;
/// Joining pieces gets this share of the usual refinement, since they come from a refined tour.
/// An effort that is low already is cut no further than to the second figure, which still straightens the joins.
const SHARE_OF_EFFORT: f64 = 0.1;
const LEAST_EFFORT: f64 = 0.04;

/// What is to be even.
pub(super) struct Balance<'a> {
    /// What turns count for.
    pub(super) price: TurnPrice,
    /// What a robot's tour costs it, in metres, if it can drive it at all.
    pub(super) cost: &'a (dyn Fn(&Route, &Robot) -> Option<f64> + Sync),
}

/// One tour for each of `robots`, which together do the work of `tour`. `None` if there is too little to divide.
pub(super) fn tours(
    tour: &Route,
    robots: &[Robot],
    balance: &Balance,
    sharing: &Sharing,
) -> Option<Vec<Route>> {
    let (work, options) = ((sharing.work)(tour), sharing.options);
    let tree = tree_of(work.stops().iter().map(|stop| stop.at));
    let graph = work.graph(balance.price, &tree);
    let home = |robot: &Robot| {
        Home::new(work.nearest(robot.start, &tree), robot.end.map(|end| work.nearest(end, &tree)))
    };
    let homes: Vec<Home> = robots.iter().map(home).collect();
    let attempts = (options.effort * STOPS_IN_ALL_ATTEMPTS / work.stops().len() as f64)
        .clamp(1.0, MOST_ATTEMPTS);
    let effort = (SHARE_OF_EFFORT * options.effort).max(options.effort.min(LEAST_EFFORT));
    let attempt = |number: u64| {
        let seed = options.seed.wrapping_add(number);
        let options = Options { seed, effort, ..options.clone() };
        let territories = (number == 0 || !options.should_stop())
            .then(|| Territories::new(&graph, &homes, seed))??;
        even_tours(&work, territories, robots, balance, sharing, &options)
    };
    let attempts: Vec<_> = (0..attempts as u64).into_par_iter().filter_map(attempt).collect();
    let (_, tours) = attempts.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;

    let cuts = tree_of(tours.iter().flat_map(|tour| tour.cuts.iter().copied()));
    let mut routes: Vec<Route> = tours.into_iter().map(|tour| tour.route).collect();
    (sharing.polish)(&mut routes, &|point| is_near(&cuts, point, NEAR_CUT * options.tool_width));
    Some(routes)
}

/// The tours of the round whose dearest tour costs least, with that cost.
fn even_tours(
    work: &Work,
    mut territories: Territories,
    robots: &[Robot],
    balance: &Balance,
    sharing: &Sharing,
    options: &Options,
) -> Option<(f64, Vec<Tour>)> {
    let (mut best, mut tours): (Option<(f64, Vec<Tour>)>, Vec<Tour>) = (None, Vec::new());
    let rounds = (STOPS_IN_ALL_ROUNDS / work.stops().len()).clamp(FEWEST_ROUNDS, MOST_ROUNDS);
    for round in 0..=rounds {
        let pieces = pieces(work, &tours, &territories.owners(), robots.len());
        let tour_of = |(number, pieces): (usize, &Vec<Vec<Visit>>)| {
            let tour = match tours.get(number) {
                Some(old) if matches!(&pieces[..], [whole] if *whole == old.visits) => old.clone(),
                old => {
                    let mut tour = rejoin(work, pieces, &robots[number], sharing, options).ok()?;
                    tour.cuts.extend(old.iter().flat_map(|old| &old.cuts));
                    tour
                }
            };
            Some(((balance.cost)(&tour.route, &robots[number])?, tour))
        };
        let Some(costed) = pieces.par_iter().enumerate().map(tour_of).collect::<Option<Vec<_>>>()
        else {
            break;
        };
        let costs: Vec<f64>;
        (costs, tours) = costed.into_iter().unzip();
        let (dearest, mean) = (
            costs.iter().copied().fold(0.0, f64::max),
            costs.iter().sum::<f64>() / costs.len() as f64,
        );
        if best.as_ref().is_none_or(|best| dearest < best.0) {
            best = Some((dearest, tours.clone()));
        }
        if round == rounds || dearest <= (1.0 + EVEN_ENOUGH) * mean || options.should_stop() {
            break;
        }
        territories.even_out(&costs);
    }
    best
}

/// For each robot, the longest pieces of the last round's `tours`, or at first of the work, whose stops are all its own.
fn pieces(work: &Work, tours: &[Tour], owners: &[usize], robots: usize) -> Vec<Vec<Vec<Visit>>> {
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
    if tours.is_empty() {
        work.runs.iter().for_each(|run| cut(&Vec::from_iter(run.clone().map(Some)), 0, false));
    }
    tours.iter().enumerate().for_each(|(robot, tour)| cut(&tour.visits, robot, tour.route.closed));
    pieces
}
