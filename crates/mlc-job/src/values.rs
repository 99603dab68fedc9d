//! The types of the options, and the ways in which people write each: `[2, 8]` in a file is `2,8` on the command line.

use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};

/// What an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// It is on or off.
    Switch,
    /// One number.
    Number,
    /// One of its words.
    Word,
    /// Free text.
    Text,
    /// One value that has numbers in it, such as a point.
    Compound,
    /// Several names.
    Names,
    /// Several starts.
    Starts,
    /// Several files, or shapes in their place.
    Files,
}

/// A value that is a number or one of its option's words.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NumberOrWord {
    /// A number.
    Number(f64),
    /// A word.
    Word(&'static str),
}

/// Where a robot begins or ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// x and y, or longitude and latitude.
    pub at: [f64; 2],
    /// The way that it faces, in degrees anticlockwise from the x axis, unless it may face any.
    pub heading: Option<f64>,
}

/// Ground that is marked on a map.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A file of polygons, or a mask.
    File(PathBuf),
    /// GeoJSON that stands in the job itself.
    Drawn(Value),
}

/// The type of an option.
pub(crate) trait Setting: Sized {
    const FORM: Form = Form::Compound;

    /// Reads `value`, or says what would do. `words` are those that the option takes.
    fn read(value: &Value, words: &[&'static str]) -> Result<Self, String>;

    /// A value that reads back as this.
    fn written(&self) -> Value;
}

impl Setting for bool {
    const FORM: Form = Form::Switch;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        match text(value).map(|text| text.trim().to_lowercase()).as_deref() {
            Some("true") => Ok(true),
            Some("false") => Ok(false),
            _ => Err("true or false".into()),
        }
    }

    fn written(&self) -> Value {
        json!(self)
    }
}

impl Setting for f64 {
    const FORM: Form = Form::Number;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        number(value).ok_or_else(|| "a number, with a decimal point and no unit".into())
    }

    fn written(&self) -> Value {
        // JSON has no number for infinity.
        if self.is_finite() { json!(self) } else { json!(self.to_string()) }
    }
}

impl Setting for u64 {
    const FORM: Form = Form::Number;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        let digits = text(value).unwrap_or_default();
        let digits = digits.trim();
        let whole = digits.strip_suffix(".0").unwrap_or(digits).parse();
        whole.map_err(|_| "a whole number from 0".into())
    }

    fn written(&self) -> Value {
        // TOML's numbers are signed.
        if i64::try_from(*self).is_ok() { json!(self) } else { json!(self.to_string()) }
    }
}

impl Setting for usize {
    const FORM: Form = Form::Number;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        Ok(Self::try_from(u64::read(value, &[])?).unwrap_or(Self::MAX))
    }

    fn written(&self) -> Value {
        (*self as u64).written()
    }
}

impl Setting for Duration {
    const FORM: Form = Form::Number;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        let duration = number(value).and_then(|seconds| Self::try_from_secs_f64(seconds).ok());
        duration.ok_or_else(|| "a number of seconds from 0".into())
    }

    fn written(&self) -> Value {
        json!(self.as_secs_f64())
    }
}

impl Setting for &'static str {
    const FORM: Form = Form::Word;

    fn read(value: &Value, words: &[&'static str]) -> Result<Self, String> {
        let given = value.as_str().unwrap_or_default().trim();
        let word = words.iter().find(|word| word.eq_ignore_ascii_case(given));
        word.copied().ok_or_else(|| format!("one of {}", words.join(", ")))
    }

    fn written(&self) -> Value {
        json!(self)
    }
}

impl Setting for NumberOrWord {
    fn read(value: &Value, words: &[&'static str]) -> Result<Self, String> {
        match (number(value), <&str>::read(value, words)) {
            (Some(number), _) => Ok(Self::Number(number)),
            (None, Ok(word)) => Ok(Self::Word(word)),
            (None, Err(_)) => Err(format!("a number or `{}`", words.join("` or `"))),
        }
    }

    fn written(&self) -> Value {
        match self {
            Self::Number(number) => number.written(),
            Self::Word(word) => word.written(),
        }
    }
}

impl Setting for String {
    const FORM: Form = Form::Text;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        text(value).filter(|_| !value.is_boolean()).ok_or_else(|| "text, in quotes".into())
    }

    fn written(&self) -> Value {
        json!(self)
    }
}

impl Setting for Vec<String> {
    const FORM: Form = Form::Names;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        let names: Result<Self, _> =
            items(value).iter().map(|item| String::read(item, &[])).collect();
        names.map_err(|_| "a name or a number, or a list of them".into())
    }

    fn written(&self) -> Value {
        json!(self)
    }
}

/// A point.
impl Setting for [f64; 2] {
    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        point(value).ok_or_else(|| "X,Y in metres, such as -3.2,1".into())
    }

    fn written(&self) -> Value {
        json!(self)
    }
}

/// A line through two points.
impl Setting for [[f64; 2]; 2] {
    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        match (row(value).as_deref(), points(value).as_deref()) {
            (Some(&[ax, ay, bx, by]), _) => Ok([[ax, ay], [bx, by]]),
            (_, Some(&[a, b])) => Ok([a, b]),
            _ => Err("two points as X,Y,X,Y, in metres or as longitude,latitude".into()),
        }
    }

    fn written(&self) -> Value {
        json!(self)
    }
}

/// An outline.
impl Setting for Vec<[f64; 2]> {
    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        points(value).ok_or_else(|| {
            "corners in metres, such as \"0.9,0.3 -0.3,0.3 -0.3,-0.3 0.9,-0.3\"".into()
        })
    }

    fn written(&self) -> Value {
        json!(self)
    }
}

impl Setting for Place {
    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        match row(value).as_deref() {
            Some(&[x, y]) => Ok(Self { at: [x, y], heading: None }),
            Some(&[x, y, heading]) => Ok(Self { at: [x, y], heading: Some(heading) }),
            _ => Err("X,Y in metres, such as -3.2,1, or longitude,latitude in decimal degrees, with any heading in degrees as a third number".into()),
        }
    }

    fn written(&self) -> Value {
        Value::from_iter(self.at.into_iter().chain(self.heading))
    }
}

impl Setting for Vec<Place> {
    const FORM: Form = Form::Starts;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        match Place::read(value, &[]) {
            Ok(only) => Ok(vec![only]),
            Err(_) => items(value).iter().map(|item| Place::read(item, &[])).collect(),
        }
    }

    fn written(&self) -> Value {
        self.iter().map(Place::written).collect()
    }
}

impl Setting for Vec<PathBuf> {
    const FORM: Form = Form::Files;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        let paths: Option<Self> =
            items(value).iter().map(|item| item.as_str().map(PathBuf::from)).collect();
        paths.ok_or_else(|| "the name of a file, or a list of them".into())
    }

    fn written(&self) -> Value {
        self.iter().map(|path| path.to_string_lossy()).collect()
    }
}

impl Setting for Vec<Shape> {
    const FORM: Form = Form::Files;

    fn read(value: &Value, _: &[&str]) -> Result<Self, String> {
        let shape = |value: &Value| match value {
            Value::String(name) => Some(Shape::File(name.into())),
            Value::Object(_) => Some(Shape::Drawn(value.clone())),
            _ => {
                let mut ring = points(value).filter(|corners| corners.len() >= 3)?;
                if ring.last() != ring.first() {
                    ring.push(ring[0]);
                }
                Some(Shape::Drawn(json!({"type": "Polygon", "coordinates": [ring]})))
            }
        };
        match shape(value) {
            Some(only) => Ok(vec![only]),
            None => items(value).iter().map(shape).collect::<Option<_>>().ok_or_else(|| {
                "the name of a file, a polygon such as [[0, 0], [2, 0], [2, 1]], GeoJSON, or a list of these".into()
            }),
        }
    }

    fn written(&self) -> Value {
        let written = |shape: &Shape| match shape {
            Shape::File(path) => json!(path.to_string_lossy()),
            Shape::Drawn(geojson) => geojson.clone(),
        };
        self.iter().map(written).collect()
    }
}

/// The items of a list, or a lone value as a list of one.
fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}

/// A number, in quotes or not.
fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok())
}

/// Finite numbers, as `[1, 2]` or `"1,2"`.
fn row(value: &Value) -> Option<Vec<f64>> {
    let numbers: Option<Vec<f64>> = match value {
        Value::Array(items) => items.iter().map(number).collect(),
        Value::String(text) => {
            let cells = text.trim().trim_matches(['[', ']']).split(',');
            cells.map(|cell| cell.trim().parse().ok()).collect()
        }
        _ => None,
    };
    numbers.filter(|numbers| numbers.iter().all(|number| number.is_finite()))
}

fn point(value: &Value) -> Option<[f64; 2]> {
    row(value)?.try_into().ok()
}

/// Points as a list, as `"X,Y X,Y"`, or as `"[[X, Y], [X, Y]]"`, which is how Nav2 writes a footprint.
fn points(value: &Value) -> Option<Vec<[f64; 2]>> {
    match value {
        Value::Array(items) => items.iter().map(point).collect(),
        Value::String(text) if text.contains('[') => {
            let pieces = text.split(['[', ']']).filter(|piece| !matches!(piece.trim(), "" | ","));
            pieces.map(|piece| point(&json!(piece))).collect()
        }
        Value::String(text) => text.split_whitespace().map(|piece| point(&json!(piece))).collect(),
        _ => None,
    }
}
