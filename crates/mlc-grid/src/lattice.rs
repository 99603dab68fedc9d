use mlc_map::{Bounds, Point, Pose, Region};

/// The most squares in the box around a map, free or not.
pub const MAX_CELLS: usize = 50_000_000;

/// A rectangle of square cells, placed in the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    frame: Pose,
    cell_width: f64,
    columns: usize,
    rows: usize,
}

/// Why a grid cannot be laid.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GridError {
    /// The cell width is not a positive number.
    #[error("the tool width is {0}; give a positive number of metres")]
    Width(f64),
    /// The grid would pass [`MAX_CELLS`].
    #[error(
        "the map spans {0:.3e} cells of one tool width, and the limit is {MAX_CELLS}; \
         check that the tool width and the map's scale are in metres, or split the map"
    )]
    TooManyCells(f64),
}

impl Lattice {
    /// The least rectangle of cells that holds `region`, with a cell corner on the origin of `anchor`.
    ///
    /// # Errors
    ///
    /// [`GridError::Width`] unless `cell_width` is positive and finite, and [`GridError::TooManyCells`]
    /// if the rectangle has more than [`MAX_CELLS`].
    pub fn around(region: &Region, anchor: Pose, cell_width: f64) -> Result<Self, GridError> {
        if !(cell_width > 0.0 && cell_width.is_finite()) {
            return Err(GridError::Width(cell_width));
        } else if region.is_empty() {
            return Ok(Self { frame: anchor, cell_width, columns: 0, rows: 0 });
        }
        let bounds =
            Bounds::of(region.rings().iter().flatten().map(|&point| anchor.to_local(point)));
        let first =
            Point::new((bounds.min.x / cell_width).floor(), (bounds.min.y / cell_width).floor());
        let columns = ((bounds.max.x / cell_width).ceil() - first.x).max(1.0);
        let rows = ((bounds.max.y / cell_width).ceil() - first.y).max(1.0);
        if columns * rows > MAX_CELLS as f64 {
            return Err(GridError::TooManyCells(columns * rows));
        }
        let frame = Pose::new(anchor.to_world(first * cell_width), anchor.angle());
        Ok(Self { frame, cell_width, columns: columns as usize, rows: rows as usize })
    }

    /// The frame whose origin is the bottom-left corner of cell (0, 0).
    pub fn frame(&self) -> Pose {
        self.frame
    }

    /// The side of a cell.
    pub fn cell_width(&self) -> f64 {
        self.cell_width
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> (usize, usize) {
        (self.columns, self.rows)
    }

    /// The world position of the centre of the cell at `(column, row)`.
    pub fn centre(&self, (column, row): (usize, usize)) -> Point {
        self.frame.to_world(Point::new(column as f64 + 0.5, row as f64 + 0.5) * self.cell_width)
    }
}
