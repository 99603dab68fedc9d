//! The maps on which a robot with a body is planned for.

use std::path::Path;

use mlc_map::Map;

use crate::Fallible;
use crate::cache::map_digest;
use crate::dataset::Dataset;
use crate::grid::TOOL_WIDTH;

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
const QUICK_ROS_MAPS: usize = 2;

pub(crate) struct Site {
    pub(crate) name: String,
    pub(crate) map: Map,
    pub(crate) tool_width: f64,
    /// Stands for the map in the cache's keys.
    pub(crate) digest: String,
}

pub(crate) struct RobotSet {
    pub(crate) sites: Vec<Site>,
    /// The last sites are so many of [`ROS_MAPS`], from its start.
    pub(crate) ros_count: usize,
}

impl RobotSet {
    pub(crate) fn new(dataset: &Dataset, ros: Option<&Path>, is_quick: bool) -> Fallible<Self> {
        let site = |name, map, tool_width| Site { name, digest: map_digest(&map), map, tool_width };
        let numbered = dataset.maps.iter();
        let mut sites: Vec<_> = numbered
            .map(|entry| site(entry.number.to_string(), entry.map.clone(), TOOL_WIDTH))
            .collect();
        let Some(folder) = ros else { return Ok(Self { sites, ros_count: 0 }) };
        let ros_count = if is_quick { QUICK_ROS_MAPS } else { ROS_MAPS.len() };
        for &(name, file, tool_width, _) in &ROS_MAPS[..ros_count] {
            let loaded = mlc_io::read_map(&folder.join(file), &mlc_io::ReadOptions::default());
            let loaded = loaded.map_err(|error| {
                let files = ROS_MAPS.map(|(_, file, ..)| file).join(", ");
                format!("{error}\n--ros-maps names the folder of {files}")
            })?;
            sites.push(site(name.into(), loaded.value, tool_width));
        }
        Ok(Self { sites, ros_count })
    }
}
