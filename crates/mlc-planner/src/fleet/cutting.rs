use mlc_fleet::{FleetError, Member};
use mlc_path::Route;
use mlc_transit::Navigator;

use crate::PlanError;
use crate::request::Request;

/// Cuts a tour into stretches, and leads robots to them and back by shortest paths.
#[derive(Clone, Copy)]
pub(super) struct Cutter<'a> {
    pub(super) navigator: &'a Navigator,
    /// The most metres between the places at which a segment may be cut.
    pub(super) spacing: f64,
    pub(super) request: &'a Request<'a>,
}

impl Cutter<'_> {
    /// The routes in which `members` drive `tour` as it is, each one stretch of it, none longer than `max_route`.
    pub(super) fn cut(
        &self,
        tour: &Route,
        members: &[Member],
        max_route: Option<f64>,
    ) -> Result<Vec<Route>, PlanError> {
        let limit = max_route.unwrap_or(f64::INFINITY);
        if matches!(members, [only] if only.used + tour.length() <= limit) {
            return Ok(vec![tour.clone()]);
        }
        let drive = &self.request.robot.drive;
        mlc_fleet::share(tour, members, max_route, self.spacing, drive, self.navigator).map_err(
            |error| match error {
                FleetError::LimitTooShort(least) => PlanError::RouteLimit { limit, least },
                FleetError::OutOfReach => PlanError::OutOfReach,
                _ => PlanError::internal(error),
            },
        )
    }
}
