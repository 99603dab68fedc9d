//! Figures as people read them. The summary, the pictures, the viewer and Python all use these.

/// Shares of the floor that differ by less than this differ only by the rounding of arithmetic.
pub const COVERAGE_TOLERANCE: f64 = 1e-9;

/// Fewer square metres than this are shown as none.
pub const LEAST_AREA: f64 = 0.05;

/// A length, such as `12.3 m`.
pub fn length(metres: f64) -> String {
    format!("{metres:.1} m")
}

/// An area, such as `12.3 m²`.
pub fn area(square_metres: f64) -> String {
    format!("{square_metres:.1} m²")
}

/// A time in seconds, and in hours, minutes and seconds.
///
/// ```
/// assert_eq!(mlc_path::figures::duration(3724.5), "3725 s (1:02:05)");
/// ```
pub fn duration(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    format!("{whole} s ({}:{:02}:{:02})", whole / 3600, whole / 60 % 60, whole % 60)
}

/// A share from 0 to 1 as a percentage. It is rounded down, so that 100% means all of the floor.
///
/// ```
/// use mlc_path::figures::coverage;
///
/// assert_eq!([0.999_999, 1.0, 0.57].map(coverage), ["99.99%", "100.00%", "57.00%"]);
/// ```
pub fn coverage(share: f64) -> String {
    format!("{:.2}%", ((share + COVERAGE_TOLERANCE) * 1e4).floor() / 100.0)
}

/// A sweep ratio, such as `1.125`.
pub fn ratio(ratio: f64) -> String {
    format!("{ratio:.3}")
}

/// A number to at most so many decimals, with no zeros at its end.
///
/// ```
/// use mlc_path::figures::rounded;
///
/// assert_eq!([0.1 + 0.2, 120.0, -0.0001].map(|number| rounded(number, 3)), ["0.3", "120", "0"]);
/// ```
pub fn rounded(number: f64, decimals: usize) -> String {
    /// From here on, a number is shown with an exponent.
    const VAST: f64 = 1e15;
    if number.abs() >= VAST {
        return format!("{number:.2e}");
    }
    let fixed = format!("{number:.decimals$}");
    let short =
        if decimals == 0 { &fixed } else { fixed.trim_end_matches('0').trim_end_matches('.') };
    if short == "-0" { "0".into() } else { short.into() }
}
