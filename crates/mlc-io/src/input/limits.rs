//! What a file may hold. Each limit is checked before the memory for it is taken.

pub(crate) const MAX_IMAGE_BYTES: u64 = 1 << 30;
pub(crate) const MAX_TEXT_BYTES: u64 = 256 << 20;
/// A job file, which may have shapes in it.
pub(crate) const MAX_JOB_BYTES: u64 = 16 << 20;
/// A ROS map's YAML.
pub(crate) const MAX_SETTINGS_BYTES: u64 = 1 << 20;
/// Pixels along one side of an image or a grid.
pub(crate) const MAX_SIDE: u64 = 1_000_000;
/// Brackets within brackets, in JSON and WKT, and elements within elements in XML.
pub(crate) const MAX_DEPTH: usize = 64;
/// Values in a JSON file.
pub(crate) const MAX_VALUES: usize = 16_000_000;
/// Vertices in a polygon file, and points in a CSV file or a Nav2 export.
pub(crate) const MAX_POINTS: usize = 4_000_000;
/// A file of a shapefile or of ISOXML, an archive, and all that is unpacked from one.
pub(crate) const MAX_BINARY_BYTES: u64 = 1 << 30;
#[cfg(feature = "zip")]
pub(crate) const MAX_ARCHIVED_FILES: usize = 10_000;
/// Vertices in a file, of which only those of the picked areas count towards [`MAX_POINTS`].
pub(crate) const MAX_POINTS_IN_FILE: usize = 32_000_000;
/// Rings of one shape, in formats that do not say which hole is in which outline.
pub(crate) const MAX_RINGS: usize = 20_000;
