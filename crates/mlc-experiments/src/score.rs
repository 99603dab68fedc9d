//! Untimed runs, for the experiments that go beyond the paper.

use mlc_map::Map;
use mlc_planner::Options;
use serde::{Deserialize, Serialize};

use crate::cache::Cache;
use crate::fallible::Fallible;

#[derive(Serialize, Deserialize)]
pub(crate) struct Score {
    pub(crate) length: f64,
    pub(crate) turns: f64,
    /// In per cent.
    pub(crate) coverage: f64,
    pub(crate) sweep_ratio: f64,
    pub(crate) drive_time: f64,
}

impl Score {
    /// Plans on the map with this digest, and judges the plan by the check that all plans get.
    pub(crate) fn of(map: &Map, digest: &str, options: &Options, cache: &Cache) -> Fallible<Self> {
        cache.get_or(&format!("score {digest} {options:?}"), || {
            let assessment = mlc_coverage::assess(map, &mlc_planner::plan(map, options)?.plan);
            if !assessment.faults.is_empty() {
                return Err(format!("{} segments are unsafe", assessment.faults.len()).into());
            }
            let report = assessment.report;
            Ok(Self {
                length: report.length,
                turns: report.turns as f64,
                coverage: 100.0 * report.coverage,
                sweep_ratio: report.sweep_ratio,
                drive_time: report.drive_time,
            })
        })
    }
}
