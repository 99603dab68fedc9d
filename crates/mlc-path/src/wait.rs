/// The metres by which the centres of two robots that are apart may be nearer than twice their radius.
pub const APART_TOLERANCE: f64 = 2e-3;

/// A place where a robot lets another go first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Wait {
    /// The index of the point that the robot must not leave yet.
    pub point: usize,
    /// The index, in the plan, of the other robot's route.
    pub route: usize,
    /// The index of the point of that route that the other robot must have reached.
    pub until: usize,
}

impl Wait {
    /// A wait at `point`, which ends when the robot of `route` has reached its point `until`.
    pub fn new(point: usize, route: usize, until: usize) -> Self {
        Self { point, route, until }
    }
}
