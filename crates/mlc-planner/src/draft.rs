use mlc_path::{Report, Route, Stages};

/// One route over the whole floor, not yet shared out or verified.
pub(crate) struct Draft {
    pub(crate) route: Route,
    /// Only the figures that do not follow from the route.
    pub(crate) report: Report,
    pub(crate) stages: Option<Stages>,
    /// Whether the route was merged from a matching that is proved optimal.
    pub(crate) is_matched_optimally: bool,
}

impl Draft {
    pub(crate) fn new(route: Route) -> Self {
        Self { route, report: Report::default(), stages: None, is_matched_optimally: false }
    }
}
