use mlc_path::{Report, Route, Stages};
use mlc_transit::Navigator;

use super::Ends;
use crate::PlanError;
use crate::sweep::Sweep;

/// The drive over a whole floor, not yet shared out or verified.
#[derive(Default)]
pub(crate) struct Draft {
    /// One tour, unless it is shared.
    pub(crate) routes: Vec<Route>,
    /// Whether the routes are the trips of each robot already. A roadmap leads the robots to their docks and back as it makes their tours.
    pub(crate) is_shared: bool,
    /// Where robots may travel to their share of the tour, if not everywhere. The tour is then cut only at its corners.
    pub(crate) ways: Option<Navigator>,
    /// What the routes were joined from.
    pub(crate) sweeps: Vec<Sweep>,
    /// Whether the tool stays on along links, even where they sweep nothing new.
    pub(crate) links_sweep: bool,
    /// Only the figures that do not follow from the routes.
    pub(crate) report: Report,
    /// The number of laps that a replan has to keep to.
    pub(crate) laps: Option<usize>,
    pub(crate) stages: Option<Stages>,
    pub(crate) warnings: Vec<String>,
}

impl Draft {
    /// The closed `tour` of the baseline `bcd`, joined to its ends. It names no sweeps, so they are told by their length.
    pub(crate) fn of_zigzags(
        tour: Route,
        ends: Ends,
        navigator: &Navigator,
        width: f64,
    ) -> Result<Self, PlanError> {
        let sweeps = Sweep::of_route(&tour, width);
        Ok(Self { sweeps, ..Self::of_tour(ends.attach(tour, navigator)?) })
    }

    pub(crate) fn of_tour(tour: Route) -> Self {
        Self { routes: vec![tour], ..Self::default() }
    }
}
