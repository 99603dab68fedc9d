//! Under the paper's protocol a route is complete if it passes through every cell's centre.

use mlc_path::Route;

use super::centres::centres_on;
use super::grid::Grid;
use crate::PlanError;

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
