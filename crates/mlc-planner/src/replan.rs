//! Plans the rest of a job, keeping what still holds of the old plan.

use mlc_coverage::Ledger;
use mlc_map::{Bounds, Map, Point};
use mlc_path::Plan;
use mlc_strokes::Stroke;
use mlc_tour::Course;
use mlc_transit::Navigator;

use crate::draft::Draft;
use crate::ends::Ends;
use crate::layout::Layout;

use crate::progress::Progress;
use crate::space::Space;
use crate::touring::{self, Toured};
use crate::{Angle, Ending, Options, Outcome, PlanError, Planner, Stage, fleet, robot};

/// The path is refined only this near to a change, in tool widths.
const NEAR_CHANGE: f64 = 2.0;
/// The old path may move this many metres, where rounding has put it just outside the robot's reach.
const NUDGE: f64 = 0.01;
/// Replanning is urgent, so it does this share of a first plan's search at each turn.
const HASTE: f64 = 0.25;

/// Plans from where the robots stand, over the floor of `map` that is still unswept, to where `old` ends.
///
/// `done` is the metres driven: one figure for all robots, or one for each, counted over all its
/// trips. `map` may have changed, and the keep-outs and the zone of `old` still apply. The robot
/// and the protocol are those of `old`. `options` give the search, the speeds and the monitor, and
/// may give another end or limit on trips; [`Options::of_plan`] is a good start. The new plan can
/// be replanned in turn.
pub fn replan(
    map: &Map,
    old: &Plan,
    done: &[f64],
    options: &Options,
) -> Result<Outcome, PlanError> {
    rayon::scope(|_| replan_in_pool(map, old, done, options))
}

fn replan_in_pool(
    map: &Map,
    old: &Plan,
    done: &[f64],
    options: &Options,
) -> Result<Outcome, PlanError> {
    let mut progress = Progress::new(old, done, options.ending)?;
    let map = old.restrict(map);
    let mut options = Options {
        paper: old.paper,
        planner: Planner::Mlc,
        starts: progress.robots.iter().map(|robot| robot.start).collect(),
        robots: None,
        angle: if old.paper {
            old.grid_angle.map_or(Angle::Single, Angle::Fixed)
        } else {
            options.angle
        },
        ..options.for_robot_of(old)
    };
    options.validate()?;
    let ending = std::mem::take(&mut options.ending);
    options.effort *= HASTE;

    options.enter(Stage::Space);
    for robot in &mut progress.robots {
        robot.end = match ending {
            Ending::Closed => robot.end,
            Ending::At(end) => Some(end),
            Ending::Open => None,
        };
    }
    let ends: Vec<Point> = progress.robots.iter().filter_map(|robot| robot.end).collect();
    let mut space = Space::new(&map, &ends, &options)?;
    for (number, robot) in progress.robots.iter_mut().enumerate() {
        let reached = |end| space.make_safe("end", end).map_err(|_| PlanError::EndCutOff(end));
        robot.end = robot.end.map(reached).transpose()?;
        robot.start = space.starts[number];
    }
    let ends = match progress.robots[..] {
        [robot] => {
            Ends { start: Some(robot.start), ending: robot.end.map_or(Ending::Open, Ending::At) }
        }
        _ => Ends::default(),
    };

    let floor = space.take_floor(&map, &options)?;

    options.enter(Stage::Ranks);
    let grid = space.grid.as_ref().map(|grid| grid.without(&progress.swept));
    let Draft { route, report, stages, .. } = match &grid {
        Some(grid) => grid.draft(&space, ends, &options)?,
        None => repair(&map, &space, floor.coverable(), &progress, ends, &options)?,
    };
    let mut plan = space.verified(
        &map,
        fleet::share(route, &progress.robots, &space, &options)?,
        report,
        &options,
    )?;
    plan.driven = progress.swept;
    for trips in
        plan.routes.chunk_by_mut(|a, b| a.robot == b.robot).filter(|_| options.max_route.is_some())
    {
        trips[0].used = progress.robots[trips[0].robot].used;
    }
    if let Some(grid) = grid {
        grid.verify_and_mark(&mut plan.routes)?;
    }
    Ok(Outcome::measure(plan, floor, space.warnings, stages, &options))
}

/// Cuts out of the remainder what is no longer safe, adds strokes for what that leaves bare, and joins the pieces.
fn repair(
    map: &Map,
    space: &Space,
    floor: &mlc_map::Region,
    progress: &Progress,
    ends: Ends,
    options: &Options,
) -> Result<Draft, PlanError> {
    let kept: Vec<Vec<Point>> = progress
        .remainder
        .iter()
        .flat_map(|path| safe_pieces(path, &space.navigator, options.tool_width))
        .collect();
    let segments = |paths: &[Vec<Point>]| {
        paths
            .iter()
            .flat_map(|path| path.windows(2).map(|step| (step[0], step[1])))
            .collect::<Vec<_>>()
    };
    let guide = robot::guide(map, space, options);
    let site = robot::site(space, floor, guide.as_ref(), options);
    let layer = site.along_walls(&[segments(&progress.swept), segments(&kept)].concat());
    let angle = if options.angle == Angle::Mixed { Angle::Single } else { options.angle };
    let filling =
        site.fill(&layer, angle, &mlc_ranks::minimum_partition)?.pop().unwrap_or_default();
    let added: Vec<&Stroke> = layer.strokes.iter().chain(&filling.strokes).collect();

    let mut layout =
        Layout::of_strokes(Course::new(&space.navigator, options.pass()), added.iter().copied());
    layout
        .chains
        .extend(kept.iter().filter_map(|path| layout.course.add_sweep(path, Point::new(1.0, 0.0))));
    layout.stand_if_empty(space.starts[0]);
    let loose_ends = kept.iter().flat_map(|path| [&path[..1], &path[path.len() - 1..]]);
    let changes = added.iter().map(|stroke| &stroke.points[..]).chain(loose_ends);
    let changes: Vec<Bounds> = changes
        .map(|points| Bounds::of(points.iter().copied()).grown(NEAR_CHANGE * options.tool_width))
        .collect();
    let focus = |point: Point| changes.iter().any(|change| change.meets(Bounds::of([point])));

    let Toured { mut draft, refined } = touring::tour(layout, ends, options, &focus)?;
    draft.route = refined.unwrap_or(draft.route);
    if options.refines() {
        let mut ledger = Ledger::new(floor, options.pass());
        ledger.add_paths(&progress.swept);
        robot::polish(&mut draft.route, ledger, &site, options, &focus);
    }
    Ok(draft)
}

/// The stretches of `path` that the robot can still drive.
fn safe_pieces(path: &[Point], navigator: &Navigator, tool_width: f64) -> Vec<Vec<Point>> {
    let inside = |point: Point| {
        navigator.nearest_inside(point).filter(|inside| inside.distance(point) <= NUDGE)
    };
    let mut pieces = vec![Vec::from_iter(inside(path[0]))];
    for (&a, &b) in path.iter().zip(&path[1..]) {
        let is_whole = navigator.path_within(a, b, a.distance(b) + 1e-6).is_some();
        let count =
            if is_whole { 1.0 } else { (8.0 * a.distance(b) / tool_width).ceil().clamp(1.0, 1e6) };
        for point in (1..=count as usize).map(|index| inside(a.lerp(b, index as f64 / count))) {
            let piece = pieces.last_mut().filter(|piece| match (piece.last(), point) {
                (Some(&last), Some(point)) => {
                    navigator.path_within(last, point, last.distance(point) + NUDGE).is_some()
                }
                (last, _) => last.is_none(),
            });
            match piece {
                Some(piece) => piece.extend(point),
                None => pieces.push(Vec::from_iter(point)),
            }
        }
    }
    let straight = pieces.into_iter().filter(|piece| piece.len() > 1).map(|piece| {
        let mut route = mlc_path::Route::new(piece, false);
        route.straighten();
        route.points
    });
    straight.collect()
}
