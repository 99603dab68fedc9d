//! Fills the rooms between the wall strokes with ranks.

use mlc_grid::{GridError, Iop, Lattice};
use mlc_map::{Bounds, Point, Pose, Region};
use mlc_ranks::Partition;
use rayon::prelude::*;

use crate::placement::Placement;
use crate::{Filling, Stroke, SweepTask, WallLayer, angles, sectors};

/// How many of the commonest wall directions are tried: for the whole map, for splitting a room
/// into sectors, and for one sector. Each costs a search for a placement.
const MAP_ANGLES: usize = 3;
const ROOM_ANGLES: usize = 5;
const SECTOR_ANGLES: usize = 2;
/// Mixed angles are offered if they promise to save this share of the cost.
const LEAST_MIXED_SAVING: f64 = 0.005;
/// A cell counts as whole if the floor fills this share of it, which allows for corners that the
/// floor rounds off.
const WHOLE_CELL: f64 = 0.7;
/// Whole cells must hold this share of the floor for the ranks alone to do.
const EXACT_COVER: f64 = 0.999;

/// The direction of the grid that ranks follow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Angle {
    /// This many radians anticlockwise from the x axis. The planner runs all passes between the walls
    /// that way, except under the paper's protocol, where it is the angle of the grid.
    Fixed(f64),
    /// The one angle that suits the map best.
    Single,
    /// An angle for each room, sector or corridor, where that pays.
    #[default]
    Mixed,
}

type Partitioner<'a> = &'a (dyn Fn(&Iop) -> Partition + Sync);

impl SweepTask<'_> {
    /// Ways to sweep the floor that `layer` leaves: one at a single angle and, if mixed angles are
    /// asked for and promise to cost less, one with those. `partition` cuts each grid into ranks.
    pub fn fill(
        &self,
        layer: &WallLayer,
        angle: Angle,
        partition: Partitioner,
    ) -> Result<Vec<Filling>, GridError> {
        self.fillings(layer, angle, partition, true)
    }

    /// The one of the ways that [`fill`](Self::fill) gives which promises to cost least.
    pub fn fill_best(
        &self,
        layer: &WallLayer,
        angle: Angle,
        partition: Partitioner,
    ) -> Result<Filling, GridError> {
        Ok(self.fillings(layer, angle, partition, false)?.pop().unwrap_or_default())
    }

    fn fillings(
        &self,
        layer: &WallLayer,
        angle: Angle,
        partition: Partitioner,
        keeps_single: bool,
    ) -> Result<Vec<Filling>, GridError> {
        let rooms = &layer.rooms;
        let angles = if let Angle::Fixed(angle) = angle {
            vec![angle]
        } else {
            angles::dominant(rooms, self.tool.width, MAP_ANGLES)
        };
        let mut best: Option<(f64, Vec<Placement>)> = None;
        for angle in angles {
            let placements = rooms
                .par_iter()
                .map(|room| Placement::best(self, room, angle))
                .collect::<Result<Vec<_>, _>>()?;
            let cost = placements.iter().map(|placement| placement.cost).sum();
            best = best.filter(|(least, _)| *least <= cost).or(Some((cost, placements)));
        }
        let (cost, single) = best.unwrap_or_default();
        let mut choices: Vec<Vec<&Placement>> = vec![single.iter().collect()];
        let mix = |(room, single): (&Region, &Placement)| {
            if angle == Angle::Mixed { self.mix(room, single.cost) } else { Ok(None) }
        };
        let mixes = rooms.par_iter().zip(&single).map(mix).collect::<Result<Vec<_>, _>>()?;
        let mixed: Vec<&Placement> = mixes
            .iter()
            .zip(&single)
            .flat_map(|(mix, single)| mix.as_deref().unwrap_or(std::slice::from_ref(single)))
            .collect();
        if mixed.iter().map(|placement| placement.cost).sum::<f64>()
            < (1.0 - LEAST_MIXED_SAVING) * cost
        {
            choices.retain(|_| keeps_single);
            choices.push(mixed);
        }

        Ok(choices
            .par_iter()
            .map(|placements| self.complete(layer, self.strokes_of(placements, partition)))
            .collect())
    }

    /// Ranks alone, if the floor is made of whole cells of the grid at `anchor` and the robot fits in each.
    pub fn fill_exactly(
        &self,
        anchor: Pose,
        partition: Partitioner,
    ) -> Result<Option<Filling>, GridError> {
        let width = self.pass().width;
        let lattice = Lattice::around(self.floor, anchor, width)?;
        let iop = Iop::from_region(self.reach, &lattice);
        let cell_floor = crate::cell_floor::CellFloor::new(self.floor, &lattice);
        let areas = || (0..iop.len()).map(|cell| cell_floor.area(iop.position(cell)));
        let is_exact = areas().all(|area| area > WHOLE_CELL)
            && areas().sum::<f64>() * width * width > EXACT_COVER * self.floor.area();
        if !is_exact || self.tool.shape != mlc_path::ToolShape::Square {
            return Ok(None);
        }
        let stroke = |cells: &[usize]| {
            let mut points = vec![
                lattice.centre(iop.position(cells[0])),
                lattice.centre(iop.position(cells[cells.len() - 1])),
            ];
            points.dedup();
            Stroke { points, heading: Point::from_angle(anchor.angle()) }
        };
        let strokes: Vec<Stroke> = self.partition(&iop, partition).ranks().map(stroke).collect();
        Ok(Some(Filling {
            ranks: strokes.len(),
            strokes,
            grids: vec![(lattice, iop)],
            spare_area: 0.0,
        }))
    }

    /// Placements at the room's own angles, if they cost less than `to_beat`.
    fn mix(&self, room: &Region, to_beat: f64) -> Result<Option<Vec<Placement>>, GridError> {
        let angles = angles::dominant(std::slice::from_ref(room), self.tool.width, ROOM_ANGLES);
        let sectors =
            if angles.len() > 1 { sectors::split(self, room, &angles) } else { Vec::new() };
        let mut best = (to_beat, None);
        let whole = angles.first().map(|&angle| vec![(room.clone(), angle)]);
        for sectors in whole.into_iter().chain((!sectors.is_empty()).then_some(sectors)) {
            let (mut placements, mut strokes) = (Vec::new(), Vec::<Stroke>::new());
            for (sector, angle) in sectors {
                let near = sector.bounds().grown(self.tool.width);
                let earlier = strokes
                    .iter()
                    .filter(|stroke| near.meets(Bounds::of(stroke.points.iter().copied())));
                let sector = self.worth_sweeping_after(&sector, earlier);
                if let Some(placement) = self.place_sector(&sector, angle)? {
                    let ranked = self.strokes_of(&[&placement], &mlc_ranks::minimum_partition);
                    strokes.extend(ranked.strokes);
                    placements.push(placement);
                }
            }
            let cost = placements.iter().map(|placement| placement.cost).sum();
            if cost < best.0 - 1e-6 {
                best = (cost, Some(placements));
            }
        }
        Ok(best.1)
    }

    /// The best placement at `angle` or at the sector's own angles, which may fit it more closely.
    fn place_sector(&self, sector: &Region, angle: f64) -> Result<Option<Placement>, GridError> {
        let mut angles =
            angles::dominant(std::slice::from_ref(sector), self.tool.width, SECTOR_ANGLES);
        if !sector.is_empty()
            && angles.iter().all(|&own| angles::difference(own, angle).abs() > 1e-4)
        {
            angles.push(angle);
        }
        let placements = angles
            .into_par_iter()
            .map(|angle| Placement::best(self, sector, angle))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(placements.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)))
    }

    fn strokes_of(&self, placements: &[&Placement], partition: Partitioner) -> Filling {
        let mut filling = Filling::default();
        for placement in placements {
            for rank in placement.ranks(&self.partition(&placement.iop, partition)) {
                rank.push_strokes(self, &mut filling.strokes);
                filling.ranks += 1;
            }
            filling.grids.push((placement.lattice, placement.iop.clone()));
        }
        filling
    }
}
