//! Best-first search over cones of sight, in the manner of Polyanya (Cui, Harabor, Grastien, 2017).
//!
//! A shortest path bends only where it wraps around a corner, so each corner that comes into sight
//! starts new cones into its own shadow. Cones always have width and turn only through free
//! triangles, so none gets through a point where two obstacles touch. All side tests are exact.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mlc_map::Point;
use rustc_hash::FxHashMap;
use spade::handles::FixedDirectedEdgeHandle;

use crate::cone::{Cone, Ray};
use crate::mesh::{Edge, Mesh, face, head, tail};

/// A point of a path: its start, or a corner that it wraps around.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub(crate) at: Point,
    pub(crate) length: f64,
    /// The bend before. The start, which is bend 0, names itself.
    pub(crate) previous: u32,
}

/// The best way found to a goal: its length, and its last bend.
pub(crate) type Arrival = Option<(f64, u32)>;

#[derive(Clone, Copy)]
enum Step {
    Cross(Cone),
    /// Wrap around the tail of the edge, whose left triangle the path arrives in.
    Wrap {
        bend: u32,
        corner: FixedDirectedEdgeHandle,
        to_left: bool,
    },
}

pub(crate) struct Search<'a> {
    mesh: &'a Mesh,
    goals: &'a [Point],
    goals_in_face: FxHashMap<usize, Vec<usize>>,
    arrivals: Vec<Arrival>,
    bends: Vec<Bend>,
    best_at_vertex: FxHashMap<usize, f64>,
    steps: Vec<Step>,
    /// Lengths are never negative, so their bits sort as they do.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// With many goals no estimate guides the search, and cones are followed at once.
    pending: Vec<Cone>,
}

impl<'a> Search<'a> {
    pub(crate) fn run(
        mesh: &'a Mesh,
        start: Point,
        goals: &'a [Point],
        limit: f64,
        locate: impl Fn(Point) -> Vec<Edge<'a>>,
    ) -> (Vec<Bend>, Vec<Arrival>) {
        let mut search = Self {
            mesh,
            goals,
            goals_in_face: FxHashMap::default(),
            arrivals: vec![None; goals.len()],
            bends: vec![Bend { at: start, length: 0.0, previous: 0 }],
            best_at_vertex: FxHashMap::default(),
            steps: Vec::new(),
            queue: BinaryHeap::new(),
            pending: Vec::new(),
        };
        for (index, &goal) in goals.iter().enumerate() {
            locate(goal)
                .into_iter()
                .for_each(|side| search.goals_in_face.entry(face(side)).or_default().push(index));
        }
        if !search.goals_in_face.is_empty() {
            locate(start).into_iter().for_each(|side| search.leave_start(side));
            search.exhaust(limit);
        }
        (search.bends, search.arrivals)
    }

    /// Searches until nothing shorter is left to find, within `limit` metres.
    fn exhaust(&mut self, limit: f64) {
        loop {
            while let Some(cone) = self.pending.pop() {
                self.cross(cone);
            }
            let Some(Reverse((bound, step))) = self.queue.pop() else { return };
            let bound = f64::from_bits(bound);
            if bound > limit || matches!(self.arrivals[..], [Some((length, _))] if length <= bound)
            {
                return;
            }
            match self.steps[step] {
                Step::Cross(cone) => self.cross(cone),
                Step::Wrap { bend, corner, to_left } => {
                    self.wrap(bend, self.mesh.edge(corner), to_left)
                }
            }
        }
    }

    fn leave_start(&mut self, side: Edge) {
        let start = self.bends[0].at;
        self.reach_goals(0, side, |_| true);
        for edge in [side, side.next(), side.prev()] {
            if tail(edge) != start {
                self.sight(0, edge);
            }
            if (Ray { tail: tail(edge), head: head(edge) }).side(start) > 0.0 {
                self.push(
                    0,
                    edge.rev(),
                    Ray { tail: start, head: head(edge) },
                    Ray { tail: start, head: tail(edge) },
                );
            }
        }
    }

    /// Carries a cone across the triangle behind its portal, splitting it at the far vertex.
    fn cross(&mut self, cone: Cone) {
        let Cone { bend, left, right, .. } = cone;
        let portal = self.mesh.edge(cone.portal);
        self.reach_goals(bend, portal, |goal| cone.holds(goal));
        let (apex, far) = (self.bends[bend as usize].at, tail(portal.prev()));
        let (from_left, from_right) = (-left.side(far), right.side(far));
        // A vertex on a boundary is hidden by the vertex that set the boundary, unless that is the apex itself.
        let shows =
            |depth: f64, boundary: Ray| depth > 0.0 || (depth == 0.0 && boundary.head == apex);
        if shows(from_left, left) && shows(from_right, right) {
            self.sight(bend, portal.prev());
        }
        let middle = Ray { tail: apex, head: far };
        if from_left > 0.0 {
            self.push(
                bend,
                portal.prev().rev(),
                left,
                if from_right >= 0.0 { middle } else { right },
            );
        }
        if from_right > 0.0 {
            self.push(
                bend,
                portal.next().rev(),
                if from_left >= 0.0 { middle } else { left },
                right,
            );
        }
    }

    /// Notes that the tail of `corner` is in sight, through the triangle on the edge's left.
    fn sight(&mut self, bend: u32, corner: Edge) {
        let Bend { at: from, length, .. } = self.bends[bend as usize];
        let (at, vertex) = (tail(corner), corner.from().fix().index());
        let length = length + from.distance(at);
        if self.best_at_vertex.get(&vertex).is_some_and(|&best| best <= length) {
            return;
        }
        let ahead = Ray { tail: from, head: at };
        let casts_shadow = |to_left: bool| {
            fan(self.mesh, corner, to_left)
                .last()
                .is_some_and(|side| is_hidden(ahead, spokes(side, to_left).1, to_left))
        };
        let Some(to_left) = [true, false].into_iter().find(|&to_left| casts_shadow(to_left)) else {
            return;
        };
        self.best_at_vertex.insert(vertex, length);
        self.bends.push(Bend { at, length, previous: bend });
        let rest = if let [goal] = self.goals { at.distance(*goal) } else { 0.0 };
        self.enqueue(
            length + rest,
            Step::Wrap { bend: self.bends.len() as u32 - 1, corner: corner.fix(), to_left },
        );
    }

    /// Sends cones from a corner into the triangles that it hides from the bend before.
    fn wrap(&mut self, bend: u32, corner: Edge, to_left: bool) {
        let Bend { at, length, previous } = self.bends[bend as usize];
        if self.best_at_vertex[&corner.from().fix().index()] < length {
            return;
        }
        let ahead = Ray { tail: self.bends[previous as usize].at, head: at };
        for side in fan(self.mesh, corner, to_left) {
            let (near, far) = spokes(side, to_left);
            if !is_hidden(ahead, far, to_left) {
                continue;
            }
            self.reach_goals(bend, side, |_| true);
            self.sight(bend, if to_left { side.prev() } else { side.next() });
            if ahead.side(far) != 0.0 {
                let near = if is_hidden(ahead, near, to_left) {
                    Ray { tail: at, head: near }
                } else {
                    ahead
                };
                let far = Ray { tail: at, head: far };
                let (left, right) = if to_left { (far, near) } else { (near, far) };
                self.push(bend, side.next().rev(), left, right);
            }
        }
    }

    fn push(&mut self, bend: u32, portal: Edge, left: Ray, right: Ray) {
        if !self.mesh.is_free(portal) {
            return;
        }
        let cone = Cone { bend, portal: portal.fix(), left, right };
        if let [goal] = self.goals {
            let Bend { at, length, .. } = self.bends[bend as usize];
            self.enqueue(
                length + cone.least_length(at, (tail(portal), head(portal)), *goal),
                Step::Cross(cone),
            );
        } else {
            self.pending.push(cone);
        }
    }

    fn enqueue(&mut self, bound: f64, step: Step) {
        self.queue.push(Reverse((bound.to_bits(), self.steps.len())));
        self.steps.push(step);
    }

    fn reach_goals(&mut self, bend: u32, side: Edge, in_sight: impl Fn(Point) -> bool) {
        let Bend { at, length, .. } = self.bends[bend as usize];
        for &goal in self.goals_in_face.get(&face(side)).into_iter().flatten() {
            let length = length + at.distance(self.goals[goal]);
            if self.arrivals[goal].is_none_or(|(best, _)| length < best)
                && in_sight(self.goals[goal])
            {
                self.arrivals[goal] = Some((length, bend));
            }
        }
    }
}

/// The free triangles around the tail of `first`, from its own up to a wall, each as its side that leaves the vertex.
fn fan<'a>(mesh: &'a Mesh, first: Edge<'a>, anticlockwise: bool) -> impl Iterator<Item = Edge<'a>> {
    std::iter::successors(Some(first), move |side| {
        Some(if anticlockwise { side.ccw() } else { side.cw() })
            .filter(|&next| mesh.is_free(next) && next != first)
    })
}

/// The other two vertices of a triangle of a fan, in the fan's order.
fn spokes(side: Edge, anticlockwise: bool) -> (Point, Point) {
    if anticlockwise { (head(side), tail(side.prev())) } else { (tail(side.prev()), head(side)) }
}

/// Whether `point` is straight on from the ray's head, or to the given side of it.
fn is_hidden(ahead: Ray, point: Point, to_left: bool) -> bool {
    let side = if to_left { ahead.side(point) } else { -ahead.side(point) };
    side > 0.0 || (side == 0.0 && (point - ahead.head).dot(ahead.head - ahead.tail) > 0.0)
}
