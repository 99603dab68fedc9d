//! Single touches for the scraps that strokes leave.

use mlc_map::{Point, Region};

use crate::{Site, Stroke};

/// Strokes of one point along the outline of `scraps`, until `enough` square metres are swept.
///
/// Each round takes the places that sweep its share of the tool's square, so that poor ones do not
/// crowd out good ones. A square turned halfway pokes a corner into what its side cannot reach.
/// The preferred places have all their rounds before the others have any.
pub(crate) fn cover(
    site: &Site,
    scraps: &Region,
    rounds: &[f64],
    mut enough: f64,
    is_preferred: &dyn Fn(Point) -> bool,
) -> Vec<Stroke> {
    let (mut ledger, width) = (site.ledger(scraps), site.tool.width);
    let mut places = [Vec::new(), Vec::new()];
    for ring in scraps.rings() {
        let mut last = None;
        for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (count, along) = ((4.0 * a.distance(b) / width).ceil().max(1.0), (b - a).unit());
            for point in (0..count as usize).map(|index| a.lerp(b, (index as f64 + 0.5) / count)) {
                if last.is_none_or(|last| point.distance(last) > width / 8.0) {
                    last = Some(point);
                    places[usize::from(!is_preferred(point))].push((point, along));
                }
            }
        }
    }
    let mut dabs = Vec::new();
    for places in places {
        if enough <= 0.0 {
            break;
        }
        let poses = |(point, along): (Point, Point)| {
            let point = site.navigator.nearest_inside(point)?;
            Some(
                [along, (along + along.left()).unit()]
                    .map(|heading| (point, heading, f64::INFINITY)),
            )
        };
        let mut poses: Vec<_> = places.into_iter().filter_map(poses).flatten().collect();
        for least in rounds.iter().map(|share| share * width * width) {
            // What a pose would sweep only ever shrinks, so its last figure is a bound.
            for (point, heading, gain) in poses.iter_mut().filter(|pose| pose.2 > least) {
                let dab = Stroke { points: vec![*point], heading: *heading };
                let Some((from, to)) = dab.segments().next().filter(|_| enough > 0.0) else {
                    break;
                };
                *gain = ledger.gain(from, to);
                if *gain > least {
                    ledger.add(from, to);
                    enough -= *gain;
                    dabs.push(dab);
                }
            }
        }
    }
    dabs
}
