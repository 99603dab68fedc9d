//! Fills the rooms between the wall strokes with ranks.

use mlc_grid::{GridError, Iop, Lattice};
use mlc_map::{Bounds, Point, Pose, Region};
use mlc_ranks::Partition;
use rayon::prelude::*;

use crate::placement::Placement;

use crate::{Site, Stroke, WallLayer, angles, wings};

/// Wall directions that are tried as the angle of a whole map, of a room's wings, and of one wing.
const MAP_ANGLES: usize = 3;
const ROOM_ANGLES: usize = 5;
const WING_ANGLES: usize = 2;
/// Mixed angles are offered if they promise to save this share of the cost.
const LEAST_MIXED_SAVING: f64 = 0.005;

/// The direction of the grid that ranks follow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Angle {
    /// This many radians anticlockwise from the x axis. The planner runs all passes between the walls
    /// that way, except under the paper's protocol, where it is the angle of the grid.
    Fixed(f64),
    /// The one angle that suits the map best.
    Single,
    /// An angle for each room, wing or corridor, where that pays.
    #[default]
    Mixed,
}

/// The strokes that sweep what the wall strokes leave.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Filling {
    /// Ranks, and strokes for the scraps between them.
    pub strokes: Vec<Stroke>,
    /// The grids, with the cells that had floor to sweep.
    pub grids: Vec<(Lattice, Iop)>,
    /// The number of ranks.
    pub ranks: usize,
    /// The square metres that may still be given up, on top of what these strokes and those along walls leave.
    pub spare_area: f64,
}

type Partitioner<'a> = &'a (dyn Fn(&Iop) -> Partition + Sync);

impl Site<'_> {
    /// Ways to sweep the floor that `layer` leaves: one at a single angle and, if mixed angles are
    /// asked for and promise to cost less, one with those. `partition` cuts each grid into ranks.
    pub fn fill(
        &self,
        layer: &WallLayer,
        angle: Angle,
        partition: Partitioner,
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
        let duties = crate::duties::Duties::new(self.floor, &lattice);
        let areas = || (0..iop.len()).map(|cell| duties.area(iop.position(cell)));
        let is_exact = areas().all(|area| area > 0.7)
            && areas().sum::<f64>() * width * width > 0.999 * self.floor.area();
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
        let wings = if angles.len() > 1 { wings::split(self, room, &angles) } else { Vec::new() };
        let mut best = (to_beat, None);
        let whole = angles.first().map(|&angle| vec![(room.clone(), angle)]);
        for wings in whole.into_iter().chain((!wings.is_empty()).then_some(wings)) {
            let (mut placements, mut strokes) = (Vec::new(), Vec::<Stroke>::new());
            for (wing, angle) in wings {
                let near = wing.bounds().grown(self.tool.width);
                let earlier = strokes
                    .iter()
                    .filter(|stroke| near.meets(Bounds::of(stroke.points.iter().copied())));
                let wing = self.left_of(&wing, earlier);
                if let Some(placement) = self.place_wing(&wing, angle)? {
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

    /// The best placement at `angle` or at the wing's own angles, which may fit it more closely.
    fn place_wing(&self, wing: &Region, angle: f64) -> Result<Option<Placement>, GridError> {
        let mut angles = angles::dominant(std::slice::from_ref(wing), self.tool.width, WING_ANGLES);
        if !wing.is_empty() && angles.iter().all(|&own| angles::difference(own, angle).abs() > 1e-4)
        {
            angles.push(angle);
        }
        let placements = angles
            .into_par_iter()
            .map(|angle| Placement::best(self, wing, angle))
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

    /// What is worth sweeping of the floor in `region` that `strokes` leave.
    pub(crate) fn left_of<'s>(
        &self,
        region: &Region,
        strokes: impl IntoIterator<Item = &'s Stroke>,
    ) -> Region {
        let bare =
            self.left_by(region, self.pass(), strokes.into_iter().flat_map(Stroke::segments));
        Region::from_parts(self.worthwhile(&bare))
    }
}
