use mlc_map::Point;
use mlc_path::{Plan, Route};

use crate::ExportError;
use crate::limits::MAX_POINTS;

/// A shorter segment has no heading worth following.
const LEAST_SEGMENT: f64 = 1e-6;

/// How a plan becomes a Nav2 path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nav2Options {
    /// The frame that the poses are in; `map` by default.
    pub frame_id: String,
    /// The most metres between poses; 0.1 by default. Every corner is a pose.
    pub spacing: f64,
}

impl Default for Nav2Options {
    fn default() -> Self {
        Self { frame_id: "map".into(), spacing: 0.1 }
    }
}

/// A `nav2_msgs/action/FollowPath` goal for each route, as YAML documents.
///
/// Each pose faces along the segment that leaves it. Comments mark where sweeping starts and stops.
pub fn plan_to_nav2(plan: &Plan, options: &Nav2Options) -> Result<String, ExportError> {
    if options.spacing.is_nan() || options.spacing <= 0.0 {
        return Err(ExportError::Spacing(options.spacing));
    }
    let segments = plan.routes.iter().flat_map(Route::segments);
    if segments.map(|(a, b)| steps(a, b, options)).sum::<f64>() > MAX_POINTS as f64 {
        return Err(ExportError::TooManyPoses(MAX_POINTS));
    }
    Ok(plan.routes.iter().map(|route| goal(route, options)).collect::<Vec<_>>().join("---\n"))
}

fn steps(a: Point, b: Point, options: &Nav2Options) -> f64 {
    (a.distance(b) / options.spacing - 1e-9).ceil().max(1.0)
}

fn goal(route: &Route, options: &Nav2Options) -> String {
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
    let Some(&end) = route.points.last() else {
        return format!("path:\n  {header}\n  poses: []\n");
    };
    let mut yaml = format!("path:\n  {header}\n  poses:\n");
    let (mut heading, mut was_sweeping) = (0.0, None);
    for (index, (a, b)) in
        route.segments().enumerate().filter(|(_, (a, b))| a.distance(*b) > LEAST_SEGMENT)
    {
        let sweeps = route.sweeps.get(index) != Some(&false);
        if was_sweeping.replace(sweeps) != Some(sweeps) {
            yaml += if sweeps { "  # sweep\n" } else { "  # travel\n" };
        }
        heading = (b - a).angle();
        let steps = steps(a, b, options);
        yaml.extend((0..steps as usize).map(|step| pose(a.lerp(b, step as f64 / steps), heading)));
    }
    yaml + &pose(end, heading)
}
