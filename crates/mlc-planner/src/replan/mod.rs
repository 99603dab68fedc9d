//! Plans the rest of a job, keeping what still holds of the old plan.

mod carry_on;
mod cut;
mod headings;
mod lanes;
mod odometry;
mod progress;
mod track;

pub use progress::Progress;

use std::f64::consts::PI;

use mlc_job::{Job, Key, Part};
use mlc_map::{Map, Point, Region};
use mlc_path::{Plan, Route};

use crate::error::require;
use crate::history::History;
use crate::patterns::Choice;
use crate::request::Request;
use crate::{Angle, Ending, Options, Outcome, PlanError, Planner, given_points, pipeline, tuning};

/// As [`replan_from`] with [`Progress::Done`]. The starts of `options` are not used.
///
/// # Errors
///
/// As for [`replan_from`].
pub fn replan(
    map: &Map,
    old: &Plan,
    done: &[f64],
    options: &Options,
) -> Result<Outcome, PlanError> {
    let mut options = options.clone();
    options.starts.clear();
    options.start_headings.clear();
    options.start_heading = None;
    replan_from(map, old, &Progress::Done(done.to_vec()), &options)
}

/// Plans from where the robots stand, over the floor of `map` that is still unswept, to where `old` ends.
///
/// `map` may have changed, and the keep-outs and the zone of `old` still apply. The robot, the pattern and the protocol
/// are those of `old`. `options` give the search, the speeds and the monitor, and [`Options::of_plan`] has those of `old`.
/// They may give another end or limit on trips, and a start for each robot that does not stand where `progress` left it.
/// The new plan can be replanned in turn. If only the metres done are new, it is never worse than the rest of `old`,
/// for stripes and for a robot to which the direction of travel matters.
///
/// The robots in [`Options::broken`] get no routes, and become keep-outs where they stand. The others keep their numbers.
///
/// # Errors
///
/// As for [`plan`](crate::plan()), and if `progress` does not fit `old` or a robot can no longer get to its end.
pub fn replan_from(
    map: &Map,
    old: &Plan,
    progress: &Progress,
    options: &Options,
) -> Result<Outcome, PlanError> {
    let map = old.restrict(map);
    let areas = old.areas();
    require(
        areas.len() <= 1 && (areas.is_empty() || !old.has_jumps()),
        "a plan of several areas, or of an area in pieces, cannot be replanned; plan one piece with a start in it and no --area, and replan that",
    )?;
    let area = areas.first().copied();
    let mut options = options.clone();
    if options.ab_line.is_none() && !matches!(options.angle, Angle::Fixed(_)) {
        options.ab_line = old.job.ab_line.map(|line| line.map(Point::from));
    }
    let job = job_for_the_rest(old, &options);
    // What follows relies on a tool width and points that are in range.
    options.for_robot_of(old).check_ranges()?;
    let (mut options, mut notes) = given_points::in_metres(&map, &options)?;
    let has_path = !old.routes.is_empty();
    let standing;
    let old = if has_path {
        old
    } else {
        standing = standing_at_starts(old, &map, &mut options)?;
        &standing
    };
    let mut progress = progress.clone();
    if let Progress::Track(track) = &mut progress {
        notes.extend(given_points::track_in_metres(&map, track)?);
    }
    // Points are read on the whole map, as the first plan's were: an AB line may lie in another area.
    let mut map = area.and_then(|number| old.map_of_area(&map, number)).unwrap_or(map);
    let history = progress::history(old, &progress, &options)?;
    if old.robot().outer_radius() > 0.0 {
        for &(_, place) in &history.broken {
            map.add_keep_out(&around(place, old.robot().outer_radius()));
        }
    }
    let request = Request::new(&map, options_for_the_rest(old, &history, &options)?, &history);

    let pose_taken = match (request.options.heading_at_start(0), &progress) {
        (Some(heading), Progress::Track(_))
            if options.starts.is_empty() && !request.robot.pivots_anywhere() =>
        {
            Some(format!(
                "by its track, the vehicle stands at {} and faces {:.0}°",
                history.robots[0].at,
                heading.to_degrees()
            ))
        }
        _ => None,
    };

    let may_carry_on = has_path
        && Choice::of(&request.options).uses_roadmap()
        && carry_on::is_allowed(old, &options, &job, &map);
    let planned = match &progress {
        Progress::Done(done) if may_carry_on => {
            carry_on::better_of_old_and_new(old, done, &job, &request)
        }
        _ => pipeline::run(&request),
    };
    let mut outcome = planned.map_err(|error| match (error, &pose_taken) {
        (PlanError::Misplaced { point, .. }, _)
            if request.options.starts[1..].contains(&point) && map.allowed().contains(point) =>
        {
            PlanError::RobotCutOff(point)
        }
        (PlanError::NoRoomToManoeuvre(cause), Some(pose)) => {
            PlanError::no_room(format!("{cause} ({pose}; --start X,Y,DEG corrects that)"))
        }
        (error, _) => error,
    })?;
    notes.extend(pose_taken);
    for route in &mut outcome.plan.routes {
        route.area = area;
    }
    outcome.plan.job = job;
    outcome.notes = notes;
    Ok(outcome)
}

/// `blank`, with a route for each robot that stays at its job's start or the map's dock, or else at the one that was `asked` for.
/// Unless another ending was asked for, that becomes the job's.
fn standing_at_starts(blank: &Plan, map: &Map, asked: &mut Options) -> Result<Plan, PlanError> {
    let first = Options::of_plan(blank).with_job(&blank.job.only(|key| key.part == Part::Route))?;
    let (first, _) = given_points::in_metres(map, &first)?;
    if asked.ending == Ending::Closed {
        asked.ending = first.ending;
        asked.end_heading = first.end_heading;
    }
    let mut plan = blank.clone();
    let mut starts = first.starts_on(map);
    // Several robots cannot all have the map's one dock.
    if starts.is_empty() || (first.starts.is_empty() && asked.starts.len() > 1) {
        starts.clone_from(&asked.starts);
    }
    plan.routes
        .extend(starts.iter().enumerate().map(|(robot, &start)| Route::standing(start, robot)));
    Ok(plan)
}

/// The job of `old`, with what was `asked` of the replan. Its starts stay those of the first plan.
fn job_for_the_rest(old: &Plan, asked: &Options) -> Job {
    // The options say all that there is to say of these, even by leaving one at its default.
    let is_asked_anew = |key: &Key<Job>| {
        key.part == Part::Robot
            || matches!(key.name, "planner" | "not_obstacle")
            || (key.part == Part::Search && key.name != "time_limit")
    };
    let mut job = asked.for_robot_of(old).as_job();
    job.start = None;
    job.planner = None;
    job.over(old.job.only(|key| !is_asked_anew(key)))
}

/// The robot and the pattern of `old`, the starts of `history`, and the search that was `asked` for.
fn options_for_the_rest(
    old: &Plan,
    history: &History,
    asked: &Options,
) -> Result<Options, PlanError> {
    let mut options = asked.for_robot_of(old);
    options.paper = old.paper;
    options.planner = Planner::Mlc;
    options.starts = history.robots.iter().map(|robot| robot.at).collect();
    options.start_headings =
        history.robots.iter().map(|robot| headings::at_start(old, robot)).collect();
    options.start_heading = None;
    options.robots = None;
    options.broken.clear();
    if old.paper {
        options.angle = old.grid_angle.map_or(Angle::Single, Angle::Fixed);
    }
    // Unlike a first plan's, these trips may have a dock that is not their start. The history has each robot's end.
    Options { max_route: None, ..options.clone() }.validate()?;
    options.ending = Ending::Closed;
    options.end_heading = None;
    options.validate()?;
    require(
        options.max_route.is_none() || asked.ending != Ending::Open,
        "trips of limited length need a dock; keep the old one, or give an end",
    )?;

    let choice = Choice::of(&options);
    if !choice.uses_roadmap() {
        options.effort *= tuning::REPLAN_EFFORT;
    } else if choice == Choice::Stripes
        && options.ab_line.is_none()
        && let Some(line) = lanes::main_pass(old, options.angle)
    {
        // The line has the fixed angle, if there is one, and says where the lanes lie too.
        options.ab_line = Some(line);
        if matches!(options.angle, Angle::Fixed(_)) {
            options.angle = Angle::Single;
        }
    }
    Ok(options)
}

/// A polygon around a disc. It reaches 2% beyond the disc at its corners.
fn around(centre: Point, radius: f64) -> Region {
    const SIDES: u32 = 16;
    let half_side = PI / f64::from(SIDES);
    let corner = |side: u32| {
        centre + Point::from_angle(f64::from(2 * side + 1) * half_side) * (radius / half_side.cos())
    };
    Region::from_windings(&[(0..SIDES).map(corner).collect()])
}
