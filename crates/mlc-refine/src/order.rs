//! The order of the nodes around the tour, as an array, and what an exchange of edges does to it.
//!
//! Removing edges cuts the tour into *pieces*, each with two *tips*. Following the new edges from
//! tip to tip shows whether they make one cycle, in time that depends only on the number of cuts.

use crate::rows::TourNode;

#[derive(Default)]
pub(crate) struct Order {
    nodes: Vec<TourNode>,
    /// The index of each node in `nodes`.
    places: Vec<u32>,
    /// The place and number of each cut, sorted by place. This and the fields below are buffers,
    /// kept to save allocations.
    cuts: Vec<(u32, usize)>,
    /// For each tip, the tip that a new edge joins it to.
    mates: Vec<usize>,
    /// After `trace`, the tip by which each piece of the cycle is entered, in order. During it, the
    /// tip at each end of each cut.
    pieces: Vec<usize>,
    /// The nodes that `rearrange` moves, in their new order.
    moved: Vec<TourNode>,
}

/// An edge that is removed, and the ends that its two nodes are joined to instead.
/// End `2 * n + side` is that side of cut `n`.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    pub(crate) nodes: [TourNode; 2],
    pub(crate) joined_to: [usize; 2],
}

impl Order {
    pub(crate) fn new(count: usize) -> Self {
        let nodes: Vec<TourNode> = (0..count as TourNode).collect();
        Self { places: nodes.clone(), nodes, ..Self::default() }
    }

    pub(crate) fn nodes(&self) -> &[TourNode] {
        &self.nodes
    }

    /// Follows the new edges from piece to piece, and gives the number of nodes in the cycle of piece 0.
    pub(crate) fn trace(&mut self, cuts: &[Cut]) -> usize {
        let count = self.nodes.len() as u32;
        let is_forward = |cut: &Cut| {
            (self.places[cut.nodes[0] as usize] + 1) % count == self.places[cut.nodes[1] as usize]
        };
        self.cuts.clear();
        self.cuts.extend(cuts.iter().enumerate().map(|(number, cut)| {
            (self.places[cut.nodes[usize::from(is_forward(cut))] as usize], number)
        }));
        self.cuts.sort_unstable();
        // Piece `n` runs from sorted cut `n` to the next. Its first node is tip `2 * n` and its last `2 * n + 1`.
        let tips = 2 * cuts.len();
        self.pieces.resize(tips, 0);
        for (rank, &(_, number)) in self.cuts.iter().enumerate() {
            let later = 2 * number + usize::from(is_forward(&cuts[number]));
            self.pieces[later] = 2 * rank;
            self.pieces[later ^ 1] = (2 * rank + tips - 1) % tips;
        }
        self.mates.resize(tips, 0);
        for end in 0..tips {
            self.mates[self.pieces[end]] = self.pieces[cuts[end / 2].joined_to[end % 2]];
        }
        self.pieces.clear();
        let mut tip = 0;
        loop {
            self.pieces.push(tip);
            tip = self.mates[tip ^ 1];
            if tip == 0 {
                break;
            }
        }
        self.pieces.iter().map(|&tip| self.span(tip / 2).1).sum()
    }

    /// The node that is `index` nodes into the traced cycle, or into the rest of the tour.
    pub(crate) fn node_in(&self, is_traced: bool, mut index: usize) -> Option<TourNode> {
        let is_in_cycle = |piece: usize| self.pieces.iter().any(|tip| tip / 2 == piece);
        for piece in (0..self.cuts.len()).filter(|&piece| is_in_cycle(piece) == is_traced) {
            let (first, length) = self.span(piece);
            match index.checked_sub(length) {
                Some(rest) => index = rest,
                None => return Some(self.nodes[(first + index) % self.nodes.len()]),
            }
        }
        None
    }

    /// Takes on the order last traced, which must hold every node. The longest piece stays where it is.
    pub(crate) fn rearrange(&mut self) {
        let count = self.nodes.len();
        let longest = (0..self.pieces.len())
            .max_by_key(|&index| self.span(self.pieces[index] / 2).1)
            .unwrap_or(0);
        self.pieces.rotate_left(longest);
        if self.pieces[0] % 2 == 1 {
            self.pieces[1..].reverse();
            for tip in &mut self.pieces {
                *tip ^= 1;
            }
        }
        self.moved.clear();
        for &tip in &self.pieces[1..] {
            let (first, length) = self.span(tip / 2);
            let start = self.moved.len();
            self.moved.extend_from_slice(&self.nodes[first..count.min(first + length)]);
            self.moved.extend_from_slice(&self.nodes[..(first + length).saturating_sub(count)]);
            if tip % 2 == 1 {
                self.moved[start..].reverse();
            }
        }
        let (first, length) = self.span(self.pieces[0] / 2);
        let start = (first + length) % count;
        for (&node, place) in self.moved.iter().zip((start..count).chain(0..)) {
            self.nodes[place] = node;
            self.places[node as usize] = place as u32;
        }
    }

    /// The place of a piece's first node, and its number of nodes.
    fn span(&self, piece: usize) -> (usize, usize) {
        let first = self.cuts[piece].0 as usize;
        let end = match self.cuts.get(piece + 1) {
            Some(next) => next.0 as usize,
            None => self.cuts[0].0 as usize + self.nodes.len(),
        };
        (first, end - first)
    }
}
