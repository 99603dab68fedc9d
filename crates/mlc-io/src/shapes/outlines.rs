//! Lines, which are outlines in a file that has no polygon, and otherwise only marks.

use mlc_map::{Point, segments};

use crate::Cause;
use crate::input::text;
use crate::shapes::collection::{Shapes, check_vertices};
use crate::shapes::roles::{Label, Role};

/// A walk round an edge ends only near its start. A wider gap, as a share of the walk, leaves the outline in doubt.
const WIDEST_GAP: f64 = 0.05;

impl Shapes {
    /// Adds a line, whose meaning [`settle_lines`](Self::settle_lines) decides once all shapes are in.
    pub(crate) fn add_line(&mut self, label: &Label, line: Vec<Point>) -> Result<(), Cause> {
        if line.len() < 4 || label.role == Role::Dock {
            return self.add_mark(label, line.first().copied());
        }
        check_vertices(line.len())?;
        self.lines.push((label.clone(), line));
        Ok(())
    }

    pub(crate) fn settle_lines(&mut self) -> Result<(), Cause> {
        let has_polygons = !self.features.is_empty();
        for (label, line) in std::mem::take(&mut self.lines) {
            let length: f64 =
                segments(std::slice::from_ref(&line)).map(|(a, b)| a.distance(b)).sum();
            if has_polygons || line[0].distance(line[line.len() - 1]) > WIDEST_GAP * length {
                self.add_mark(&label, Some(line[0]))?;
            } else {
                let name = label.name.as_deref().map_or("a line".into(), text::quoted);
                self.warnings.push(format!(
                    "{name} ends where it began, or nearly, so it is read as an outline"
                ));
                self.add_polygons(&label, vec![vec![line]])?;
            }
        }
        Ok(())
    }
}
