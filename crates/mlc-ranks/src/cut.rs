use std::collections::VecDeque;
use std::hint::select_unpredictable;

use mlc_grid::Iop;

use crate::network::{FlowCell, greedy_preflow, push, reverse};
use crate::{Orientation, Partition};

/// The height of a cell that the search has not reached.
const UNREACHED: u32 = u32::MAX;
/// The height of a cell that lies on no way from an excess to a deficit. It never will again.
const SETTLED: u32 = u32::MAX - 1;

/// A partition with the fewest ranks, by push-relabel minimum cut.
///
/// Of all such partitions it is the one with the most horizontal cells, which is unique.
/// The grid may be empty or disconnected.
pub fn minimum_partition(iop: &Iop) -> Partition {
    let mut nodes = greedy_preflow(iop);
    let mut live: Vec<u32> = (0..iop.len() as u32).collect();
    let mut queue = vec![0; iop.len() + 1];
    let mut reversed = false;
    loop {
        let reached = measure_heights(&mut nodes, &live, &mut queue);
        let mut active = VecDeque::new();
        live.retain(|&cell| {
            let node = &mut nodes[cell as usize];
            node.height = node.height.min(SETTLED);
            if node.height < SETTLED && node.excess > 0 {
                active.push_back(cell);
            }
            node.height < SETTLED
        });
        if active.is_empty() {
            break;
        }
        discharge(&mut nodes, active, reached.div_ceil(4));
        // Excess and deficits take turns to move. Each search settles the cells that it misses.
        reverse(&mut nodes);
        reversed = !reversed;
    }
    if reversed {
        reverse(&mut nodes);
    }
    live.clear();
    live.extend(0..iop.len() as u32);
    measure_heights(&mut nodes, &live, &mut queue);
    drop((live, queue));
    Partition::new(iop, |cell| match nodes[cell].height {
        UNREACHED => Orientation::Horizontal,
        _ => Orientation::Vertical,
    })
}

/// Makes the heights of `cells` exact by a search from the deficits, and counts the cells reached.
fn measure_heights(nodes: &mut [FlowCell], cells: &[u32], queue: &mut [u32]) -> usize {
    let (mut done, mut reached) = (0, 0);
    for &cell in cells {
        let node = &mut nodes[cell as usize];
        node.height = if node.excess < 0 { 0 } else { UNREACHED };
        queue[reached] = cell;
        reached += usize::from(node.excess < 0);
    }
    while done < reached {
        let cell = queue[done] as usize;
        done += 1;
        let node = nodes[cell];
        for from in node.entries(cell) {
            // No branch here: it would be mispredicted half the time.
            let height = &mut nodes[from].height;
            let is_new = *height == UNREACHED;
            *height = select_unpredictable(is_new, node.height + 1, *height);
            queue[reached] = from as u32;
            reached += usize::from(is_new);
        }
    }
    reached
}

/// Pushes flow downhill until none is left or `relabels` have shown the heights to be stale.
fn discharge(nodes: &mut [FlowCell], mut active: VecDeque<u32>, mut relabels: usize) {
    while let Some(cell) = active.pop_front() {
        let cell = cell as usize;
        while nodes[cell].excess > 0 {
            // The cell stands in for its missing exits, so it must not look low.
            let height = std::mem::replace(&mut nodes[cell].height, SETTLED);
            let exits = nodes[cell].exits(cell);
            let key = |way: usize| u64::from(nodes[exits[way]].height) << 2 | way as u64;
            let lowest = key(0).min(key(1)).min(key(2).min(key(3)));
            let (lowest, way) = ((lowest >> 2) as u32, lowest as usize & 3);
            if lowest >= SETTLED {
                break;
            }
            nodes[cell].height = lowest + 1;
            push(nodes, cell, way as u8, exits[way]);
            if nodes[exits[way]].excess == 1 {
                active.push_back(exits[way] as u32);
            }
            relabels -= usize::from(height <= lowest);
            if relabels == 0 {
                return;
            }
        }
    }
}
