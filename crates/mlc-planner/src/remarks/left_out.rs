//! Warns of floor that a plan leaves out, since its coverage counts only what the robot can reach.

use mlc_map::{Area, Map, Region};

use super::listing::listed;
use crate::request::Request;
use crate::{Outcome, Robot, tuning};

/// Less than this many square metres is rounding.
const NO_AREA: f64 = 1e-4;

/// A connected piece of unreachable floor that the robot could stand in. Strips along walls are none.
struct Pocket {
    floor: Region,
    /// The largest part of it in which the robot's centre can move.
    config_space: Region,
}

pub(super) fn warning(outcome: &Outcome, request: &Request) -> Option<String> {
    let Request { map, robot, options, may_pick_areas, .. } = request;
    if outcome.plan.report.unreachable_area < NO_AREA {
        return None;
    }
    let is_of_regions = map.areas.is_empty() || map.zone.is_some() && !map.zone_is_own;
    let (what, pockets) =
        if is_of_regions { of_regions(map, outcome)? } else { of_areas(map, outcome)? };
    let warning = format!("{what} left out, since the robot cannot get there");
    let spaces = pockets.iter().map(|pocket| room_to_turn(&pocket.config_space, robot));
    let largest =
        spaces.flat_map(|space| space.parts()).max_by(|a, b| a.area().total_cmp(&b.area()));
    let Some((space, start)) = largest.as_ref().and_then(|it| Some((it, it.point_well_inside()?)))
    else {
        return Some(format!("{warning}, and would have no room to work"));
    };
    let ends = if options.end().is_some() { " and no --end" } else { "" };
    // Areas are planned in pieces only where the robot has room to move, and no end or dock to get to.
    let has_pieces = *may_pick_areas
        && space.area() >= options.tool_width.powi(2)
        && map.zone.is_none()
        && options.end().is_none()
        && !options.paper;
    let or_all =
        if has_pieces { ", or give every piece a route of its own with --area all" } else { "" };
    Some(format!("{warning}; plan another route with --start {start}{ends}{or_all}"))
}

/// The part of `config_space` in which the whole body can drive its tightest circle.
fn room_to_turn(config_space: &Region, robot: &Robot) -> Region {
    let overhang = robot.outer_radius() - robot.radius;
    match robot.turn_radius + overhang {
        0.0 => config_space.clone(),
        more => config_space.eroded(more, more / 10.0),
    }
}

/// The subject of the warning with its verb, and the pockets that it is about.
fn of_areas(map: &Map, outcome: &Outcome) -> Option<(String, Vec<Pocket>)> {
    let coverable = outcome.floor.coverable();
    let bounds = coverable.bounds();
    let (mut names, mut all_pockets) = (Vec::new(), Vec::new());
    for area in &map.areas {
        let (asked, mut lost) = (area.region.difference(&map.keep_out), 0.0);
        for part in asked.parts() {
            let size = part.area();
            let left = if part.bounds().meets(bounds) { part.difference(coverable) } else { part };
            let left = not_yet_swept(left, outcome);
            let pockets = pockets(&left, NO_AREA, outcome);
            lost += if left.area() > size - NO_AREA { size } else { total_area(&pockets) };
            all_pockets.extend(pockets);
        }
        if lost >= NO_AREA {
            let part = if lost < asked.area() - NO_AREA { "a part of " } else { "" };
            names.push(format!("{part}{} ({lost:.1} m²)", name_of(area)));
        }
    }
    match names.len() {
        0 => None,
        1 => Some((format!("{} is", names[0]), all_pockets)),
        _ => Some((format!("{} are", listed(&names)), all_pockets)),
    }
}

fn name_of(area: &Area) -> String {
    area.name.as_ref().map_or_else(|| format!("area {}", area.number), |name| format!("{name:?}"))
}

/// As [`of_areas`], for a map that lists none.
fn of_regions(map: &Map, outcome: &Outcome) -> Option<(String, Vec<Pocket>)> {
    let report = &outcome.plan.report;
    let least = if map.resolution.is_some() {
        tuning::SIZEABLE_SHARE * report.coverable_area
    } else {
        NO_AREA
    };
    if report.unreachable_area < least {
        return None;
    }
    let pockets = pockets(&not_yet_swept(outcome.unreachable(), outcome), least, outcome);
    let largest =
        pockets.iter().map(|pocket| &pocket.floor).max_by(|a, b| a.area().total_cmp(&b.area()))?;
    let (area, bounds) = (largest.area(), largest.bounds());
    let first = format!("a region of {area:.1} m² between {} and {}", bounds.min, bounds.max);
    let what = match pockets.len() - 1 {
        0 => format!("{first} is"),
        more => {
            format!("{first}, and {more} more of {:.1} m² in all, are", total_area(&pockets) - area)
        }
    };
    Some((what, pockets))
}

/// Floor that was swept before a replan is not left out, even if the way to it is now closed.
fn not_yet_swept(floor: Region, Outcome { plan, .. }: &Outcome) -> Region {
    if plan.driven.is_empty() {
        floor
    } else {
        mlc_coverage::left_by(&floor, plan.tool, mlc_map::segments(&plan.driven))
    }
}

/// The pockets in `floor` that have at least this area.
fn pockets(floor: &Region, least: f64, Outcome { plan, .. }: &Outcome) -> Vec<Pocket> {
    // Under the paper's protocol the robot is a point, and needs room for a cell.
    let radius = plan.clearance().max(plan.tool.width / 2.0);
    let least = least.max(std::f64::consts::PI * radius * radius);
    let pocket = |floor: Region| {
        let parts = floor.eroded(radius, radius / 10.0).parts();
        let config_space = parts.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
        Some(Pocket { floor, config_space })
    };
    floor.parts().into_iter().filter(|part| part.area() >= least).filter_map(pocket).collect()
}

fn total_area(pockets: &[Pocket]) -> f64 {
    pockets.iter().map(|pocket| pocket.floor.area()).sum()
}
