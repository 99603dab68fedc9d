//! From chains to a route: matching and merging or a baseline, and then refinement.

use mlc_map::Point;
use mlc_path::{Route, Stages};
use mlc_refine::RefineOptions;
use mlc_tour::Course;

use super::{Draft, Ends, Layout, Policy, match_and_merge};
use crate::{Options, PlanError, Planner, Stage};

/// Tells the places near which a route may be changed.
pub(crate) type Focus<'a> = &'a (dyn Fn(Point) -> bool + Sync);

/// A tour as the planner made it, and a cheaper one if refinement found any.
pub(crate) struct Joined {
    pub(crate) draft: Draft,
    pub(crate) refined: Option<Route>,
    /// Whether the draft was merged from a matching that is proved optimal.
    pub(crate) is_matched_optimally: bool,
}

impl Joined {
    pub(crate) fn cheapest(mut self) -> Draft {
        if let Some(refined) = self.refined {
            self.draft.routes = vec![refined];
        }
        self.draft
    }
}

pub(crate) fn join(
    mut layout: Layout,
    ends: Ends,
    policy: &Policy,
    options: &Options,
    focus: Focus,
) -> Result<Joined, PlanError> {
    options.enter(Stage::Tour);
    let Some(rule) = policy.merge_rule else {
        let draft = by_baseline(&layout, ends, options)?;
        return Ok(Joined { draft, refined: None, is_matched_optimally: false });
    };
    let anchor = ends.add_to(&mut layout);
    let mut stages = options.keep_stages.then(Stages::default);
    let (mut tour, pairing) =
        match_and_merge(&layout, rule, policy.matching_budget, options, stages.as_mut())?;
    let mut course = layout.course;
    ends.open(&mut course, &mut tour, anchor);

    let route = |tour: &[usize]| ends.route(&course, tour, anchor);
    let refined = || {
        if !policy.refines {
            return Ok(None);
        }
        options.enter(Stage::Refine);
        route(&refine(&course, &tour, policy, options, focus)).map(Some)
    };
    let (merged, refined) = rayon::join(|| route(&tour), refined);
    let merged = merged?;
    let cost = |route: &Route| policy.price.of_route(route);
    let refined = refined?.filter(|refined| cost(refined) < cost(&merged));

    let mut draft = Draft { stages, ..Draft::of_tour(merged) };
    draft.report.edge_evaluations = pairing.evaluations;
    Ok(Joined { draft, refined, is_matched_optimally: pairing.is_optimal })
}

/// A cheaper order of the stops of `tour`, by moves that begin at places in `focus`.
pub(crate) fn refine(
    course: &Course,
    tour: &[usize],
    policy: &Policy,
    options: &Options,
    focus: Focus,
) -> Vec<usize> {
    let should_stop = || options.should_stop();
    let focus = |stop: usize| focus(course.stops()[stop].at);
    let mut search = RefineOptions::new(policy.price);
    search.effort = policy.effort;
    search.seed = policy.seed;
    search.should_stop = &should_stop;
    search.focus = &focus;
    mlc_refine::refine(course, tour, &search)
}

fn by_baseline(layout: &Layout, ends: Ends, options: &Options) -> Result<Draft, PlanError> {
    let course = &layout.course;
    let (tour, evaluations) = if options.planner == Planner::Tsp {
        let points: Vec<Point> = course.stops().iter().map(|stop| stop.at).collect();
        (mlc_tsp::tour(&points, options.seed).map_err(PlanError::baseline)?, 0)
    } else {
        let toured =
            mlc_oarp::tour(course, &layout.chains, options.seed).map_err(PlanError::baseline)?;
        (toured.stops, toured.evaluations)
    };
    let tour = course.route(&tour, true).ok_or(PlanError::OutOfReach)?;
    let mut draft = Draft::of_tour(ends.attach(tour, course.navigator())?);
    draft.report.edge_evaluations = evaluations;
    Ok(draft)
}
