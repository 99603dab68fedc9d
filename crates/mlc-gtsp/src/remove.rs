//! The ways to take sets out of a tour.

use std::cmp::Reverse;

use fastrand::Rng;

use crate::instance::Instance;
use crate::tour::SetTour;

#[derive(Clone, Copy)]
pub(crate) enum Removal {
    /// Sets that follow one another.
    Segment,
    /// Sets near to one set.
    Distance,
    /// Sets that are among the longest detours.
    Worst,
}

impl Removal {
    pub(crate) const ALL: [Self; 3] = [Self::Segment, Self::Distance, Self::Worst];

    /// Removes `count` sets from a complete tour of more than that, and gives them.
    pub(crate) fn apply(
        self,
        instance: &Instance,
        tour: &mut SetTour,
        count: usize,
        rng: &mut Rng,
    ) -> Vec<usize> {
        let total = instance.sets.len();
        let seed = rng.u32(..total as u32) as usize;
        let mut sets: Vec<usize> = match self {
            Self::Segment => {
                let next = |&set: &usize| Some(instance.set_of[tour.around(set)[2]]);
                std::iter::successors(Some(seed), next).take(count).collect()
            }
            Self::Distance => {
                let near = instance.near_sets[seed].iter().map(|&set| usize::from(set));
                [seed].into_iter().chain(near).take(count + count / 4).collect()
            }
            Self::Worst => {
                let detour = |set: usize| {
                    let [before, vertex, after] = tour.around(set);
                    (Reverse(instance.detour(before, vertex, after)), set)
                };
                let mut detours: Vec<_> = (0..total).map(detour).collect();
                let pool = total.min(3 * count);
                detours.select_nth_unstable(pool - 1);
                detours[..pool].sort_unstable();
                detours[..pool].iter().map(|&(_, set)| set).collect()
            }
        };
        rng.shuffle(&mut sets);
        sets.truncate(count);
        for &set in &sets {
            tour.remove(instance, set);
        }
        sets
    }
}
