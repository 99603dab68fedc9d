//! The flow network whose cuts count ranks.
//!
//! Horizontal cells are on the source's side. Each link is an arc of capacity 1, leftward or upward.
//! The source feeds each cell with no link down, and each cell with no link left drains to the sink.
//! A cut then severs one arc at the first cell of every rank.

use mlc_grid::{Direction, Iop};

/// A cell in the residual network of a preflow.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    below: u32,
    above: u32,
    /// A lower bound on the number of arcs to the sink.
    pub(crate) height: u32,
    /// One bit for each [`Direction`] with a link.
    links: u8,
    /// The links with room for flow out of this cell. The others have room for flow into it.
    exits: u8,
    /// Flow that waits here, or -1 while the arc to the sink has room.
    pub(crate) excess: i8,
}

const fn bit(way: Direction) -> u8 {
    1 << way as u8
}

impl Node {
    /// The cells to which this one, numbered `cell`, can send flow.
    #[inline]
    pub(crate) fn exits(self, cell: usize) -> impl Iterator<Item = (u8, usize)> {
        self.neighbours(cell, self.exits)
    }

    /// The cells from which it can take flow.
    #[inline]
    pub(crate) fn entries(self, cell: usize) -> impl Iterator<Item = (u8, usize)> {
        self.neighbours(cell, self.links & !self.exits)
    }

    #[inline]
    fn neighbours(self, cell: usize, mut ways: u8) -> impl Iterator<Item = (u8, usize)> {
        let cells = [cell + 1, self.above as usize, cell.wrapping_sub(1), self.below as usize];
        std::iter::from_fn(move || {
            (ways != 0).then(|| {
                let way = ways.trailing_zeros() as u8 & 3;
                ways &= ways - 1;
                (way, cells[way as usize])
            })
        })
    }
}

/// Moves one unit of flow along the exit `way` of `from`.
#[inline]
pub(crate) fn push(nodes: &mut [Node], from: usize, way: u8, to: usize) {
    nodes[from].exits ^= 1 << way;
    nodes[from].excess -= 1;
    nodes[to].exits ^= 1 << (way ^ 2);
    nodes[to].excess += 1;
}

/// The network with a greedy preflow, which is already maximal in a rectangle.
///
/// Flow rises up every column. Each run of a row drains one unit: the one nearest to a dead end.
pub(crate) fn greedy_preflow(iop: &Iop) -> Vec<Node> {
    let mut nodes: Vec<Node> = (0..iop.len()).map(|cell| node(iop, cell)).collect();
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
            let Node { excess, above, .. } = nodes[cell];
            if excess > 0 && headroom[cell] > 0 {
                push(&mut nodes, cell, Direction::Up as u8, above as usize);
            }
        }
        first = last + 1;
    }
    nodes
}

fn node(iop: &Iop, cell: usize) -> Node {
    let [right, up, left, down] = Direction::ALL.map(|way| iop.neighbour(cell, way));
    let links = [down, left, up, right].iter().fold(0, |bits, to| bits << 1 | to.is_some() as u8);
    Node {
        below: down.unwrap_or(cell) as u32,
        above: up.unwrap_or(cell) as u32,
        height: 0,
        links,
        exits: links & (bit(Direction::Left) | bit(Direction::Up)),
        excess: i8::from(down.is_none()) - i8::from(left.is_none()),
    }
}
