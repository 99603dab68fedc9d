/// The few partners of each vertex that have the least scores.
pub(crate) struct Shortlists<const N: usize>(Vec<[(f64, usize); N]>);

impl<const N: usize> Shortlists<N> {
    pub(crate) fn new(vertices: usize) -> Self {
        Self(vec![[(f64::INFINITY, usize::MAX); N]; vertices])
    }

    /// Puts each of `a` and `b` on the other's list, if `score` is low enough.
    pub(crate) fn offer(&mut self, a: usize, b: usize, score: f64) {
        for (vertex, partner) in [(a, b), (b, a)] {
            let list = &mut self.0[vertex];
            if score < list[N - 1].0 {
                let place = list.iter().position(|entry| entry.1 == partner).unwrap_or(N - 1);
                if score < list[place].0 {
                    let better = list.partition_point(|entry| entry.0 <= score);
                    list.copy_within(better..place, better + 1);
                    list[better] = (score, partner);
                }
            }
        }
    }

    pub(crate) fn score(&self, vertex: usize, partner: usize) -> Option<f64> {
        self.0[vertex].iter().find(|entry| entry.1 == partner).map(|entry| entry.0)
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0.iter().enumerate().flat_map(|(a, list)| {
            list.iter().filter(|entry| entry.0.is_finite()).map(move |&(_, b)| (a, b))
        })
    }
}
