use crate::Region;

/// One of the areas to cover that a map's file lists, such as a lawn or a field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// What the file calls it.
    pub name: Option<String>,
    /// Its ground, less the obstacles.
    pub region: Region,
}

impl Area {
    /// An area with this name and ground.
    pub fn new(name: Option<String>, region: Region) -> Self {
        Self { name, region }
    }
}
