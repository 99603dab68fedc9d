/// What a stretch of a route is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StretchKind {
    /// It follows the edge of the floor or of an obstacle.
    Lap,
    /// It sweeps a lane.
    Pass,
    /// It sweeps a scrap that laps and passes leave.
    SpotPass,
    /// It leads from one pass to another nearby.
    Turn,
    /// Any other way from one place to the next.
    Link,
}

impl StretchKind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Lap, Self::Pass, Self::SpotPass, Self::Turn, Self::Link];

    /// The word for it in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lap => "lap",
            Self::Pass => "pass",
            Self::SpotPass => "spot",
            Self::Turn => "turn",
            Self::Link => "link",
        }
    }
}
