//! The maps on which a robot with a body is planned for.

use std::path::Path;

use mlc_map::Map;

use crate::cache::map_digest;
use crate::dataset::Dataset;
use crate::fallible::Fallible;
use crate::grid::TOOL_WIDTH;
use crate::ros_maps::ROS_MAPS;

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
