//! Settles the roles that words leave in doubt by where the polygons lie. Each guess is the safe one, and is told.

use crate::shapes::polygons::{Polygon, Polygons};
use crate::shapes::roles::Role;

/// A polygon with this share of its area in another lies wholly in it, but for the noise of a survey.
const WHOLLY: f64 = 0.99;
/// An overlap of this share is too large for neighbours with a roughly drawn border.
const MOSTLY: f64 = 0.5;

/// Leaves no polygon `Unknown` or a `LikelyObstacle`. `not_obstacles` are the user's overrides.
pub(crate) fn settle(
    polygons: &mut Polygons,
    not_obstacles: &[String],
    warnings: &mut Vec<String>,
) {
    let has_ground = polygons.all.iter().any(|polygon| is_ground(polygon.role));
    let mut settled = Vec::new();
    for polygon in &polygons.all {
        let is_vouched_for = not_obstacles.iter().any(|choice| polygon.answers_to(choice));
        let mut cut_out = |reason: String| {
            warnings.push(format!(
                "{polygon} {reason}, so it is cut out as an obstacle (--not-obstacle {} overrides this)",
                polygon.selector()
            ));
            Role::Exclusion
        };
        settled.push(match polygon.role {
            Role::Unknown | Role::LikelyObstacle if is_vouched_for => Role::Area,
            Role::LikelyObstacle if has_ground && !holds_ground(polygons, polygon) => {
                cut_out("is named like something to keep out of".into())
            }
            Role::Unknown | Role::LikelyObstacle => match surrounding(polygons, polygon) {
                Some((share, outer)) if share >= WHOLLY => {
                    cut_out(format!("has no known role and lies inside {outer}"))
                }
                Some((_, outer)) => {
                    warnings.push(format!(
                        "{polygon} has no known role and lies mostly inside {outer}; it is covered, so mark it as \"exclusion\" if it is an obstacle"
                    ));
                    Role::Area
                }
                None if polygon.role == Role::LikelyObstacle => {
                    warnings.push(format!(
                        "{polygon} is named like an obstacle, but is read as the area to cover, since it lies in no other"
                    ));
                    Role::Area
                }
                None => Role::Area,
            },
            Role::Inactive => match surrounding(polygons, polygon).filter(|_| !is_vouched_for) {
                Some((share, outer)) if share >= WHOLLY && outer.role != Role::Navigation => {
                    cut_out(format!("is not active and lies inside {outer}"))
                }
                _ => {
                    warnings.push(format!("{polygon} is not active, so it is left out"));
                    Role::Inactive
                }
            },
            role => role,
        });
    }
    polygons.all.iter_mut().zip(settled).for_each(|(polygon, role)| polygon.role = role);
}

fn is_ground(role: Role) -> bool {
    matches!(role, Role::Unknown | Role::Area | Role::Boundary | Role::Operation | Role::Navigation)
}

/// Whether `outer` has ground in it, as a "House" has its rooms, and lies in nothing itself.
fn holds_ground(polygons: &Polygons, outer: &Polygon) -> bool {
    surrounding(polygons, outer).is_none()
        && polygons
            .near(outer)
            .any(|inner| is_ground(inner.role) && inner.share_in(outer) >= WHOLLY)
}

/// A larger polygon that holds most of `inner`, with the share that it holds.
fn surrounding<'a>(polygons: &'a Polygons, inner: &Polygon) -> Option<(f64, &'a Polygon)> {
    let mut best = None;
    for outer in polygons.near(inner) {
        let can_hold = is_ground(outer.role) || outer.role == Role::LikelyObstacle;
        // A polygon that the file has twice is not inside itself.
        if can_hold && inner.area < WHOLLY * outer.area {
            let share = inner.share_in(outer);
            if share >= WHOLLY {
                return Some((share, outer));
            } else if share > MOSTLY {
                best = Some((share, outer));
            }
        }
    }
    best
}
