//! Finds the stops near a point. Stops are spread evenly, so sorting them into rows is quicker than
//! a tree, both to build and to search.

use mlc_map::Point;

/// A stop, numbered within the stretch.
pub(crate) type TourNode = u32;

pub(crate) struct Rows {
    height: f64,
    /// The number of each row that has stops, in order, and where its stops begin. One more entry marks the end.
    rows: Vec<(i64, usize)>,
    /// Row by row, and from left to right.
    stops: Vec<(Point, TourNode)>,
}

impl Rows {
    pub(crate) fn new(mut stops: Vec<(Point, TourNode)>, height: f64) -> Self {
        let row = |stop: &(Point, TourNode)| (stop.0.y / height) as i64;
        stops.sort_by_cached_key(row);
        let (mut rows, mut first) = (Vec::new(), 0);
        for stops in stops.chunk_by_mut(|a, b| row(a) == row(b)) {
            stops.sort_by(|a, b| a.0.x.total_cmp(&b.0.x));
            rows.push((row(&stops[0]), first));
            first += stops.len();
        }
        rows.push((i64::MAX, first));
        Self { height, rows, stops }
    }

    /// Calls `visit` with each stop within `radius` of `centre`, and its squared distance.
    pub(crate) fn within(&self, centre: Point, radius: f64, mut visit: impl FnMut(TourNode, f64)) {
        let [lowest, highest] =
            [-radius, radius].map(|rise| ((centre.y + rise) / self.height) as i64);
        let rows = self.rows[self.rows.partition_point(|row| row.0 < lowest)..].windows(2);
        for row in rows.take_while(|row| row[0].0 <= highest) {
            let stops = &self.stops[row[0].1..row[1].1];
            let stops = &stops[stops.partition_point(|stop| stop.0.x < centre.x - radius)..];
            for &(at, node) in stops.iter().take_while(|stop| stop.0.x <= centre.x + radius) {
                let squared = (at - centre).dot(at - centre);
                if squared <= radius * radius {
                    visit(node, squared);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_reading_every_stop_does() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let stops: Vec<_> = (0..300)
            .map(|node| (Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * 20.0, node))
            .collect();
        let rows = Rows::new(stops.clone(), 1.5);
        for &(centre, _) in &stops {
            let (radius, mut found) = (5.0 * rng.f64(), Vec::new());
            rows.within(centre, radius, |node, _| found.push(node));
            found.sort_unstable();
            let near = stops.iter().filter(|stop| stop.0.distance(centre) <= radius);
            assert!(near.map(|stop| stop.1).eq(found));
        }
    }
}
