//! What a plan of several areas has to tell. A warning about several like things is one line.

use mlc_map::Area;

use crate::PlanError;
use crate::remarks::listed;

#[derive(Default)]
pub(crate) struct AreaWarnings {
    /// Each reason, and what was left out for it.
    left_out: Vec<(String, Vec<String>)>,
    groups: Vec<Alike>,
}

/// Warnings that differ only in their figures.
struct Alike {
    words: String,
    first: String,
    /// The area that gave each.
    areas: Vec<String>,
}

impl AreaWarnings {
    pub(crate) fn leave_out(&mut self, name: String, error: &PlanError) {
        let reason = match error {
            // Its own words speak of the whole map.
            PlanError::RobotDoesNotFit(_) => "the robot does not fit there".into(),
            other => other.to_string(),
        };
        match self.left_out.iter_mut().find(|(known, _)| *known == reason) {
            Some((_, names)) => names.push(name),
            None => self.left_out.push((reason, vec![name])),
        }
    }

    /// Adds the warnings of one plan of `area`.
    pub(crate) fn add(&mut self, area: &Area, warnings: Vec<String>) {
        // Those of one plan stay apart, as each may be about another robot's start.
        let earlier = self.groups.len();
        for warning in warnings {
            let words = warning.replace(|c: char| c.is_ascii_digit() || c == '-', "");
            match self.groups[..earlier].iter_mut().find(|group| group.words == words) {
                Some(group) => group.areas.push(area.to_string()),
                None => self.groups.push(Alike {
                    words,
                    first: format!("{area}: {warning}"),
                    areas: vec![area.to_string()],
                }),
            }
        }
    }

    pub(crate) fn into_sentences(self) -> Vec<String> {
        let mut sentences = Vec::new();
        for Alike { first, mut areas, .. } in self.groups {
            let count = areas.len();
            areas.dedup();
            sentences.push(match &areas[1..] {
                [] if count == 1 => first,
                [] => format!("{first}; likewise in other pieces of it, with figures of their own"),
                others => {
                    format!("{first}; likewise in {}, with figures of their own", listed(others))
                }
            });
        }
        for (reason, names) in self.left_out {
            let verb = if names.len() == 1 { "is" } else { "are" };
            sentences.push(format!("{} {verb} left out: {reason}", listed(&names)));
        }
        sentences
    }
}
