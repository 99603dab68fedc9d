//! The public ROS maps of the robot set.

/// A repository on GitHub, and its licence.
type Source = (&'static str, &'static str);

const NAV2: Source = ("ros-navigation/navigation2", "Apache-2.0");

/// The name, the file, the tool width and the source of each. The small ones come first.
pub(crate) const ROS_MAPS: [(&str, &str, f64, Source); 7] = [
    ("sandbox", "nav2/tb3_sandbox.yaml", 0.3, NAV2),
    ("house", "house/map.yaml", 0.35, ("aws-robotics/aws-robomaker-small-house-world", "MIT-0")),
    ("apartment", "apartment/map.yaml", 0.35, ("ipa320/cob_environments", "Apache-2.0")),
    ("depot", "nav2/depot.yaml", 0.5, NAV2),
    ("warehouse", "nav2/warehouse.yaml", 0.8, NAV2),
    (
        "basement",
        "basement/basement.yaml",
        0.5,
        ("nobleo/full_coverage_path_planner", "Apache-2.0"),
    ),
    ("stata", "stata/stata_basement.yaml", 0.5, ("mit-racecar/racecar_simulator", "MIT")),
];
