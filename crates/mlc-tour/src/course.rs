//! The stops of a tour, and the moves that each requires.

use std::ops::Range;

use mlc_map::{Point, subdivide};
use mlc_path::{Tool, ToolShape};
use mlc_transit::Navigator;

use crate::{Chain, Connection, tuning};

/// Two directions agree if they differ by less than about this many radians.
const ALIGNED: f64 = 2e-3;

/// A point that the tour must pass.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// Where it is.
    pub at: Point,
    /// The required moves: displacements from here that the floor depends on. If the tour does not
    /// make one anyway, the route adds it. For a square tool they are tiny, since it only has to
    /// face that way.
    pub duties: [Option<Point>; 2],
    /// Whether it only marks the gap between the end of an open route and its start.
    pub is_gap: bool,
}

/// The stops of a tour, and the free space between them.
pub struct Course<'a> {
    navigator: &'a Navigator,
    tool: Tool,
    stops: Vec<Stop>,
    ties: Vec<usize>,
    keeps_directions: bool,
}

impl<'a> Course<'a> {
    /// A course with no stops yet.
    pub fn new(navigator: &'a Navigator, tool: Tool) -> Self {
        Self { navigator, tool, stops: Vec::new(), ties: Vec::new(), keeps_directions: false }
    }

    /// Whether paths that are added must be swept along their own lines. By default a square tool
    /// may cross them at right angles instead, which sweeps the same floor.
    #[must_use]
    pub fn keeping_directions(self, keeps_directions: bool) -> Self {
        Self { keeps_directions, ..self }
    }

    /// How many headings, evenly spread, serve alike at a stop: 4 for a square tool, 2 if it keeps
    /// directions, and 1 for a round tool, which has to make the very move.
    #[doc(hidden)]
    pub fn equivalent_headings(&self) -> u32 {
        match self.tool.shape {
            ToolShape::Square if self.keeps_directions => 2,
            ToolShape::Square => 4,
            _ => 1,
        }
    }

    /// The free space.
    pub fn navigator(&self) -> &'a Navigator {
        self.navigator
    }

    /// The tool.
    pub fn tool(&self) -> Tool {
        self.tool
    }

    /// The stops, by number.
    #[inline]
    pub fn stops(&self) -> &[Stop] {
        &self.stops
    }

    /// Adds stops that may be passed in any direction, and gives their numbers.
    pub fn add_points(&mut self, points: impl IntoIterator<Item = Point>) -> Range<usize> {
        self.add_stops(points.into_iter().map(|at| Stop { at, duties: [None; 2], is_gap: false }))
    }

    /// Adds stops of another course with their required moves, and gives their numbers here.
    pub fn add_stops(&mut self, stops: impl IntoIterator<Item = Stop>) -> Range<usize> {
        let first = self.stops.len();
        self.stops.extend(stops);
        first..self.stops.len()
    }

    /// Adds a stop that stands for the gap between a route's end and its start, and turns a closed
    /// tour into an open one. Connections to it cost nothing. Tours must keep the stops in `ties` beside it.
    pub fn add_gap(&mut self, ties: &[usize]) -> usize {
        let at = self.stops.first().map_or_else(Point::default, |stop| stop.at);
        self.stops.push(Stop { at, duties: [None; 2], is_gap: true });
        self.ties.extend(ties);
        self.stops.len() - 1
    }

    /// Whether tours must keep these two stops beside each other.
    pub fn is_tied(&self, a: usize, b: usize) -> bool {
        (self.stops[a].is_gap && self.ties.contains(&b))
            || (self.stops[b].is_gap && self.ties.contains(&a))
    }

    /// Adds stops, at most a tool width apart, that between them sweep all that `path` does.
    ///
    /// A path that repeats its first point becomes a loop. A path of one point is swept facing
    /// `heading`. An empty path adds nothing.
    pub fn add_sweep(&mut self, path: &[Point], heading: Point) -> Option<Chain> {
        let mut points = vec![*path.first()?];
        for step in path.windows(2).filter(|step| step[0] != step[1]) {
            let is_clear = self.navigator.sees(step[0], step[1]);
            for point in subdivide(step[0], step[1], self.tool.width) {
                if is_clear || point == step[1] {
                    points.push(point);
                } else {
                    points.extend(self.navigator.nearest_inside(point));
                }
            }
        }
        let is_loop = points.len() > 2 && points.first() == points.last();
        if is_loop {
            points.pop();
        }
        let count = points.len();
        let stops = self.add_points(points.iter().copied());
        let equivalents = self.equivalent_headings();
        for (index, stop) in self.stops[stops.clone()].iter_mut().enumerate() {
            let towards = |other: usize| points[other % count] - stop.at;
            let before = if is_loop || index > 0 { Some(towards(index + count - 1)) } else { None };
            let after = if is_loop || index + 1 < count { Some(towards(index + 1)) } else { None };
            stop.duties = if self.tool.shape == ToolShape::Square {
                let first = before.or(after).unwrap_or(heading);
                let second =
                    after.filter(|&after| !is_equivalent(first.unit(), after.unit(), equivalents));
                let length = tuning::HEADING_MOVE * self.tool.width;
                [Some(first), second].map(|required| required.map(|way| way.unit() * length))
            } else {
                [before, after].map(|required| required.map(|required| required * 0.5))
            };
        }
        Some(Chain { stops, is_loop })
    }

    /// The required moves of `stop` that are not made when its two connections leave it in these
    /// unit directions.
    #[inline]
    pub fn missing_moves(
        &self,
        stop: usize,
        headings: [Option<Point>; 2],
    ) -> impl Iterator<Item = Point> + use<> {
        let equivalents = self.equivalent_headings();
        self.stops[stop].duties.into_iter().flatten().filter(move |required| {
            let does = |heading: Point| is_equivalent(required.unit(), heading, equivalents);
            !headings.into_iter().flatten().any(does)
        })
    }

    /// The shortest way from stop `a` to stop `b`, if there is any.
    pub fn connection(&self, a: usize, b: usize) -> Option<Connection> {
        self.connection_within(a, b, f64::INFINITY)
    }

    /// As [`connection`](Self::connection), but gives up early on a detour longer than `limit` metres.
    pub fn connection_within(&self, a: usize, b: usize, limit: f64) -> Option<Connection> {
        if self.costs_nothing(a, b) {
            return Some(Connection::default());
        }
        let path = self.navigator.path_within(self.stops[a].at, self.stops[b].at, limit)?;
        // A shortest path rounds a corner in many small bends. Polishing later makes them one turn,
        // so they are priced as one. Stops without required moves are cells of the paper's grid,
        // and are not polished.
        let has_required_moves = self.has_required_moves(a) || self.has_required_moves(b);
        Some(Connection::along(
            &path,
            if has_required_moves { tuning::ONE_TURN * self.tool.width } else { 0.0 },
        ))
    }

    /// The way from stop `a` to stop `b` if no wall were between them.
    #[inline]
    pub fn straight_connection(&self, a: usize, b: usize) -> Connection {
        if self.costs_nothing(a, b) {
            Connection::default()
        } else {
            Connection::straight(self.stops[a].at, self.stops[b].at)
        }
    }

    // The names in release 1.
    #[doc(hidden)]
    pub fn undone(
        &self,
        stop: usize,
        headings: [Option<Point>; 2],
    ) -> impl Iterator<Item = Point> + use<> {
        self.missing_moves(stop, headings)
    }

    #[doc(hidden)]
    pub fn leg(&self, a: usize, b: usize) -> Option<Connection> {
        self.connection(a, b)
    }

    #[doc(hidden)]
    pub fn leg_within(&self, a: usize, b: usize, limit: f64) -> Option<Connection> {
        self.connection_within(a, b, limit)
    }

    #[doc(hidden)]
    pub fn straight_leg(&self, a: usize, b: usize) -> Connection {
        self.straight_connection(a, b)
    }

    #[inline]
    pub(crate) fn has_required_moves(&self, stop: usize) -> bool {
        self.stops[stop].duties != [None; 2]
    }

    #[inline]
    fn costs_nothing(&self, a: usize, b: usize) -> bool {
        self.stops[a].is_gap || self.stops[b].is_gap || self.stops[a].at == self.stops[b].at
    }
}

/// Whether two unit vectors agree, when so many headings serve alike.
#[inline]
fn is_equivalent(a: Point, b: Point, equivalents: u32) -> bool {
    match equivalents {
        4 => (a.dot(b) * a.cross(b)).abs() < ALIGNED,
        2 => a.cross(b).abs() < ALIGNED,
        _ => a.distance(b) < ALIGNED,
    }
}
