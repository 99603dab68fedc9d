//! Holes that another area is drawn across, which would make them floor again.
//!
//! An area that lies within a hole is an island, and a way across one is a bridge. Both stay.

use crate::shapes::polygons::{Polygon, Polygons};
use crate::shapes::rings;
use crate::shapes::role::Role;
use crate::warnings::Warnings;

/// Makes an obstacle of each such hole, unless its polygon is among the user's `not_obstacles`.
pub(super) fn cut_out(polygons: &mut Polygons, not_obstacles: &[String], warnings: &mut Warnings) {
    let mut obstacles = Vec::new();
    for polygon in &polygons.all {
        if !is_area(polygon) || polygon.is_among(not_obstacles) {
            continue;
        }
        for hole in polygon.rings.iter().skip(1).map(|ring| polygon.hole(ring)) {
            let Some(other) = polygons.near(&hole).find(|other| is_drawn_across(other, &hole))
            else {
                continue;
            };
            let selector = polygon.selector();
            warnings.about(
                polygon,
                &format!("has a hole that {other} is drawn across; it is cut out of that too (--not-obstacle {selector} overrides this)"),
                "have holes that other areas are drawn across; they are cut out of those too (--not-obstacle with a name or a number overrides this)",
            );
            obstacles.push(hole);
        }
    }
    if !obstacles.is_empty() {
        polygons.add(obstacles);
    }
}

fn is_area(polygon: &Polygon) -> bool {
    polygon.role.is_ground() && polygon.role != Role::Navigation
}

/// Whether `other` is another feature's area, which lies both in `hole` and outside it.
fn is_drawn_across(other: &Polygon, hole: &Polygon) -> bool {
    let points_of =
        |polygon: &Polygon| rings::inner_points(&polygon.rings, polygon.bounds).into_iter();
    is_area(other)
        && other.number != hole.number
        && points_of(hole).any(|point| rings::contains(&other.rings, point))
        && points_of(other).any(|point| !rings::contains(&hole.rings, point))
}
