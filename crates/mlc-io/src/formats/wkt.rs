//! Reads the shapes of well-known text: any number of geometries, in 2 to 4 dimensions, with
//! or without PostGIS's `SRID=…;`.

use mlc_map::Point;

use crate::Cause;
use crate::error::invalid;
use crate::formats::arcs;
use crate::input::limits::MAX_DEPTH;
use crate::input::node::too_deep;
use crate::input::text;
use crate::shapes::collection::{NO_AREA, Shapes};
use crate::shapes::labels::Label;
use crate::shapes::rings::check_vertices;

const KINDS: &str = "POINT MULTIPOINT LINESTRING CIRCULARSTRING COMPOUNDCURVE MULTILINESTRING MULTICURVE \
    POLYGON CURVEPOLYGON TRIANGLE MULTIPOLYGON MULTISURFACE GEOMETRYCOLLECTION";

pub(super) fn read(source: &str) -> Result<Shapes, Cause> {
    let mut parser = Parser { source, rest: source, points: 0, shapes: Shapes::default() };
    while !parser.peek().is_empty() {
        if parser.take("SRID") {
            parser.expect("=")?;
            // Older versions of PostGIS write -1 for no system, where newer ones write 0.
            let code = parser.number()?.max(0.0);
            parser.shapes.declare(&format!("EPSG:{code}"));
        } else if !parser.take(";") && !parser.take(",") {
            parser.geometry(0)?;
        }
    }
    Ok(parser.shapes)
}

struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    points: usize,
    shapes: Shapes,
}

impl<'a> Parser<'a> {
    fn geometry(&mut self, depth: usize) -> Result<(), Cause> {
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        let keyword = self.keyword();
        match keyword.as_str() {
            "POLYGON" | "CURVEPOLYGON" | "TRIANGLE" => self.polygon(),
            "LINESTRING" | "CIRCULARSTRING" | "COMPOUNDCURVE" => self.line(&keyword),
            "MULTIPOLYGON" | "MULTISURFACE" => self.members(depth, Self::polygon),
            "MULTILINESTRING" | "MULTICURVE" => self.members(depth, |parser| parser.line("")),
            "GEOMETRYCOLLECTION" => self.list(|parser| parser.geometry(depth + 1)).map(drop),
            "POINT" | "MULTIPOINT" => {
                self.shapes.skip(NO_AREA);
                self.skip_points(depth)
            }
            _ => Err(self.expected("POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION")),
        }
    }

    /// Takes the name of a kind of geometry, and the letters for its dimensions. It is empty if none is next.
    fn keyword(&mut self) -> String {
        let word = self.peek().to_ascii_uppercase();
        let kind = word.trim_end_matches(['Z', 'M']);
        if !KINDS.split_whitespace().any(|known| known == kind) {
            return String::new();
        }
        self.take(&word);
        _ = self.take("Z") || self.take("M") || self.take("ZM");
        kind.to_owned()
    }

    /// The plain members of a collection have no keyword, and are read by `plain`.
    fn members(
        &mut self,
        depth: usize,
        plain: fn(&mut Self) -> Result<(), Cause>,
    ) -> Result<(), Cause> {
        let member = |parser: &mut Self| {
            let is_plain = parser.peek() == "(" || parser.peek().eq_ignore_ascii_case("EMPTY");
            if is_plain { plain(parser) } else { parser.geometry(depth + 1) }
        };
        self.list(member).map(drop)
    }

    fn polygon(&mut self) -> Result<(), Cause> {
        let rings = self.list(|parser| {
            let keyword = parser.keyword();
            parser.curve(&keyword)
        })?;
        self.shapes.add_polygons(&Label::default(), vec![rings])
    }

    fn line(&mut self, keyword: &str) -> Result<(), Cause> {
        let line = self.curve(keyword)?;
        self.shapes.add_line(&Label::default(), line)
    }

    /// The points of a curve whose `keyword` is already taken.
    fn curve(&mut self, keyword: &str) -> Result<Vec<Point>, Cause> {
        if keyword != "COMPOUNDCURVE" {
            return self.piece(keyword);
        }
        let pieces = self.list(|parser| {
            let keyword = parser.keyword();
            parser.piece(&keyword)
        })?;
        Ok(pieces.concat())
    }

    fn piece(&mut self, keyword: &str) -> Result<Vec<Point>, Cause> {
        let points = self.list(Self::point)?;
        if keyword != "CIRCULARSTRING" {
            return Ok(points);
        }
        let chords = arcs::chords(&points)?;
        self.points += chords.len();
        Ok(chords)
    }

    fn skip_points(&mut self, depth: usize) -> Result<(), Cause> {
        if depth > MAX_DEPTH {
            Err(too_deep())
        } else if text::number(self.peek()).is_some() {
            self.point().map(drop)
        } else {
            self.list(|parser| parser.skip_points(depth + 1)).map(drop)
        }
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T, Cause>) -> Result<Vec<T>, Cause> {
        let mut items = Vec::new();
        if !self.take("EMPTY") {
            self.expect("(")?;
            while items.is_empty() || self.take(",") {
                check_vertices(items.len())?;
                items.push(item(self)?);
            }
            self.expect(")")?;
        }
        Ok(items)
    }

    fn point(&mut self) -> Result<Point, Cause> {
        self.points += 1;
        check_vertices(self.points)?;
        let point = Point::new(self.number()?, self.number()?);
        for _height_or_measure in 0..2 {
            if !matches!(self.peek(), "," | ")" | "") {
                self.number()?;
            }
        }
        Ok(point)
    }

    fn number(&mut self) -> Result<f64, Cause> {
        let token = self.peek();
        let number = text::number(token).ok_or_else(|| self.expected("a number, such as 0.5"))?;
        self.take(token);
        Ok(number)
    }

    /// The next word, number or mark, past spaces, quotes and `#` comments. Empty at the end.
    fn peek(&mut self) -> &'a str {
        let is_gap = |c: char| c.is_whitespace() || c == '"' || c == '\'';
        self.rest = self.rest.trim_start_matches(is_gap);
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').unwrap_or_default().1.trim_start_matches(is_gap);
        }
        let end = self.rest.find(|c| is_gap(c) || "(),;=".contains(c));
        &self.rest[..end.map_or(self.rest.len(), |end| end.max(1))]
    }

    fn take(&mut self, token: &str) -> bool {
        let is_next = self.peek().eq_ignore_ascii_case(token);
        if is_next {
            self.rest = &self.rest[token.len()..];
        }
        is_next
    }

    fn expect(&mut self, token: &str) -> Result<(), Cause> {
        if self.take(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&mut self, what: &str) -> Cause {
        let found = self.peek();
        let line = self.source[..self.source.len() - self.rest.len()].matches('\n').count() + 1;
        match found {
            "" => invalid!("the file is cut short: it ends where WKT needs {what}"),
            _ => invalid!("line {line} has {} where WKT needs {what}", text::quoted(found)),
        }
    }
}
