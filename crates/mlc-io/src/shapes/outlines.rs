//! Lines. One that ends where it began may be the edge of an area or of an obstacle, and any other is only a mark.

use mlc_map::Point;

use crate::Cause;
use crate::input::text;
use crate::shapes::collection::Shapes;
use crate::shapes::labels::Label;
use crate::shapes::rings::check_vertices;
use crate::shapes::role::Role;

/// A walk round an edge ends only near its start. A wider gap, as a share of the walk, leaves the outline in doubt.
const WIDEST_GAP: f64 = 0.05;

/// Whether `line` ends where it began, or nearly.
pub(crate) fn is_loop(line: &[Point]) -> bool {
    closes(line, line.windows(2).map(|ends| ends[0].distance(ends[1])).sum())
}

/// As [`is_loop`], for a line whose `length` is known.
pub(crate) fn closes(line: &[Point], length: f64) -> bool {
    line.len() >= 4 && line[0].distance(line[line.len() - 1]) <= WIDEST_GAP * length
}

impl Shapes {
    /// Adds a line. What a loop means is decided once all shapes are in.
    pub(crate) fn add_line(&mut self, label: &Label, line: Vec<Point>) -> Result<(), Cause> {
        if is_loop(&line) && label.role != Role::Dock {
            check_vertices(line.len())?;
            self.count_vertices(line.len())?;
            self.loops.push((label.clone(), line));
        } else if let Some(&first) = line.first() {
            self.add_mark(label, first)?;
        }
        Ok(())
    }

    /// Makes outlines of the loops that are obstacles, and of the others too if no polygon is ground.
    /// Beside such a polygon, a loop is more often a headland or a track that was driven.
    pub(super) fn settle_loops(&mut self, is_keep_out: bool) -> Result<(), Cause> {
        let has_ground = self.features.iter().any(|feature| feature.label.role.is_ground());
        for (label, line) in std::mem::take(&mut self.loops) {
            let name = match &label.name {
                Some(name) => text::quoted(name),
                None => format!("the line from {}", text::place(line[0])),
            };
            if has_ground && !is_keep_out && !label.role.is_obstacle() {
                self.skip("closed lines beside polygons");
                self.warnings.about(
                    name,
                    "is a closed line in a file of polygons, so the path may cross it; if it is an obstacle, label it so, or give it as a keep-out",
                    "are closed lines in a file of polygons, so the path may cross them; label those that are obstacles so, or give them as a keep-out",
                );
            } else {
                self.warnings.about(
                    name,
                    "ends where it began, or nearly, so it is read as an outline",
                    "are lines that end where they began, or nearly, so they are read as outlines",
                );
                self.add_polygons(&Label { may_be_fence: has_ground, ..label }, vec![vec![line]])?;
            }
        }
        Ok(())
    }
}
