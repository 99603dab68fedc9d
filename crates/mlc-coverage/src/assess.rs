use std::collections::HashSet;

use mlc_map::{Map, Point, Region};
use mlc_path::{Plan, Report, Route, SAFETY_TOLERANCE, collisions, unsafe_segments};
use mlc_transit::Walls;

use crate::{Floor, Shortfall, Simulation, rooms, tuning};

/// A plan as judged against a map.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assessment {
    /// The plan's report, with every figure of its routes measured afresh. The bounds that it claimed are left out.
    pub report: Report,
    /// The unsafe segments.
    pub faults: Vec<(Point, Point)>,
    /// The closed routes, by number, that do not end at their first point.
    pub unclosed: Vec<usize>,
    /// The coverable floor that is not swept.
    pub missed: Region,
    /// The part of `missed` that the body is too wide to bring the tool over.
    pub beyond_body: Region,
    /// The floor that could be swept, and the rest.
    pub floor: Floor,
    /// If the plan has a lookahead, and is not too long to simulate, what a controller makes of it.
    pub simulation: Option<Simulation>,
}

impl Assessment {
    /// Why the `plan` that was assessed misses floor, as [`Floor::shortfall`] has it. With a lookahead, it is the track that counts.
    pub fn shortfall(&self, plan: &Plan) -> Option<Shortfall> {
        let missed = self.simulation.as_ref().map_or(&self.missed, |driven| &driven.missed);
        self.floor.shortfall(plan, missed, &self.beyond_body)
    }
}

/// Judges any plan, from any planner. The map is first restricted, as by [`Plan::restrict`].
pub fn assess(map: &Map, plan: &Plan) -> Assessment {
    let map = plan.restrict(map);
    let (floor, faults) = by_area(&map, plan).unwrap_or_else(|| floor_and_faults(&map, plan));
    let mut measured = plan.clone();
    measured.report.lower_bound = None;
    measured.report.proved_ratio = None;
    let missed = floor.measure(&mut measured);
    let beyond_body = floor.measure_beyond_body(&mut measured, &missed);
    let simulation = plan.lookahead.and_then(|lookahead| floor.simulate(plan, lookahead).ok());
    measured.report.as_driven = simulation.as_ref().map(|simulation| simulation.figures);
    let unclosed =
        (0..plan.routes.len()).filter(|&index| is_unclosed(&plan.routes[index])).collect();
    Assessment { report: measured.report, faults, unclosed, missed, beyond_body, floor, simulation }
}

fn is_unclosed(route: &Route) -> bool {
    route.closed && matches!(route.points[..], [first, .., last] if first.distance(last) > 1e-6)
}

/// If every route names an area of the map, each is judged on that area's ground.
fn by_area(map: &Map, plan: &Plan) -> Option<(Floor, Vec<(Point, Point)>)> {
    if plan.routes.is_empty() || plan.routes.iter().any(|route| route.area.is_none()) {
        return None;
    }
    let (mut floors, mut faults) = (Vec::new(), Vec::new());
    let mut part = plan.clone();
    for number in plan.areas() {
        part.routes =
            plan.routes.iter().filter(|route| route.area == Some(number)).cloned().collect();
        let (floor, more) = floor_and_faults(&plan.map_of_area(map, number)?, &part);
        floors.push(floor);
        faults.extend(more);
    }
    let floor =
        if floors.len() == 1 { floors.pop()? } else { Floor::joined(&floors, &map.allowed()) };
    Some((floor, faults))
}

fn floor_and_faults(map: &Map, plan: &Plan) -> (Floor, Vec<(Point, Point)>) {
    let allowed = map.allowed();
    let spare = if plan.clearance() > SAFETY_TOLERANCE { tuning::TIGHT_GAP } else { 0.0 };
    let radius = plan.clearance() + spare;
    let space = allowed.eroded(radius, tuning::TIGHT_GAP / 10.0);
    let config_space = rooms::to_cover(&space, plan, map.zone.as_ref(), 2.0 * spare);
    let width = plan.tool.width + 2.0 * spare;
    let floor = Floor::new(&allowed, map.zone.as_ref(), &config_space, radius, width);
    let faults = unsafe_for_robot(floor.walls(), plan);
    (floor, faults)
}

fn unsafe_for_robot(walls: &Walls, plan: &Plan) -> Vec<(Point, Point)> {
    let mut faults = unsafe_segments(walls, &plan.routes, plan.clearance());
    if let Some(footprint) = &plan.footprint {
        let bits = |&(a, b): &(Point, Point)| [a.x, a.y, b.x, b.y].map(f64::to_bits);
        let known: HashSet<_> = faults.iter().map(bits).collect();
        let more = collisions(walls, &plan.routes, footprint, plan.margin);
        faults.extend(more.into_iter().filter(|segment| !known.contains(&bits(segment))));
    }
    faults
}
