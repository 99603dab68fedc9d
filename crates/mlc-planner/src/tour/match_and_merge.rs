//! Algorithm 1 of the paper: match the ends of the chains, and merge the sub-tours.

use mlc_map::Point;
use mlc_merge::{MergeRule, Nearness};
use mlc_pairing::{Pairing, PairingOptions, pair_up, pair_up_within};
use mlc_path::Stages;
use mlc_tour::{Chain, Course};

use super::Layout;
use crate::error::require;
use crate::{Options, PlanError};

/// The complete transition graph of more ends than this would not fit in memory.
const MOST_EAGER_ENDS: usize = 10_000;
/// Section V's loop solves the whole matching again in every round, which takes too long for more ends than this.
const MOST_PUBLISHED_ENDS: usize = 2_000;

/// The stops of one closed tour, and the pairing of the ends of chains that it was made from.
pub(crate) fn match_and_merge(
    layout: &Layout,
    rule: MergeRule,
    matching_budget: usize,
    options: &Options,
    stages: Option<&mut Stages>,
) -> Result<(Vec<usize>, Pairing), PlanError> {
    let Layout { course, chains, .. } = layout;
    let ends: Vec<usize> =
        chains.iter().filter(|chain| !chain.is_loop).flat_map(Chain::ends).collect();
    let find_nearness = || {
        let paths: Vec<Vec<usize>> =
            chains.iter().map(|chain| chain.stops.clone().collect()).collect();
        Nearness::new(course, &paths)
    };
    let (pairing, nearness) = rayon::join(
        || match_ends(course, &ends, matching_budget, options),
        || layout.adjacency.is_none().then(find_nearness),
    );
    let pairing = pairing?;
    let sub_tours = mlc_tour::sub_tours(chains, &pairing.mates);
    let merge = if options.planner.is_as_published() {
        mlc_merge::merge_as_published
    } else {
        mlc_merge::merge
    };
    let near = nearness.map(|nearness| nearness.between(course, &sub_tours)).unwrap_or_default();
    let adjacency = layout.adjacency.as_ref().unwrap_or(&near);
    let merged = merge(course, &sub_tours, adjacency, rule).map_err(PlanError::internal)?;

    if let Some(stages) = stages {
        let path =
            |stops: &[usize], closed: bool| course.route(stops, closed).map(|route| route.points);
        let pairs = pairing.mates.iter().enumerate().filter(|(end, mate)| end < mate);
        stages.ranks = chains
            .iter()
            .filter_map(|chain| path(&chain.stops.clone().collect::<Vec<_>>(), chain.is_loop))
            .collect();
        stages.matching =
            pairs.filter_map(|(end, &mate)| path(&[ends[end], ends[mate]], false)).collect();
        stages.sub_tours = sub_tours.iter().filter_map(|stops| path(stops, true)).collect();
        stages.merges = merged
            .merges
            .iter()
            .map(|merge| merge.stops.map(|stop| course.stops()[stop].at))
            .collect();
    }
    Ok((merged.tour, pairing))
}

fn match_ends(
    course: &Course,
    ends: &[usize],
    budget: usize,
    options: &Options,
) -> Result<Pairing, PlanError> {
    let points: Vec<Point> = ends.iter().map(|&stop| course.stops()[stop].at).collect();
    let mut pairing = PairingOptions::default();
    pairing.eager = options.eager;
    pairing.difference_threshold = options.difference_threshold;
    pairing.budget = Some(budget);
    pairing.as_published = options.planner.is_as_published();
    if pairing.as_published {
        let message = format!(
            "{} ends of ranks are too many for the published matching; use the planner mlc",
            ends.len()
        );
        require(ends.len() <= MOST_PUBLISHED_ENDS, &message)?;
    }
    let pairs = if options.eager {
        let message = format!(
            "{} ends of ranks are too many to evaluate eagerly; use the lazy matching",
            ends.len()
        );
        require(ends.len() <= MOST_EAGER_ENDS, &message)?;
        let distances = course.navigator().distance_matrix(&points);
        pair_up(&points, &|a, b| distances[a][b], &pairing)
    } else {
        pair_up_within(&points, course.navigator(), &pairing)
    };
    pairs.map_err(PlanError::internal)
}
