//! The earliest way along a row of steps, each of which is taken at some times. This is safe interval
//! path planning (Phillips and Likhachev, 2011) on a fixed path.

/// The earliest entry to a step within one of the intervals in which it is free.
#[derive(Clone, Copy)]
struct StepEntry {
    time: f64,
    /// When the step has to be left.
    free_until: f64,
    /// The index of the entry to the step before that leads here.
    before: usize,
}

/// The entries to each step so far, in order of time. The last of each step is free for ever.
pub(crate) struct IntervalSearch {
    entries: Vec<Vec<StepEntry>>,
    /// The seconds that the latest step takes.
    seconds: f64,
}

impl IntervalSearch {
    /// Begins on a step that was entered at `time`, takes `seconds`, and is free for ever.
    pub(crate) fn new(time: f64, seconds: f64) -> Self {
        let first = StepEntry { time, free_until: f64::INFINITY, before: 0 };
        Self { entries: vec![vec![first]], seconds }
    }

    /// Goes on to a step that takes `seconds`, and that others have during the `taken` intervals.
    pub(crate) fn push(&mut self, seconds: f64, mut taken: Vec<[f64; 2]>) {
        taken.sort_by(|a, b| a[0].total_cmp(&b[0]));
        taken.push([f64::INFINITY; 2]);
        let latest = &self.entries[self.entries.len() - 1];
        let mut entries = Vec::new();
        let mut free_from = f64::NEG_INFINITY;
        for [free_until, taken_until] in taken {
            for (before, last) in latest.iter().enumerate() {
                let time = (last.time + self.seconds).max(free_from);
                if time <= last.free_until && time + seconds <= free_until {
                    entries.push(StepEntry { time, free_until, before });
                    break;
                }
            }
            free_from = free_from.max(taken_until);
        }
        self.entries.push(entries);
        self.seconds = seconds;
    }

    /// Whether a robot that gets to the step of this index as early as it can may stay there for ever.
    pub(crate) fn may_stay_at_once(&self, index: usize) -> bool {
        self.entries[index].len() == 1
    }

    /// The times at which the steps after the first are entered, by a robot that is to stay on the one of this index.
    pub(crate) fn times_to(&self, index: usize) -> Vec<f64> {
        let mut chosen = self.entries[index].len() - 1;
        let mut times = vec![0.0; index];
        for step in (1..=index).rev() {
            let entry = self.entries[step][chosen];
            times[step - 1] = entry.time;
            chosen = entry.before;
        }
        times
    }
}
