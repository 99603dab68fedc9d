//! The flow network whose cuts count ranks.
//!
//! Horizontal cells are on the source's side. Each link is an arc of capacity 1, leftward or upward.
//! The source feeds each cell with no link down, and each cell with no link left drains to the sink.
//! A cut then severs one arc at the first cell of every rank.

use std::hint::select_unpredictable;

use mlc_grid::{Direction, Iop};

/// A cell in the residual network.
#[derive(Clone, Copy)]
pub(crate) struct FlowCell {
    below: u32,
    above: u32,
    /// A lower bound on the number of arcs to a deficit.
    pub(crate) height: u32,
    /// One bit for each [`Direction`] with a link.
    links: u8,
    /// The links with room for flow out of this cell. The others have room for flow into it.
    exits: u8,
    /// Flow that waits here or, if negative, a deficit: room on the way to the sink.
    pub(crate) excess: i8,
}

const fn bit(way: Direction) -> u8 {
    1 << way as u8
}

impl FlowCell {
    /// By direction, the cells to which this one can send flow, and `cell`, its own number, for none.
    #[inline]
    pub(crate) fn exits(self, cell: usize) -> [usize; 4] {
        self.neighbours(cell, self.exits)
    }

    /// Likewise, the cells from which it can take flow.
    #[inline]
    pub(crate) fn entries(self, cell: usize) -> [usize; 4] {
        self.neighbours(cell, self.links ^ self.exits)
    }

    #[inline]
    fn neighbours(self, cell: usize, ways: u8) -> [usize; 4] {
        let has = |way| ways & bit(way) != 0;
        [
            cell + usize::from(has(Direction::Right)),
            select_unpredictable(has(Direction::Up), self.above as usize, cell),
            cell - usize::from(has(Direction::Left)),
            select_unpredictable(has(Direction::Down), self.below as usize, cell),
        ]
    }
}

/// Turns the arcs round, and swaps excess with deficit.
pub(crate) fn reverse(nodes: &mut [FlowCell]) {
    for node in nodes {
        node.exits ^= node.links;
        node.excess = -node.excess;
    }
}

/// Moves one unit of flow along the exit `way` of `from`.
#[inline]
pub(crate) fn push(nodes: &mut [FlowCell], from: usize, way: u8, to: usize) {
    nodes[from].exits ^= 1 << way;
    nodes[from].excess -= 1;
    nodes[to].exits ^= 1 << (way ^ 2);
    nodes[to].excess += 1;
}

/// The network with a greedy preflow, which is already maximal in a rectangle.
///
/// Flow rises up every column. Each run of a row drains one unit: the one nearest to a dead end.
pub(crate) fn greedy_preflow(iop: &Iop) -> Vec<FlowCell> {
    let mut nodes: Vec<FlowCell> = (0..iop.len()).map(|cell| node(iop, cell)).collect();
    let mut headroom = vec![0_u32; nodes.len()];
    for (cell, node) in nodes.iter().enumerate().rev() {
        if node.links & bit(Direction::Up) != 0 {
            headroom[cell] = headroom[node.above as usize] + 1;
        }
    }
    let mut first = 0;
    for last in 0..nodes.len() {
        if nodes[last].links & bit(Direction::Right) != 0 {
            continue;
        }
        let waiting = (first..=last).filter(|&cell| nodes[cell].excess > 0);
        if nodes[first].excess < 0
            && let Some(urgent) = waiting.min_by_key(|&cell| headroom[cell])
        {
            for cell in (first..urgent).rev() {
                push(&mut nodes, cell + 1, Direction::Left as u8, cell);
            }
        }
        for cell in first..=last {
            let FlowCell { excess, above, .. } = nodes[cell];
            if excess > 0 && headroom[cell] > 0 {
                push(&mut nodes, cell, Direction::Up as u8, above as usize);
            }
        }
        first = last + 1;
    }
    nodes
}

fn node(iop: &Iop, cell: usize) -> FlowCell {
    let [right, up, left, down] = Direction::ALL.map(|way| iop.neighbour(cell, way));
    let links = [down, left, up, right].iter().fold(0, |bits, to| bits << 1 | to.is_some() as u8);
    FlowCell {
        below: down.unwrap_or(cell) as u32,
        above: up.unwrap_or(cell) as u32,
        height: 0,
        links,
        exits: links & (bit(Direction::Left) | bit(Direction::Up)),
        excess: i8::from(down.is_none()) - i8::from(left.is_none()),
    }
}
