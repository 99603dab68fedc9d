//! The outline of a robot that is not a disc.

use std::fmt;

use mlc_map::{Point, ring_edges};

/// The farthest, in metres, that a corner may lie from the path.
const FARTHEST_CORNER: f64 = 1e3;
/// Verification takes time for each corner, and no real outline needs more.
const MOST_CORNERS: usize = 256;

/// A robot's convex outline, with x ahead and y to the left of the point that follows the path.
#[derive(Clone, Debug, PartialEq)]
pub struct Footprint {
    corners: Vec<Point>,
}

/// Why some points are no footprint. The message gives a remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FootprintError(&'static str);

impl fmt::Display for FootprintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for FootprintError {}

impl Footprint {
    /// The convex hull of `points`, which must have an area and hold the origin.
    pub fn new(points: &[Point]) -> Result<Self, FootprintError> {
        let refuse = |message| Err(FootprintError(message));
        if !points.iter().all(|point| point.length() <= FARTHEST_CORNER) {
            return refuse("a corner of the footprint is not within 1000 m of 0,0; give metres");
        }
        let footprint = Self { corners: convex_hull(points.to_vec()) };
        if footprint.corners.len() < 3 {
            refuse("the footprint has no area; give three or more corners that are not in line")
        } else if footprint.corners.len() > MOST_CORNERS {
            refuse("the footprint has more than 256 corners; simplify it")
        } else if footprint.inner_radius() < 0.0 {
            refuse(
                "the footprint does not hold 0,0; measure its corners from the point that follows the path",
            )
        } else {
            Ok(footprint)
        }
    }

    /// The corners, anticlockwise.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    /// The radius of the largest disc about the origin that fits inside.
    pub fn inner_radius(&self) -> f64 {
        let distances = ring_edges(&self.corners).map(|(a, b)| a.cross(b) / a.distance(b));
        distances.fold(f64::INFINITY, f64::min)
    }

    /// The distance from the origin to the farthest corner.
    pub fn outer_radius(&self) -> f64 {
        self.corners.iter().map(|corner| corner.length()).fold(0.0, f64::max)
    }

    /// The corners when the robot stands `at` a point and faces along the unit vector `ahead`.
    pub fn placed(&self, at: Point, ahead: Point) -> impl Iterator<Item = Point> + '_ {
        self.corners.iter().map(move |corner| at + ahead * corner.x + ahead.left() * corner.y)
    }
}

/// The anticlockwise hull, by Andrew's monotone chain.
pub(crate) fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    // Adding zero turns −0 into 0, so that the two sort as one.
    points.sort_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    let mut hull = Vec::new();
    for _lower_then_upper in 0..2 {
        let mut chain: Vec<Point> = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        hull.append(&mut chain);
        points.reverse();
    }
    hull
}
