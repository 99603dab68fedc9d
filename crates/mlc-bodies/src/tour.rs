//! One vehicle's sweeps in driving order, and which of them lie near each other.

use mlc_map::Point;
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashMap;

use crate::links::{Link, Links};
use crate::sweep::{Sweep, Visit};
use crate::{BodyTask, tuning};

/// A closed order of visits: the last leads to the first.
#[derive(Clone, Default)]
pub(crate) struct Tour {
    visits: Vec<Visit>,
    /// For each sweep, where it stands in `visits`.
    positions: FxHashMap<usize, usize>,
}

impl Tour {
    pub(crate) fn new(visits: Vec<Visit>) -> Self {
        let mut tour = Self::default();
        tour.insert(0, &visits);
        tour
    }

    pub(crate) fn visits(&self) -> &[Visit] {
        &self.visits
    }

    pub(crate) fn len(&self) -> usize {
        self.visits.len()
    }

    /// The visit at `position`, counting on round the end.
    pub(crate) fn at(&self, position: usize) -> Visit {
        self.visits[position % self.len()]
    }

    pub(crate) fn position(&self, sweep: usize) -> Option<usize> {
        self.positions.get(&sweep).copied()
    }

    /// The link from the visit at `position` to the next.
    pub(crate) fn link_after(&self, position: usize, sweeps: &[Sweep]) -> Link {
        (self.at(position).exit(sweeps), self.at(position + 1).entry(sweeps))
    }

    /// The position of the visit from which a link leads to this `end`, or away from it.
    pub(crate) fn link_at(&self, end: End) -> Option<usize> {
        let position = self.position(end.sweep)?;
        let is_exit = self.at(position).way != end.side;
        Some(if is_exit { position } else { (position + self.len() - 1) % self.len() })
    }

    /// Puts `visits` in, so that the first of them stands at the position `first`.
    pub(crate) fn insert(&mut self, first: usize, visits: &[Visit]) {
        self.visits.splice(first..first, visits.iter().copied());
        for position in first..self.len() {
            self.positions.insert(self.visits[position].sweep, position);
        }
    }

    /// Puts `visits` in place of as many from `first` on, counting on round the end.
    pub(crate) fn overwrite(&mut self, first: usize, visits: &[Visit]) {
        for (position, &visit) in (first..).zip(visits) {
            let position = position % self.len();
            self.visits[position] = visit;
            self.positions.insert(visit.sweep, position);
        }
    }
}

/// One end of a sweep.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct End {
    pub(crate) sweep: usize,
    /// The way that begins here.
    pub(crate) side: usize,
}

impl End {
    /// Where it is, unless it is a start or an end that is not given.
    pub(crate) fn place(self, sweeps: &[Sweep], links: &Links) -> Option<Point> {
        let forwards = Visit { sweep: self.sweep, way: 0 };
        links.place(if self.side == 0 { forwards.entry(sweeps) } else { forwards.exit(sweeps) })
    }
}

/// The ends of some sweeps, by place.
pub(crate) struct Ends(RTree<GeomWithData<[f64; 2], End>>);

impl Ends {
    pub(crate) fn new(
        numbers: impl Iterator<Item = usize>,
        sweeps: &[Sweep],
        links: &Links,
    ) -> Self {
        let ends = numbers.flat_map(|sweep| [0, 1].map(|side| End { sweep, side }));
        let placed =
            ends.filter_map(|end| Some(GeomWithData::new(end.place(sweeps, links)?.into(), end)));
        Self(RTree::bulk_load(placed.collect()))
    }

    pub(crate) fn add(&mut self, sweep: usize, sweeps: &[Sweep], links: &Links) {
        for end in [0, 1].map(|side| End { sweep, side }) {
            if let Some(place) = end.place(sweeps, links) {
                self.0.insert(GeomWithData::new(place.into(), end));
            }
        }
    }

    /// The ends that a link from `point` would most likely lead to, nearest first: those in sight, and then a few of the others.
    pub(crate) fn near(&self, point: Point, task: &BodyTask) -> Vec<End> {
        let nearest = self.0.nearest_neighbor_iter(point.into()).take(tuning::ENDS_LOOKED_AT);
        let (mut in_sight, mut hidden) = (Vec::new(), Vec::new());
        for found in nearest {
            if task.vehicle.walls().is_clear(point, (*found.geom()).into(), 0.0) {
                in_sight.push(found.data);
            } else {
                hidden.push(found.data);
            }
            if in_sight.len() == tuning::NEAR_ENDS {
                break;
            }
        }
        in_sight.extend(hidden.into_iter().take(tuning::NEAR_ENDS - in_sight.len()));
        in_sight
    }

    /// For each end, the ends of other sweeps that are [near](Self::near) it.
    pub(crate) fn neighbours(&self, task: &BodyTask) -> Neighbours {
        let of_end = |found: &&GeomWithData<[f64; 2], End>| {
            let mut near = self.near((*found.geom()).into(), task);
            near.retain(|other| other.sweep != found.data.sweep);
            (found.data, near)
        };
        let lists: Vec<_> = Vec::from_iter(&self.0).par_iter().map(of_end).collect();
        Neighbours(lists.into_iter().collect())
    }
}

pub(crate) struct Neighbours(FxHashMap<End, Vec<End>>);

impl Neighbours {
    pub(crate) fn of(&self, end: End) -> &[End] {
        self.0.get(&end).map_or(&[], Vec::as_slice)
    }
}
