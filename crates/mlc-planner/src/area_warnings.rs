//! What a plan of several areas has to tell. A warning about several like things is one line.

use mlc_map::Area;

use crate::PlanError;

/// A register may have thousands of fields, so only so many are named.
const MOST_NAMED: usize = 20;

#[derive(Default)]
pub(crate) struct AreaWarnings {
    /// Each reason, and what was left out for it.
    left_out: Vec<(String, Vec<String>)>,
    kinds: Vec<Kind>,
}

/// Warnings that differ only in their figures.
struct Kind {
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
        let earlier = self.kinds.len();
        for warning in warnings {
            let words = warning.replace(|c: char| c.is_ascii_digit() || c == '-', "");
            match self.kinds[..earlier].iter_mut().find(|kind| kind.words == words) {
                Some(kind) => kind.areas.push(area.to_string()),
                None => self.kinds.push(Kind {
                    words,
                    first: format!("{area}: {warning}"),
                    areas: vec![area.to_string()],
                }),
            }
        }
    }

    pub(crate) fn into_sentences(self) -> Vec<String> {
        let mut sentences = Vec::new();
        for Kind { first, mut areas, .. } in self.kinds {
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

/// The first few of `names`, and how many more there are.
pub(crate) fn listed(names: &[String]) -> String {
    match names {
        [] => String::new(),
        [only] => only.clone(),
        _ if names.len() > MOST_NAMED => {
            format!("{} and {} more", names[..MOST_NAMED].join(", "), names.len() - MOST_NAMED)
        }
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}
