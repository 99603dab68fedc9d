//! What plans and replans alike tell the user beyond their figures.

use mlc_map::Map;

use crate::{Angle, Options, Outcome, PlanError, Planner, given_points, left_out, open_edge};

/// Runs `planner` with the options' points in the map's metres, and adds notes and warnings to its outcome.
pub(crate) fn remarked(
    map: &Map,
    options: &Options,
    may_pick_areas: bool,
    planner: impl Fn(&Options) -> Result<Outcome, PlanError>,
) -> Result<Outcome, PlanError> {
    let (options, notes) = given_points::in_metres(map, options)?;
    let mut outcome = crate::fleet::until_apart(&options, planner)?;
    let mut warnings = Vec::from_iter(left_out::warning(map, &outcome, &options, may_pick_areas));
    warnings.extend(open_edge::warning(map, &outcome));
    if options.planner == Planner::Bcd && matches!(options.angle, Angle::Fixed(_)) {
        warnings
            .push("the baseline `bcd` chooses its own directions, so the angle is not used".into());
    }
    if options.planner == Planner::Bcd && map.zone.is_some() {
        warnings.push(
            "the baseline `bcd` knows no zones, and sweeps all the floor that it can reach".into(),
        );
    }
    outcome.warnings.extend(warnings);
    outcome.notes = notes;
    Ok(outcome)
}
