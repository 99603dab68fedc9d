//! Joins the pieces of path in one territory into a tour from its robot's start.

use mlc_fleet::Member;
use mlc_map::Point;
use mlc_merge::MergeRule;
use mlc_path::Route;
use mlc_tour::{Chain, Course};

use super::work::{Work, is_near, tree_of};
use crate::request::Request;
use crate::tour::{self, Anchor, Ends, Layout, Policy};
use crate::{Ending, Options, PlanError, Planner, tuning};

/// A stop of the work, or with `None`, the start of a closed tour.
pub(super) type Visit = Option<usize>;

/// One robot's tour of its territory.
#[derive(Clone)]
pub(super) struct Circuit {
    /// In driving order.
    pub(super) visits: Vec<Visit>,
    pub(super) route: Route,
    /// The ends of all pieces that it, and the circuits that it came from, were joined from.
    pub(super) cuts: Vec<Point>,
}

/// A tour of `robot` through all `pieces`, whose order is kept except near their ends.
pub(super) fn rejoin(
    work: &Work,
    pieces: &[Vec<Visit>],
    robot: &Member,
    policy: &Policy,
    request: &Request,
) -> Result<Circuit, PlanError> {
    let keeps_directions = work.course.equivalent_headings() == 2;
    let course = Course::new(work.course.navigator(), work.course.tool())
        .keeping_directions(keeps_directions);
    let mut layout = Layout { course, chains: Vec::new(), adjacency: None };
    let mut anchor = None;
    for piece in pieces {
        let first = layout.course.stops().len();
        for visit in piece {
            match *visit {
                Some(stop) => _ = layout.course.add_stops([work.stops()[stop]]),
                None => {
                    anchor = Some(Anchor::start_at(layout.course.add_points([robot.start]).start))
                }
            }
        }
        layout.chains.push(Chain { stops: first..layout.course.stops().len(), is_loop: false });
    }
    let ending = match robot.end {
        Some(end) if end == robot.start => Ending::Closed,
        end => end.map_or(Ending::Open, Ending::At),
    };
    let ends = Ends { start: Some(robot.start), ending, ..Ends::default() };
    let is_new_start = anchor.is_none() && ending == Ending::Closed;
    let anchor = anchor.unwrap_or_else(|| ends.add_to(&mut layout));
    let mut visits = pieces.concat();
    if is_new_start {
        visits.push(None);
    }
    let cuts =
        layout.chains.iter().flat_map(Chain::ends).map(|stop| layout.course.stops()[stop].at);
    let cuts: Vec<Point> = cuts.collect();

    // Whichever planner made the tour, its pieces are joined by our own matching.
    let own = Options { planner: Planner::Mlc, eager: false, ..request.options.clone() };
    let rule = policy.merge_rule.unwrap_or(MergeRule::Cheapest(policy.price));
    let (mut order, _) = tour::match_and_merge(&layout, rule, policy.matching_budget, &own, None)?;
    let mut course = layout.course;
    ends.open(&mut course, &mut order, anchor);
    if policy.refines {
        let tree = tree_of(cuts.iter().copied());
        let is_near_cut = |at| is_near(&tree, at, tuning::NEAR_CUT * request.width());
        order = tour::refine(&course, &order, policy, &own, &is_near_cut);
    }
    let route = ends.route(&course, &order, anchor)?;
    // Merging may visit a stop twice, and the ends of a tour that is not closed come after all visits.
    let mut unseen: Vec<Option<Visit>> = visits.into_iter().map(Some).collect();
    let first = order.iter().position(|&stop| course.stops()[stop].is_gap).unwrap_or(0);
    order.rotate_left(first);
    let visits = order.iter().filter_map(|&stop| unseen.get_mut(stop)?.take()).collect();
    Ok(Circuit { visits, route, cuts })
}
