//! The merges themselves: each opens both sub-tours and joins the four loose ends across.

use mlc_tour::Course;

use crate::MergeRule;
use crate::cycles::{Cycles, Port};

/// How two sub-tours were joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MergeKind {
    /// Across to the other sub-tour and back the same way.
    DoubleEdge,
    /// One edge of each is replaced by two edges between them: at a corner junction, or at any two neighbouring stops.
    EdgeSwap,
    /// An edge swap at a corner junction, after one sub-tour was given an edge there.
    OneModified,
    /// An edge swap at a corner junction, after both were given an edge there.
    BothModified,
    /// A sub-tour of one stop is taken into an edge of the other.
    Insertion,
}

/// Which merges are tried, and at how many sites.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repertoire {
    /// Those of Section IV-B, at every site.
    Published,
    /// Also edge swaps and insertions at any two neighbours, at the most promising sites.
    Extended,
}

/// Where two sub-tours touch.
#[derive(Clone, Copy)]
pub(crate) enum MergeSite {
    Pair([usize; 2]),
    /// Two neighbours in one sub-tour, and their two neighbours in the other.
    Junction([[usize; 2]; 2]),
}

impl MergeSite {
    /// Two neighbouring stops, one of each sub-tour.
    pub(crate) fn pair(self) -> [usize; 2] {
        match self {
            Self::Pair(pair) => pair,
            Self::Junction([one, other]) => [one[0], other[0]],
        }
    }

    pub(crate) fn splices(
        self,
        cycles: &Cycles,
        course: &Course,
        rule: MergeRule,
        repertoire: Repertoire,
        splices: &mut Vec<Splice>,
    ) {
        splices.clear();
        match self {
            Self::Pair([a, b]) => {
                let twice = |visit: usize| {
                    let leads_to_gap = course.stops()[cycles.stop(cycles.mate(2 * visit))].is_gap;
                    if cycles.is_alone(visit) {
                        Opening::Cut(2 * visit)
                    } else {
                        Opening::Revisit(2 * visit + usize::from(leads_to_gap))
                    }
                };
                splices
                    .push(Splice { openings: [twice(a), twice(b)], kind: MergeKind::DoubleEdge });
                let is_insertion = cycles.is_alone(a) != cycles.is_alone(b);
                if rule != MergeRule::DoubleEdgeOnly && repertoire == Repertoire::Extended {
                    let kind =
                        if is_insertion { MergeKind::Insertion } else { MergeKind::EdgeSwap };
                    let cuts = [(0, 0), (0, 1), (1, 0), (1, 1)]
                        .map(|(i, j)| [2 * a + i, 2 * b + j].map(Opening::Cut));
                    splices.extend(cuts.map(|openings| Splice { openings, kind }));
                }
            }
            Self::Junction([one, other]) => {
                for first in Opening::between(cycles, one) {
                    for second in Opening::between(cycles, other) {
                        let kind = match (first, second) {
                            (Opening::Cut(_), Opening::Cut(_)) => MergeKind::EdgeSwap,
                            (Opening::Cut(_), _) | (_, Opening::Cut(_)) => MergeKind::OneModified,
                            _ => MergeKind::BothModified,
                        };
                        splices.push(Splice { openings: [first, second], kind });
                    }
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Splice {
    openings: [Opening; 2],
    pub(crate) kind: MergeKind,
}

impl Splice {
    /// The ends of each "cross path" of Proposition 2, which joins a moved stop to its new neighbour.
    pub(crate) fn cross_paths(self, cycles: &Cycles) -> impl Iterator<Item = [usize; 2]> {
        self.openings.into_iter().filter_map(|opening| match opening {
            Opening::Move { mover, host, .. } => Some([mover, cycles.stop(cycles.mate(host))]),
            _ => None,
        })
    }

    pub(crate) fn apply(self, cycles: &mut Cycles) {
        let [one, other] = self.openings.map(|opening| opening.apply(cycles));
        cycles.join(one[0], other[0]);
        cycles.join(one[1], other[1]);
    }
}

/// A way to leave a sub-tour with two loose ends.
#[derive(Clone, Copy)]
enum Opening {
    /// Remove the edge at this port.
    Cut(Port),
    /// Visit the stop twice, with the loose ends between the visits.
    Revisit(Port),
    /// Take `mover` out of its place and put it next to `host`, as in Fig. 3(c) and (d); then cut between them.
    Move { mover: usize, host: Port, mover_first: bool },
}

impl Opening {
    /// The openings whose loose ends are at `a` and at `b`.
    fn between(cycles: &Cycles, [a, b]: [usize; 2]) -> impl Iterator<Item = Self> {
        let edge = [2 * a, 2 * a + 1].into_iter().find(|&port| cycles.stop(cycles.mate(port)) == b);
        let moves = [(a, 2 * b), (a, 2 * b + 1), (b, 2 * a), (b, 2 * a + 1)]
            .map(|(mover, host)| Self::Move { mover, host, mover_first: mover == a });
        // If they are not next to each other yet, one of them has to move.
        edge.map(Self::Cut).into_iter().chain(moves.into_iter().filter(move |_| edge.is_none()))
    }

    fn apply(self, cycles: &mut Cycles) -> [Port; 2] {
        match self {
            Self::Cut(port) => [port, cycles.mate(port)],
            Self::Revisit(port) => {
                let again = cycles.revisit(cycles.stop(port));
                cycles.join(2 * again, cycles.mate(port));
                [port, 2 * again + 1]
            }
            Self::Move { mover, host, mover_first } => {
                cycles.join(cycles.mate(2 * mover), cycles.mate(2 * mover + 1));
                cycles.join(2 * mover, cycles.mate(host));
                if mover_first { [2 * mover + 1, host] } else { [host, 2 * mover + 1] }
            }
        }
    }
}
