//! Dead ends: the trees of triangles that hang off the rest by one side, from a notch to a suite of rooms.
//!
//! A shortest path enters one only to end there.

use std::ops::Range;

use crate::mesh::{Edge, Mesh, face};

/// The size of a triangle that is in no dead end.
const THROUGH: u32 = u32::MAX;

/// Numbers the triangles so that those of each dead end are consecutive.
#[derive(Default)]
pub(crate) struct Pockets {
    /// For each triangle, its number and the size of the dead end that begins with it.
    spans: Vec<(u32, u32)>,
}

impl Pockets {
    pub(crate) fn new(mesh: &Mesh, triangles: usize) -> Self {
        // The count of each triangle's free neighbours, and their exclusive or, which names the last one left.
        let mut exits = vec![(0_u8, 0_u32); triangles];
        for side in mesh.edges().filter(|&side| mesh.is_free(side) && mesh.is_free(side.rev())) {
            let (count, mixed) = &mut exits[face(side)];
            (*count, *mixed) = (*count + 1, *mixed ^ face(side.rev()) as u32);
        }
        let (mut spans, mut peeled) = (vec![(0, 1); triangles], Vec::new());
        for mut leaf in 0..triangles {
            while let (1, parent) = exits[leaf] {
                let parent = parent as usize;
                exits[leaf].0 = 0;
                exits[parent] = (exits[parent].0 - 1, exits[parent].1 ^ leaf as u32);
                // For now the number counts from the parent's.
                spans[leaf].0 = spans[parent].1;
                spans[parent].1 += spans[leaf].1;
                peeled.push(leaf as u32);
                leaf = parent;
            }
        }
        let mut next = 0;
        for span in spans.iter_mut().filter(|span| span.0 == 0) {
            (*span, next) = ((next, THROUGH), next + span.1);
        }
        for leaf in peeled.into_iter().rev().map(|leaf| leaf as usize) {
            spans[leaf].0 += spans[exits[leaf].1 as usize].0;
        }
        Self { spans }
    }

    /// The number of the triangle on the left of `side`.
    pub(crate) fn number(&self, side: Edge) -> u32 {
        self.spans[face(side)].0
    }

    /// The numbers of the triangles of the dead end on the left of `portal`, if there is one.
    #[inline]
    fn behind(&self, portal: Edge) -> Option<Range<u32>> {
        let (first, size) = self.spans[face(portal)];
        (size < self.spans[face(portal.rev())].1).then(|| first..first + size)
    }

    /// Whether `portal` leads only into a dead end that holds none of the sorted `numbers`.
    #[inline]
    pub(crate) fn is_idle(&self, portal: Edge, numbers: &[u32]) -> bool {
        self.behind(portal).is_some_and(|pocket| {
            let next = numbers.partition_point(|&number| number < pocket.start);
            numbers.get(next).is_none_or(|&number| number >= pocket.end)
        })
    }
}
