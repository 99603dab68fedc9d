//! Measures what a merge would add, by making it and putting it back.

use mlc_map::Point;
use mlc_path::{LEAST_TURN, TurnPrice};
use mlc_tour::{Course, Leg};
use rustc_hash::FxHashMap;

use crate::cycles::Cycles;
use crate::splice::{MergeKind, Repertoire, Site, Splice};

/// Which merges are tried, and which is preferred.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum MergeRule {
    /// MLC-Approx: the fewest added turns, and of those the least length.
    FewestTurns,
    /// The ablation MLC-NoTurnMin: any spanning tree, and the least length.
    Shortest,
    /// The ablation MLC-DE-Only: double edges with the fewest added turns.
    DoubleEdgeOnly,
    /// The least length plus priced turns.
    Cheapest(TurnPrice),
}

/// Lower is better. Lengths are whole micrometres, so that rounding breaks no ties.
pub(crate) type Score = (i64, i64);

#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    pub(crate) splice: Splice,
    pub(crate) score: Score,
    pub(crate) added_length: f64,
}

#[derive(Clone, Copy, Default)]
struct Load {
    length: f64,
    /// A count, or under `Cheapest` a price.
    turns: f64,
}

/// The legs planned so far, each by its stops, the lower first.
pub(crate) type Legs = FxHashMap<(usize, usize), Option<Leg>>;

#[derive(Clone)]
pub(crate) struct Judge<'a> {
    pub(crate) cycles: Cycles,
    pub(crate) repertoire: Repertoire,
    course: &'a Course<'a>,
    rule: MergeRule,
    legs: Legs,
    splices: Vec<Splice>,
    changed: Vec<usize>,
}

impl<'a> Judge<'a> {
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
            legs: FxHashMap::default(),
            splices: Vec::new(),
            changed: Vec::new(),
        }
    }

    pub(crate) fn into_legs(self) -> Legs {
        self.legs
    }

    pub(crate) fn learn(&mut self, legs: Legs) {
        self.legs.extend(legs);
    }

    /// The best merge at `site` that adds no more than a double edge would.
    /// Unless `is_exact`, every leg is taken to be straight, which is quick.
    pub(crate) fn best_at(&mut self, site: Site, is_exact: bool) -> Option<Verdict> {
        let [a, b] = site.pair();
        let across = if is_exact { self.course.leg(a, b)? } else { self.course.straight_leg(a, b) };
        let rule = self.rule;
        let most_added = |kind: MergeKind| match (kind, site, rule) {
            (MergeKind::DoubleEdge, ..) => f64::INFINITY,
            // The paper has no such swap, so it may not buy its fewer turns at a full double edge's length.
            (MergeKind::EdgeSwap, Site::Pair(_), MergeRule::FewestTurns) => across.length,
            _ => 2.0 * across.length,
        };
        let mut splices = std::mem::take(&mut self.splices);
        site.splices(&self.cycles, self.course, self.rule, self.repertoire, &mut splices);
        if self.repertoire == Repertoire::Published {
            // Section IV-B modifies no sub-tour whose cross path is longer than a double edge.
            let is_short = |[from, to]: [usize; 2]| {
                self.course
                    .leg(from, to)
                    .is_some_and(|leg| leg.length <= 2.0 * across.length + 1e-7)
            };
            splices.retain(|splice| splice.cross_paths(&self.cycles).all(is_short));
        }
        let verdicts = splices
            .iter()
            .filter_map(|&splice| self.try_out(splice, is_exact, most_added(splice.kind)));
        let best = verdicts
            .filter(|verdict| verdict.added_length <= most_added(verdict.splice.kind) + 1e-7)
            .min_by_key(|verdict| verdict.score);
        self.splices = splices;
        best
    }

    pub(crate) fn gap(&self, [a, b]: [usize; 2]) -> f64 {
        self.course.stops()[a].at.distance(self.course.stops()[b].at)
    }

    /// Whether the tour goes straight through the first visit to `stop`.
    pub(crate) fn is_straight(&self, stop: usize) -> bool {
        let at = |port: usize| self.course.stops()[self.cycles.stop(port)].at;
        let [back, ahead] =
            [2 * stop, 2 * stop + 1].map(|port| at(self.cycles.mate(port)) - at(port));
        back.cross(ahead).abs() < -1e-6 * back.dot(ahead)
    }

    fn try_out(&mut self, splice: Splice, is_exact: bool, most_added: f64) -> Option<Verdict> {
        splice.apply(&mut self.cycles);
        // Most splices fail on their length, which is quicker to find than their turns.
        if !is_exact
            && self.cycles.growth(|a, b| self.course.straight_leg(a, b).length) > most_added + 1e-7
        {
            self.cycles.undo();
            return None;
        }
        self.cycles.list_changed(&mut self.changed);
        let after = self.load(is_exact);
        self.cycles.undo();
        let (after, before) = (after?, self.load(is_exact)?);
        let (added_length, turns) = (after.length - before.length, after.turns - before.turns);
        let whole = |value: f64| (value * 1e6).round() as i64;
        let score = match self.rule {
            MergeRule::FewestTurns | MergeRule::DoubleEdgeOnly => {
                (whole(turns), whole(added_length))
            }
            MergeRule::Shortest => (whole(added_length), 0),
            MergeRule::Cheapest(_) => (whole(added_length + turns), 0),
        };
        Some(Verdict { splice, score, added_length })
    }

    /// The turns at the changed visits, and half of each of their legs. `None` if the gap was touched.
    fn load(&mut self, is_exact: bool) -> Option<Load> {
        let (mut load, course, rule) = (Load::default(), self.course, self.rule);
        for &visit in self.changed.iter().filter(|&&visit| visit < self.cycles.visits()) {
            let stop = self.cycles.stop(2 * visit);
            if course.stops()[stop].is_gap {
                return None;
            }
            let mut headings = [None; 2];
            for (side, heading) in headings.iter_mut().enumerate() {
                let other = self.cycles.stop(self.cycles.mate(2 * visit + side));
                let straight = course.straight_leg(stop, other);
                let (low, high) = (stop.min(other), stop.max(other));
                let (leg, end) = if is_exact {
                    (
                        self.legs
                            .entry((low, high))
                            .or_insert_with(|| course.leg(low, high))
                            .as_ref()?,
                        usize::from(stop > other),
                    )
                } else {
                    (&straight, 0)
                };
                *heading = leg.headings[end];
                load.length += leg.length / 2.0;
                load.turns += leg.turns.iter().map(|&angle| rule.weigh(angle) / 2.0).sum::<f64>();
            }
            if let [Some(back), Some(ahead)] = headings {
                load.turns += rule.weigh_corner(back, ahead);
            }
            if visit == stop {
                let spur =
                    |duty: Point| 2.0 * (duty.length() + rule.weigh(std::f64::consts::FRAC_PI_2));
                load.turns += course.undone(stop, headings).map(spur).sum::<f64>();
            }
        }
        Some(load)
    }
}

impl MergeRule {
    fn weigh(self, angle: f64) -> f64 {
        if let Self::Cheapest(price) = self { price.of_turn(angle) } else { 1.0 }
    }

    fn weigh_corner(self, back: Point, ahead: Point) -> f64 {
        match self {
            _ if -back.dot(ahead) >= LEAST_TURN.cos() => 0.0,
            Self::Cheapest(price) => price.of_turn((-back).angle_to(ahead).abs()),
            _ => 1.0,
        }
    }
}
