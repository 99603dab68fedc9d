//! The only move of the search: a variable-depth edge exchange, after Lin and Kernighan (1973).
//!
//! A *walk* removes an edge, and then adds and removes edges in turn until an edge back to its
//! first node closes it. It is greedy, and goes on only while the change of cost stays near the
//! threshold for accepting it. Unlike in Lin–Kernighan, the states on the way need not be tours. If
//! a walk closes into two cycles cheaply enough, a second walk tries to join them. That is how the
//! ends of ranks get new partners.

use crate::costs::{Cost, Costs, HALF_TURN, PricedLink, WIDTH};
use crate::order::{Cut, Order};
use crate::rows::TourNode;
use crate::tuning;

/// A change of heading below this, about half a degree, is no turn.
const STRAIGHT: u32 = 100;
/// What rounding may add to the cost of a link that is one tool width long.
const ROUNDING: Cost = 8;

pub(crate) struct PricedTour<'a> {
    pub(crate) costs: Costs<'a>,
    pub(crate) order: Order,
    pub(crate) rng: fastrand::Rng,
    links: Vec<[PricedLink; 2]>,
    /// A bit for each of a node's two links that is locked, or is new in the move being tried.
    fixed: Vec<u8>,
    cuts: Vec<Cut>,
    undo: Vec<(TourNode, usize, PricedLink)>,
}

/// A node with one link missing.
#[derive(Clone, Copy)]
struct LooseEnd {
    node: TourNode,
    side: usize,
}

enum WalkOutcome {
    Failed,
    /// It made a tour, with this change of cost.
    Tour(Cost),
    /// It made several cycles, with this change of cost.
    Split(Cost),
}

impl<'a> PricedTour<'a> {
    /// The tour through the nodes in their own order. No move removes a `locked` edge,
    /// or unless `is_closed`, changes the ends.
    pub(crate) fn new(
        costs: Costs<'a>,
        is_closed: bool,
        mut locked: Vec<[TourNode; 2]>,
        seed: u64,
    ) -> Option<Self> {
        let count = costs.stops.len();
        let mut links = vec![[PricedLink::LOOSE; 2]; count];
        let last = count as TourNode - 1;
        for node in 0..=last {
            let next = if node == last { 0 } else { node + 1 };
            let link = if node == last && !is_closed {
                PricedLink::LOOSE.reversed(0)
            } else {
                costs.link(node, next, f64::INFINITY)?
            };
            links[node as usize][1] = link;
            links[next as usize][0] = link.reversed(node);
        }
        if !is_closed {
            locked.extend([[last, 0], [0, 1], [last - 1, last]]);
        }
        let mut tour = Self {
            costs,
            order: Order::new(count),
            rng: fastrand::Rng::with_seed(seed),
            links,
            fixed: vec![0; count],
            cuts: Vec::new(),
            undo: Vec::new(),
        };
        for [a, b] in locked {
            for (node, other) in [(a, b), (b, a)] {
                tour.fixed[node as usize] |= 1 << tour.side_of(node, other);
            }
        }
        Some(tour)
    }

    pub(crate) fn cost(&self) -> Cost {
        // Each link is met from both its ends.
        let links: Cost = self.links.iter().flatten().map(|link| link.cost()).sum();
        links / 2 + (0..self.links.len() as TourNode).map(|node| self.turn_cost(node)).sum::<Cost>()
    }

    /// Whether `node` has a turn or a long connection that its stroke does not force.
    #[inline]
    pub(crate) fn is_worth_moving(&self, node: TourNode) -> bool {
        let [one, other] = self.links[node as usize];
        let is_plain = one.heading.abs_diff(other.heading).abs_diff(HALF_TURN) < STRAIGHT
            && one.cost().max(other.cost()) <= WIDTH + ROUNDING;
        !(is_plain || (self.costs.is_stroke(node, one.to) && self.costs.is_stroke(node, other.to)))
    }

    /// Tries one move from `node`, and makes it if it changes the cost by less than `threshold`. Gives the change.
    pub(crate) fn try_move(&mut self, mut node: TourNode, threshold: Cost) -> Cost {
        let (mut change, mut kept) = (0, (0, 0));
        let mut made = None;
        for attempt in 0..=tuning::JOINS {
            match self.walk(node, change, threshold, attempt == 0) {
                WalkOutcome::Tour(total) => {
                    self.order.rearrange();
                    made = Some(total);
                    break;
                }
                WalkOutcome::Split(total) => {
                    change = total;
                    kept = (self.cuts.len(), self.undo.len());
                }
                WalkOutcome::Failed if attempt == 0 => break,
                WalkOutcome::Failed => self.roll_back(kept),
            }
            // Start the joining walk in the smaller cycle, whose nodes are likelier to be near the
            // other.
            let traced = self.order.trace(&self.cuts);
            let count = self.links.len();
            let (is_traced, size) =
                if 2 * traced < count { (true, traced) } else { (false, count - traced) };
            for _ in 0..tuning::START_DRAWS {
                node = self.order.node_in(is_traced, self.rng.usize(0..size)).unwrap_or(node);
                if self.is_worth_moving(node) {
                    break;
                }
            }
        }
        if made.is_none() {
            self.roll_back((0, 0));
        }
        for (node, side, _) in self.undo.drain(..) {
            self.fixed[node as usize] &= !(1 << side);
        }
        self.cuts.clear();
        made.unwrap_or(0)
    }

    fn walk(
        &mut self,
        first: TourNode,
        mut change: Cost,
        threshold: Cost,
        may_split: bool,
    ) -> WalkOutcome {
        let start = LooseEnd { node: first, side: usize::from(self.rng.bool()) };
        if self.is_fixed(start) {
            return WalkOutcome::Failed;
        }
        let opening = self.cuts.len();
        change -= self.turn_cost(first);
        let mut end = self.cut(start, &mut change);
        for _ in 0..tuning::DEPTH {
            let budget = threshold + self.costs.scale() / 2 - WIDTH - change;
            let Some((link, side)) = self.best_step(end, first, budget) else { break };
            let middle = LooseEnd { node: link.to, side };
            let number = self.cuts.len();
            change -= self.turn_cost(middle.node);
            let next = self.cut(middle, &mut change);
            change += self.join(end, middle, link);
            self.cuts[number - 1].joined_to[1] = 2 * number;
            self.cuts[number].joined_to[0] = 2 * number - 1;
            end = next;

            if end.node == first
                || change + self.costs.least_cost(end.node, first) >= threshold
                || self.other(end).to == first
            {
                continue;
            }
            let Some(link) = self.costs.short_link(end.node, first) else { continue };
            let closed = change
                + link.cost()
                + self.costs.turn_cost(end.node, self.other(end).heading, link.heading)
                + self.costs.turn_cost(first, self.other(start).heading, link.far_heading);
            if closed < threshold {
                self.cuts[number].joined_to[1] = 2 * opening;
                self.cuts[opening].joined_to[0] = 2 * number + 1;
                if self.order.trace(&self.cuts) == self.links.len() {
                    self.join(end, start, link);
                    return WalkOutcome::Tour(closed);
                } else if may_split {
                    self.join(end, start, link);
                    return WalkOutcome::Split(closed);
                }
            }
        }
        WalkOutcome::Failed
    }

    /// The link to add at `end` and the side of its far node to cut, if any adds less than `budget`.
    fn best_step(
        &mut self,
        end: LooseEnd,
        first: TourNode,
        budget: Cost,
    ) -> Option<(PricedLink, usize)> {
        self.costs.find_neighbours(end.node);
        loop {
            let (index, link, side) = self.best_unchecked_step(end, first, budget)?;
            if self.costs.check(end.node, index) {
                return Some((link, side));
            }
        }
    }

    /// As `best_step`, with the link's number among the neighbours, but a wall may be in its way.
    fn best_unchecked_step(
        &mut self,
        end: LooseEnd,
        first: TourNode,
        budget: Cost,
    ) -> Option<(usize, PricedLink, usize)> {
        let behind = self.other(end);
        let cut_off = self.cuts[self.cuts.len() - 1].nodes[0];
        let (mut best, mut least) = (None, Cost::MAX);
        // Five random bits for each choice, so that walks from one place differ.
        let mut random = self.rng.u64(..);
        for (index, link) in self.costs.neighbours(end.node).enumerate() {
            if link.to == behind.to || link.to == cut_off || link.to == first {
                continue;
            }
            let there = self.links[link.to as usize];
            let added = link.cost() + self.costs.turn_cost(end.node, behind.heading, link.heading)
                - self.turn_cost(link.to);
            for side in 0..2 {
                if self.is_fixed(LooseEnd { node: link.to, side }) {
                    continue;
                }
                let (removed, kept) = (there[side], there[side ^ 1]);
                let added = added - removed.cost() - self.turn_cost(removed.to)
                    + self.costs.turn_cost(link.to, kept.heading, link.far_heading);
                random = random.rotate_left(5);
                let score = added + (random & 31) as Cost * self.costs.scale() / 16;
                if added < budget && score < least {
                    best = Some((index, link, side));
                    least = score;
                }
            }
        }
        best
    }

    /// Removes the edge at `end`, and with it the turn at its far node, which it gives.
    fn cut(&mut self, end: LooseEnd, change: &mut Cost) -> LooseEnd {
        let link = self.links[end.node as usize][end.side];
        let far = LooseEnd { node: link.to, side: self.side_of(link.to, end.node) };
        *change -= link.cost() + self.turn_cost(far.node);
        for LooseEnd { node, side } in [end, far] {
            let old = std::mem::replace(&mut self.links[node as usize][side], PricedLink::LOOSE);
            self.undo.push((node, side, old));
            self.fixed[node as usize] |= 1 << side;
        }
        self.cuts.push(Cut { nodes: [end.node, far.node], joined_to: [0; 2] });
        far
    }

    /// Adds an edge, and gives its cost with the turns at both ends.
    fn join(&mut self, from: LooseEnd, to: LooseEnd, link: PricedLink) -> Cost {
        self.links[from.node as usize][from.side] = link;
        self.links[to.node as usize][to.side] = link.reversed(from.node);
        link.cost() + self.turn_cost(from.node) + self.turn_cost(to.node)
    }

    fn roll_back(&mut self, (cuts, changes): (usize, usize)) {
        self.cuts.truncate(cuts);
        for (node, side, link) in self.undo.drain(changes..) {
            self.links[node as usize][side] = link;
            self.fixed[node as usize] &= !(1 << side);
        }
    }

    #[inline]
    fn turn_cost(&self, node: TourNode) -> Cost {
        let [one, other] = &self.links[node as usize];
        self.costs.turn_cost(node, one.heading, other.heading)
    }

    fn other(&self, end: LooseEnd) -> PricedLink {
        self.links[end.node as usize][end.side ^ 1]
    }

    fn is_fixed(&self, end: LooseEnd) -> bool {
        self.fixed[end.node as usize] >> end.side & 1 == 1
    }

    fn side_of(&self, node: TourNode, neighbour: TourNode) -> usize {
        usize::from(self.links[node as usize][0].to != neighbour)
    }
}
