//! The few lines that tell a person what a plan is worth.

use mlc_path::Plan;
use mlc_path::figures::{area, coverage, duration, length, ratio};

pub(crate) fn of(plan: &Plan) -> String {
    let report = &plan.report;
    let mut rows = vec![
        ("length", length(report.length)),
        ("turns", report.turns.to_string()),
        ("drive time", duration(report.drive_time)),
        ("coverage", format!("{} of {}", coverage(report.coverage), area(report.coverable_area))),
        ("sweep ratio", ratio(report.sweep_ratio)),
    ];
    if report.unreachable_area >= 0.05 {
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
