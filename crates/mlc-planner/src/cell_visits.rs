//! Under the paper's protocol a route is complete if it passes through every cell's centre.

use mlc_grid::Lattice;
use mlc_map::Point;
use mlc_path::Route;

use crate::PlanError;
use crate::paper::Grid;

impl Grid {
    /// Refuses routes that miss a cell, and marks as travel each segment that visits no cell of its own, shortest first.
    pub(crate) fn verify_and_mark(&self, routes: &mut [Route]) -> Result<(), PlanError> {
        let Self { lattice, iop, .. } = self;
        const NO_CELL: u32 = u32::MAX / 2;
        let (columns, rows) = lattice.size();
        let mut visits = vec![NO_CELL; columns * rows];
        let positions = || (0..iop.len()).map(|cell| iop.position(cell));
        positions().for_each(|(column, row)| visits[row * columns + column] = 0);
        let mut segments = Vec::new();
        for (number, route) in routes.iter().enumerate() {
            segments
                .extend(route.segments().enumerate().map(|(index, (a, b))| (a, b, number, index)));
        }
        segments
            .iter()
            .flat_map(|&(a, b, ..)| centres_on(lattice, a, b))
            .for_each(|cell| visits[cell] += 1);
        if let Some(position) =
            positions().find(|(column, row)| visits[row * columns + column] == 0)
        {
            return Err(PlanError::internal(format!(
                "the cell at {} is not visited",
                lattice.centre(position)
            )));
        }

        segments.sort_by(|a, b| a.0.distance(a.1).total_cmp(&b.0.distance(b.1)));
        for (a, b, number, index) in segments {
            if centres_on(lattice, a, b).all(|cell| visits[cell] > 1) {
                centres_on(lattice, a, b).for_each(|cell| visits[cell] -= 1);
                routes[number].sweeps.get_mut(index).into_iter().for_each(|sweeps| *sweeps = false);
            }
        }
        Ok(())
    }
}

/// The lattice's cells, counted row by row, whose centres lie on the segment.
pub(crate) fn centres_on(lattice: &Lattice, a: Point, b: Point) -> impl Iterator<Item = usize> {
    let (columns, rows) = lattice.size();
    let near = 1e-6 / lattice.cell_width();
    let [a, b] = [a, b].map(|point| {
        lattice.frame().to_local(point) * (1.0 / lattice.cell_width()) - Point::new(0.5, 0.5)
    });
    let (from, to) = if (b.x - a.x).abs() > (b.y - a.y).abs() { (a.x, b.x) } else { (a.y, b.y) };
    let lines = (from.min(to) - near).ceil() as usize..(from.max(to) + near + 1.0) as usize;
    lines.filter_map(move |line| {
        let point = if from == to { a } else { a.lerp(b, (line as f64 - from) / (to - from)) };
        let (column, row) = ((point.x + 0.5) as usize, (point.y + 0.5) as usize);
        let is_on = point.distance(Point::new(column as f64, row as f64)) <= 2.0 * near;
        (is_on && column < columns && row < rows).then_some(row * columns + column)
    })
}
