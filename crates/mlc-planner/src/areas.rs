//! Gives each picked area routes of its own, and gathers them in one plan.

use mlc_coverage::Floor;
use mlc_map::{Area, Map, Point, Region};
use mlc_path::AsDriven;

use crate::space::{CORNER_TOLERANCE, DOCK_SLACK, eroded};
use crate::validate::require;
use crate::{Options, Outcome, PlanError, given_points};

pub(crate) fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    options.validate()?;
    let (options, notes) = given_points::in_metres(map, options)?;
    let is_picked = |area: &&Area| map.picked.binary_search(&area.number).is_ok();
    let areas: Vec<&Area> = map.areas.iter().filter(is_picked).collect();
    require(!areas.is_empty(), "the map has none of the picked areas; pick them with `Map::pick`")?;
    require(
        areas.len() == 1 || options.end().is_none(),
        "several areas cannot share an end; leave it out, or plan one area at a time",
    )?;
    let slack = 2.0 * options.clearance() + DOCK_SLACK;
    // A start on the border of two areas goes to the one that it is in.
    let owner = |start| {
        [0.0, slack]
            .into_iter()
            .find_map(|slack| areas.iter().find(|area| area.holds(start, slack)))
    };
    if let Some(start) =
        options.starts.iter().find(|&&start| !map.has_ways && owner(start).is_none())
    {
        return Err(PlanError::Option(format!(
            "the start {start} is in none of the picked areas; move it into one, or pick its area"
        )));
    }
    let (mut outcomes, mut warnings, mut failure) = (Vec::new(), Vec::new(), None);
    for &area in &areas {
        let is_own = |&start: &Point| owner(start).is_some_and(|owner| owner.number == area.number);
        let mut starts = options.starts_on(map);
        if !map.has_ways || starts.iter().any(is_own) {
            starts.retain(is_own);
        }
        match cover(map, area, &Options { starts, ..options.clone() }, slack) {
            Ok(found) => outcomes.extend(found),
            Err(error) if is_only_too_small(&error) => {
                // A laser's map has hundreds of specks of floor.
                if map.resolution.is_none() {
                    warnings.push(format!("{area} is left out: {error}"));
                }
                failure.get_or_insert(error);
            }
            Err(error) => return Err(error),
        }
    }
    let mut outcome = gathered(outcomes, map).ok_or(failure.unwrap_or(PlanError::OutOfReach))?;
    outcome.warnings.extend(warnings);
    outcome.notes = notes;
    Ok(outcome)
}

fn is_only_too_small(error: &PlanError) -> bool {
    use PlanError::{NoCellFits, NoFreeSpace, OutOfReach, RobotDoesNotFit};
    matches!(error, NoFreeSpace | RobotDoesNotFit(_) | NoCellFits(_) | OutOfReach)
}

/// A plan for each piece of `area` that the robot cannot drive to from another.
fn cover(map: &Map, area: &Area, options: &Options, slack: f64) -> Result<Vec<Outcome>, PlanError> {
    let stops = [options.starts.clone(), Vec::from_iter(options.end())].concat();
    let own = map.of_area(area, &stops, slack);
    let (radius, width) = (options.clearance(), options.tool_width);
    let mut pieces = Vec::new();
    if !options.paper && options.end().is_none() && own.free == area.region {
        pieces = eroded(&own.allowed(), own.frame, radius).parts();
        // Where the robot can barely move, it is not worth carrying there.
        pieces.retain(|piece| piece.area() >= width * width);
    }
    let mut outcomes = Vec::new();
    if pieces.len() > 1 {
        let floors =
            pieces.iter().map(|piece| piece.dilated(radius.max(width / 2.0), CORNER_TOLERANCE));
        let floors: Vec<Area> = floors.map(|floor| Area::new(area.number, None, floor)).collect();
        let piece_of =
            |start| floors.iter().position(|floor| floor.holds(start, slack)).unwrap_or(0);
        for (index, floor) in floors.iter().enumerate() {
            let (mut own, mut options) = (own.clone(), options.clone());
            own.zone = Some(floor.region.intersection(own.zone.as_ref().unwrap_or(&own.free)));
            options.starts.retain(|&start| piece_of(start) == index);
            if !own.zone.as_ref().is_some_and(Region::is_empty) {
                outcomes.push(crate::plan(&own, &options)?);
            }
        }
    } else {
        outcomes.push(crate::plan(&own, options)?);
    }
    for outcome in &mut outcomes {
        outcome.plan.routes.iter_mut().for_each(|route| route.area = Some(area.number));
        outcome.warnings.iter_mut().for_each(|warning| *warning = format!("{area}: {warning}"));
    }
    Ok(outcomes)
}

/// One outcome with the routes of all, each of which is already verified.
fn gathered(mut outcomes: Vec<Outcome>, map: &Map) -> Option<Outcome> {
    let floors: Vec<Floor> = outcomes.iter().map(|outcome| outcome.floor.clone()).collect();
    let rest = outcomes.split_off(outcomes.len().min(1));
    let mut whole = outcomes.pop()?;
    whole.plan.zone = map.zone.clone().filter(|_| !map.zone_is_own);
    // The largest region of the map need not be among those picked.
    whole.plan.has_start |= map.resolution.is_some();
    if rest.is_empty() {
        return Some(whole);
    }
    for Outcome { plan, warnings, tracks, missed, .. } in rest {
        let report = &mut whole.plan.report;
        report.cells += plan.report.cells;
        report.ranks += plan.report.ranks;
        report.edge_evaluations += plan.report.edge_evaluations;
        report.as_driven = report.as_driven.zip(plan.report.as_driven).map(worst_and_total);
        whole.plan.has_start |= plan.has_start;
        whole.plan.routes.extend(plan.routes);
        whole.warnings.extend(warnings);
        whole.tracks.extend(tracks);
        whole.missed = whole.missed.union(&missed);
    }
    // Each area has a timetable of its own, and nothing orders the robots from one area to the next.
    if whole.plan.routes.iter().any(|route| !route.times.is_empty()) {
        whole
            .plan
            .routes
            .iter_mut()
            .for_each(|route| (route.times, route.waits) = Default::default());
        whole.warnings.push("the robots are not kept apart, and may collide: the plan has several areas or pieces; plan one at a time".into());
    }
    (whole.plan.report.lower_bound, whole.plan.report.proved_ratio) = (None, None);
    (whole.floor, whole.stages) = (Floor::joined(&floors, &map.allowed()), None);
    whole.floor.measure(&mut whole.plan);
    Some(whole)
}

fn worst_and_total((mut all, one): (AsDriven, AsDriven)) -> AsDriven {
    (all.coverage, all.clearance) =
        (all.coverage.min(one.coverage), all.clearance.min(one.clearance));
    all.time += one.time;
    all.touches += one.touches;
    all.failed_legs += one.failed_legs;
    all
}
