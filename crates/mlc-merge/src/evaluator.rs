//! Measures what a merge would add, by making it and putting it back.

use mlc_map::Point;
use mlc_tour::{Connection, Course};
use rustc_hash::FxHashMap;

use crate::MergeRule;
use crate::cycles::Cycles;
use crate::splice::{MergeKind, MergeSite, Repertoire, Splice};

/// Lengths within this many metres are equal, so that rounding does not refuse a merge at its limit.
const LENGTH_TOLERANCE: f64 = 1e-7;
/// A bend of less than this many radians is a rounding error.
const STRAIGHT_TOLERANCE: f64 = 1e-6;
/// Scores count in millionths of a metre or of a turn.
const SCORE_UNITS: f64 = 1e6;

/// Lower is better. Lengths are whole micrometres, so that rounding breaks no ties.
pub(crate) type MergeScore = (i64, i64);

/// A possible merge, and what it would add.
#[derive(Clone, Copy)]
pub(crate) struct ScoredSplice {
    pub(crate) splice: Splice,
    pub(crate) score: MergeScore,
    pub(crate) added_length: f64,
}

#[derive(Clone, Copy, Default)]
struct LengthAndTurns {
    length: f64,
    /// A count, or under `Cheapest` a price.
    turns: f64,
}

/// The connections planned so far, each by its stops, the lower first.
pub(crate) type Connections = FxHashMap<(usize, usize), Option<Connection>>;

/// The sub-tours as they stand, with the means to try merges on them.
#[derive(Clone)]
pub(crate) struct Evaluator<'a> {
    pub(crate) cycles: Cycles,
    pub(crate) repertoire: Repertoire,
    course: &'a Course<'a>,
    rule: MergeRule,
    pub(crate) connections: Connections,
    splices: Vec<Splice>,
    changed: Vec<usize>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(
        course: &'a Course<'a>,
        sub_tours: &[Vec<usize>],
        rule: MergeRule,
        repertoire: Repertoire,
    ) -> Self {
        let cycles = Cycles::new(course.stops().len(), sub_tours);
        Self {
            cycles,
            repertoire,
            course,
            rule,
            connections: FxHashMap::default(),
            splices: Vec::new(),
            changed: Vec::new(),
        }
    }

    /// The connections that go round walls. The straight ones are many, and quick to find again.
    pub(crate) fn into_connections(self) -> Connections {
        let is_bent = |(_, connection): &(_, Option<Connection>)| {
            connection.as_ref().is_none_or(|connection| !connection.turns.is_empty())
        };
        self.connections.into_iter().filter(is_bent).collect()
    }

    /// The best merge at `site` that adds no more than a double edge would.
    /// Unless `is_exact`, every connection is taken to be straight, which is quick.
    pub(crate) fn best_at(&mut self, site: MergeSite, is_exact: bool) -> Option<ScoredSplice> {
        let [a, b] = site.pair();
        let across = if is_exact {
            self.course.connection(a, b)?
        } else {
            self.course.straight_connection(a, b)
        };
        let rule = self.rule;
        let most_added = |kind: MergeKind| match (kind, site, rule) {
            (MergeKind::DoubleEdge, ..) => f64::INFINITY,
            // This swap is ours. It often saves turns, so it would win even where it is as long as a
            // double edge. Limiting it to half that length keeps the tour short.
            (MergeKind::EdgeSwap, MergeSite::Pair(_), MergeRule::FewestTurns) => across.length,
            _ => 2.0 * across.length,
        };
        let mut splices = std::mem::take(&mut self.splices);
        site.splices(&self.cycles, self.course, self.rule, self.repertoire, &mut splices);
        if self.repertoire == Repertoire::Published {
            // Section IV-B modifies no sub-tour whose cross path is longer than a double edge.
            let is_short = |[from, to]: [usize; 2]| {
                self.course.connection(from, to).is_some_and(|connection| {
                    connection.length <= 2.0 * across.length + LENGTH_TOLERANCE
                })
            };
            splices.retain(|splice| splice.cross_paths(&self.cycles).all(is_short));
        }
        let candidates = splices
            .iter()
            .filter_map(|&splice| self.try_out(splice, is_exact, most_added(splice.kind)));
        let best = candidates.min_by_key(|candidate| candidate.score);
        self.splices = splices;
        best
    }

    pub(crate) fn distance(&self, [a, b]: [usize; 2]) -> f64 {
        self.course.stops()[a].at.distance(self.course.stops()[b].at)
    }

    /// Whether the tour goes straight through the first visit to `stop`.
    pub(crate) fn is_straight(&self, stop: usize) -> bool {
        let at = |port: usize| self.course.stops()[self.cycles.stop(port)].at;
        let [back, ahead] =
            [2 * stop, 2 * stop + 1].map(|port| at(self.cycles.mate(port)) - at(port));
        back.cross(ahead).abs() < -STRAIGHT_TOLERANCE * back.dot(ahead)
    }

    /// What `splice` would add, unless it cannot be made or adds more than `most_added` metres.
    fn try_out(&mut self, splice: Splice, is_exact: bool, most_added: f64) -> Option<ScoredSplice> {
        splice.apply(&mut self.cycles);
        // Most splices fail on their length, which is quicker to find than their turns.
        if !is_exact
            && self.cycles.growth(|a, b| self.course.straight_connection(a, b).length)
                > most_added + LENGTH_TOLERANCE
        {
            self.cycles.undo();
            return None;
        }
        self.cycles.list_changed(&mut self.changed);
        let after = self.cost(is_exact);
        self.cycles.undo();
        let (after, before) = (after?, self.cost(is_exact)?);
        let added_length = after.length - before.length;
        let turns = after.turns - before.turns;
        if added_length > most_added + LENGTH_TOLERANCE {
            return None;
        }
        let whole = |value: f64| (value * SCORE_UNITS).round() as i64;
        let score = match self.rule {
            MergeRule::FewestTurns | MergeRule::DoubleEdgeOnly => {
                (whole(turns), whole(added_length))
            }
            MergeRule::Shortest => (whole(added_length), 0),
            MergeRule::Cheapest(_) => (whole(added_length + turns), 0),
        };
        Some(ScoredSplice { splice, score, added_length })
    }

    /// The turns at the changed visits, and half of each of their connections. `None` if one of them is the
    /// stop that stands for the jump from an open route's end to its start, which no merge may change.
    fn cost(&mut self, is_exact: bool) -> Option<LengthAndTurns> {
        let mut cost = LengthAndTurns::default();
        let course = self.course;
        let rule = self.rule;
        for &visit in self.changed.iter().filter(|&&visit| visit < self.cycles.visits()) {
            let stop = self.cycles.stop(2 * visit);
            if course.stops()[stop].is_gap {
                return None;
            }
            let mut headings = [None; 2];
            for (side, heading) in headings.iter_mut().enumerate() {
                let other = self.cycles.stop(self.cycles.mate(2 * visit + side));
                let straight = course.straight_connection(stop, other);
                let (low, high) = (stop.min(other), stop.max(other));
                let (connection, end) = if is_exact {
                    let entry = self.connections.entry((low, high));
                    let planned = entry.or_insert_with(|| course.connection(low, high));
                    (planned.as_ref()?, usize::from(stop > other))
                } else {
                    (&straight, 0)
                };
                *heading = connection.headings[end];
                cost.length += connection.length / 2.0;
                cost.turns +=
                    connection.turns.iter().map(|&angle| rule.weigh(angle) / 2.0).sum::<f64>();
            }
            if let [Some(back), Some(ahead)] = headings {
                cost.turns += rule.weigh_corner(back, ahead);
            }
            if visit == stop {
                // A heading that the stop requires and the tour no longer has is driven out and back.
                let spur = |heading: Point| {
                    2.0 * (heading.length() + rule.weigh(std::f64::consts::FRAC_PI_2))
                };
                cost.turns += course.missing_moves(stop, headings).map(spur).sum::<f64>();
            }
        }
        Some(cost)
    }
}
