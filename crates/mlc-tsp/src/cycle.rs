//! A closed tour in an array, whose changes can be taken back.

pub(crate) struct UndoableCycle {
    order: Vec<u32>,
    places: Vec<u32>,
    /// The first place and the length of each stretch reversed since the last commit.
    journal: Vec<(usize, usize)>,
}

impl UndoableCycle {
    pub(crate) fn new(order: &[usize]) -> Self {
        let mut places = vec![0; order.len()];
        for (&point, place) in order.iter().zip(0..) {
            places[point] = place;
        }
        Self { order: order.iter().map(|&point| point as u32).collect(), places, journal: vec![] }
    }

    pub(crate) fn order(&self) -> Vec<usize> {
        self.order.iter().map(|&point| point as usize).collect()
    }

    #[inline]
    pub(crate) fn place(&self, point: usize) -> usize {
        self.places[point] as usize
    }

    /// The point after this one, or else before it.
    #[inline]
    pub(crate) fn beside(&self, point: usize, forwards: bool) -> usize {
        let (place, last) = (self.place(point), self.order.len() - 1);
        let next = match forwards {
            true if place == last => 0,
            true => place + 1,
            false => place.checked_sub(1).unwrap_or(last),
        };
        self.order[next] as usize
    }

    /// Reverses the way forwards from `from` to `to`, or the rest of the tour if that is shorter.
    pub(crate) fn flip(&mut self, from: usize, to: usize) {
        let count = self.order.len();
        let length = (self.place(to) + count - self.place(from)) % count + 1;
        if 2 * length <= count {
            self.reverse(self.place(from), length);
        } else {
            self.reverse((self.place(to) + 1) % count, count - length);
        }
    }

    pub(crate) fn reverse(&mut self, first: usize, length: usize) {
        self.journal.push((first, length));
        self.mirror(first, length);
    }

    /// The state to which [`undo_to`](Self::undo_to) returns.
    pub(crate) fn mark(&self) -> usize {
        self.journal.len()
    }

    pub(crate) fn undo_to(&mut self, mark: usize) {
        for index in (mark..self.journal.len()).rev() {
            let (first, length) = self.journal[index];
            self.mirror(first, length);
        }
        self.journal.truncate(mark);
    }

    /// Makes the present state mark 0.
    pub(crate) fn commit(&mut self) {
        self.journal.clear();
    }

    fn mirror(&mut self, first: usize, length: usize) {
        let count = self.order.len();
        let (mut low, mut high) = (first, (first + length + count - 1) % count);
        for _ in 0..length / 2 {
            let (a, b) = (self.order[low], self.order[high]);
            (self.order[low], self.order[high]) = (b, a);
            (self.places[a as usize], self.places[b as usize]) = (high as u32, low as u32);
            low = if low + 1 == count { 0 } else { low + 1 };
            high = high.checked_sub(1).unwrap_or(count - 1);
        }
    }
}
