use std::fmt;

/// A step of planning. A stage may be skipped, or entered more than once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Finding where the robot fits.
    Space,
    /// Laying the grid and its ranks.
    Ranks,
    /// Joining the ranks into one tour.
    Tour,
    /// Making the tour cheaper.
    Refine,
    /// Checking that the finished routes are safe.
    Verify,
    /// Measuring their coverage.
    Measure,
    /// Adapting the routes to a controller, which comes before verifying them.
    Track,
}

/// Watches a run from outside. It may be called from any thread.
pub trait Monitor: Send + Sync {
    /// Called as each stage begins.
    fn enter(&self, _stage: Stage) {}

    /// Asked often while a plan is being improved. Once it is true, the best plan so far is finished and returned.
    fn should_stop(&self) -> bool {
        false
    }
}

impl fmt::Debug for dyn Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Monitor")
    }
}
