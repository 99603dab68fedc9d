use mlc_path::{Report, Route, Stages};

/// The drive over a whole floor, not yet shared out or verified.
#[derive(Default)]
pub(crate) struct Draft {
    /// One tour, unless it is cut.
    pub(crate) routes: Vec<Route>,
    /// Whether the routes are trips already. A roadmap leads a lone robot to its dock and back as it makes the tour.
    pub(crate) is_cut: bool,
    /// Only the figures that do not follow from the routes.
    pub(crate) report: Report,
    /// The number of laps that a replan has to keep to.
    pub(crate) laps: Option<usize>,
    pub(crate) stages: Option<Stages>,
    pub(crate) warnings: Vec<String>,
}

impl Draft {
    pub(crate) fn of_tour(tour: Route) -> Self {
        Self { routes: vec![tour], ..Self::default() }
    }
}
