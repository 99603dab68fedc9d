//! The few stops to which a move may add an edge from each stop. They are found when first needed.

use crate::costs::{Costs, Neighbour, PricedLink};
use crate::rows::TourNode;
use crate::tuning;

impl Costs<'_> {
    /// Makes sure that [`neighbours`](Self::neighbours) of `node` are known.
    pub(crate) fn find_neighbours(&mut self, node: TourNode) {
        if self.neighbours[node as usize].is_some() {
            return;
        }
        let stop = *self.stop(node);
        // Along a winding wall the nearest stops are on the same stroke. An edge to one would
        // only skip those between, so look farther.
        let is_skip = |other: TourNode| {
            stop.duties[1].is_some()
                && (2..tuning::NEAR_ON_STROKE)
                    .contains(&self.stops[other as usize].abs_diff(self.stops[node as usize]))
        };
        let mut near = Vec::with_capacity(4 * tuning::NEIGHBOURS);
        for radius in tuning::SEARCH_RADII.map(|radius| radius * self.course.tool().width) {
            near.clear();
            self.rows.within(stop.at, radius, |other, squared| {
                if other != node && !is_skip(other) {
                    // Distances that differ only by rounding count as equal.
                    near.push(((squared as f32).to_bits(), other));
                }
            });
            if near.len() >= tuning::NEIGHBOURS {
                break;
            }
        }
        near.sort_unstable();
        near.truncate(if stop.is_gap { 0 } else { tuning::NEIGHBOURS });
        let unchecked = |&(_, other): &(u32, TourNode)| Neighbour {
            link: self.straight_link(node, other),
            is_checked: false,
        };
        self.neighbours[node as usize] = Some(near.iter().map(unchecked).collect());
    }

    /// Links to the nodes near `node`, the nearest first. Each is straight until it is [checked](Self::check).
    #[inline]
    pub(crate) fn neighbours(&self, node: TourNode) -> impl Iterator<Item = PricedLink> {
        self.neighbours[node as usize].iter().flatten().map(|neighbour| neighbour.link)
    }

    /// Whether the link to neighbour number `index` of `node` can be driven as it is. If a wall is in
    /// its way, it is led round the wall or dropped.
    ///
    /// Most links are never chosen, so looking for walls only now saves most of that work.
    #[inline]
    pub(crate) fn check(&mut self, node: TourNode, index: usize) -> bool {
        let Some(all) = &self.neighbours[node as usize] else { return false };
        let Neighbour { link, is_checked } = all[index];
        if is_checked {
            return true;
        }
        let is_in_sight = self.course.navigator().sees(self.stop(node).at, self.stop(link.to).at);
        let checked = if is_in_sight { Some(link) } else { self.short_link(node, link.to) };
        let all = self.neighbours[node as usize].get_or_insert_default();
        match checked {
            Some(link) => all[index] = Neighbour { link, is_checked: true },
            None => _ = all.remove(index),
        }
        checked == Some(link)
    }
}
