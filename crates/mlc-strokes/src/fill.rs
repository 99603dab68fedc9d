//! Fills the rooms between the wall strokes with ranks.

use mlc_grid::{GridError, Iop};
use mlc_map::{Bounds, Region};
use mlc_ranks::Partition;
use rayon::prelude::*;

use crate::placement::Placement;
use crate::placing::SAME_COST;
use crate::{Filling, LaneSearch, Stroke, SweepTask, WallLayer, angles, sectors, tuning};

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

pub(crate) type Partitioner<'a> = &'a (dyn Fn(&Iop) -> Partition + Sync);

impl SweepTask<'_> {
    /// Ways to sweep the floor that `layer` leaves: one at a single angle and, if mixed angles are
    /// asked for and promise to cost less, one with those. `partition` cuts each grid into ranks.
    pub fn fill(
        &self,
        layer: &WallLayer,
        angle: Angle,
        partition: Partitioner,
    ) -> Result<Vec<Filling>, GridError> {
        self.fill_with_search(layer, angle, partition, &LaneSearch::default())
    }

    /// As [`fill`](Self::fill), but each filling is improved by a `search` for better lanes.
    ///
    /// With [`Angle::Mixed`] and a search that makes moves, there are always two fillings. Only in the
    /// second may the search lay lanes at new angles.
    pub fn fill_with_search(
        &self,
        layer: &WallLayer,
        angle: Angle,
        partition: Partitioner,
        search: &LaneSearch,
    ) -> Result<Vec<Filling>, GridError> {
        let floor = Region::from_parts(layer.rooms.iter().cloned());
        let finish = |(choice, placements): (usize, &Vec<Placement>)| {
            let mut filling = self.strokes_of(&Vec::from_iter(placements), partition);
            let lanes = filling.strokes.len();
            search.improve(self, &floor, &mut filling.strokes, choice > 0);
            filling.ranks = (filling.ranks + filling.strokes.len()).saturating_sub(lanes);
            self.complete(layer, &floor, filling)
        };
        let mut choices = self.choices(&layer.rooms, angle)?;
        if choices.len() == 1 && angle == Angle::Mixed && search.moves_per_lane > 0.0 {
            // The search may still find bays that are better swept at angles of their own.
            choices.push(choices[0].clone());
        }
        Ok(choices.par_iter().enumerate().map(finish).collect())
    }

    /// The ranks that promise to sweep the whole floor at least cost, with no strokes along its walls or for scraps.
    /// They are for a floor whose edges something else has swept. That leaves it a less even outline than the `ground` has,
    /// so an angle that is near one of the ground's is taken for that.
    pub fn ranks_alone(
        &self,
        ground: &Region,
        angle: Angle,
        partition: Partitioner,
    ) -> Result<Vec<Stroke>, GridError> {
        let true_angles =
            angles::dominant(std::slice::from_ref(ground), self.tool.width, tuning::TRUE_ANGLES);
        let task = SweepTask { true_angles: &true_angles, ..*self };
        let best = task.choices(&self.worthwhile(self.floor), angle)?.pop().unwrap_or_default();
        Ok(task.strokes_of(&Vec::from_iter(&best), partition).strokes)
    }

    /// Up to `most` angles for the grids of `regions`, the most promising first.
    fn angles_of(&self, regions: &[Region], most: usize) -> Vec<f64> {
        let mut chosen = Vec::new();
        for angle in angles::dominant(regions, self.tool.width, most) {
            let off = |other: &f64| angles::difference(*other, angle).abs();
            let near = self.true_angles.iter().filter(|other| off(other) < tuning::NEAR_TRUE_ANGLE);
            let angle = near.min_by(|a, b| off(a).total_cmp(&off(b))).copied().unwrap_or(angle);
            if !chosen.contains(&angle) {
                chosen.push(angle);
            }
        }
        chosen
    }

    /// The placements for `rooms` at one angle, and then at mixed angles, if those are asked for and promise to cost less.
    fn choices(&self, rooms: &[Region], angle: Angle) -> Result<Vec<Vec<Placement>>, GridError> {
        let area: f64 = rooms.iter().map(Region::area).sum();
        let mix = |room: &Region| {
            if angle == Angle::Mixed {
                self.mix(room, room.area() > tuning::MAIN_ROOM * area)
            } else {
                Ok(None)
            }
        };
        let (single, mixes) = rayon::join(
            || self.at_one_angle(rooms, angle),
            || rooms.par_iter().map(mix).collect::<Result<Vec<_>, _>>(),
        );
        let (single, mixes) = (single?, mixes?);
        let mut mixed = Vec::new();
        for (mix, single) in mixes.into_iter().zip(&single) {
            match mix {
                Some(mix) if cost_of(&mix) < single.cost - SAME_COST => mixed.extend(mix),
                _ => mixed.push(single.clone()),
            }
        }
        if cost_of(&mixed) < (1.0 - self.least_mixed_saving) * cost_of(&single) {
            Ok(vec![single, mixed])
        } else {
            Ok(vec![single])
        }
    }

    /// A placement for each room, all at the fixed `angle`, or else at the one that suits them best.
    fn at_one_angle(&self, rooms: &[Region], angle: Angle) -> Result<Vec<Placement>, GridError> {
        let angles = if let Angle::Fixed(angle) = angle {
            vec![angle]
        } else {
            self.angles_of(rooms, tuning::MAP_ANGLES)
        };
        let place =
            |angle: f64| rooms.par_iter().map(|room| Placement::best(self, room, angle)).collect();
        let best =
            angles.into_par_iter().map(place).try_reduce_with(|a: Vec<_>, b| Ok(cheaper(a, b)));
        best.unwrap_or(Ok(Vec::new()))
    }

    /// Placements at the room's own angles: for all of it, or for each of its sectors.
    fn mix(&self, room: &Region, is_main: bool) -> Result<Option<Vec<Placement>>, GridError> {
        let angles = self.angles_of(std::slice::from_ref(room), tuning::ROOM_ANGLES);
        let Some(&commonest) = angles.first() else { return Ok(None) };
        let sectors =
            || if angles.len() > 1 { sectors::split(self, room, &angles) } else { Vec::new() };
        if is_main {
            let sectors = sectors();
            return if sectors.len() > 1 {
                self.place_sectors(sectors).map(Some)
            } else {
                Ok(None)
            };
        }
        let (whole, split) = rayon::join(
            || self.place_sectors(vec![(room.clone(), commonest)]),
            || self.place_sectors(sectors()),
        );
        let (whole, split) = (whole?, split?);
        Ok(Some(if split.is_empty() { whole } else { cheaper(whole, split) }))
    }

    /// A placement for what the sectors before it leave of each sector.
    fn place_sectors(&self, sectors: Vec<(Region, f64)>) -> Result<Vec<Placement>, GridError> {
        let (mut placements, mut strokes) = (Vec::new(), Vec::<Stroke>::new());
        for (number, (sector, angle)) in sectors.iter().enumerate() {
            let near = sector.bounds().grown(self.tool.width);
            let earlier = strokes
                .iter()
                .filter(|stroke| near.meets(Bounds::of(stroke.points.iter().copied())));
            let sector = self.worth_sweeping_after(sector, earlier);
            if let Some(placement) = self.place_sector(&sector, *angle)? {
                if number + 1 < sectors.len() {
                    strokes.extend(self.fewest_strokes(&placement));
                }
                placements.push(placement);
            }
        }
        Ok(placements)
    }

    /// The best placement at `angle` or at the sector's own angles, which may fit it more closely.
    fn place_sector(&self, sector: &Region, angle: f64) -> Result<Option<Placement>, GridError> {
        let mut angles = self.angles_of(std::slice::from_ref(sector), tuning::SECTOR_ANGLES);
        if !sector.is_empty()
            && angles.iter().all(|&own| angles::difference(own, angle).abs() > 1e-4)
        {
            angles.push(angle);
        }
        let place = |angle: f64| Placement::best(self, sector, angle);
        let placements: Vec<_> = angles.into_par_iter().map(place).collect::<Result<_, _>>()?;
        Ok(placements.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)))
    }

    /// The strokes of a minimum partition of `placement`.
    pub(crate) fn fewest_strokes(&self, placement: &Placement) -> Vec<Stroke> {
        self.strokes_of(&[placement], &mlc_ranks::minimum_partition).strokes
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

fn cost_of(placements: &[Placement]) -> f64 {
    placements.iter().map(|placement| placement.cost).sum()
}

/// Of two that cost the same, the `first`.
fn cheaper(first: Vec<Placement>, second: Vec<Placement>) -> Vec<Placement> {
    if cost_of(&second) < cost_of(&first) { second } else { first }
}
