//! The colours of every picture.

pub(crate) const PAPER: &str = "#ffffff";
pub(crate) const INK: &str = "#1b2635";
pub(crate) const FAINT_INK: &str = "#667385";
pub(crate) const SOLID: &str = "#ccd3dc";
pub(crate) const WALL: &str = "#36445a";
pub(crate) const GRID: &str = "#d5dbe3";
pub(crate) const TRAVEL: &str = "#f08a0c";
pub(crate) const TRACK: &str = "#1b2635";
pub(crate) const FAILED_LEG: &str = "#a3128f";
pub(crate) const DRIVEN: &str = "#a9b3c1";
pub(crate) const DRIVEN_FLOOR: &str = "#eff1f4";
pub(crate) const KEEP_OUT: &str = "#cf4a55";
/// The hatching that [`Svg::finish`](crate::svg::Svg::finish) defines.
pub(crate) const KEEP_OUT_FLOOR: &str = "url(#keep-out)";
pub(crate) const ZONE: &str = "#2b9362";
pub(crate) const ZONE_FLOOR: &str = "#e6f5ea";
pub(crate) const MISSED: &str = "#f794bd";
pub(crate) const BEYOND_BODY: &str = "#d2c2f0";
pub(crate) const UNREACHABLE: &str = "#f5dd94";
pub(crate) const FAULT: &str = "#e0141e";
pub(crate) const START: &str = "#12a150";
pub(crate) const RANK: &str = "#1f66d0";
pub(crate) const MATCHING: &str = "#22ab5b";

/// The colour of a robot or a sub-tour, and a tint of it.
pub(crate) fn series(index: usize) -> (&'static str, &'static str) {
    const SERIES: [(&str, &str); 8] = [
        ("#1f66d0", "#e9f1fd"),
        ("#dd6b0d", "#fdf0e2"),
        ("#8e4bd0", "#f3ebfb"),
        ("#12946b", "#e2f5ee"),
        ("#0d9db8", "#e1f5f9"),
        ("#c93d78", "#fceaf1"),
        ("#7f8f12", "#f3f5df"),
        ("#8a5a3c", "#f4ede8"),
    ];
    SERIES[index % SERIES.len()]
}
