//! The ways to put sets back into a tour.

use fastrand::Rng;

use crate::instance::Instance;
use crate::tour::SetTour;
use crate::tuning;

/// Which of the missing sets goes in next.
#[derive(Clone, Copy)]
pub(crate) enum Insertion {
    Nearest,
    Farthest,
    Random,
    Cheapest,
}

#[derive(Clone, Copy)]
pub(crate) struct InsertionPoint {
    added: i64,
    pub(crate) before: usize,
    pub(crate) vertex: usize,
}

impl Insertion {
    pub(crate) const ALL: [Self; 4] = [Self::Nearest, Self::Farthest, Self::Random, Self::Cheapest];

    /// Inserts `sets`, which come in random order. Each cost looks dearer by a random share of up to `noise`.
    pub(crate) fn apply(
        self,
        instance: &Instance,
        tour: &mut SetTour,
        sets: &[usize],
        noise: f64,
        rng: &mut Rng,
    ) {
        let mut blur = |added: i64| added + (added.abs() as f64 * noise * rng.f64()) as i64;
        let mut insert = |tour: &mut SetTour, set: usize| {
            let place = best_place(instance, tour, set, &mut blur);
            tour.insert(instance, place.before, place.vertex);
        };
        match self {
            Self::Random => {
                for &set in sets {
                    insert(tour, set);
                }
            }
            Self::Nearest => by_distance(instance, tour, sets, 1, insert),
            Self::Farthest => by_distance(instance, tour, sets, -1, insert),
            Self::Cheapest => cheapest_first(instance, tour, sets, blur),
        }
    }
}

/// Inserts in the order of the distance from the tour, times `sign`.
fn by_distance(
    instance: &Instance,
    tour: &mut SetTour,
    sets: &[usize],
    sign: i64,
    mut insert: impl FnMut(&mut SetTour, usize),
) {
    let distance = |set: usize| {
        let nearest = instance.near_sets[set].iter().find(|&&near| tour.has_set(near.into()));
        (set, nearest.map_or(0, |&near| instance.set_distance(set, near.into())))
    };
    let mut waiting: Vec<_> = sets.iter().copied().map(distance).collect();
    while let Some(next) = (0..waiting.len()).min_by_key(|&i| sign * i64::from(waiting[i].1)) {
        let (set, _) = waiting.swap_remove(next);
        insert(tour, set);
        for (other, distance) in &mut waiting {
            *distance = instance.set_distance(set, *other).min(*distance);
        }
    }
}

fn cheapest_first(
    instance: &Instance,
    tour: &mut SetTour,
    sets: &[usize],
    mut blur: impl FnMut(i64) -> i64,
) {
    let mut places: Vec<_> =
        sets.iter().map(|&set| best_place(instance, tour, set, &mut blur)).collect();
    while let Some(next) = (0..places.len()).min_by_key(|&i| places[i].added) {
        let taken = places.swap_remove(next);
        tour.insert(instance, taken.before, taken.vertex);
        let taken_set = instance.set_of[taken.vertex];
        let [before, middle, after] = tour.around(taken_set);
        for place in &mut places {
            let set = instance.set_of[place.vertex];
            if place.before == before {
                *place = best_place(instance, tour, set, &mut blur);
            } else if i64::from(instance.set_distance(taken_set, set)) <= place.added.max(0) * 2 {
                for vertex in instance.sets[set].clone() {
                    place.consider(instance, [before, vertex, middle], &mut blur);
                    place.consider(instance, [middle, vertex, after], &mut blur);
                }
            }
        }
    }
}

pub(crate) fn best_place(
    instance: &Instance,
    tour: &SetTour,
    set: usize,
    blur: &mut impl FnMut(i64) -> i64,
) -> InsertionPoint {
    let mut best = InsertionPoint { added: i64::MAX, before: 0, vertex: 0 };
    let in_tour = |&near: &u16| {
        let around = tour.around(instance.set_of[usize::from(near)]);
        (around[1] == usize::from(near)).then_some(around)
    };
    for vertex in instance.sets[set].clone() {
        let sources = instance.sources[vertex].iter().filter_map(in_tour);
        for [_, near, after] in sources.take(tuning::INSERTION_POSITIONS) {
            best.consider(instance, [near, vertex, after], blur);
        }
        let targets = instance.targets[vertex].iter().filter_map(in_tour);
        for [before, near, _] in targets.take(tuning::INSERTION_POSITIONS) {
            best.consider(instance, [before, vertex, near], blur);
        }
    }
    if best.added == i64::MAX {
        for before in tour.vertices(instance) {
            let after = tour.around(instance.set_of[before])[2];
            for vertex in instance.sets[set].clone() {
                best.consider(instance, [before, vertex, after], blur);
            }
        }
    }
    best
}

impl InsertionPoint {
    #[inline]
    fn consider(
        &mut self,
        instance: &Instance,
        [before, vertex, after]: [usize; 3],
        blur: &mut impl FnMut(i64) -> i64,
    ) {
        let added = instance.detour(before, vertex, after);
        if added < self.added {
            let added = blur(added);
            if added < self.added {
                *self = Self { added, before, vertex };
            }
        }
    }
}
