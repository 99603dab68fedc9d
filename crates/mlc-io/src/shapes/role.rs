/// What a shape is for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Role {
    /// Covered, unless it lies inside another polygon.
    #[default]
    Unknown,
    /// Free, and to be covered.
    Area,
    /// Free, and to be covered unless there are operation areas.
    Boundary,
    Operation,
    Navigation,
    Exclusion,
    /// Named for a thing such as a pond, as a field may be too.
    LikelyObstacle,
    Dock,
    /// An area that is switched off, or not finished.
    Inactive,
}

impl Role {
    pub(crate) fn is_ground(self) -> bool {
        matches!(
            self,
            Self::Unknown | Self::Area | Self::Boundary | Self::Operation | Self::Navigation
        )
    }

    pub(crate) fn is_obstacle(self) -> bool {
        matches!(self, Self::Exclusion | Self::LikelyObstacle)
    }
}
