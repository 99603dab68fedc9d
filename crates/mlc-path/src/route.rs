use std::ops::RangeInclusive;

use mlc_map::Point;

use crate::{Drive, StretchKind, Wait};

/// A heading change counts as a turn above this many radians: one degree.
pub const LEAST_TURN: f64 = std::f64::consts::PI / 180.0;
/// A shorter segment has no heading.
pub(crate) const LEAST_SEGMENT: f64 = 1e-9;

/// One drive of one robot, straight from each point to the next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The points in driving order. A closed route repeats its first point.
    pub points: Vec<Point>,
    /// Whether the route ends where it began.
    pub closed: bool,
    /// For each segment, whether it sweeps. The others only travel, and the tool may be off.
    pub sweeps: Vec<bool>,
    /// For each segment, whether the robot backs along it. Empty if it never does.
    pub reverse: Vec<bool>,
    /// For each segment, what it is for. Empty if that is not known.
    pub kinds: Vec<StretchKind>,
    /// The indices of the points, in order, at which the robot halts and turns to face the next segment.
    pub halts: Vec<usize>,
    /// Which robot drives it, from 0. A robot drives its routes in order.
    pub robot: usize,
    /// The number of the area that it covers, from 1, if areas were picked.
    pub area: Option<usize>,
    /// The metres of this trip that were driven before its first point, under an earlier plan.
    pub used: f64,
    /// For each point, the seconds at which the robot arrives and leaves. Turning and waiting lie between
    /// the two, and the speed between points is even. Empty unless robots are kept apart.
    pub times: Vec<[f64; 2]>,
    /// Where the robot lets others go first, in the order of its points.
    pub waits: Vec<Wait>,
}

impl Route {
    /// A route of robot 0 that sweeps all the way.
    pub fn new(points: Vec<Point>, closed: bool) -> Self {
        let sweeps = vec![true; points.len().saturating_sub(1)];
        Self {
            points,
            closed,
            sweeps,
            reverse: Vec::new(),
            kinds: Vec::new(),
            halts: Vec::new(),
            robot: 0,
            area: None,
            used: 0.0,
            times: Vec::new(),
            waits: Vec::new(),
        }
    }

    /// The route of a `robot` that stays `at` a point, with its tool off.
    pub fn standing(at: Point, robot: usize) -> Self {
        Self { robot, sweeps: vec![false], ..Self::new(vec![at; 2], true) }
    }

    /// The same for a robot that faces along the unit vector `ahead`. A route holds only points, so it shows that by a last
    /// tenth of a millimetre.
    #[doc(hidden)]
    pub fn standing_facing(at: Point, ahead: Point, robot: usize) -> Self {
        let from = at - ahead * (crate::SAFETY_TOLERANCE / 10.0);
        Self { robot, sweeps: vec![false], ..Self::new(vec![from, at], false) }
    }

    /// Drops repeated points and those on the straight way between their neighbours, and marks
    /// every segment as sweeping, forwards, with no kinds, halts, times or waits. The first and the last point stay.
    pub fn straighten(&mut self) {
        self.sweeps.clear();
        for point in std::mem::take(&mut self.points) {
            self.drive_to(point, true);
        }
        self.kinds.clear();
        self.halts.clear();
        self.reverse.clear();
        self.times.clear();
        self.waits.clear();
    }

    /// Adds a segment to a route that has only points and sweeps. One that goes straight on, with the tool as it was, lengthens the last.
    #[doc(hidden)]
    pub fn drive_to(&mut self, point: Point, sweeps: bool) {
        match &mut self.points[..] {
            [] => self.points.push(point),
            [.., last] if *last == point => {}
            [.., before, last]
                if last.is_between(*before, point) && self.sweeps.last() == Some(&sweeps) =>
            {
                *last = point
            }
            _ => {
                self.points.push(point);
                self.sweeps.push(sweeps);
            }
        }
    }

    /// The [`kinds`](Self::kinds), or none if the points have changed so that there is no longer one for each segment.
    pub fn known_kinds(&self) -> &[StretchKind] {
        if self.kinds.len() + 1 == self.points.len() { &self.kinds } else { &[] }
    }

    /// The waits at the point of this index.
    pub fn waits_at(&self, point: usize) -> &[Wait] {
        let onward = &self.waits[self.waits.partition_point(|wait| wait.point < point)..];
        &onward[..onward.partition_point(|wait| wait.point == point)]
    }

    /// The segments in driving order. A route of one point has one segment, of no length.
    pub fn segments(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        let ends = &self.points[usize::from(self.points.len() > 1)..];
        self.points.iter().copied().zip(ends.iter().copied())
    }

    /// Whether the robot backs along any segment.
    pub fn reverses(&self) -> bool {
        self.reverse.contains(&true)
    }

    /// Whether the robot backs along the segment of this index.
    pub fn backs(&self, segment: usize) -> bool {
        self.reverse.get(segment) == Some(&true)
    }

    /// The segments in driving order, each with its ends in the order that the robot faces.
    pub fn faced_segments(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.segments()
            .enumerate()
            .map(|(index, (a, b))| if self.backs(index) { (b, a) } else { (a, b) })
    }

    /// The [`faced_segments`](Self::faced_segments) that are driven with the tool on.
    pub fn sweeping_segments(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        let sweeps = self.sweeps.iter().copied().chain(std::iter::repeat(true));
        self.faced_segments().zip(sweeps).filter_map(|(segment, sweeps)| sweeps.then_some(segment))
    }

    /// The longest runs of points whose segments all sweep or all travel, each with whether it sweeps.
    pub fn stretches(&self) -> impl Iterator<Item = (&[Point], bool)> {
        let mut end = 0;
        let runs = self.sweeps.chunk_by(|a, b| a == b).filter_map(move |run| {
            end += run.len();
            Some((self.points.get(end - run.len()..=end)?, run[0]))
        });
        runs.chain((self.points.len() == 1).then_some((&self.points[..], true)))
    }

    /// The [`stretches`](Self::stretches), cut at each change of gear, with whether each sweeps and whether it is backed along.
    pub fn stretches_by_gear(&self) -> impl Iterator<Item = (&[Point], bool, bool)> {
        let (mut first, mut cut) = (0, Vec::new());
        for (points, sweeps) in self.stretches() {
            let (mut start, last) = (0, points.len() - 1);
            for end in last.min(1)..=last {
                let backs = self.backs(first + start);
                if end == last || self.backs(first + end) != backs {
                    cut.push((&points[start..=end], sweeps, backs));
                    start = end;
                }
            }
            first += last;
        }
        cut.into_iter()
    }

    /// The stretches that sweep and have a length, each with its points in the order that the robot faces.
    pub fn swept_paths(&self) -> Vec<Vec<Point>> {
        let mut paths = Vec::new();
        for (points, sweeps, backs) in self.stretches_by_gear() {
            let mut path = points.to_vec();
            path.dedup();
            if backs {
                path.reverse();
            }
            if sweeps && path.len() > 1 {
                paths.push(path);
            }
        }
        paths
    }

    /// The indices of the points of each leg, from one halt to the next. Halts that are out of order,
    /// or not between the route's ends, are passed over.
    pub fn legs(&self) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
        let (mut first, last) = (0, self.points.len().checked_sub(1));
        let halts = self.halts.iter().copied().filter(move |&halt| 0 < halt && Some(halt) < last);
        halts.chain(last).filter_map(move |end| {
            let leg = (first < end || end == 0).then_some(first..=end);
            first = first.max(end);
            leg
        })
    }

    /// The length in metres.
    pub fn length(&self) -> f64 {
        self.segments().map(|(a, b)| a.distance(b)).fold(0.0, |sum, length| sum + length)
    }

    /// Where the robot is after driving so many metres, or at the nearer end if that is off the route.
    pub fn point_at(&self, mut metres: f64) -> Option<Point> {
        for (a, b) in self.segments() {
            if metres < a.distance(b) {
                return Some(if metres > 0.0 { a.lerp(b, metres / a.distance(b)) } else { a });
            }
            metres -= a.distance(b);
        }
        self.points.last().copied()
    }

    /// The size in radians of each change of heading, the closing one included. The heading is the
    /// way that the robot faces, so a change of gear is no turn.
    pub fn heading_changes(&self) -> impl Iterator<Item = f64> + '_ {
        let steps = || {
            self.faced_segments().map(|(a, b)| b - a).filter(|step| step.length() > LEAST_SEGMENT)
        };
        let closing = steps().take(usize::from(self.closed));
        steps()
            .zip(steps().skip(1).chain(closing))
            .map(|(before, after)| before.angle_to(after).abs())
    }

    /// The number of heading changes above [`LEAST_TURN`].
    pub fn turns(&self) -> usize {
        self.heading_changes().filter(|&angle| angle > LEAST_TURN).count()
    }

    /// The seconds that the route takes a robot that turns on the spot and never reverses.
    /// [`Plan::drive_time_of`](crate::Plan::drive_time_of) knows vehicles too.
    pub fn drive_time(&self, drive: &Drive) -> f64 {
        self.length() / drive.speed
            + self.heading_changes().map(|angle| drive.turn_time(angle)).sum::<f64>()
    }
}
