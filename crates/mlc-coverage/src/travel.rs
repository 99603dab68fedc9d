//! Finds the stretches of a path on which the tool may be off.

use std::cmp::Reverse;
use std::ops::Range;

use mlc_map::Point;
use mlc_path::Route;
use rayon::prelude::*;

use crate::{SwathIndex, tuning};

/// A segment of a route, and its swath in the swath index.
struct RouteSegment {
    route: usize,
    ends: [Point; 2],
    swath: usize,
    /// The stretches that travel, in metres from the first end.
    travel: Vec<Range<f64>>,
}

impl RouteSegment {
    fn length(&self) -> f64 {
        self.ends[0].distance(self.ends[1])
    }

    /// The end of each piece that the travel cuts the segment into, and whether that piece sweeps.
    fn pieces(&self) -> Vec<(Point, bool)> {
        let ([a, b], length) = (self.ends, self.length());
        let cuts = self.travel.iter().flat_map(|gap| [(gap.start, true), (gap.end, false)]);
        let inner = cuts.filter(|&(metres, _)| 0.0 < metres && metres < length);
        let last = (b, self.travel.last().is_none_or(|gap| gap.end < length));
        inner.map(|(metres, sweeps)| (a.lerp(b, metres / length), sweeps)).chain([last]).collect()
    }
}

impl SwathIndex {
    /// Marks as travel whatever part of `routes` sweeps nothing that the rest does not. A long segment
    /// that is needed only in places is cut at new points on its line. The routes' `kinds` are emptied.
    ///
    /// To keep an overlap between passes, give the swath index a tool as narrow as their spacing.
    pub fn mark_travel(mut self, routes: &mut [Route]) {
        let width = self.tool().width;
        let mut segments = self.add_routes(routes);
        let mut order = self.may_travel(&segments);
        // Links are mostly shorter than passes, so they get the first chance. Of two equal passes, the first sweeps.
        order.sort_by_key(|&index| {
            ((segments[index].length() * 1e3).round() as u64, Reverse(index))
        });
        for wave in self.waves(&order, &segments) {
            self.switch_off(&wave, &mut segments);
        }
        for segments in segments.chunk_by(|a, b| a.route == b.route) {
            let route = &mut routes[segments[0].route];
            route.points.truncate(1);
            route.sweeps.clear();
            route.kinds.clear();
            for (point, sweeps) in segments.iter().flat_map(RouteSegment::pieces) {
                route.points.push(point);
                route.sweeps.push(sweeps);
            }
            sweep_short_runs(route, tuning::LEAST_TRAVEL * width);
        }
    }

    /// Finds the travel of the segments numbered in `wave`, and takes it out of their swaths.
    fn switch_off(&mut self, wave: &[usize], segments: &mut [RouteSegment]) {
        let numbers = wave.par_iter().with_min_len(tuning::SEGMENTS_PER_TASK);
        let travel: Vec<_> = numbers.map(|&number| self.travel_of(&segments[number])).collect();
        for (&number, travel) in wave.iter().zip(travel).filter(|(_, travel)| !travel.is_empty()) {
            let segment = &mut segments[number];
            segment.travel = travel;
            self.remove(segment.swath);
            let mut from = segment.ends[0];
            for (to, sweeps) in segment.pieces() {
                if sweeps {
                    self.add(from, to);
                }
                from = to;
            }
        }
    }

    /// Sorts the numbers in `order` into waves. A segment is in a later wave than all before it that it may
    /// overlap, so those of one wave can be judged at once, with the same result as one by one.
    fn waves(&self, order: &[usize], segments: &[RouteSegment]) -> Vec<Vec<usize>> {
        let swaths = segments.iter().map(|segment| segment.swath + 1).max().unwrap_or(0);
        // For each swath, the first wave that is free for those which overlap it.
        let mut free_from = vec![0_u32; swaths];
        let mut waves = Vec::new();
        let overlapping = order.chunks(tuning::LISTS_AT_ONCE).flat_map(|numbers| {
            let numbers = numbers.par_iter().with_min_len(tuning::SWATHS_PER_TASK);
            numbers.map(|&number| self.overlapping(segments[number].swath)).collect::<Vec<_>>()
        });
        for (&number, others) in order.iter().zip(overlapping) {
            let earlier = others.into_iter().filter_map(|other| free_from.get(other as usize));
            let wave = earlier.copied().max().unwrap_or(0);
            free_from[segments[number].swath] = wave + 1;
            waves.resize(waves.len().max(wave as usize + 1), Vec::new());
            waves[wave as usize].push(number);
        }
        waves
    }

    /// The stretches of `segment` that sweep next to nothing that no other segment does.
    fn travel_of(&self, segment: &RouteSegment) -> Vec<Range<f64>> {
        let [a, b] = segment.ends;
        let (length, width) = (segment.length(), self.tool().width);
        let own = self.swept_only_by(segment.swath);
        let is_negligible =
            |area: f64, metres: f64| area <= tuning::TRAVEL_SHARE * width * metres.max(width);
        let along = |point: &Point| (*point - a).dot((b - a).unit());
        let (mut needed, mut scraps) = (Vec::new(), Vec::new());
        for (ring, area) in own.pieces() {
            let [first, last] = [f64::min, f64::max]
                .map(|extreme| ring.iter().map(along).reduce(extreme).unwrap_or(0.0));
            if is_negligible(area, last - first) {
                scraps.push((first..last, area));
            } else {
                needed.push(first..last);
            }
        }
        if needed.is_empty() && is_negligible(own.area(), length) {
            return vec![0.0..length];
        }

        needed.sort_by(|a, b| a.start.total_cmp(&b.start));
        let (mut gaps, mut from) = (Vec::new(), 0.0_f64);
        for span in needed {
            gaps.push(from..span.start.min(length) - tuning::SWITCHING_MARGIN * width);
            from = from.max(span.end.max(0.0) + tuning::SWITCHING_MARGIN * width);
        }
        gaps.push(from..length);
        gaps.retain(|gap| {
            let within =
                scraps.iter().filter(|(span, _)| span.start < gap.end && gap.start < span.end);
            let metres = gap.end - gap.start;
            metres >= tuning::LEAST_TRAVEL * width
                && is_negligible(within.map(|scrap| scrap.1).sum(), metres)
        });
        gaps
    }

    fn add_routes(&mut self, routes: &[Route]) -> Vec<RouteSegment> {
        let (mut numbers, mut ends) = (Vec::new(), Vec::new());
        for (number, route) in routes.iter().enumerate() {
            ends.extend(route.points.windows(2).map(|step| (step[0], step[1])));
            numbers.resize(ends.len(), number);
        }
        let mut segments = Vec::new();
        for ((route, &(a, b)), swath) in numbers.into_iter().zip(&ends).zip(self.add_all(&ends)) {
            segments.push(RouteSegment { route, ends: [a, b], swath, travel: Vec::new() });
        }
        segments
    }

    /// The numbers of the segments on some of which the tool might be off. Turning it off elsewhere only
    /// leaves a segment more to do, so the others can be ruled out beforehand, on all threads.
    fn may_travel(&self, segments: &[RouteSegment]) -> Vec<usize> {
        let width = self.tool().width;
        let each = segments.par_iter().with_min_len(tuning::SWATHS_PER_TASK);
        let is_needed: Vec<bool> = each.map(|segment| self.is_plainly_needed(segment)).collect();
        let numbers: Vec<usize> = (0..segments.len()).collect();
        let is_worth_switching = |run: &&[usize]| {
            !is_needed[run[0]]
                && run.iter().map(|&number| segments[number].length()).sum::<f64>()
                    >= tuning::LEAST_TRAVEL * width
        };
        let runs = numbers.chunk_by(|&a, &b| is_needed[a] == is_needed[b]);
        runs.filter(is_worth_switching).flatten().copied().collect()
    }

    /// Whether a few points show that `segment` sweeps floor of its own all along. That is far quicker
    /// than cutting polygons, and is true of most segments.
    fn is_plainly_needed(&self, segment: &RouteSegment) -> bool {
        let [a, b] = segment.ends;
        let width = self.tool().width;
        let stretches = (segment.length() / (tuning::PROBE_SPACING * width)).ceil().max(1.0);
        let aside = (b - a).unit().left() * (tuning::PROBE_OFFSET * width);
        let is_needed = |stretch: usize| {
            let on_line = tuning::PROBE_PLACES
                .iter()
                .map(|place| a.lerp(b, (stretch as f64 + place) / stretches));
            let mut probes = on_line.flat_map(|at| [at, at + aside, at - aside]);
            probes.any(|probe| self.is_bare(probe, &[segment.swath]))
        };
        self.tool().is_plain() && (0..stretches as usize).all(is_needed)
    }
}

/// Leaves the tool on for runs of travel shorter than `least` metres.
fn sweep_short_runs(route: &mut Route, least: f64) {
    let mut lengths = route.points.windows(2).map(|step| step[0].distance(step[1]));
    for run in route.sweeps.chunk_by_mut(|a, b| a == b) {
        if lengths.by_ref().take(run.len()).sum::<f64>() < least {
            run.fill(true);
        }
    }
}
