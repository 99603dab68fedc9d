//! The search from many points at once, against the distances between all of them.

use std::collections::HashMap;

use fastrand::Rng;
use mlc_map::{Point, Pose, Raster, Region};
use mlc_transit::Navigator;

#[test]
fn every_point_meets_the_rival_that_reaches_furthest_over_it() {
    let mut checked = 0;
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let blocked = rng.u8(5..45);
        let mut tile = || if rng.u8(..100) < blocked { '#' } else { '.' };
        let rows: Vec<String> = (0..14).map(|_| (0..14).map(|_| tile()).collect()).collect();
        let free = Region::from_raster(&Raster::from_ascii(&rows.join("\n")), 1.0, Pose::default());
        let navigator = Navigator::new(&free.unwrap()).unwrap();
        let count = rng.usize(2..40);
        let mut coordinate = || f64::from(rng.u8(..=28)) / 2.0;
        let anywhere = std::iter::repeat_with(|| Point::new(coordinate(), coordinate()));
        let points: Vec<Point> =
            anywhere.filter(|&at| navigator.contains(at)).take(count).collect();
        let radii: Vec<f64> = points.iter().map(|_| f64::from(rng.u8(8..12)) / 2.0).collect();

        let mut met = HashMap::new();
        assert!(navigator.wavefronts(&points).unwrap().run(&radii, |fronts| {
            for (a, b) in fronts.iter().flat_map(|a| fronts.iter().map(move |b| (a, b))) {
                let least = met.entry((a.source(), b.source())).or_insert(f64::INFINITY);
                *least = a.least_length(b).min(*least);
            }
        }));
        let distances = navigator.distance_matrix(&points);
        // A point that does not best at its own place may go no further.
        let left = |from: usize, at: usize| radii[from] - distances[from][at];
        for a in (0..count).filter(|&a| (0..count).all(|b| b == a || left(b, a) < radii[a])) {
            let rivals = (0..count).filter(|&b| b != a);
            let best = rivals.clone().map(|b| left(b, a)).fold(f64::NEG_INFINITY, f64::max);
            let shown = rivals.filter_map(|b| Some(radii[b] - met.get(&(a, b))?));
            if best + radii[a] > 1e-6 {
                assert!(shown.fold(f64::NEG_INFINITY, f64::max) > best - 1e-6, "seed {seed}");
                checked += 1;
            }
        }
    }
    assert!(checked > 4000);
}
