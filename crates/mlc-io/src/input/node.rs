//! Reads JSON and YAML as people write them: keys in any case, and numbers in quotes.

use std::fmt;

use mlc_map::{MapError, Point};
use serde_json::Value;

use crate::Cause;
use crate::error::invalid;
use crate::input::limits::{MAX_DEPTH, MAX_VALUES};
use crate::input::text;

pub(crate) fn parse_json(json: &str) -> Result<Value, Cause> {
    check_size(json)?;
    serde_json::from_str(json).map_err(|error| {
        let remedy =
            if error.is_eof() { "the file is cut short" } else { text::syntax_remedy(json) };
        invalid!("not valid JSON: {error}; {remedy}")
    })
}

fn check_size(json: &str) -> Result<(), Cause> {
    let (mut depth, mut values, mut in_string) = (0_usize, 0, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => _ = bytes.next(),
            b'[' | b'{' if !in_string => (depth, values) = (depth + 1, values + 1),
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            b',' if !in_string => values += 1,
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        if values > MAX_VALUES {
            return Err(Cause::TooLarge(format!(
                "the file has more than the limit of {MAX_VALUES} values; split or simplify it"
            )));
        }
    }
    Ok(())
}

pub(crate) fn too_deep() -> Cause {
    Cause::TooLarge(format!("brackets nest deeper than the limit of {MAX_DEPTH}; flatten the file"))
}

/// A value that knows its place in the document, for error messages.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    value: &'a Value,
    place: Place<'a>,
}

#[derive(Clone, Copy)]
enum Place<'a> {
    Root,
    Key(&'a Node<'a>, &'a str),
    Index(&'a Node<'a>, usize),
}

impl<'a> Node<'a> {
    pub(crate) fn root(value: &'a Value) -> Self {
        Self { value, place: Place::Root }
    }

    /// The member `key`, unless it is missing or null.
    pub(crate) fn get(&'a self, key: &'a str) -> Option<Self> {
        let members = self.value.as_object()?;
        let alike = || members.iter().find(|(name, _)| text::folded(name).eq(text::folded(key)));
        let value = members.get(key).or_else(|| alike().map(|(_, value)| value))?;
        (!value.is_null()).then_some(Self { value, place: Place::Key(self, key) })
    }

    /// The keys and values of an object. Anything else has none.
    pub(crate) fn members(self) -> impl Iterator<Item = (&'a str, &'a Value)> {
        self.value.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value))
    }

    pub(crate) fn need(&'a self, key: &'a str) -> Result<Self, Cause> {
        self.get(key).ok_or_else(|| invalid!("{self} has no `{key}`; add it"))
    }

    /// The member `key` as `read` reads it, if it is there.
    pub(crate) fn optional<T>(
        &'a self,
        key: &'a str,
        read: impl FnOnce(Self) -> Result<T, Cause>,
    ) -> Result<Option<T>, Cause> {
        self.get(key).map(read).transpose()
    }

    pub(crate) fn list<T>(
        self,
        mut read: impl FnMut(Node<'_>) -> Result<T, Cause>,
    ) -> Result<Vec<T>, Cause> {
        let items = self.value.as_array().ok_or_else(|| self.expected("a list"))?;
        let node = |(index, value)| Node { value, place: Place::Index(&self, index) };
        items.iter().enumerate().map(|item| read(node(item))).collect()
    }

    /// Reads each item of the list `key`, if it is there.
    pub(crate) fn each(
        &'a self,
        key: &'a str,
        read: impl FnMut(Node<'_>) -> Result<(), Cause>,
    ) -> Result<(), Cause> {
        self.optional(key, |list| list.list(read)).map(drop)
    }

    pub(crate) fn text(self) -> Result<&'a str, Cause> {
        self.value.as_str().map(str::trim).ok_or_else(|| self.expected("text"))
    }

    /// Text without its case and punctuation.
    pub(crate) fn word(self) -> Result<String, Cause> {
        Ok(text::folded(self.text()?).collect())
    }

    pub(crate) fn number(self) -> Result<f64, Cause> {
        number(self.value).ok_or_else(|| self.expected("a number, such as 0.5"))
    }

    pub(crate) fn number_that(self, fits: fn(f64) -> bool, what: &str) -> Result<f64, Cause> {
        number(self.value).filter(|&value| fits(value)).ok_or_else(|| self.expected(what))
    }

    pub(crate) fn count(self) -> Result<usize, Cause> {
        Ok(self.number_that(|n| n >= 0.0 && n.fract() == 0.0, "a whole number")? as usize)
    }

    pub(crate) fn boolean(self) -> Result<bool, Cause> {
        let value = self.value.as_bool().or_else(|| self.value.as_f64().map(|n| n != 0.0));
        let value = value.or_else(|| self.value.as_str().and_then(text::boolean));
        value.ok_or_else(|| self.expected("true or false"))
    }

    /// The first two numbers of a list.
    pub(crate) fn point(self) -> Result<Point, Cause> {
        let at = |index: usize| self.value.get(index).and_then(number);
        let (x, y) = at(0).zip(at(1)).ok_or_else(|| self.expected("two numbers, [x, y]"))?;
        let point = Point::new(x, y);
        if point.is_in_range() { Ok(point) } else { Err(MapError::Coordinate(point).into()) }
    }

    /// The members `x` and `y`.
    pub(crate) fn named_point(self) -> Result<Point, Cause> {
        Ok(Point::new(self.need("x")?.number()?, self.need("y")?.number()?))
    }

    pub(crate) fn points(self) -> Result<Vec<Point>, Cause> {
        self.list(|point| point.point())
    }

    pub(crate) fn lines(self) -> Result<Vec<Vec<Point>>, Cause> {
        self.list(|line| line.points())
    }

    pub(crate) fn expected(self, what: &str) -> Cause {
        let found = self.value.as_str().map_or_else(|| self.value.to_string(), str::to_owned);
        invalid!("{self} is {}; it must be {what}", text::quoted(&found))
    }

    fn trail(&self) -> String {
        match self.place {
            Place::Root => String::new(),
            Place::Key(parent, key) => format!("{}.{key}", parent.trail()),
            Place::Index(parent, index) => format!("{}[{index}]", parent.trail()),
        }
    }
}

fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str().and_then(text::number))
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Root => f.write_str("the file"),
            _ => write!(f, "`{}`", self.trail().trim_start_matches('.')),
        }
    }
}
