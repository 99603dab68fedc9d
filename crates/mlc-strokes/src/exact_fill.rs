//! Fills a floor that is exactly a set of cells, which needs no strokes along its walls.

use mlc_grid::{GridError, Iop, Lattice};
use mlc_map::{Point, Pose, Region};
use mlc_path::{Tool, ToolShape};

use crate::cell_floor::CellFloor;
use crate::fill::Partitioner;
use crate::{Filling, Stroke, SweepTask, tuning};

impl SweepTask<'_> {
    /// Ranks alone, if the floor is made of whole cells of the grid at `anchor` and the robot fits in each.
    pub fn fill_exactly(
        &self,
        anchor: Pose,
        partition: Partitioner,
    ) -> Result<Option<Filling>, GridError> {
        let partition = |iop: &Iop| self.partition(iop, partition);
        fill_exactly(self.floor, self.reach, self.pass(), anchor, &partition)
    }
}

/// As [`SweepTask::fill_exactly`], for a `tool` that is as narrow as the distance between passes.
///
/// It needs no navigator, and so can run while one is being built.
pub fn fill_exactly(
    floor: &Region,
    config_space: &Region,
    tool: Tool,
    anchor: Pose,
    partition: Partitioner,
) -> Result<Option<Filling>, GridError> {
    let width = tool.width;
    let lattice = Lattice::around(floor, anchor, width)?;
    if tool.shape != ToolShape::Square {
        return Ok(None);
    }
    let iop = Iop::from_region(config_space, &lattice);
    let cell_floor = CellFloor::new(floor, &lattice);
    let areas = || (0..iop.len()).map(|cell| cell_floor.area(iop.position(cell)));
    let is_exact = areas().all(|area| area > tuning::WHOLE_CELL)
        && areas().sum::<f64>() * width * width > tuning::EXACT_COVER * floor.area();
    if !is_exact {
        return Ok(None);
    }
    let stroke = |cells: &[usize]| {
        let ends = [cells[0], cells[cells.len() - 1]];
        let mut points = ends.map(|cell| lattice.centre(iop.position(cell))).to_vec();
        points.dedup();
        Stroke { points, heading: Point::from_angle(anchor.angle()) }
    };
    let strokes: Vec<Stroke> = partition(&iop).ranks().map(stroke).collect();
    let grids = vec![(lattice, iop)];
    Ok(Some(Filling { ranks: strokes.len(), strokes, grids, spare_area: 0.0 }))
}
