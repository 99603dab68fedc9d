use std::collections::VecDeque;

use mlc_grid::Iop;

use crate::network::{Node, greedy_preflow, push};
use crate::{Orientation, Partition};

/// The height of a cell with no way to the sink. It never finds one again.
const CUT_OFF: u32 = u32::MAX;

/// A partition with the fewest ranks, by push-relabel minimum cut.
///
/// Of all such partitions it is the one with the most horizontal cells, which is unique.
/// The grid may be empty or disconnected.
pub fn minimum_partition(iop: &Iop) -> Partition {
    let mut nodes = greedy_preflow(iop);
    let mut live: Vec<u32> = (0..iop.len() as u32).collect();
    let mut queue = Vec::with_capacity(live.len());
    loop {
        measure_heights(&mut nodes, &live, &mut queue);
        live.retain(|&cell| nodes[cell as usize].height != CUT_OFF);
        let farthest_first = queue.iter().rev().copied();
        let active: VecDeque<u32> =
            farthest_first.filter(|&cell| nodes[cell as usize].excess > 0).collect();
        if active.is_empty() {
            break;
        }
        discharge(&mut nodes, active, live.len());
    }
    Partition::new(iop, |cell| match nodes[cell].height {
        CUT_OFF => Orientation::Horizontal,
        _ => Orientation::Vertical,
    })
}

/// Makes heights exact by a breadth-first search from the sink, whose order is left in `queue`.
fn measure_heights(nodes: &mut [Node], live: &[u32], queue: &mut Vec<u32>) {
    queue.clear();
    for &cell in live {
        let node = &mut nodes[cell as usize];
        node.height = CUT_OFF;
        if node.excess < 0 {
            node.height = 0;
            queue.push(cell);
        }
    }
    let mut done = 0;
    while let Some(&cell) = queue.get(done) {
        done += 1;
        let node = nodes[cell as usize];
        for (_, from) in node.entries(cell as usize) {
            if nodes[from].height == CUT_OFF {
                nodes[from].height = node.height + 1;
                queue.push(from as u32);
            }
        }
    }
}

/// Pushes flow downhill until none is left or `relabels` have shown the heights to be stale.
fn discharge(nodes: &mut [Node], mut active: VecDeque<u32>, mut relabels: usize) {
    while let Some(cell) = active.pop_front() {
        let cell = cell as usize;
        while nodes[cell].excess > 0 {
            let lowest = nodes[cell].exits(cell).min_by_key(|&(_, to)| nodes[to].height);
            let Some((way, to)) = lowest.filter(|&(_, to)| nodes[to].height != CUT_OFF) else {
                nodes[cell].height = CUT_OFF;
                break;
            };
            let climbed = nodes[cell].height <= nodes[to].height;
            nodes[cell].height = nodes[to].height + 1;
            push(nodes, cell, way, to);
            if nodes[to].excess == 1 {
                active.push_back(to as u32);
            }
            relabels -= usize::from(climbed);
            if relabels == 0 {
                return;
            }
        }
    }
}
