//! Takes a loop round obstacles in fewer turns. Chords cannot, since they only join existing
//! vertices.
//!
//! Vertices are removed greedily, as in the Visvalingam–Whyatt algorithm: first the one that loses
//! least floor for the length and turning that it saves. A vertex is either dropped, or merged with
//! a neighbour that turns the same way, at the point where the edges on either side of the two
//! meet.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mlc_map::{Point, crossing_share};
use ordered_float::OrderedFloat;

use crate::chords::angle_price;
use crate::{SweepTask, tuning};

/// A change alters the prices of this many vertices around it.
const AFFECTED: usize = 6;

/// `points`, a loop, with fewer vertices wherever a metre saved loses at most `area_per_metre` square metres.
pub(crate) fn sharpen(task: &SweepTask, points: Vec<Point>, area_per_metre: f64) -> Vec<Point> {
    let count = points.len();
    let links =
        (0..count).map(|vertex| [(vertex + count - 1) % count, (vertex + 1) % count]).collect();
    let mut ring = Ring {
        width: task.tool.width,
        area_per_metre,
        points,
        links,
        is_kept: vec![true; count],
        queue: BinaryHeap::new(),
    };
    for vertex in 0..count {
        ring.offer(vertex);
    }
    let mut left = count;
    while left > 3
        && let Some(Reverse((OrderedFloat(price), vertex, merges))) = ring.queue.pop()
    {
        // An offer is out of date if its vertex has gone, or its price has changed.
        if !ring.is_kept[vertex] {
            continue;
        }
        let point = match ring.change(vertex, merges) {
            Some((point, present_price)) if present_price == price => point,
            _ => continue,
        };
        let [before, next] = ring.links[vertex];
        let sees = |other: usize| task.navigator.sees(ring.points[other], point);
        if sees(before) && (!merges || sees(ring.links[next][1])) {
            ring.is_kept[vertex] = false;
            ring.points[next] = point;
            ring.links[before][1] = next;
            ring.links[next][0] = before;
            left -= 1;
            let mut near = ring.links[ring.links[before][0]][0];
            for _ in 0..AFFECTED {
                ring.offer(near);
                near = ring.links[near][1];
            }
        }
    }
    (0..count).filter(|&vertex| ring.is_kept[vertex]).map(|vertex| ring.points[vertex]).collect()
}

struct Ring {
    width: f64,
    area_per_metre: f64,
    points: Vec<Point>,
    /// The vertex before and the vertex after.
    links: Vec<[usize; 2]>,
    is_kept: Vec<bool>,
    /// The price of a change, its vertex, and whether that merges with the next.
    queue: BinaryHeap<Reverse<(OrderedFloat<f64>, usize, bool)>>,
}

impl Ring {
    fn offer(&mut self, vertex: usize) {
        for merges in [false, true] {
            if let Some((_, price)) = self.change(vertex, merges)
                && price <= self.area_per_metre
            {
                self.queue.push(Reverse((OrderedFloat(price), vertex, merges)));
            }
        }
    }

    /// The point that replaces `vertex` and the next, and the floor lost for each metre saved, with its margin.
    fn change(&self, vertex: usize, merges: bool) -> Option<(Point, f64)> {
        let [before, next] = self.links[vertex];
        let [z, a, b, c, d] = [self.links[before][0], before, vertex, next, self.links[next][1]]
            .map(|vertex| self.points[vertex]);
        let turn = |from: Point, at: Point, to: Point| (at - from).rough_angle_to(to - at);
        let at_b = turn(a, b, c);
        let at_c = turn(b, c, d);
        let half_width = self.width / 2.0;
        let point = if merges { a.lerp(b, crossing_share([a, b], [c, d])) } else { c };
        let may_merge = at_b * at_c > 0.0 && (at_b + at_c).abs() < tuning::SHARPEST_MERGE;
        if merges && !(may_merge && point.is_in_range()) {
            return None;
        }
        let shortening =
            a.distance(b) + b.distance(c) + c.distance(d) - a.distance(point) - point.distance(d);
        let old = [turn(z, a, b), at_b, at_c].map(turn_price).iter().sum::<f64>();
        let saving = shortening
            + self.width * (old - turn_price(turn(z, a, point)) - turn_price(turn(a, point, d)));
        let loss = if merges {
            // Around an obstacle the wall is shorter than the path, and a sharp corner loses nothing.
            let along_wall =
                b.distance(c) - half_width * ((at_b / 2.0).tan() + (at_c / 2.0).tan()).abs();
            (point - b).cross(c - b).abs() / 2.0 * (along_wall / b.distance(c)).max(0.0).powi(2)
        } else {
            (b - a).cross(c - a).abs() / 2.0 + half_width * shortening.max(0.0)
        };
        let margin = if merges { tuning::MERGE_MARGIN } else { tuning::DROP_MARGIN };
        (saving > 0.0 && loss.is_finite()).then_some((point, margin * loss / saving))
    }
}

fn turn_price(angle: f64) -> f64 {
    tuning::CORNER_PRICE + angle_price(angle)
}
