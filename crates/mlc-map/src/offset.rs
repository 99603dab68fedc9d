//! Erosion and dilation by a disc.
//!
//! Each ring is moved sideways into a raw curve that may cross itself, and the winding numbers of
//! these curves give the result.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::disc::Disc;

use crate::{Bounds, Point, Region, signed_area, tuning};

impl Region {
    /// The points at least `radius` from the outside.
    ///
    /// Arcs become polygons that err inwards, by up to `tolerance` or 1/20,000 of the radius, so
    /// every point of the result truly keeps the distance.
    pub fn eroded(&self, radius: f64, tolerance: f64) -> Self {
        // Parts too small for the disc vanish, and a scan has thousands. Their holes, left behind, only subtract.
        let may_fit = |ring: &&Vec<Point>| {
            let size = Bounds::of(ring.iter().copied()).size();
            2.0 * radius < size.x.min(size.y) || signed_area(ring) < 0.0
        };
        let rings: Vec<_> = self.rings.iter().filter(may_fit).cloned().collect();
        if rings.iter().all(|ring| signed_area(ring) < 0.0) {
            return Self::default();
        }
        Self { rings, is_grouped: false }.offset(radius, tolerance, roll_inside)
    }

    /// The points within `radius` of the region. Arcs err outwards, by as much as in [`eroded`](Self::eroded).
    pub fn dilated(&self, radius: f64, tolerance: f64) -> Self {
        self.offset(radius, tolerance, |disc, rings| {
            rings.iter().map(|ring| reversed(&disc.roll_on_left(&reversed(ring)))).collect()
        })
    }

    /// A radius many times the length of an edge is applied in steps. Each step smooths the outline,
    /// which makes the next one quicker.
    fn offset(
        &self,
        radius: f64,
        tolerance: f64,
        roll: impl Fn(&Disc, &[Vec<Point>]) -> Vec<Vec<Point>>,
    ) -> Self {
        let edge = self.perimeter() / self.edges().count() as f64;
        let at_once = tuning::EDGES_IN_ONE_STEP * edge;
        let steps = (radius / at_once).log(3.0).ceil().clamp(0.0, 16.0) as i32 + 1;
        let mut result = Cow::Borrowed(self);
        let mut done = 0.0;
        for radius_so_far in (0..steps).rev().map(|step| radius / 3.0f64.powi(step)) {
            let Some(disc) = Disc::new(radius_so_far - done, tolerance / f64::from(steps)) else {
                break;
            };
            result = Cow::Owned(Self::from_windings(&roll(&disc, &result.rings)));
            done = radius_so_far;
        }
        result.into_owned()
    }
}

/// The raw curves of an erosion. A scan has clouds of specks, whose curves would all cross each
/// other, so those near each other are united first.
fn roll_inside(disc: &Disc, rings: &[Vec<Point>]) -> Vec<Vec<Point>> {
    let (mut clouds, mut others) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for ring in rings {
        let Bounds { min, max } = Bounds::of(ring.iter().copied());
        if min.distance(max) < disc.radius && signed_area(ring) < 0.0 {
            let tile = [min.x, min.y]
                .map(|metres| (metres / (tuning::SPECK_CLOUD * disc.radius)).floor() as i64);
            clouds.entry(tile).or_default().push(ring);
        } else {
            others.push(ring);
        }
    }
    let clouds = clouds.into_par_iter().flat_map_iter(|(_, specks)| {
        let curves = specks.iter().map(|ring| disc.roll_on_left(ring));
        if specks.len() == 1 {
            return curves.collect::<Vec<_>>();
        }
        let united =
            Region::from_windings(&curves.map(|curve| reversed(&curve)).collect::<Vec<_>>());
        united.rings.iter().map(|ring| reversed(ring)).collect()
    });
    others.into_par_iter().map(|ring| disc.roll_on_left(ring)).chain(clouds).collect()
}

fn reversed(ring: &[Point]) -> Vec<Point> {
    ring.iter().rev().copied().collect()
}
