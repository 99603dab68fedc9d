//! Planning in laps and passes: for stripes, and for any vehicle that is not a disc turning on the spot.

use mlc_coverage::{Floor, unswept};
use mlc_map::{Map, Point, Region, segments};
use mlc_path::{Pattern, Plan, Report, Route, TurnPrice, figures};
use mlc_roadmap::Vehicle;
use mlc_stripes::{Direction, Dock, Field, Job, StripesError};
use mlc_transit::Walls;

use crate::progress::Progress;
use crate::room::{self, Restrictions};
use crate::space::Space;
use crate::{Angle, Ending, Options, Outcome, PlanError, Stage};

/// The share of the floor that may be missed at which [`Field::floor_worth`] has its default.
const USUAL_MISSABLE_SHARE: f64 = 0.01;
/// Floor is worth this many times as much where a missed strip is noticed: indoors, where most of it lies near a
/// wall, and on a lawn. Only stripes with a turning radius are taken to be field work.
const FINE_WORK_WORTH: f64 = 3.4;
/// The most lanes across a map. Past this, planning would take many minutes.
const MOST_LANES: f64 = 20_000.0;

/// What is known of a job that is under way.
#[derive(Default)]
struct History {
    driven: Vec<Vec<Point>>,
    /// The metres of the current trip that are driven.
    used: f64,
}

pub(crate) fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    let (space, floor) = find_room(map, options)?;
    let outcome = sweep(map, space, floor, History::default(), options)?;
    if outcome.plan.report.coverage == 0.0 {
        return Err(PlanError::NoRoomToManoeuvre(StripesError::NoRoom.to_string()));
    }
    Ok(outcome)
}

/// Lays laps and passes over what is still unswept, in the lanes of `old`.
pub(crate) fn replan(
    map: &Map,
    old: &Plan,
    mut progress: Progress,
    options: &Options,
) -> Result<Outcome, PlanError> {
    let (mut space, floor) = find_room(map, options)?;
    space.ending = progress.place_robots(&mut space)?.ending;
    let has_heading = options.turn_radius > 0.0 || options.footprint.is_some();
    let options = Options {
        start_heading: progress.headings.first().copied().filter(|_| has_heading),
        ab_line: options
            .ab_line
            .or(main_pass(old).filter(|_| !matches!(options.angle, Angle::Fixed(_)))),
        ..options.clone()
    };
    sweep(
        map,
        space,
        floor,
        History { driven: progress.swept, used: progress.robots[0].used },
        &options,
    )
}

/// The line that the middle of the tool follows on a pass of `plan`: the longest in the direction that has most of the work.
fn main_pass(plan: &Plan) -> Option<[Point; 2]> {
    /// So many of the longest segments vote on the direction.
    const VOTERS: usize = 200;
    let mut passes: Vec<_> = plan.routes.iter().flat_map(Route::sweeping_segments).collect();
    passes.sort_by(|a, b| b.0.distance(b.1).total_cmp(&a.0.distance(a.1)));
    passes.truncate(VOTERS);
    // Passes lie a whole number of lanes apart, which tells them from a lap that runs the same way.
    let line = |&(a, b): &(Point, Point)| {
        [a, b].map(|end| end + (b - a).unit().left() * plan.tool.offset.y)
    };
    let votes = |[a, b]: [Point; 2]| {
        let is_in_a_lane = |point: Point| {
            let lanes = (b - a).unit().cross(point - a) / (plan.tool.width - plan.overlap);
            (lanes - lanes.round()).abs() < 1e-3
        };
        passes
            .iter()
            .map(line)
            .filter(|ends| {
                ends.iter().copied().all(is_in_a_lane)
                    && (ends[1] - ends[0]).unit().cross((b - a).unit()).abs() < 1e-3
            })
            .count()
    };
    passes.iter().rev().map(line).filter(|[a, b]| a != b).max_by_key(|&ends| votes(ends))
}

/// The room in which starts and ends keep enough clearance for the vehicle's chords.
fn find_room(map: &Map, options: &Options) -> Result<(Space, Floor), PlanError> {
    let size = map.free.bounds().size();
    crate::validate::require(
        map.free.is_empty() || size.x.max(size.y) / options.pass().width <= MOST_LANES,
        &format!(
            "the map is more than the limit of {MOST_LANES} lanes across for a vehicle; split it, or check its scale"
        ),
    )?;
    let no_walls = Walls::new(&Region::default());
    let disc = Vehicle::disc(&no_walls, 0.0).with_turn_radius(options.turn_radius, false);
    let (space, _) = room::find(
        map,
        &Restrictions { extra_clearance: disc.half_width(1.0), ..Restrictions::default() },
        options,
    )?;
    let floor = room::floor_of_exact_follower(&space, map, options);
    Ok((space, floor))
}

fn sweep(
    map: &Map,
    space: Space,
    floor: Floor,
    history: History,
    options: &Options,
) -> Result<Outcome, PlanError> {
    options.enter(Stage::Ranks);
    let vehicle = match &options.footprint {
        Some(footprint) => Vehicle::with_outline(&space.walls, footprint.corners(), options.margin),
        None => Vehicle::disc(&space.walls, options.clearance()),
    };
    let per_radian =
        options.price(TurnPrice::per_quarter_turn).of_quarter_turn() / std::f64::consts::FRAC_PI_2;
    let vehicle = vehicle
        .with_turn_radius(options.turn_radius, options.reverse)
        .with_pivot_cost(per_radian / 2.0);
    let surroundings = surroundings(&space);
    let zone = map.zone.as_ref().map(|zone| surroundings.intersection(zone));
    let unswept =
        unswept(floor.coverable(), options.tool(), Some(&space.walls), segments(&history.driven));

    let mut field = field(zone.as_ref().unwrap_or(&surroundings), &space, &vehicle, options);
    field.surroundings = zone.is_some().then_some(&surroundings);
    (field.floor, field.used) = (&unswept, history.used);
    let Job { routes, laps, passes, crossing, .. } =
        mlc_stripes::plan(&field).map_err(|error| match error {
            StripesError::LimitTooShort(least) => PlanError::RouteLimit {
                limit: options.max_route.unwrap_or(0.0),
                least: least.ceil(),
            },
            _ => PlanError::NoRoomToManoeuvre(error.to_string()),
        })?;
    let mut report = Report::default();
    report.ranks = passes;
    let mut plan = space.verified(map, routes, report, options)?;
    // A replan has to keep to the same laps.
    (plan.driven, plan.laps) = (history.driven, Some(laps));
    plan.routes
        .iter_mut()
        .take(usize::from(options.max_route.is_some()))
        .for_each(|first| first.used = history.used);

    options.enter(Stage::Measure);
    let missed = floor.measure(&mut plan);
    let mut outcome = Outcome::new(plan, floor, missed, space.warnings.clone(), None);
    if crossing > options.tool_width {
        outcome.warnings.push(format!("links cross the stripes for about {}, where {laps} laps leave no other way; more laps give room to turn", figures::length(crossing)));
    }
    if outcome.plan.report.coverage < options.min_coverage {
        let (coverage, area) =
            (figures::coverage(outcome.plan.report.coverage), figures::area(outcome.missed.area()));
        outcome.warnings.push(format!(
            "the coverage is {coverage}: {area} are corners and nooks that the vehicle cannot get into and out of, or scraps too small for a pass; a picture of the plan shows them"
        ));
    }
    Ok(outcome)
}

/// The connected ground that the vehicle is on, in the zone or not.
fn surroundings(space: &Space) -> Region {
    let inside = space.config_space.rings()[0][0];
    Region::from_parts(space.allowed.parts().into_iter().filter(|part| part.contains(inside)))
}

fn field<'a>(
    ground: &'a Region,
    space: &'a Space,
    vehicle: &'a Vehicle<'a>,
    options: &Options,
) -> Field<'a> {
    let mut field = Field::new(ground, &space.walls, vehicle, options.tool());
    (field.overlap, field.is_striped) = (options.overlap, options.pattern == Pattern::Stripes);
    (field.laps, field.laps_first) = (options.laps, options.laps_first);
    field.direction = match (options.ab_line, options.angle) {
        (Some([a, b]), _) => Direction::Fixed((b - a).angle(), Some(a)),
        (None, Angle::Fixed(angle)) => Direction::Fixed(angle, None),
        (None, Angle::Single) => Direction::Single,
        (None, _) => Direction::Mixed,
    };
    field.start = space.starts.first().map(|&at| Dock { at, heading: options.start_heading });
    (field.end, field.is_open) = (
        if let Ending::At(end) = space.ending { Some(end) } else { None },
        space.ending == Ending::Open,
    );
    field.floor_worth *=
        if field.is_striped && options.turn_radius > 0.0 { 1.0 } else { FINE_WORK_WORTH };
    // Floor is worth more the less of it may be missed, within limits.
    field.floor_worth *= (USUAL_MISSABLE_SHARE / (1.0 - options.min_coverage)).clamp(0.25, 4.0);
    (field.max_route, field.effort, field.seed) = (options.max_route, options.effort, options.seed);
    field
}
