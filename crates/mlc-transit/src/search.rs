//! Best-first search over cones of sight, in the manner of Polyanya (Cui, Harabor, Grastien, 2017).
//!
//! A shortest path bends only where it wraps around a corner, so each corner that comes into sight
//! starts new cones into its own shadow. Cones always have width and turn only through free
//! triangles, so none gets through a point where two obstacles touch. All side tests are exact.

use mlc_map::Point;

use crate::cone::{Cone, Ray};
use crate::mesh::Mesh;
use crate::queue::{Queue, SHORT_SEARCH};
use crate::side::Side;

/// A point of a path: its start, or a corner that it wraps around.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub(crate) at: Point,
    pub(crate) length: f64,
    /// The bend before. A start names itself.
    pub(crate) previous: u32,
    /// The bend that the path starts from.
    pub(crate) start: u32,
}

/// When a new cone is followed.
pub(crate) enum When {
    Now,
    /// Once nothing with a lower bound is left. This is a lower bound on the length of its paths.
    At(f64),
    Never,
}

/// What a search is looking for, which decides the order of its steps, what it prunes and when it
/// ends.
pub(crate) trait SearchPolicy {
    /// Whether the bounds take so few distinct values that a bucket queue is quicker than a heap.
    const USES_BUCKET_QUEUE: bool;

    /// Notes that bend number `number` sees the points `in_sight` of the triangle on the left of `side`.
    fn enter(&mut self, number: u32, bend: &Bend, side: Side, in_sight: impl Fn(Point) -> bool);

    /// Whether a way to the tail of `spoke` is worth going on from.
    fn improves(&mut self, spoke: Side, way: &Bend) -> bool;

    /// Notes that a way wraps around the tail of `spoke`, and bounds the paths that follow it.
    fn claim(&mut self, spoke: Side, way: &Bend) -> f64;

    /// Whether a way shorter than `length` has been found to a claimed corner.
    fn is_beaten(&self, spoke: Side, length: f64) -> bool;

    /// When to follow a new cone, which looks from `apex` through `portal`.
    fn schedule(&mut self, cone: &Cone, apex: &Bend, portal: Side) -> When;

    /// Whether to go on, now that nothing is left with a bound below `bound`.
    fn should_continue(&mut self, bound: f64) -> bool;
}

#[derive(Clone, Copy)]
enum Expansion {
    Cross(Cone),
    /// Wrap around the tail of the side numbered `spoke`, whose left triangle the path arrives in.
    Wrap {
        bend: u32,
        spoke: u32,
        to_left: bool,
    },
}

pub(crate) struct ConeSearch<'a, Q> {
    mesh: &'a Mesh,
    pub(crate) policy: Q,
    /// The starts come first.
    pub(crate) bends: Vec<Bend>,
    queue: Queue<Expansion>,
    /// The cones to follow at once.
    pending: Vec<Cone>,
}

impl<'a, Q: SearchPolicy> ConeSearch<'a, Q> {
    /// Each start is a point, and the length that its paths begin with.
    pub(crate) fn new(
        mesh: &'a Mesh,
        policy: Q,
        starts: impl IntoIterator<Item = (Point, f64)>,
    ) -> Self {
        let bend = |((at, length), start)| Bend { at, length, previous: start, start };
        let mut bends = Vec::with_capacity(SHORT_SEARCH);
        bends.extend(starts.into_iter().zip(0..).map(bend));
        Self { mesh, policy, bends, queue: Queue::new(Q::USES_BUCKET_QUEUE), pending: Vec::new() }
    }

    /// Searches until the policy says to stop, or nothing is left.
    pub(crate) fn run(&mut self) {
        loop {
            while let Some(cone) = self.pending.pop() {
                self.cross(cone);
            }
            let Some((bound, step)) = self.queue.pop() else { return };
            if !self.policy.should_continue(bound) {
                return;
            }
            match step {
                Expansion::Cross(cone) => self.cross(cone),
                Expansion::Wrap { bend, spoke, to_left } => {
                    self.wrap(bend, self.mesh.edge(spoke), to_left)
                }
            }
        }
    }

    /// Sends cones from a start, which is in the triangle on the left of `side`.
    pub(crate) fn leave_start(&mut self, bend: u32, side: Side) {
        let start = self.bends[bend as usize].at;
        self.enter(bend, side, |_| true);
        for edge in [side, side.next(), side.prev()] {
            if edge.tail() != start {
                self.sight(bend, edge);
            }
            if edge.depth(start) > 0.0 {
                let [left, right] =
                    [edge.head(), edge.tail()].map(|head| Ray { tail: start, head });
                self.push(bend, edge.rev(), left, right);
            }
        }
    }

    /// Carries a cone across the triangle behind its portal, splitting it at the far vertex.
    fn cross(&mut self, cone: Cone) {
        let Cone { bend, left, right, .. } = cone;
        let portal = self.mesh.edge(cone.portal);
        self.enter(bend, portal, |goal| cone.holds(goal));
        let apex = self.bends[bend as usize].at;
        let far = portal.prev().tail();
        let (from_left, from_right) = (-left.side(far), right.side(far));
        // A vertex on a boundary is hidden by the vertex that set the boundary, unless that is the apex itself.
        let shows =
            |depth: f64, boundary: Ray| depth > 0.0 || (depth == 0.0 && boundary.head == apex);
        if shows(from_left, left) && shows(from_right, right) {
            self.sight(bend, portal.prev());
        }
        let middle = Ray { tail: apex, head: far };
        if from_left > 0.0 {
            let right = if from_right >= 0.0 { middle } else { right };
            self.push(bend, portal.prev().rev(), left, right);
        }
        if from_right > 0.0 {
            let left = if from_left >= 0.0 { middle } else { left };
            self.push(bend, portal.next().rev(), left, right);
        }
    }

    /// Notes that the tail of `spoke` is in sight, through the triangle on the edge's left.
    fn sight(&mut self, bend: u32, spoke: Side) {
        let Bend { at: from, length, start, .. } = self.bends[bend as usize];
        let at = spoke.tail();
        let way = Bend { at, length: length + from.distance(at), previous: bend, start };
        if !self.policy.improves(spoke, &way) {
            return;
        }
        let ahead = Ray { tail: from, head: at };
        let casts_shadow = |to_left: bool| {
            let wall = self.mesh.last_of_fan(spoke, to_left);
            is_hidden(ahead, spokes(wall, to_left).1, to_left)
        };
        let Some(to_left) = [true, false].into_iter().find(|&to_left| casts_shadow(to_left)) else {
            return;
        };
        let bound = self.policy.claim(spoke, &way);
        let bend = self.bends.len() as u32;
        self.bends.push(way);
        self.queue.push(bound, Expansion::Wrap { bend, spoke: spoke.number(), to_left });
    }

    /// Sends cones from a corner into the triangles that it hides from the bend before.
    fn wrap(&mut self, bend: u32, spoke: Side, to_left: bool) {
        let Bend { at, length, previous, .. } = self.bends[bend as usize];
        if self.policy.is_beaten(spoke, length) {
            return;
        }
        let ahead = Ray { tail: self.bends[previous as usize].at, head: at };
        for side in spoke.fan(to_left) {
            let (near, far) = spokes(side, to_left);
            if !is_hidden(ahead, far, to_left) {
                continue;
            }
            self.enter(bend, side, |_| true);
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

    fn push(&mut self, bend: u32, portal: Side, left: Ray, right: Ray) {
        if !portal.is_free() {
            return;
        }
        let cone = Cone { bend, portal: portal.number(), left, right };
        match self.policy.schedule(&cone, &self.bends[bend as usize], portal) {
            When::Now => self.pending.push(cone),
            When::At(bound) => self.queue.push(bound, Expansion::Cross(cone)),
            When::Never => {}
        }
    }

    fn enter(&mut self, bend: u32, side: Side, in_sight: impl Fn(Point) -> bool) {
        self.policy.enter(bend, &self.bends[bend as usize], side, in_sight);
    }
}

/// The other two vertices of a triangle of a fan, in the fan's order.
fn spokes(side: Side, anticlockwise: bool) -> (Point, Point) {
    if anticlockwise {
        (side.head(), side.prev().tail())
    } else {
        (side.prev().tail(), side.head())
    }
}

/// Whether `point` is straight on from the ray's head, or to the given side of it.
fn is_hidden(ahead: Ray, point: Point, to_left: bool) -> bool {
    let side = if to_left { ahead.side(point) } else { -ahead.side(point) };
    side > 0.0 || (side == 0.0 && (point - ahead.head).dot(ahead.head - ahead.tail) > 0.0)
}
