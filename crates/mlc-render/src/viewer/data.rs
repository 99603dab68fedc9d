//! The scene as JSON. Points are relative to its middle, which keeps projected coordinates short.

use mlc_map::{Point, Region};
use mlc_path::{Plan, ToolShape};

use crate::palette::*;
use crate::{Scene, tracks};

pub(super) fn of(scene: &Scene) -> String {
    let (plan, world) = (scene.plan, scene.world());
    let origin = world.min.lerp(world.max, 0.5);
    let times = if plan.has_times() {
        plan.routes.iter().map(|route| route.times.clone()).collect()
    } else if plan.has_waits() {
        plan.earliest_times().unwrap_or_default()
    } else {
        Vec::new()
    };
    let lines = |lines: &[Vec<Point>]| list(lines.iter().map(|points| line(points, origin)));
    let region = |region: &Region| lines(region.rings());
    // Slivers of floor may be very many, and parts can be painted a few at a time.
    let parts = |floor: &Region| list(floor.parts().iter().map(region));
    let colours = [
        ("paper", PAPER),
        ("ink", INK),
        ("solid", SOLID),
        ("wall", WALL),
        ("travel", TRAVEL),
        ("driven", DRIVEN),
        ("keepOut", KEEP_OUT),
        ("zone", ZONE),
        ("missed", MISSED),
        ("beyondBody", BEYOND_BODY),
        ("unreachable", UNREACHABLE),
        ("faults", FAULT),
        ("tracks", TRACK),
        ("failedLegs", FAILED_LEG),
        ("start", START),
    ];
    object([
        ("origin", list([origin.x, origin.y].map(number))),
        ("size", list([world.size().x, world.size().y].map(number))),
        ("toolWidth", number(plan.tool.width)),
        ("roundTool", (plan.tool.shape == ToolShape::Round).to_string()),
        ("barTool", (plan.tool.shape == ToolShape::Bar).to_string()),
        ("toolOffset", line(&[plan.tool.offset], Point::default())),
        (
            "footprint",
            line(
                plan.footprint.as_ref().map_or(&[], |outline| outline.corners()),
                Point::default(),
            ),
        ),
        ("radius", number(plan.robot_radius)),
        ("margin", number(plan.margin)),
        ("colours", object(colours.map(|(name, colour)| (name, format!("{colour:?}"))))),
        ("free", region(&scene.map.free)),
        ("keepOut", region(&scene.keep_out())),
        ("zone", scene.zone().map_or("[]".into(), region)),
        ("missed", parts(&scene.missed_within_reach())),
        ("beyondBody", parts(&scene.beyond_body)),
        ("unreachable", parts(&scene.unreachable)),
        ("driven", lines(&plan.driven)),
        ("faults", list(scene.faults.iter().map(|&(a, b)| line(&[a, b], origin)))),
        ("tracks", list(scene.tracks.iter().map(|track| line(&track.points, origin)))),
        ("halts", list(tracks::halts(plan).map(|halt| line(&[halt], origin)))),
        ("touches", lines(&scene.touches)),
        ("failedLegs", list(scene.failed_legs.iter().map(|&place| line(&[place], origin)))),
        ("routes", list((0..plan.routes.len()).map(|index| route(index, plan, &times, origin)))),
    ])
}

/// `seconds` holds two for each segment: the drive along it, and the turn at its end. `times` holds
/// two for each point, or none. A wait is its point, the other robot, and the second at which it ends.
fn route(index: usize, plan: &Plan, times: &[Vec<[f64; 2]>], origin: Point) -> String {
    let route = &plan.routes[index];
    let (mut exact, mut written) = (0.0, 0.0);
    // Whole milliseconds, rounded so that the errors do not add up.
    let lap = |seconds: f64| {
        exact += seconds;
        let lap = ((exact - written) * 1e3).round() / 1e3;
        written += lap;
        number(lap.max(0.0))
    };
    let seconds = plan.segment_times(route).into_iter().flatten().map(lap);
    let waits = route.waits.iter().filter_map(|wait| {
        let theirs = plan.routes.get(wait.route)?;
        let ends = times.get(wait.route)?.get(wait.until)?[0];
        Some(list([wait.point.to_string(), theirs.robot.to_string(), milliseconds(ends)]))
    });
    object([
        ("robot", route.robot.to_string()),
        ("colour", format!("{:?}", series(route.robot).0)),
        ("closed", route.closed.to_string()),
        ("points", line(&route.points, origin)),
        ("sweeps", list(route.sweeps.iter().map(|&sweeps| u8::from(sweeps).to_string()))),
        ("reverse", list(route.reverse.iter().map(|&backs| u8::from(backs).to_string()))),
        ("seconds", list(seconds)),
        (
            "times",
            list(times.get(index).into_iter().flatten().flatten().copied().map(milliseconds)),
        ),
        ("waits", list(waits)),
    ])
}

fn milliseconds(seconds: f64) -> String {
    number((seconds * 1e3).round() / 1e3)
}

/// x and y by turns, to a tenth of a millimetre.
fn line(points: &[Point], origin: Point) -> String {
    let coordinates = points.iter().flat_map(|point| [point.x - origin.x, point.y - origin.y]);
    list(coordinates.map(|metres| number((metres * 1e4).round() / 1e4)))
}

fn number(value: f64) -> String {
    if value.is_finite() { value.to_string() } else { "0".into() }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(","))
}

fn object<const N: usize>(members: [(&str, String); N]) -> String {
    format!("{{{}}}", members.map(|(name, value)| format!("\"{name}\":{value}")).join(","))
}
