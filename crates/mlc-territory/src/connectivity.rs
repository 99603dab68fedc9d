//! Keeps territories connected.

use crate::{Graph, tuning};

/// Breadth-first searches within a territory. The marks are kept from one search to the next, to save clearing them.
pub(crate) struct Connectivity {
    marks: Vec<u64>,
    mark: u64,
}

impl Connectivity {
    pub(crate) fn new(graph: &Graph) -> Self {
        Self { marks: vec![0; graph.len()], mark: 0 }
    }

    /// What has to leave a territory with `cluster` for the rest to stay connected: the cluster itself, and all
    /// parts that hang on it but the largest. So a room goes with its door. `None` if nothing would stay.
    pub(crate) fn leaving_with(
        &mut self,
        cluster: usize,
        graph: &Graph,
        owners: &[usize],
    ) -> Option<Vec<usize>> {
        let own_neighbours = |of: usize| {
            let neighbours = graph.links[of].iter().map(|link| link.0);
            neighbours.filter(|&other| owners[other] == owners[cluster])
        };
        self.mark += 1;
        self.marks[cluster] = self.mark;
        let mut parts: Vec<Vec<usize>> = Vec::new();
        for first in own_neighbours(cluster) {
            if std::mem::replace(&mut self.marks[first], self.mark) == self.mark {
                continue;
            }
            let (mut part, mut next) = (vec![first], 0);
            while let Some(&member) = part.get(next) {
                if parts.is_empty()
                    && own_neighbours(cluster).all(|other| self.marks[other] == self.mark)
                {
                    return Some(vec![cluster]);
                } else if next == tuning::MOST_SEARCHED {
                    return None;
                }
                for other in own_neighbours(member) {
                    if std::mem::replace(&mut self.marks[other], self.mark) != self.mark {
                        part.push(other);
                    }
                }
                next += 1;
            }
            parts.push(part);
        }
        parts.sort_by_key(Vec::len);
        parts.pop()?;
        parts.push(vec![cluster]);
        Some(parts.concat())
    }
}
