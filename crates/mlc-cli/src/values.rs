//! Parsers for the values of options.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use mlc_planner::{Angle, Footprint, Point, TurnCost};

/// One of a list of named choices.
pub(crate) fn choice<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).try_map(move |name| {
        choices
            .iter()
            .find(|choice| choice.0 == name)
            .map(|choice| choice.1)
            .ok_or("unknown choice")
    })
}

pub(crate) fn point(text: &str) -> Result<Point, String> {
    let number = |text: &str| text.trim().parse::<f64>().ok().filter(|value| value.is_finite());
    let point = text.split_once(',').and_then(|(x, y)| Some(Point::new(number(x)?, number(y)?)));
    point.ok_or_else(|| {
        "give X,Y in metres, such as -3.2,1, or longitude,latitude in decimal degrees".into()
    })
}

/// A point, and perhaps a heading in degrees, which is given back in radians.
pub(crate) fn start(text: &str) -> Result<(Point, Option<f64>), String> {
    match numbers(text).as_deref() {
        Some(&[x, y, degrees]) => Ok((Point::new(x, y), Some(degrees.to_radians()))),
        _ => Ok((point(text)?, None)),
    }
}

pub(crate) fn ab_line(text: &str) -> Result<[Point; 2], String> {
    match numbers(text).as_deref() {
        Some(&[ax, ay, bx, by]) => Ok([Point::new(ax, ay), Point::new(bx, by)]),
        _ => Err("give two points as X,Y,X,Y, in metres or as longitude,latitude".into()),
    }
}

/// `X,Y`, or `[X, Y]`.
pub(crate) fn offset(text: &str) -> Result<Point, String> {
    point(text.trim().trim_matches(['[', ']']))
        .map_err(|_| "give X,Y in metres, with x ahead and y to the left".into())
}

/// `X,Y X,Y …`, or `[[X, Y], [X, Y], …]` as Nav2 writes it.
pub(crate) fn footprint(text: &str) -> Result<Footprint, String> {
    let corners: Vec<&str> = if text.contains('[') {
        text.split(['[', ']']).filter(|piece| !matches!(piece.trim(), "" | ",")).collect()
    } else {
        text.split_whitespace().collect()
    };
    let corners: Result<Vec<_>, _> = corners.into_iter().map(point).collect();
    let corners = corners
        .map_err(|_| "give corners in metres, such as \"0.9,0.3 -0.3,0.3 -0.3,-0.3 0.9,-0.3\"")?;
    Footprint::new(&corners).map_err(|error| error.to_string())
}

fn numbers(text: &str) -> Option<Vec<f64>> {
    text.split(',')
        .map(|number| number.trim().parse().ok().filter(|number: &f64| number.is_finite()))
        .collect()
}

pub(crate) fn turn_cost(text: &str) -> Result<TurnCost, String> {
    match text {
        "time" => Ok(TurnCost::Time),
        _ => text
            .parse()
            .map(TurnCost::Metres)
            .map_err(|_| "give the metres that a quarter turn is worth, or `time`".into()),
    }
}

pub(crate) fn angle(text: &str) -> Result<Angle, String> {
    match text {
        "single" => Ok(Angle::Single),
        "mixed" => Ok(Angle::Mixed),
        _ => text
            .parse()
            .map(|degrees: f64| Angle::Fixed(degrees.to_radians()))
            .map_err(|_| "give degrees, `single` or `mixed`".into()),
    }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "give a number of seconds".into())
}

pub(crate) fn percentage(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|value| (0.0..=100.0).contains(value))
        .ok_or_else(|| "give a number from 0 to 100".into())
}
