//! Reads the polygon that Mission Planner saves: a latitude and a longitude to a line.

use mlc_map::Point;

use crate::Cause;
use crate::error::invalid;
use crate::input::text;
use crate::shapes::collection::Shapes;
use crate::shapes::labels::Label;
use crate::shapes::rings::check_vertices;
use crate::shapes::role::Role;

pub(super) fn read(source: &str) -> Result<Shapes, Cause> {
    let mut ring = Vec::new();
    for (line, number) in source.lines().zip(1..) {
        let content = line.split('#').next().unwrap_or_default().trim();
        if content.is_empty() {
            continue;
        }
        check_vertices(ring.len())?;
        ring.push(place(content).ok_or_else(|| {
            invalid!(
                "line {number} is {}; Mission Planner's polygon has a latitude and a longitude to a line, as in 51.5 -0.12",
                text::quoted(content)
            )
        })?);
    }
    let mut shapes = Shapes::in_degrees();
    shapes.add_polygons(&Label::with_role(Role::Area, None), vec![vec![ring]])?;
    Ok(shapes)
}

fn place(line: &str) -> Option<Point> {
    let cells =
        line.split(|c: char| c.is_whitespace() || c == ';').map(|cell| cell.trim_matches(','));
    let mut cells: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
    if let [only] = cells[..] {
        cells = only.split(',').collect();
    }
    // Old versions wrote the decimal mark of the computer's language.
    let degrees = |cell: &str| text::number(&cell.replace(',', "."));
    let [latitude, longitude] = cells[..] else { return None };
    let place = Point::new(degrees(longitude)?, degrees(latitude)?);
    (place.x.abs() <= 180.0 && place.y.abs() <= 90.0).then_some(place)
}
