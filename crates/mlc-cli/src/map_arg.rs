use std::path::PathBuf;

use clap::Args;
use mlc_io::Loaded;
use mlc_job::{Job, Shape};
use mlc_planner::{Map, Plan};

use crate::failure::{Failure, tell, warn};

#[derive(Args)]
pub(crate) struct MapArg {
    /// A ROS map's YAML, an image, a MovingAI .map, GeoJSON, WKT, KML or KMZ, a shapefile, a GeoPackage, ISOXML, GPX, OpenMower's or Sunray's JSON, a QGroundControl .plan or a Mission Planner .poly
    #[arg(value_name = "MAP")]
    pub(crate) path: PathBuf,
}

impl MapArg {
    /// Reads the map for a first plan of `job`, or else as it was read for `plan`.
    pub(crate) fn read(&self, job: &Job, plan: Option<&Plan>) -> Result<Map, Failure> {
        Ok(with_warnings(mlc_io::read_job_map(&Shape::File(self.path.clone()), job, plan)?))
    }

    /// The map's file name, for the title of a picture.
    pub(crate) fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Every file that is read with the map, the images behind ROS maps included.
    pub(crate) fn files(&self, job: &Job) -> Vec<PathBuf> {
        let mut files = vec![self.path.clone()];
        files.extend(job.shape_files());
        let images = Vec::from_iter(files.iter().filter_map(|path| mlc_io::image_of(path)));
        [files, images].concat()
    }
}

pub(crate) fn with_warnings<T>(loaded: Loaded<T>) -> T {
    warn(&loaded.warnings);
    for note in &loaded.notes {
        tell(format_args!("note: {note}"));
    }
    loaded.value
}
