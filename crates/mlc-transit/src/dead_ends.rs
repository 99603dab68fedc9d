//! Dead ends: the trees of triangles that hang off the rest by one side, from a notch to a suite of rooms.
//!
//! A shortest path enters one only to end there.

use crate::side::Side;

/// The size of a triangle that is in no dead end.
const THROUGH: u32 = u32::MAX;

/// Numbers the triangles so that those of each dead end are consecutive.
#[derive(Default)]
pub(crate) struct DeadEnds {
    /// For each triangle, its number and the size of the dead end that begins with it.
    spans: Vec<(u32, u32)>,
}

impl DeadEnds {
    /// Finds the dead ends by removing, again and again, a triangle that has only one neighbour
    /// left. `portals` are the sides between two free triangles, in both directions.
    pub(crate) fn new<'a>(triangles: usize, portals: impl Iterator<Item = Side<'a>>) -> Self {
        // For each triangle, how many neighbours it has left, and the XOR of their numbers. When
        // one is left, the XOR is its number.
        let mut exits = vec![(0_u8, 0_u32); triangles];
        for side in portals {
            let (count, mixed) = &mut exits[side.triangle()];
            *count += 1;
            *mixed ^= side.rev().triangle() as u32;
        }
        let (mut spans, mut peeled) = (vec![(0, 1); triangles], Vec::new());
        for mut leaf in 0..triangles {
            while let (1, parent) = exits[leaf] {
                let parent = parent as usize;
                exits[leaf].0 = 0;
                exits[parent] = (exits[parent].0 - 1, exits[parent].1 ^ leaf as u32);
                // An offset from the parent's number, which is added once it is known.
                spans[leaf].0 = spans[parent].1;
                spans[parent].1 += spans[leaf].1;
                peeled.push(leaf as u32);
                leaf = parent;
            }
        }
        let mut next = 0;
        for (number, size) in spans.iter_mut().filter(|span| span.0 == 0) {
            *number = next;
            next += std::mem::replace(size, THROUGH);
        }
        for leaf in peeled.into_iter().rev().map(|leaf| leaf as usize) {
            spans[leaf].0 += spans[exits[leaf].1 as usize].0;
        }
        Self { spans }
    }

    /// The number of the triangle on the left of `side`.
    pub(crate) fn number(&self, side: Side) -> u32 {
        self.spans[side.triangle()].0
    }

    /// Whether `portal` leads only into a dead end that holds none of the sorted `numbers`.
    #[inline]
    pub(crate) fn is_empty_dead_end(&self, portal: Side, numbers: &[u32]) -> bool {
        let (first, size) = self.spans[portal.triangle()];
        // A dead end is smaller than whatever it hangs from.
        if size >= self.spans[portal.rev().triangle()].1 {
            return false;
        }
        let next = numbers.partition_point(|&number| number < first);
        numbers.get(next).is_none_or(|&number| number >= first + size)
    }
}
