//! Joins the pieces of path in one territory into a tour from its robot's start.

use mlc_fleet::Robot;
use mlc_map::Point;
use mlc_merge::MergeRule;
use mlc_path::Route;
use mlc_tour::{Chain, Course};

use super::Sharing;
use super::work::{Work, is_near, tree_of};
use crate::ends::{Anchor, Ends};
use crate::layout::Layout;
use crate::touring::{self, Policy};
use crate::{Ending, Options, PlanError, Planner, match_and_merge};

/// The tour is refined and polished only this near to where it was cut, in tool widths.
pub(super) const NEAR_CUT: f64 = 2.5;

/// A stop of the work, or with `None`, the start of a closed tour.
pub(super) type Visit = Option<usize>;

/// One robot's tour of its territory.
#[derive(Clone)]
pub(super) struct Tour {
    /// In driving order.
    pub(super) visits: Vec<Visit>,
    pub(super) route: Route,
    /// The ends of all pieces that it, and the tours that it came from, were joined from.
    pub(super) cuts: Vec<Point>,
}

/// A tour of `robot` through all `pieces`, whose order is kept except near their ends.
pub(super) fn rejoin(
    work: &Work,
    pieces: &[Vec<Visit>],
    robot: &Robot,
    sharing: &Sharing,
    options: &Options,
) -> Result<Tour, PlanError> {
    let keeps_directions = work.course.equivalent_headings() == 2;
    let course = Course::new(work.course.navigator(), work.course.tool())
        .keeping_directions(keeps_directions);
    let (mut layout, mut anchor) = (Layout { course, chains: Vec::new(), adjacency: None }, None);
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
    let ends = Ends { start: Some(robot.start), ending };
    let is_new_start = anchor.is_none() && ending == Ending::Closed;
    let anchor = anchor.unwrap_or_else(|| ends.add_to(&mut layout));
    let visits: Vec<Visit> =
        pieces.iter().flatten().copied().chain(is_new_start.then_some(None)).collect();
    let cuts =
        layout.chains.iter().flat_map(Chain::ends).map(|stop| layout.course.stops()[stop].at);
    let cuts: Vec<Point> = cuts.collect();

    // Whichever planner made the tour, its pieces are joined by our own matching.
    let own = Options { planner: Planner::Mlc, eager: false, ..options.clone() };
    let policy = &sharing.policy;
    let rule = policy.merge_rule.unwrap_or(MergeRule::Cheapest(policy.price));
    let (mut order, _) = match_and_merge::tour(&layout, rule, policy.matching_budget, &own, None)?;
    let Layout { mut course, .. } = layout;
    ends.open(&mut course, &mut order, anchor);
    if policy.refines {
        let (tree, near) = (tree_of(cuts.iter().copied()), NEAR_CUT * options.tool_width);
        let policy = Policy { effort: options.effort, seed: options.seed, ..*policy };
        order = touring::refine(&course, &order, &policy, options, &|at| is_near(&tree, at, near));
    }
    let route = ends.route(&course, &order, anchor)?;
    // Merging may visit a stop twice, and the ends of a tour that is not closed come after all visits.
    let mut unseen: Vec<Option<Visit>> = visits.into_iter().map(Some).collect();
    let first = order.iter().position(|&stop| course.stops()[stop].is_gap).unwrap_or(0);
    order.rotate_left(first);
    let visits = order.iter().filter_map(|&stop| unseen.get_mut(stop)?.take()).collect();
    Ok(Tour { visits, route, cuts })
}
