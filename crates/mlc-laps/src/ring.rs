//! The line that a lap would follow if the vehicle could turn anywhere.

use mlc_map::{Point, Pose, ring_edges, straight_stretches};

/// A pose that a lap may pass through.
#[derive(Clone, Copy)]
pub(crate) struct LapPose {
    pub(crate) pose: Pose,
    /// The place of the ring that it stands for, and the metres along the ring to there.
    pub(crate) on_ring: Point,
    pub(crate) along: f64,
    /// The area that the ring encloses up to there, as seen from its first point.
    pub(crate) area: f64,
    /// The metres to the nearer end of its straight side.
    pub(crate) from_corner: f64,
}

/// A ring with the length and the enclosed area up to each vertex.
pub(crate) struct Ring<'a> {
    pub(crate) points: &'a [Point],
    along: Vec<f64>,
    area: Vec<f64>,
}

/// A nearly straight part of a ring.
pub(crate) struct RingStretch {
    pub(crate) points: Vec<Point>,
    /// The metres along the ring to its first point, and from there to its last.
    pub(crate) along: f64,
    pub(crate) length: f64,
}

impl RingStretch {
    /// From its first point to its last.
    pub(crate) fn chord(&self) -> Point {
        self.points[self.points.len() - 1] - self.points[0]
    }
}

impl<'a> Ring<'a> {
    pub(crate) fn new(points: &'a [Point]) -> Self {
        let (mut along, mut area) = (vec![0.0], vec![0.0]);
        for (index, (a, b)) in ring_edges(points).enumerate() {
            along.push(along[index] + a.distance(b));
            area.push(area[index] + (a - points[0]).cross(b - points[0]) / 2.0);
        }
        Self { points, along, area }
    }

    pub(crate) fn length(&self) -> f64 {
        self.along[self.points.len()]
    }

    pub(crate) fn area(&self) -> f64 {
        self.area[self.points.len()]
    }

    /// The ring in stretches that stray from straight by at most `tolerance` metres.
    pub(crate) fn stretches(&self, tolerance: f64) -> Vec<RingStretch> {
        let parts = straight_stretches(self.points, tolerance);
        let first = parts.first().and_then(|part| self.points.iter().position(|&at| at == part[0]));
        let mut along = first.map_or(0.0, |first| self.along[first]);
        let mut stretches = Vec::new();
        for points in parts {
            let length = points.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
            stretches.push(RingStretch { points, along, length });
            along += length;
        }
        stretches
    }

    /// `pose`, standing for the place that is `along` metres round the ring.
    pub(crate) fn at(&self, along: f64, pose: Pose, from_corner: f64) -> LapPose {
        let (along, ring) = (along % self.length(), self.points);
        let edge = self.along.partition_point(|&start| start <= along).clamp(1, ring.len()) - 1;
        let on_ring = ring[edge]
            + (ring[(edge + 1) % ring.len()] - ring[edge]).unit() * (along - self.along[edge]);
        let area = self.area[edge] + (ring[edge] - ring[0]).cross(on_ring - ring[0]) / 2.0;
        LapPose { pose, on_ring, along, area, from_corner }
    }
}
