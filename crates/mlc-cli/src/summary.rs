//! The few lines that tell a person what a plan is worth.

use mlc_map::Altitude;
use mlc_path::Plan;
use mlc_path::figures::{LEAST_AREA, area, coverage, duration, length, ratio, rounded};
use mlc_pursuit::Controller;

pub(crate) fn of(plan: &Plan) -> String {
    let report = &plan.report;
    let mut rows = vec![
        ("length", length(report.length)),
        ("turns", report.turns.to_string()),
        ("drive time", duration(report.drive_time)),
        ("coverage", format!("{} of {}", coverage(report.coverage), area(report.coverable_area))),
        ("sweep ratio", ratio(report.sweep_ratio)),
    ];
    rows.extend(as_driven(plan).into_iter().flatten());
    if report.beyond_body_area >= LEAST_AREA {
        let rest = coverage(report.coverage_within_reach());
        let beyond = area(report.beyond_body_area);
        rows.push(("beyond body", format!("{beyond}; of the other floor, {rest} is covered")));
    }
    if report.unreachable_area >= LEAST_AREA {
        rows.push(("out of reach", area(report.unreachable_area)));
    }
    if plan.routes.len() > 1 {
        rows.push((
            "routes",
            format!(
                "{}; the busiest robot drives {}",
                plan.routes.len(),
                duration(report.longest_drive_time)
            ),
        ));
    }
    if let Some(makespan) = report.makespan {
        let waits: usize = plan.routes.iter().map(|route| route.waits.len()).sum();
        rows.push(("finished in", format!("{}, waits included", duration(makespan))));
        rows.push(("waits", waits.to_string()));
    }
    if report.cells > 0 {
        rows.extend([("cells", report.cells.to_string()), ("ranks", report.ranks.to_string())]);
    }
    if let Some(bound) = report.lower_bound {
        rows.push((
            "lower bound",
            format!(
                "{}; the path is {:.1}% over",
                length(bound),
                100.0 * (report.length / bound - 1.0)
            ),
        ));
    }
    if let Some(ratio) = report.proved_ratio {
        rows.push(("proved bound", format!("at most {ratio:.3} × the shortest tour of the cells")));
    }
    rows.iter().map(|(name, value)| format!("{name:<13} {value}\n")).collect()
}

/// The rows for the controller's track, if it was simulated.
fn as_driven(plan: &Plan) -> Option<[(&'static str, String); 6]> {
    let (driven, lookahead) = plan.report.as_driven.zip(plan.lookahead)?;
    let speed = Controller::new(lookahead, plan.drive.speed).speed;
    let halts: usize = plan.routes.iter().map(|route| route.legs().skip(1).count()).sum();
    Some([
        ("halts", halts.to_string()),
        ("as driven", format!("by pure pursuit with a lookahead of {lookahead} m, simulated")),
        ("  coverage", coverage(driven.coverage)),
        (
            "  clearance",
            format!("{:.3} m, where {:.3} m is needed", driven.clearance, plan.clearance()),
        ),
        ("  time", format!("{} at up to {speed:.2} m/s", duration(driven.time))),
        ("  trouble", format!("touches: {}, failed legs: {}", driven.touches, driven.failed_legs)),
    ])
}

/// The row for the altitude that missions take from the one that the map was read from.
pub(crate) fn kept_altitude(plan: &Plan) -> Option<String> {
    let (metres, above) = match plan.mission.as_ref()?.altitude? {
        Altitude::AboveHome(metres) => (metres, "home"),
        Altitude::AboveSea(metres) => (metres, "the sea"),
        Altitude::AboveGround(metres) => (metres, "the ground"),
        _ => return None,
    };
    Some(format!(
        "{:<13} the altitude is the mission's, {} m above {above}\n",
        "note",
        rounded(metres, 1)
    ))
}
