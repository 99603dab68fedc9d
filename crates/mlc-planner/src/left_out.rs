//! Warns of floor that a plan leaves out, since its coverage counts only what the robot can reach.

use mlc_map::{Area, Map, Region};

use crate::Outcome;

/// A piece of unreachable floor is told of from this share of the coverable floor. A laser's maps
/// have many smaller ones, seen through windows and under furniture.
const SIZEABLE_SHARE: f64 = 0.02;
/// Less than this many square metres is rounding.
const NO_AREA: f64 = 1e-4;
/// A register may have thousands of fields, so only so many are named.
const MOST_NAMED: usize = 20;
const REMEDY: &str = "plan it with a start of its own, or with --area";

/// `map` must have the plan's keep-outs and zone.
pub(crate) fn warnings(map: &Map, outcome: &Outcome) -> Vec<String> {
    if outcome.plan.report.unreachable_area < NO_AREA {
        Vec::new()
    } else if map.areas.is_empty() || map.zone.is_some() && !map.zone_is_own {
        of_regions(map, outcome).into_iter().collect()
    } else {
        of_areas(map, outcome)
    }
}

fn of_areas(map: &Map, outcome: &Outcome) -> Vec<String> {
    let coverable = outcome.floor.coverable();
    let bounds = coverable.bounds();
    let warning = |(area, number): (&Area, usize)| {
        let asked = area.region.difference(&map.keep_out);
        let lost_of = |part: &Region| {
            let left =
                if part.bounds().meets(bounds) { part.difference(coverable) } else { part.clone() };
            let left = not_yet_swept(left, outcome);
            if left.area() > part.area() - NO_AREA {
                part.area()
            } else {
                roomy_pieces(&left, NO_AREA, outcome).iter().map(Region::area).sum()
            }
        };
        let lost: f64 = asked.parts().iter().map(lost_of).sum();
        let name =
            area.name.as_ref().map_or_else(|| format!("area {number}"), |name| format!("{name:?}"));
        let part = if lost < asked.area() - NO_AREA { "a part of " } else { "" };
        (lost >= NO_AREA).then(|| {
            format!("{part}{name} ({lost:.1} m²) is left out, since the robot cannot get there; {REMEDY}")
        })
    };
    let mut warnings: Vec<_> = map.areas.iter().zip(1..).filter_map(warning).collect();
    if warnings.len() > MOST_NAMED {
        let more = warnings.split_off(MOST_NAMED).len();
        warnings.push(format!("{more} more of the map's areas are left out"));
    }
    warnings
}

fn of_regions(map: &Map, outcome: &Outcome) -> Option<String> {
    let report = &outcome.plan.report;
    let least =
        if map.resolution.is_some() { SIZEABLE_SHARE * report.coverable_area } else { NO_AREA };
    if report.unreachable_area < least {
        return None;
    }
    let pieces = roomy_pieces(&not_yet_swept(outcome.unreachable(), outcome), least, outcome);
    let largest = pieces.iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
    let (area, bounds) = (largest.area(), largest.bounds());
    let others = match pieces.len() - 1 {
        0 => String::new(),
        more => format!(
            ", like {more} more of {:.1} m² in all",
            pieces.iter().map(Region::area).sum::<f64>() - area
        ),
    };
    Some(format!(
        "a region of {area:.1} m² between {} and {} is left out{others}, since the robot cannot get there; {REMEDY}",
        bounds.min, bounds.max
    ))
}

/// Floor that was swept before a replan is not left out, even if the way to it is now closed.
fn not_yet_swept(floor: Region, Outcome { plan, .. }: &Outcome) -> Region {
    if plan.driven.is_empty() {
        floor
    } else {
        mlc_coverage::left_by(&floor, plan.tool, mlc_map::segments(&plan.driven))
    }
}

/// The pieces of `floor` of at least this area that the robot could stand in. Strips along walls are not.
fn roomy_pieces(floor: &Region, least: f64, outcome: &Outcome) -> Vec<Region> {
    let radius = outcome.plan.robot_radius.max(outcome.plan.tool.width / 2.0);
    let least = least.max(std::f64::consts::PI * radius * radius);
    let is_roomy =
        |piece: &Region| piece.area() >= least && !piece.eroded(radius, radius / 10.0).is_empty();
    floor.parts().into_iter().filter(is_roomy).collect()
}
