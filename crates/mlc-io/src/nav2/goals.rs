use std::ops::RangeInclusive;

use mlc_map::Point;
use mlc_path::{Plan, Route, Wait};
use mlc_pursuit::Controller;

use crate::ExportError;
use crate::input::limits::MAX_POINTS;
use crate::plans::waits;

/// A shorter segment has no heading worth following.
const LEAST_SEGMENT: f64 = 1e-6;

/// How a plan becomes a Nav2 path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nav2Options {
    /// The frame that the poses are in; `map` by default.
    pub frame_id: String,
    /// The most metres between poses; 0.1 by default. Every corner is a pose.
    /// A plan with a lookahead never gets a wider spacing than its controller assumes.
    pub spacing: f64,
}

impl Default for Nav2Options {
    fn default() -> Self {
        Self { frame_id: "map".into(), spacing: 0.1 }
    }
}

impl Nav2Options {
    /// The defaults, with the spacing that the controller assumes if `plan` has a lookahead.
    pub fn for_plan(plan: &Plan) -> Self {
        let default = Self::default();
        let spacing =
            controller_of(plan).map_or(default.spacing, |controller| controller.pose_spacing);
        Self { spacing, ..default }
    }
}

pub(crate) fn controller_of(plan: &Plan) -> Option<Controller> {
    plan.lookahead.map(|lookahead| Controller::new(lookahead, plan.drive.speed))
}

/// `nav2_msgs/action/FollowPath` goals, as YAML documents: one for each route, or if the plan has
/// a lookahead, one for each leg. A goal also ends wherever a robot waits or ends another's wait, and
/// comments give its times and the goals that must have succeeded before it is sent.
///
/// Each pose faces as the robot does on the segment that leaves it, so a change of gear is a cusp.
/// Comments mark where sweeping starts and stops.
pub fn plan_to_nav2(plan: &Plan, options: &Nav2Options) -> Result<String, ExportError> {
    if options.spacing.is_nan() || options.spacing <= 0.0 {
        return Err(ExportError::Spacing(options.spacing));
    }
    let widest = controller_of(plan).map_or(f64::INFINITY, |controller| controller.pose_spacing);
    let options = &Nav2Options { spacing: options.spacing.min(widest), ..options.clone() };
    let segments = plan.routes.iter().flat_map(Route::segments);
    if segments.map(|(a, b)| steps(a, b, options)).sum::<f64>() > MAX_POINTS as f64 {
        return Err(match options.spacing < widest {
            true => ExportError::TooManyPoses(MAX_POINTS),
            false => ExportError::TooLongForController(MAX_POINTS),
        });
    }
    let goals: Vec<String> = if plan.lookahead.is_some() || plan.has_times() || plan.has_waits() {
        let legs = legs(plan);
        (0..plan.routes.len()).flat_map(|route| leg_goals(plan, route, &legs, options)).collect()
    } else {
        plan.routes.iter().map(|route| goal(route, whole(route), None, options)).collect()
    };
    Ok(goals.join("---\n"))
}

fn whole(route: &Route) -> RangeInclusive<usize> {
    0..=route.points.len().saturating_sub(1)
}

/// The points of each goal of each route.
fn legs(plan: &Plan) -> Vec<Vec<RangeInclusive<usize>>> {
    let of_route = |(route, handovers): (&Route, Vec<usize>)| {
        let mut route = route.clone();
        route.halts.extend(handovers);
        route.halts.sort_unstable();
        route.legs().collect()
    };
    plan.routes.iter().zip(waits::handovers(plan)).map(of_route).collect()
}

/// The comment that says after which goal of another robot a wait ends.
fn wait_comment(wait: &Wait, plan: &Plan, legs: &[Vec<RangeInclusive<usize>>]) -> Option<String> {
    let robot = plan.routes.get(wait.route)?.robot;
    // A robot is at the first point of a route when it has finished the route before.
    let earlier = plan.routes[..wait.route].iter().rposition(|route| route.robot == robot);
    let (route, leg) = match wait.until {
        0 => (earlier?, legs[earlier?].len().checked_sub(1)?),
        until => (wait.route, legs[wait.route].partition_point(|leg| *leg.end() < until)),
    };
    Some(format!("# wait for robot {robot}, route {route}, leg {leg}\n"))
}

/// The goals of route `number`. Nav2 turns the robot to a goal's last pose, so that faces the way on:
/// along the next leg, or along the robot's next trip.
fn leg_goals(
    plan: &Plan,
    number: usize,
    legs: &[Vec<RangeInclusive<usize>>],
    options: &Nav2Options,
) -> Vec<String> {
    let route = &plan.routes[number];
    let next_trip = plan.routes[number + 1..].iter().find(|next| next.robot == route.robot);
    // A wait at the end of a trip holds back the next one.
    let last_trip = plan.routes[..number].iter().rfind(|last| last.robot == route.robot);
    let left_over =
        last_trip.map_or(&[][..], |last| last.waits_at(last.points.len().saturating_sub(1)));
    let goals = legs[number].iter().cloned().enumerate().map(|(index, leg)| {
        let way_on = first_heading(&route.points[*leg.end()..])
            .or_else(|| first_heading(&next_trip?.points));
        let waits =
            route.waits_at(*leg.start()).iter().chain(left_over.iter().filter(|_| index == 0));
        let mut comments: String =
            waits.filter_map(|wait| wait_comment(wait, plan, legs)).collect();
        if let Some(([_, leave], [arrive, _])) =
            route.times.get(*leg.start()).zip(route.times.get(*leg.end()))
        {
            comments += &format!("# from {leave:.3} s to {arrive:.3} s\n");
        }
        let goal = goal(route, leg, way_on, options);
        format!("# robot {}, route {number}, leg {index}\n{comments}{goal}", route.robot)
    });
    goals.collect()
}

fn first_heading(points: &[Point]) -> Option<f64> {
    let mut steps = points.windows(2).map(|pair| pair[1] - pair[0]);
    steps.find(|step| step.length() > LEAST_SEGMENT).map(|step| step.angle())
}

fn steps(a: Point, b: Point, options: &Nav2Options) -> f64 {
    (a.distance(b) / options.spacing - 1e-9).ceil().max(1.0)
}

/// The goal along the points `leg` of `route`. With no `last_heading`, it ends facing as it arrives.
fn goal(
    route: &Route,
    leg: RangeInclusive<usize>,
    last_heading: Option<f64>,
    options: &Nav2Options,
) -> String {
    // A JSON string is a YAML string too.
    let header = format!("header: {{frame_id: {}}}", serde_json::json!(options.frame_id));
    // Fixed decimals, because YAML 1.1 reads `1e-7` as text and ROS refuses an integer for a float.
    let pose = |at: Point, heading: f64| {
        let (z, w) = (heading / 2.0).sin_cos();
        format!(
            "  - {{{header}, pose: {{position: {{x: {:.6}, y: {:.6}}}, orientation: {{z: {z:.9}, w: {w:.9}}}}}}}\n",
            at.x, at.y
        )
    };
    let Some(&end) = route.points.get(*leg.end()) else {
        return format!("path:\n  {header}\n  poses: []\n");
    };
    let mut yaml = format!("path:\n  {header}\n  poses:\n");
    let (mut heading, mut was_sweeping) = (0.0, None);
    for index in *leg.start()..*leg.end() {
        let (a, b) = (route.points[index], route.points[index + 1]);
        if a.distance(b) <= LEAST_SEGMENT {
            continue;
        }
        let sweeps = route.sweeps.get(index) != Some(&false);
        if was_sweeping.replace(sweeps) != Some(sweeps) {
            yaml += if sweeps { "  # sweep\n" } else { "  # travel\n" };
        }
        heading = if route.backs(index) { a - b } else { b - a }.angle();
        let steps = steps(a, b, options);
        yaml.extend((0..steps as usize).map(|step| pose(a.lerp(b, step as f64 / steps), heading)));
    }
    yaml + &pose(end, last_heading.unwrap_or(heading))
}
