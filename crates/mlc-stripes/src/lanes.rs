//! Cuts a region into parallel lanes, and finds the stretches of each that hold floor.

use std::ops::Range;

use mlc_map::{Bounds, Point, Pose, Region, crossing_at_height};

use crate::tuning;

/// A stretch of one lane, in a frame whose x axis is the middle of lane 0.
#[derive(Clone, Debug)]
pub(crate) struct LaneSpan {
    pub(crate) lane: i64,
    pub(crate) x: Range<f64>,
    /// Consecutive stretches of it, each with the share of the lane's width that is floor there.
    shares: Vec<(Range<f64>, f64)>,
}

impl LaneSpan {
    /// The floor in it between two places, as the length of full lane that would hold as much.
    pub(crate) fn filled_length(&self, x: &Range<f64>) -> f64 {
        let overlap = |part: &Range<f64>| (part.end.min(x.end) - part.start.max(x.start)).max(0.0);
        self.shares.iter().map(|(part, share)| overlap(part) * share).sum()
    }
}

/// The spans of `region`, lane by lane and in order. They end where less than `least_share` of the
/// lane is floor, but go on across gaps of up to `least_gap` metres.
pub(crate) fn spans(
    region: &Region,
    frame: Pose,
    spacing: f64,
    least_share: f64,
    least_gap: f64,
) -> Vec<LaneSpan> {
    // Heights count probes here. Probe 0 is the lowest of lane 0.
    let height = |y: f64| (y / spacing + 0.5) * tuning::LANE_PROBES as f64 - 0.5;
    let bounds = Bounds::of(region.rings().iter().flatten().map(|&point| frame.to_local(point)));
    let lane_of = |probe: i64| probe.div_euclid(tuning::LANE_PROBES as i64);
    let [first, last] = [bounds.min.y, bounds.max.y]
        .map(|y| lane_of(if region.is_empty() { 0 } else { height(y).ceil() as i64 }));
    // Where a probe of each lane enters the region (1), or leaves it (−1).
    let mut crossings: Vec<Vec<(f64, i32)>> = vec![Vec::new(); (last - first) as usize + 1];
    for (a, b) in region.edges().map(|(a, b)| (frame.to_local(a), frame.to_local(b))) {
        let [a, b] = [a, b].map(|end| Point::new(end.x, height(end.y)));
        let change = if b.y < a.y { 1 } else { -1 };
        for probe in a.y.min(b.y).ceil() as i64..a.y.max(b.y).ceil() as i64 {
            let x = crossing_at_height((a, b), probe as f64);
            crossings[(lane_of(probe) - first) as usize].extend(x.map(|x| (x, change)));
        }
    }

    // One probe alone may lie in a hairline between two swaths.
    let least_probes = ((least_share * tuning::LANE_PROBES as f64).round() as i32).max(2);
    let mut spans: Vec<LaneSpan> = Vec::new();
    for (lane, mut crossings) in (first..).zip(crossings) {
        crossings.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut inside = 0;
        for pair in crossings.windows(2) {
            inside += pair[0].1;
            if inside < least_probes {
                continue;
            }
            let x = pair[0].0..pair[1].0;
            let share = f64::from(inside) / tuning::LANE_PROBES as f64;
            match spans.last_mut() {
                Some(span) if span.lane == lane && x.start - span.x.end <= least_gap => {
                    span.x.end = x.end;
                    span.shares.push((x, share));
                }
                _ => spans.push(LaneSpan { lane, x: x.clone(), shares: vec![(x, share)] }),
            }
        }
    }
    spans
}
