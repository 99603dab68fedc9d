//! A roulette wheel of operators, which learns from one trial to the next.

use fastrand::Rng;

use crate::tuning;

pub(crate) struct Wheel<T> {
    slots: Vec<Slot<T>>,
    latest: usize,
}

struct Slot<T> {
    operator: T,
    weight: f64,
    gain: f64,
    uses: f64,
}

impl<T: Copy> Wheel<T> {
    pub(crate) fn new(operators: &[T]) -> Self {
        let slot = |&operator| Slot { operator, weight: 1.0, gain: 0.0, uses: 0.0 };
        Self { slots: operators.iter().map(slot).collect(), latest: 0 }
    }

    pub(crate) fn spin(&mut self, rng: &mut Rng) -> T {
        let mut left = rng.f64() * self.slots.iter().map(|slot| slot.weight).sum::<f64>();
        let stop = self.slots.iter().position(|slot| {
            left -= slot.weight;
            left < 0.0
        });
        self.latest = stop.unwrap_or(0);
        self.slots[self.latest].uses += 1.0;
        self.slots[self.latest].operator
    }

    /// Credits the operator that came up last.
    pub(crate) fn reward(&mut self, gain: f64) {
        self.slots[self.latest].gain += gain;
    }

    pub(crate) fn adapt(&mut self) {
        let score = |slot: &Slot<T>| slot.gain / slot.uses.max(1.0);
        let best = self.slots.iter().map(score).fold(f64::MIN_POSITIVE, f64::max);
        for slot in &mut self.slots {
            let earned = (score(slot) / best).max(tuning::LEAST_WEIGHT);
            slot.weight += tuning::LEARNING_RATE * (earned - slot.weight);
            slot.gain = 0.0;
            slot.uses = 0.0;
        }
    }
}
