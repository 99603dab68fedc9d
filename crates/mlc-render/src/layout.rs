//! Places the panels on the page.

use mlc_map::{Bounds, Point};

use crate::panel::Panel;

pub(crate) const MARGIN: f64 = 32.0;
const GAP: f64 = 24.0;
/// Between the map and the edge of its panel.
const PADDING: f64 = 18.0;
const CAPTION_HEIGHT: f64 = 28.0;
const LEAST_WIDTH: f64 = 760.0;

pub(crate) struct PageLayout {
    first: Panel,
    columns: usize,
    rows: usize,
}

impl PageLayout {
    /// One panel below `top`, or a sheet of four with room for captions.
    pub(crate) fn new(world: Bounds, top: f64, is_sheet: bool) -> Self {
        let extent = world.size();
        let (columns, rows, most) = match is_sheet {
            false => (1, 1, Point::new(1100.0, 1000.0)),
            true if extent.x > 3.0 * extent.y => (1, 4, Point::new(1400.0, 500.0)),
            true if extent.y > 2.0 * extent.x => (4, 1, Point::new(360.0, 1000.0)),
            true => (2, 2, Point::new(740.0, 740.0)),
        };
        let scale = (most.x / extent.x).min(most.y / extent.y);
        let least_width = if is_sheet { 380.0 } else { LEAST_WIDTH };
        let size = extent * scale + Point::new(2.0 * PADDING, 2.0 * PADDING);
        let first = Panel {
            corner: Point::new(MARGIN, if is_sheet { top + CAPTION_HEIGHT } else { top }),
            size: Point::new(size.x.max(least_width).round(), size.y.round()),
            centre: world.min.lerp(world.max, 0.5),
            scale,
        };
        Self { first, columns, rows }
    }

    pub(crate) fn panel(&self, index: usize) -> Panel {
        let (column, row) = ((index % self.columns) as f64, (index / self.columns) as f64);
        let size = self.first.size;
        let offset = Point::new(column * (size.x + GAP), row * (size.y + GAP + CAPTION_HEIGHT));
        Panel { corner: self.first.corner + offset, ..self.first }
    }

    pub(crate) fn last_panel(&self) -> Panel {
        self.panel(self.columns * self.rows - 1)
    }
}
