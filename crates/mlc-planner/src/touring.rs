//! Joins a layout's chains into one route, by the chosen planner.

use mlc_map::Point;
use mlc_merge::MergeRule;
use mlc_path::{Route, Stages, TurnPrice};
use mlc_refine::RefineOptions;
use mlc_tour::Course;

use crate::draft::Draft;
use crate::ends::Ends;
use crate::layout::Layout;
use crate::{Options, PlanError, Planner, Stage, match_and_merge};

/// What the pipelines do differently when they make a tour.
pub(crate) struct Policy {
    pub(crate) price: TurnPrice,
    /// `None` for a baseline, which does not merge.
    pub(crate) merge_rule: Option<MergeRule>,
    /// The work for each end of a rank after which the matching stops trying to prove itself optimal.
    pub(crate) matching_budget: usize,
    pub(crate) refines: bool,
    /// The effort and the seed of refinement.
    pub(crate) effort: f64,
    pub(crate) seed: u64,
}

/// A route as the planner made it, and a cheaper one if refinement found any.
pub(crate) struct Toured {
    pub(crate) draft: Draft,
    pub(crate) refined: Option<Route>,
}

/// `focus` tells the places at which refinement may begin a move.
pub(crate) fn tour(
    mut layout: Layout,
    ends: Ends,
    policy: &Policy,
    options: &Options,
    focus: &(dyn Fn(Point) -> bool + Sync),
) -> Result<Toured, PlanError> {
    options.enter(Stage::Tour);
    let Some(rule) = policy.merge_rule else {
        return Ok(Toured { draft: by_baseline(&layout, ends, options)?, refined: None });
    };
    let anchor = ends.add_to(&mut layout);
    let mut stages = options.keep_stages.then(Stages::default);
    let (mut tour, pairing) =
        match_and_merge::tour(&layout, rule, policy.matching_budget, options, stages.as_mut())?;
    let Layout { mut course, .. } = layout;
    ends.open(&mut course, &mut tour, anchor);
    let route = |tour: &[usize]| ends.route(&course, tour, anchor);
    let (merged, refined) = rayon::join(
        || route(&tour),
        || {
            policy.refines.then(|| {
                options.enter(Stage::Refine);
                route(&refine(&course, &tour, policy, options, focus))
            })
        },
    );
    let mut draft = Draft { stages, ..Draft::new(merged?) };
    draft.report.edge_evaluations = pairing.evaluations;
    draft.is_matched_optimally = pairing.is_optimal;
    let cost = |route: &Route| policy.price.of_route(route);
    let refined = refined.transpose()?.filter(|refined| cost(refined) < cost(&draft.route));
    Ok(Toured { draft, refined })
}

/// A cheaper order of the stops of `tour`, by moves that begin at places in `focus`.
pub(crate) fn refine(
    course: &Course,
    tour: &[usize],
    policy: &Policy,
    options: &Options,
    focus: &(dyn Fn(Point) -> bool + Sync),
) -> Vec<usize> {
    let (should_stop, focus) =
        (|| options.should_stop(), |stop: usize| focus(course.stops()[stop].at));
    let mut search = RefineOptions::new(policy.price);
    (search.effort, search.seed, search.should_stop, search.focus) =
        (policy.effort, policy.seed, &should_stop, &focus);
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
    let mut draft = Draft::new(ends.attach(tour, course.navigator())?);
    draft.report.edge_evaluations = evaluations;
    Ok(draft)
}
