use std::collections::VecDeque;

/// Something to look at. It may have been overtaken by the time it is due.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// An edge at this vertex may be tight.
    Scan(u32),
    /// The dual of this shrinking blossom may be zero.
    Expand(u32),
}

/// A radix heap of events. Those due together leave in order of arrival, so that trees spread
/// breadth first over tied edges and meet before any grows large.
pub(crate) struct EventQueue {
    now: i64,
    due: VecDeque<Event>,
    /// By the highest bit in which their time differs from `now`.
    later: [Vec<(i64, Event)>; 64],
}

impl EventQueue {
    pub(crate) fn new() -> Self {
        Self { now: 0, due: VecDeque::new(), later: std::array::from_fn(|_| Vec::new()) }
    }

    #[inline]
    pub(crate) fn push(&mut self, time: i64, event: Event) {
        debug_assert!(time >= self.now);
        match (time ^ self.now).checked_ilog2() {
            None => self.due.push_back(event),
            Some(bit) => self.later[bit as usize].push((time, event)),
        }
    }

    /// The next event that is due now.
    pub(crate) fn pop(&mut self) -> Option<Event> {
        self.due.pop_front()
    }

    /// Turns the clock back to zero, and gives up all events.
    pub(crate) fn reset(&mut self) -> impl Iterator<Item = Event> {
        self.now = 0;
        let later = self.later.iter_mut().flat_map(|events| events.drain(..));
        self.due.drain(..).chain(later.map(|(_, event)| event))
    }

    /// Moves on to the time of the earliest later event, if there is one.
    pub(crate) fn advance(&mut self) -> Option<i64> {
        let bit = self.later.iter().position(|events| !events.is_empty())?;
        let mut events = std::mem::take(&mut self.later[bit]);
        self.now = events.iter().map(|&(time, _)| time).min()?;
        for (time, event) in events.drain(..) {
            self.push(time, event);
        }
        self.later[bit] = events;
        Some(self.now)
    }
}
