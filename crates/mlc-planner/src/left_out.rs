//! Warns of floor that a plan leaves out, since its coverage counts only what the robot can reach.

use mlc_map::{Area, Map, Point, Region};

use crate::area_warnings::listed;
use crate::{Options, Outcome};

/// A piece of unreachable floor is told of from this share of the coverable floor. A laser's maps
/// have many smaller ones, seen through windows and under furniture.
const SIZEABLE_SHARE: f64 = 0.02;
/// Less than this many square metres is rounding.
const NO_AREA: f64 = 1e-4;

/// A connected piece of unreachable floor that the robot could stand in. Strips along walls are none.
struct Room {
    floor: Region,
    /// The largest part of it in which the robot's centre can move.
    config_space: Region,
}

/// `map` must have the plan's keep-outs and zone. `may_pick_areas` says whether `--area` is left to try.
pub(crate) fn warning(
    map: &Map,
    outcome: &Outcome,
    options: &Options,
    may_pick_areas: bool,
) -> Option<String> {
    if outcome.plan.report.unreachable_area < NO_AREA {
        return None;
    }
    let is_of_regions = map.areas.is_empty() || map.zone.is_some() && !map.zone_is_own;
    let (what, rooms) =
        if is_of_regions { of_regions(map, outcome)? } else { of_areas(map, outcome)? };
    let warning = format!("{what} left out, since the robot cannot get there");
    let spaces = rooms.iter().map(|room| room_to_turn(&room.config_space, options));
    let largest =
        spaces.flat_map(|space| space.parts()).max_by(|a, b| a.area().total_cmp(&b.area()));
    let Some((space, start)) = largest.as_ref().and_then(|it| Some((it, point_well_inside(it)?)))
    else {
        return Some(format!("{warning}, and would have no room to work"));
    };
    let ends = if options.end().is_some() { " and no --end" } else { "" };
    // Areas are planned in pieces only where the robot has room to move, and no end or dock to get to.
    let has_pieces = may_pick_areas
        && space.area() >= options.tool_width.powi(2)
        && map.zone.is_none()
        && options.end().is_none()
        && !options.paper;
    let or_all =
        if has_pieces { ", or give every piece a route of its own with --area all" } else { "" };
    Some(format!("{warning}; plan another route with --start {start}{ends}{or_all}"))
}

/// The part of `config_space` in which the whole body can drive its tightest circle.
fn room_to_turn(config_space: &Region, options: &Options) -> Region {
    let overhang =
        options.footprint.as_ref().map_or(0.0, |body| body.outer_radius() - body.inner_radius());
    match options.turn_radius + overhang {
        0.0 => config_space.clone(),
        more => config_space.eroded(more, more / 10.0),
    }
}

/// The subject of the warning with its verb, and the rooms that it is about.
fn of_areas(map: &Map, outcome: &Outcome) -> Option<(String, Vec<Room>)> {
    let coverable = outcome.floor.coverable();
    let bounds = coverable.bounds();
    let (mut names, mut all_rooms) = (Vec::new(), Vec::new());
    for area in &map.areas {
        let (asked, mut lost) = (area.region.difference(&map.keep_out), 0.0);
        for part in asked.parts() {
            let size = part.area();
            let left = if part.bounds().meets(bounds) { part.difference(coverable) } else { part };
            let left = not_yet_swept(left, outcome);
            let rooms = rooms(&left, NO_AREA, outcome);
            lost += if left.area() > size - NO_AREA { size } else { total_area(&rooms) };
            all_rooms.extend(rooms);
        }
        if lost >= NO_AREA {
            let part = if lost < asked.area() - NO_AREA { "a part of " } else { "" };
            names.push(format!("{part}{} ({lost:.1} m²)", name_of(area)));
        }
    }
    match names.len() {
        0 => None,
        1 => Some((format!("{} is", names[0]), all_rooms)),
        _ => Some((format!("{} are", listed(&names)), all_rooms)),
    }
}

fn name_of(area: &Area) -> String {
    area.name.as_ref().map_or_else(|| format!("area {}", area.number), |name| format!("{name:?}"))
}

/// As [`of_areas`], for a map that lists none.
fn of_regions(map: &Map, outcome: &Outcome) -> Option<(String, Vec<Room>)> {
    let report = &outcome.plan.report;
    let least =
        if map.resolution.is_some() { SIZEABLE_SHARE * report.coverable_area } else { NO_AREA };
    if report.unreachable_area < least {
        return None;
    }
    let rooms = rooms(&not_yet_swept(outcome.unreachable(), outcome), least, outcome);
    let largest =
        rooms.iter().map(|room| &room.floor).max_by(|a, b| a.area().total_cmp(&b.area()))?;
    let (area, bounds) = (largest.area(), largest.bounds());
    let first = format!("a region of {area:.1} m² between {} and {}", bounds.min, bounds.max);
    let what = match rooms.len() - 1 {
        0 => format!("{first} is"),
        more => {
            format!("{first}, and {more} more of {:.1} m² in all, are", total_area(&rooms) - area)
        }
    };
    Some((what, rooms))
}

/// Floor that was swept before a replan is not left out, even if the way to it is now closed.
fn not_yet_swept(floor: Region, Outcome { plan, .. }: &Outcome) -> Region {
    if plan.driven.is_empty() {
        floor
    } else {
        mlc_coverage::left_by(&floor, plan.tool, mlc_map::segments(&plan.driven))
    }
}

/// The rooms in `floor` that have at least this area.
fn rooms(floor: &Region, least: f64, Outcome { plan, .. }: &Outcome) -> Vec<Room> {
    // Under the paper's protocol the robot is a point, and needs room for a cell.
    let radius = plan.clearance().max(plan.tool.width / 2.0);
    let least = least.max(std::f64::consts::PI * radius * radius);
    let room = |floor: Region| {
        let parts = floor.eroded(radius, radius / 10.0).parts();
        let config_space = parts.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
        Some(Room { floor, config_space })
    };
    floor.parts().into_iter().filter(|part| part.area() >= least).filter_map(room).collect()
}

fn total_area(rooms: &[Room]) -> f64 {
    rooms.iter().map(|room| room.floor.area()).sum()
}

/// The middle of the widest stretch of `region` at half its height, where a vehicle has room to turn.
fn point_well_inside(region: &Region) -> Option<Point> {
    let bounds = region.bounds();
    let y = bounds.min.lerp(bounds.max, 0.5).y;
    let crossing = region.edges().filter(|(a, b)| (a.y > y) != (b.y > y));
    let mut xs: Vec<f64> = crossing.map(|(a, b)| a.lerp(b, (y - a.y) / (b.y - a.y)).x).collect();
    xs.sort_by(f64::total_cmp);
    let stretches = xs.as_chunks::<2>().0.iter();
    let [from, to] = stretches.max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    Some(Point::new((from + to) / 2.0, y))
}
