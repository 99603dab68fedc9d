//! Turns the bumpy boundary of the reachable space into loops of few, long segments.
//!
//! Vertices go greedily, cheapest first: by the floor that the tool would lose along the wall,
//! over the length and turning that it would save. Every new segment is checked to be safe.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mlc_map::{Point, Region};
use mlc_path::TurnPrice;
use rayon::prelude::*;

use crate::Site;

/// The most floor to lose for a saving of one tool width, in squares of the tool.
const DEAREST_LOSS: f64 = 0.15;
/// The price limit rises to `DEAREST_LOSS` in this many steps, so that all walls share the budget.
const STEPS: i32 = 32;

/// A loop along each ring of a region, on its way to being simple.
pub(crate) struct Loops<'a> {
    site: Site<'a>,
    rings: Vec<Ring>,
    /// The steps of price still to be taken.
    steps: i32,
}

impl<'a> Loops<'a> {
    pub(crate) fn new(site: Site<'a>, region: &Region) -> Self {
        Self {
            rings: region.rings().par_iter().map(|ring| Ring::new(&site, ring)).collect(),
            site,
            steps: STEPS,
        }
    }

    /// Simplifies until, by an estimate, `budget` square metres more are lost. Tells whether any change is left.
    pub(crate) fn simplify(&mut self, mut budget: f64) -> bool {
        let negligible = 0.03 * budget;
        while self.steps > 0 {
            let limit = DEAREST_LOSS * self.site.tool.width * 0.88f64.powi(self.steps - 1);
            // Many changes have one price, so each ring is held to its share of what is left to lose.
            let share = budget / self.rings.iter().map(|ring| ring.count as f64).sum::<f64>();
            let losses = self
                .rings
                .par_iter_mut()
                .map(|ring| ring.simplify(&self.site, limit, share * ring.count as f64));
            budget -= losses.collect::<Vec<_>>().iter().sum::<f64>();
            if budget <= negligible {
                return true;
            }
            self.steps -= 1;
        }
        false
    }

    /// Each loop, without its first point again.
    pub(crate) fn points(&self) -> Vec<Vec<Point>> {
        let kept = |ring: &Ring| {
            ring.points
                .iter()
                .zip(&ring.is_kept)
                .filter(|(_, kept)| **kept)
                .map(|(&point, _)| point)
                .collect()
        };
        self.rings.iter().map(kept).collect()
    }
}

struct Ring {
    points: Vec<Point>,
    /// The vertex before and the vertex after.
    links: Vec<[u32; 2]>,
    is_kept: Vec<bool>,
    count: usize,
    /// The bits of a price, which sort as it does; the vertex; and whether it merges with the next.
    queue: BinaryHeap<Reverse<(u32, u32, bool)>>,
}

/// Replaces a vertex and the next one by `point`.
struct Change {
    point: Point,
    loss: f64,
    price: f32,
}

impl Ring {
    fn new(site: &Site, ring: &[Point]) -> Self {
        let count = ring.len();
        let links: Vec<[u32; 2]> = (0..count)
            .map(|v| [(v + count - 1) % count, (v + 1) % count].map(|v| v as u32))
            .collect();
        let inset = |(&point, [before, after]): (&Point, &[u32; 2])| {
            let (a, b) = (
                (point - ring[*before as usize]).unit().left(),
                (ring[*after as usize] - point).unit().left(),
            );
            let inset = point + (a + b) * (site.inset / (1.0 + a.dot(b)).max(0.05));
            let is_inside = site.navigator.sees(point.lerp(inset, 0.1), inset)
                && site.guide.is_none()
                && a.dot(b) > -0.9;
            if is_inside { inset } else { site.navigator.nearest_inside(inset).unwrap_or(point) }
        };
        let points = ring.iter().zip(&links).map(inset).collect();
        let mut ring =
            Self { points, links, is_kept: vec![true; count], count, queue: BinaryHeap::new() };
        (0..count).for_each(|vertex| ring.offer(site, vertex));
        ring
    }

    fn step(&self, vertex: usize, side: usize) -> usize {
        self.links[vertex][side] as usize
    }

    fn offer(&mut self, site: &Site, vertex: usize) {
        for merges in [false, true] {
            if let Some(change) = self
                .change(site, vertex, merges)
                .filter(|change| f64::from(change.price) <= DEAREST_LOSS * site.tool.width)
            {
                self.queue.push(Reverse((change.price.to_bits(), vertex as u32, merges)));
            }
        }
    }

    /// Drops `vertex`, or merges it with the next where the edges on either side of them meet.
    fn change(&self, site: &Site, vertex: usize, merges: bool) -> Option<Change> {
        let (before, next) = (self.step(vertex, 0), self.step(vertex, 1));
        let [z, a, b, c, d] = [self.step(before, 0), before, vertex, next, self.step(next, 1)]
            .map(|v| self.points[v]);
        let reach = site.tool.width / 2.0;
        let point = if merges { a.lerp(b, (c - a).cross(d - c) / (b - a).cross(d - c)) } else { c };
        let keeps_directions = (point - a).dot(b - a) > 0.0 && (d - point).dot(d - c) > 0.0;
        if merges && !(keeps_directions && point.is_in_range()) {
            return None;
        }
        let turn = |from: Point, at: Point, to: Point| (at - from).angle_to(to - at);
        let (at_b, at_c) = (turn(a, b, c), turn(b, c, d));
        let price = |angle: f64| {
            TurnPrice::per_quarter_turn(site.tool.width).of_turn(angle.abs().max(0.02))
        };
        let shortening =
            a.distance(b) + b.distance(c) + c.distance(d) - a.distance(point) - point.distance(d);
        let saving = shortening + price(turn(z, a, b)) + price(at_b) + price(at_c)
            - price(turn(z, a, point))
            - price(turn(a, point, d));

        let area = if merges { (point - b).cross(c - b) } else { (b - a).cross(c - a) }.abs() / 2.0;
        let loss = if merges && at_b < 0.0 && at_c < 0.0 {
            // Around an obstacle the wall is shorter than the path, and a sharp corner loses nothing.
            let along_wall = b.distance(c) - reach * ((-at_b / 2.0).tan() + (-at_c / 2.0).tan());
            area * (along_wall / b.distance(c)).max(0.0).powi(2)
        } else {
            area + reach * shortening.max(0.0)
        };
        (saving > 0.0 && loss.is_finite()).then_some(Change {
            point,
            loss,
            price: (loss / saving) as f32,
        })
    }

    /// Makes the changes priced up to `limit` until they lose `budget`, and gives the floor that they lose.
    fn simplify(&mut self, site: &Site, limit: f64, budget: f64) -> f64 {
        let mut lost = 0.0;
        while let Some(&Reverse((price, vertex, merges))) = self.queue.peek() {
            if self.count <= 3 || lost > budget || f64::from(f32::from_bits(price)) > limit {
                break;
            }
            self.queue.pop();
            let vertex = vertex as usize;
            let current = self.is_kept[vertex].then(|| self.change(site, vertex, merges)).flatten();
            let Some(change) = current.filter(|change| change.price.to_bits() == price) else {
                continue;
            };
            let (before, next) = (self.step(vertex, 0), self.step(vertex, 1));
            let sees = |other: usize| site.navigator.sees(self.points[other], change.point);
            if !sees(before) || (merges && !sees(self.step(next, 1))) {
                continue;
            }
            (self.is_kept[vertex], self.points[next]) = (false, change.point);
            (self.links[before][1], self.links[next][0]) = (next as u32, before as u32);
            self.count -= 1;
            lost += change.loss;
            let mut near = self.step(self.step(before, 0), 0);
            for _ in 0..6 {
                self.offer(site, near);
                near = self.step(near, 1);
            }
        }
        lost
    }
}
