//! What a shape is for, as told by the words that its file gives it. All formats share these rules.

use crate::input::text;
use crate::shapes::role::Role;
use crate::shapes::role_words::{
    DOCKS, FILLERS, FORBIDDING, LAST_WORDS, PREPOSITIONS, WHOLE_LABELS, lists,
};

/// The most words in a listed phrase, as in "do not mow".
const LONGEST_PHRASE: usize = 3;

/// What a file says of one feature.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub(crate) name: Option<String>,
    pub(crate) role: Role,
    /// The role that the file states, if it is none that we know.
    pub(crate) unknown_role: Option<String>,
    pub(crate) is_switched_off: bool,
    /// Whether it is a closed line in a file whose ground is polygons, and so may run round that ground.
    pub(crate) may_be_fence: bool,
}

impl Label {
    /// `stated` are the values that are meant as roles, and `names` the rest, each with the weightiest first.
    pub(crate) fn new(stated: &[&str], names: &[&str], is_polygon: bool) -> Self {
        let first_role = |labels: &[&str]| {
            let roles = labels.iter().filter_map(|label| role_of(label, is_polygon));
            // A word such as "lawn" says least, so it yields to any other role.
            roles.min_by_key(|&role| role == Role::Area)
        };
        let by_statement = first_role(stated);
        let unknown_role = stated.first().filter(|_| by_statement.is_none());
        let is_forbidden = stated.iter().chain(names).any(|label| {
            role_of(label, is_polygon) == Some(Role::Exclusion) && forbids(&words(label))
        });
        let role = match by_statement.or_else(|| first_role(names)) {
            Some(Role::Exclusion) => Role::Exclusion,
            // The labels disagree, and the safe one wins.
            _ if is_forbidden => Role::LikelyObstacle,
            Some(Role::Area) if unknown_role.is_some() => Role::Unknown,
            role => role.unwrap_or_default(),
        };
        Self {
            name: names.first().map(|&name| name.to_owned()),
            role,
            unknown_role: unknown_role.map(|&role| role.to_owned()),
            ..Self::default()
        }
    }

    /// A label whose role the format itself gives.
    pub(crate) fn with_role(role: Role, name: Option<&str>) -> Self {
        let name = name.filter(|name| !name.is_empty()).map(str::to_owned);
        Self { name, role, ..Self::default() }
    }

    /// The label of a shape in a layer or a folder whose own name gives it the role `layer`.
    pub(crate) fn in_layer(mut self, layer: Role, is_polygon: bool) -> Self {
        // A farm's fields may well be in "Mill pond.shp", but the points in "trees.shp" are trees.
        let is_forbidden = layer == Role::Exclusion
            || layer == Role::LikelyObstacle && !is_polygon && self.role == Role::Unknown;
        if is_forbidden && self.role != Role::Exclusion {
            self.role = Role::LikelyObstacle;
        }
        self
    }
}

/// The role that a layer or a folder has by its name, as in "Obstacles".
pub(crate) fn role_of_layer(name: &str) -> Role {
    Label::new(&[], &[name], true).role
}

/// The same for a file, as in "farm/obstacles.shp".
pub(crate) fn role_of_file(path: &str) -> Role {
    let name = path.rsplit('/').next().unwrap_or(path);
    role_of_layer(name.rsplit_once('.').map_or(name, |(stem, _)| stem))
}

fn role_of(label: &str, is_polygon: bool) -> Option<Role> {
    let folded: String = text::folded(label).collect();
    let whole = folded.trim_end_matches(|c: char| c.is_ascii_digit());
    if lists(FORBIDDING, whole) {
        return Some(Role::Exclusion);
    } else if let Some(role) = look_up(&WHOLE_LABELS, whole) {
        return Some(role);
    }
    let words = words(label);
    // A name may open with a preposition, as "Round bed" does.
    let end = (1..words.len()).find(|&place| lists(PREPOSITIONS, &words[place]));
    let subject = &words[..end.unwrap_or(words.len())];
    if forbids(subject) {
        return Some(Role::Exclusion);
    }
    let last = subject.iter().rposition(|word| word.len() > 1 && !lists(FILLERS, word));
    let endings: Vec<String> = last.map_or_else(Vec::new, |last| {
        (last.saturating_sub(1)..=last).map(|first| subject[first..=last].concat()).collect()
    });
    // A point called "Mower dock" is the dock, but a polygon called "Loading dock" is floor.
    if !is_polygon && endings.iter().any(|ending| lists(DOCKS, ending) || ending == "charger") {
        return Some(Role::Dock);
    }
    match endings.iter().find_map(|ending| look_up(&LAST_WORDS, ending)) {
        // "Lawn without obstacles" or "Lawn to avoid": where it lies must tell.
        Some(Role::Area) if forbids(&words) => None,
        None if forbids(&words) => Some(Role::LikelyObstacle),
        role => role,
    }
}

fn look_up(table: &[(Role, &str)], word: &str) -> Option<Role> {
    table.iter().find(|(_, list)| lists(list, word)).map(|&(role, _)| role)
}

/// Whether a forbidding phrase is among `words`, other than as in "obstacle-free" or "no obstacles".
fn forbids(words: &[String]) -> bool {
    (0..words.len()).any(|first| {
        let is_denied = first > 0 && lists("no non not", &words[first - 1]);
        (first + 1..=words.len().min(first + LONGEST_PHRASE)).any(|end| {
            lists(FORBIDDING, &words[first..end].concat())
                && !is_denied
                && words.get(end).is_none_or(|next| next != "free")
        })
    })
}

/// The words of a label in lower case, parted by anything but letters and at the humps of `camelCase`.
fn words(label: &str) -> Vec<String> {
    let (mut spaced, mut follows_lower_case) = (String::new(), false);
    for letter in label.chars().filter(|letter| !matches!(letter, '\'' | '’')) {
        if !letter.is_alphabetic() || letter.is_uppercase() && follows_lower_case {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase().filter(|letter| letter.is_alphabetic()));
        follows_lower_case = letter.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_read_as_people_mean_them() {
        let cases = [
            (Role::Exclusion, "No-go zone|Exclusion area 1|Keep out area|exclusion_zone|Hole 2"),
            (Role::Exclusion, "Obstacle - shed|noGoZone|inner-boundary|Lawn (don't mow)|KEEPOUT3"),
            (Role::LikelyObstacle, "Pond|Field pond|Tree on the lawn|Round bed B|Area to avoid"),
            (Role::Area, "Lawn by the pond|Dock lawn|Pond field|Hole 7 fairway|Obstacle-free lawn"),
            (Role::Unknown, "North boundary|Whole garden|Loading dock|Wet zone|Pinot Gold|Navy|"),
            (Role::Unknown, "Lawn without obstacles|Street|Beet|Rose garden"),
            (Role::Boundary, "perimeter|outer-boundary|Boundary 2"),
            (Role::Navigation, "nav|Navigation area 1"),
        ];
        for (role, names) in cases {
            for name in names.split('|') {
                assert_eq!(Label::new(&[], &[name], true).role, role, "{name}");
            }
        }
        assert_eq!(Label::new(&[], &["Mower dock"], false).role, Role::Dock);
    }

    #[test]
    fn a_stated_role_outweighs_a_name_unless_the_name_forbids() {
        let role = |stated, name| Label::new(&[stated], &[name], true).role;
        assert_eq!(role("mow", "Pond"), Role::Operation);
        assert_eq!(role("operation", "Hole 7"), Role::Operation);
        assert_eq!(role("zone", "No-go 1"), Role::LikelyObstacle);
        assert_eq!(role("seeded", "New lawn"), Role::Unknown);
    }
}
