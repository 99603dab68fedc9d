//! Settles the roles that words leave in doubt by where the polygons lie. Each guess is the safe one, and is told.

use std::collections::BTreeSet;

use crate::input::text;
use crate::shapes::collection::Shapes;
use crate::shapes::covered_holes;
use crate::shapes::polygons::{Polygon, Polygons};
use crate::shapes::role::Role;
use crate::warnings::{MOST_NAMED, Warnings};

/// A polygon with this share of its area in another lies wholly in it, but for the noise of a survey.
const WHOLLY: f64 = 0.99;
/// An overlap of this share is too large for neighbours with a roughly drawn border.
const MOSTLY: f64 = 0.5;

pub(super) fn warn_of_unknown_roles(shapes: &Shapes, warnings: &mut Warnings) {
    let stated = shapes.features.iter().filter_map(|feature| feature.label.unknown_role.as_deref());
    let roles: BTreeSet<&str> = stated.collect();
    let named =
        Vec::from_iter(roles.iter().take(MOST_NAMED).map(|role| text::quoted(role))).join(", ");
    let subject = match roles.len() {
        0 => return,
        1 => format!("{named} is not a known role"),
        2..=MOST_NAMED => format!("{named} are not known roles"),
        count => format!("{named} and {} more are not known roles", count - MOST_NAMED),
    };
    warnings.push(format!(
        "{subject}; mark obstacles as \"exclusion\", and areas to cover as \"operation\""
    ));
}

/// Leaves no polygon `Unknown` or a `LikelyObstacle`. `not_obstacles` are the user's overrides.
pub(super) fn settle(polygons: &mut Polygons, not_obstacles: &[String], warnings: &mut Warnings) {
    let has_ground = polygons.all.iter().any(|polygon| polygon.role.is_ground());
    let mut judge = Judge { polygons, has_ground, warnings };
    let mut settled = Vec::new();
    for polygon in &polygons.all {
        let is_vouched_for = polygon.is_among(not_obstacles);
        settled.push(match polygon.role {
            Role::Exclusion | Role::Dock => polygon.role,
            Role::Inactive => judge.inactive(polygon, is_vouched_for),
            Role::LikelyObstacle if polygon.may_be_fence && judge.is_fence(polygon) => {
                Role::Inactive
            }
            Role::Unknown | Role::LikelyObstacle if is_vouched_for => Role::Area,
            Role::Unknown | Role::LikelyObstacle => judge.without_role(polygon),
            role if is_vouched_for => role,
            _ => judge.ground(polygon),
        });
    }
    for (polygon, role) in polygons.all.iter_mut().zip(settled) {
        polygon.role = role;
    }
    covered_holes::cut_out(polygons, not_obstacles, warnings);
}

struct Judge<'a> {
    polygons: &'a Polygons,
    has_ground: bool,
    warnings: &'a mut Warnings,
}

impl<'a> Judge<'a> {
    fn without_role(&mut self, polygon: &Polygon) -> Role {
        let sounds_like_obstacle = polygon.role == Role::LikelyObstacle;
        if sounds_like_obstacle && self.has_ground && !self.holds_ground(polygon) {
            return self.cut_out(
                polygon,
                "is named like something to keep out of, or is in a layer that is",
            );
        }
        match self.place_among_larger(polygon) {
            Some((share, outer)) if share >= WHOLLY => {
                return self.cut_out(polygon, &format!("has no known role and lies inside {outer}"));
            }
            Some((_, outer)) => self.warnings.about(
                polygon,
                &format!("has no known role and lies mostly inside {outer}; it is covered, so mark it as \"exclusion\" if it is an obstacle"),
                "have no known role and lie mostly inside others; they are covered, so mark those that are obstacles as \"exclusion\"",
            ),
            None if sounds_like_obstacle => self.warnings.about(
                polygon,
                "is named like an obstacle, but is read as the area to cover, since it lies in no other",
                "are named like obstacles, but are read as areas to cover, since they lie in no others",
            ),
            None => {}
        }
        Role::Area
    }

    /// A polygon that is said to be ground, which may yet be a hole that was saved with its field's label.
    fn ground(&mut self, polygon: &Polygon) -> Role {
        let mut unexpected = None;
        for outer in self.larger_near(polygon) {
            let has_same_label = outer.number == polygon.number
                || polygon.name.is_some()
                    && outer.name == polygon.name
                    && outer.role == polygon.role;
            let is_inner_boundary = (polygon.role, outer.role) == (Role::Boundary, Role::Boundary);
            if !has_same_label && is_meant_to_nest(polygon.role, outer.role) {
                continue;
            }
            let share = polygon.share_in(outer);
            if share >= WHOLLY && has_same_label {
                return self
                    .cut_out(polygon, "has a part that lies inside another, as a hole does");
            } else if share >= WHOLLY && is_inner_boundary {
                return self
                    .cut_out(polygon, &format!("is a boundary inside the boundary {outer}"));
            } else if share > MOSTLY {
                unexpected = Some(outer);
            }
        }
        if let Some(outer) = unexpected {
            self.warnings.about(
                polygon,
                &format!("lies in {outer}, and is covered as its label says; mark it as \"exclusion\" if it is an obstacle"),
                "lie in others, and are covered as their labels say; mark those that are obstacles as \"exclusion\"",
            );
        }
        polygon.role
    }

    fn inactive(&mut self, polygon: &Polygon, is_vouched_for: bool) -> Role {
        let is_covered =
            |(share, outer): &(f64, &Polygon)| *share >= WHOLLY && outer.role != Role::Navigation;
        match self.surrounding(polygon).find(is_covered) {
            Some((_, outer)) if !is_vouched_for => {
                self.cut_out(polygon, &format!("is not active and lies inside {outer}"))
            }
            _ => {
                let (of_one, of_several) =
                    ("is not active, so it is left out", "are not active, so they are left out");
                self.warnings.about(polygon, of_one, of_several);
                Role::Inactive
            }
        }
    }

    /// Whether a line that is named like an obstacle runs round an area, as its fence or its hedge does.
    fn is_fence(&mut self, line: &Polygon) -> bool {
        let ground = || self.polygons.near(line).filter(|other| other.role.is_ground());
        let is_enclosed = |other: &&Polygon| other.share_in(line) > MOSTLY;
        // A pond in a field may run round an island, and is a pond all the same.
        if ground().any(|outer| line.share_in(outer) > MOSTLY && !is_enclosed(&outer)) {
            return false;
        }
        let Some(inner) = ground().find(is_enclosed) else { return false };
        self.warnings.about(
            line,
            &format!("runs round {inner}, so it is not cut out, and the path may cross it where that area does"),
            "run round areas, so they are not cut out, and the path may cross them where those areas do",
        );
        true
    }

    fn cut_out(&mut self, polygon: &Polygon, reason: &str) -> Role {
        let selector = polygon.selector();
        self.warnings.about(
            polygon,
            &format!("{reason}, so it is cut out as an obstacle (--not-obstacle {selector} overrides this)"),
            "are cut out as obstacles, for their names or for lying inside an area (--not-obstacle with a name or a number overrides this)",
        );
        Role::Exclusion
    }

    /// Whether `outer` has ground in it, as a "House" has its rooms, and lies in nothing itself.
    fn holds_ground(&self, outer: &Polygon) -> bool {
        let is_held = |inner: &Polygon| inner.role.is_ground() && inner.share_in(outer) >= WHOLLY;
        self.surrounding(outer).next().is_none() && self.polygons.near(outer).any(is_held)
    }

    /// The share of `inner` that larger polygons hold between them, if that is most of it, and the one that holds most.
    fn place_among_larger(&self, inner: &Polygon) -> Option<(f64, &'a Polygon)> {
        let mut holders = Vec::new();
        for outer in self.larger_near(inner) {
            let share = inner.share_in(outer);
            if share >= WHOLLY {
                return Some((share, outer));
            }
            holders.push((share, outer));
        }
        let &(most, outer) = holders.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        // It may lie on the border of two fields.
        let share = if most > 0.0 {
            inner.share_in_all(holders.iter().map(|holder| holder.1))
        } else {
            0.0
        };
        (share > MOSTLY).then_some((share, outer))
    }

    /// The larger polygons that hold most of `inner`, each with the share that it holds.
    fn surrounding<'b>(
        &self,
        inner: &'b Polygon,
    ) -> impl Iterator<Item = (f64, &'a Polygon)> + use<'a, 'b> {
        let shares = self.larger_near(inner).map(|outer| (inner.share_in(outer), outer));
        shares.filter(|&(share, _)| share > MOSTLY)
    }

    /// The polygons near `inner` that may be ground around it.
    fn larger_near<'b>(
        &self,
        inner: &'b Polygon,
    ) -> impl Iterator<Item = &'a Polygon> + use<'a, 'b> {
        let size = inner.gross_area;
        self.polygons.near(inner).filter(move |outer| {
            let may_be_ground = outer.role == Role::LikelyObstacle && !outer.may_be_fence;
            // A polygon that the file has twice is not inside itself.
            (outer.role.is_ground() || may_be_ground) && size < WHOLLY * outer.gross_area
        })
    }
}

/// A way may lie anywhere, and areas to cover are drawn inside a boundary or over a way.
fn is_meant_to_nest(inner: Role, outer: Role) -> bool {
    inner == Role::Navigation
        || outer == Role::Navigation
        || outer == Role::Boundary && inner != Role::Boundary
}
