//! The pieces of work that a tour puts in order.

use mlc_itinerary::Run;
use mlc_path::StretchKind;

/// Stands for the pose of a start or an end that is not given. A link to it or from it costs nothing.
pub(crate) const ANYWHERE: usize = usize::MAX;

/// A pass, a piece of a lap, or a vehicle's rest at its dock.
pub(crate) struct Sweep {
    /// `None` for a dock.
    pub(crate) kind: Option<StretchKind>,
    /// The run in each direction. The second is empty if it can be driven only one way.
    pub(crate) ways: [Run; 2],
}

impl Sweep {
    /// A tour is closed by a sweep that leads from the vehicle's `end` to its `start`.
    pub(crate) fn dock(start: Option<usize>, end: Option<usize>) -> Self {
        Self {
            kind: None,
            ways: [vec![end.unwrap_or(ANYWHERE), start.unwrap_or(ANYWHERE)], Run::new()],
        }
    }

    pub(crate) fn is_reversible(&self) -> bool {
        !self.ways[1].is_empty()
    }
}

/// A sweep, as it is driven in a tour.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Visit {
    pub(crate) sweep: usize,
    /// Which of its ways is driven.
    pub(crate) way: usize,
}

impl Visit {
    pub(crate) fn run(self, sweeps: &[Sweep]) -> &Run {
        &sweeps[self.sweep].ways[self.way]
    }

    /// The pose at which it begins.
    pub(crate) fn entry(self, sweeps: &[Sweep]) -> usize {
        self.run(sweeps)[0]
    }

    /// The pose at which it ends.
    pub(crate) fn exit(self, sweeps: &[Sweep]) -> usize {
        let run = self.run(sweeps);
        run[run.len() - 1]
    }

    /// The same sweep in the other direction, if it can be driven so.
    pub(crate) fn turned_round(self, sweeps: &[Sweep]) -> Option<Self> {
        sweeps[self.sweep].is_reversible().then_some(Self { way: 1 - self.way, ..self })
    }
}

/// `visits` from the last to the first, each in the other direction, if all can be driven so.
pub(crate) fn backwards(visits: &[Visit], sweeps: &[Sweep]) -> Option<Vec<Visit>> {
    visits.iter().rev().map(|visit| visit.turned_round(sweeps)).collect()
}
