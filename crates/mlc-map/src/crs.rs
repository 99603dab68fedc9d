/// The projected coordinate reference system that a map's file declares.
///
/// A point of the map's frame is the file's own point times `metres_per_unit`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crs {
    /// Such as `EPSG:28992`.
    pub name: String,
    /// The length of the system's unit: 1 for metres, and 0.3048 for feet.
    pub metres_per_unit: f64,
}

impl Crs {
    /// The system of this name and unit.
    pub fn new(name: impl Into<String>, metres_per_unit: f64) -> Self {
        Self { name: name.into(), metres_per_unit }
    }

    /// Whether the file's coordinates are the same as the map's.
    pub fn is_in_metres(&self) -> bool {
        self.metres_per_unit == 1.0
    }
}
