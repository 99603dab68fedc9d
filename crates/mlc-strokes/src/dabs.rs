//! Single touches for the scraps that strokes leave.

use mlc_coverage::Ledger;
use mlc_map::Region;

use crate::site::LEAST_USE;
use crate::{Site, Stroke};

/// Strokes of one point, placed along the outline of `scraps` wherever they sweep enough of them.
pub(crate) fn cover(site: &Site, scraps: &Region) -> Vec<Stroke> {
    let (mut ledger, width) = (Ledger::new(scraps, site.tool), site.tool.width);
    let mut dabs = Vec::new();
    // The first round takes only good places, so that poor ones do not crowd them out.
    for least_share in [0.15, 3.0 * LEAST_USE] {
        for (a, b) in scraps.edges() {
            let count = (2.0 * a.distance(b) / width).ceil().max(1.0);
            for point in (0..count as usize).map(|index| a.lerp(b, (index as f64 + 0.5) / count)) {
                let Some(point) = site.navigator.nearest_inside(point) else { continue };
                let dab = Stroke { points: vec![point], heading: (b - a).unit() };
                let Some((from, to)) = dab.segments().next() else { continue };
                if ledger.bare(&[ledger.swath(from, to)], &[]).area() > least_share * width * width
                {
                    ledger.add(from, to);
                    dabs.push(dab);
                }
            }
        }
    }
    dabs
}
