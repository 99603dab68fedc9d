//! How much of a region lies in each cell of a grid, and where in the cell. Areas are exact, by the
//! signed-area scanline method of font rasterisers.

use mlc_grid::Lattice;
use mlc_map::{Bounds, Point, Region};

/// All in cell units, with each cell's own bottom-left corner at the origin.
#[derive(Clone)]
pub(crate) struct CellFloor {
    columns: usize,
    areas: Vec<f32>,
    /// For each cell that the outline passes through, an index into `extents`.
    slots: Vec<u32>,
    extents: Vec<Bounds>,
}

const WHOLE: Bounds = Bounds { min: Point::new(0.0, 0.0), max: Point::new(1.0, 1.0) };

impl CellFloor {
    pub(crate) fn new(region: &Region, lattice: &Lattice) -> Self {
        let (columns, rows) = lattice.size();
        let mut cell_floor = Self {
            columns,
            areas: vec![0.0; columns * rows],
            slots: vec![0; columns * rows],
            extents: vec![WHOLE],
        };
        // The area that the edges in a cell add to each cell on its left.
        let mut cover = vec![0.0f32; columns * rows];
        // Where edges cross grid lines. Its running parity tells which cell corners are inside the region.
        let mut flips = vec![false; (columns + 1) * (rows + 1)];
        let local = |point: Point| lattice.frame().to_local(point) * (1.0 / lattice.cell_width());
        let mut shares = Vec::new();
        for (a, b) in region.edges().map(|(a, b)| (local(a), local(b))) {
            shares.clear();
            shares.extend([0.0, 1.0]);
            shares.extend(lines_crossed(a.x, b.x).map(|(_, share)| share));
            for (row, share) in lines_crossed(a.y, b.y) {
                shares.push(share);
                let column = (a.lerp(b, share).x as usize).min(columns);
                flips[row.min(rows) * (columns + 1) + column] ^= true;
            }
            shares.sort_unstable_by(f64::total_cmp);
            for pair in shares.windows(2) {
                let (from, to) = (a.lerp(b, pair[0]), a.lerp(b, pair[1]));
                let middle = from.lerp(to, 0.5);
                let column = (middle.x as usize).min(columns - 1);
                let row = (middle.y as usize).min(rows - 1);
                let cell = row * columns + column;
                let corner = Point::new(column as f64, row as f64);
                cell_floor.areas[cell] += ((middle.x - corner.x) * (to.y - from.y)) as f32;
                cover[cell] += (to.y - from.y) as f32;
                cell_floor.extend(cell, from - corner);
                cell_floor.extend(cell, to - corner);
            }
        }
        for line in flips.chunks_mut(columns + 1) {
            for column in (0..columns).rev() {
                line[column] ^= line[column + 1];
            }
        }
        for row in 0..rows {
            let mut covered = 0.0;
            for column in (0..columns).rev() {
                let cell = row * columns + column;
                cell_floor.areas[cell] += covered;
                covered += cover[cell];
                if cell_floor.slots[cell] == 0 {
                    continue;
                }
                for corner in WHOLE.corners() {
                    let (x, y) = (column + corner.x as usize, row + corner.y as usize);
                    if flips[y * (columns + 1) + x] {
                        cell_floor.extend(cell, corner);
                    }
                }
            }
        }
        cell_floor
    }

    fn extend(&mut self, cell: usize, point: Point) {
        if self.slots[cell] == 0 {
            self.slots[cell] = self.extents.len() as u32;
            self.extents.push(Bounds::EMPTY);
        }
        let extent = &mut self.extents[self.slots[cell] as usize];
        *extent = extent.with(point);
    }

    /// The share of the cell that the region fills.
    pub(crate) fn area(&self, (column, row): (usize, usize)) -> f64 {
        f64::from(self.areas[row * self.columns + column])
    }

    /// A box around the region's part of the cell.
    pub(crate) fn extent(&self, position: (usize, usize)) -> Bounds {
        let extent = self.extents[self.slots[position.1 * self.columns + position.0] as usize];
        // An outline that runs exactly along a grid line can leave the box short of a corner.
        if extent.size().x * extent.size().y + 1e-3 < self.area(position) { WHOLE } else { extent }
    }
}

/// The whole numbers above the lesser of two values and up to the greater, each with its share of the way.
fn lines_crossed(from: f64, to: f64) -> impl Iterator<Item = (usize, f64)> {
    ((from.min(to) + 1.0) as usize..(from.max(to) + 1.0) as usize)
        .map(move |line| (line, (line as f64 - from) / (to - from)))
}
