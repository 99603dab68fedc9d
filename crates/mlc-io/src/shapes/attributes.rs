//! The label that a feature's attributes give it, in every format that has them.

use crate::input::text;
use crate::shapes::labels::Label;

/// The attributes that state a role, and those that hold a name, each with the weightiest first.
pub(crate) const ROLE_KEYS: [&str; 7] =
    ["role", "type", "area_type", "zone_type", "kind", "class", "category"];
pub(crate) const NAME_KEYS: [&str; 8] =
    ["name", "title", "label", "field_name", "naam", "navn", "nom", "id"];
/// Attributes that mark an obstacle by being true.
pub(crate) const OBSTACLE_KEYS: [&str; 5] =
    ["obstacle", "is_obstacle", "exclusion", "keep_out", "no_go"];
pub(crate) const ACTIVE_KEYS: [&str; 2] = ["active", "enabled"];

/// The key above that a file's own spelling stands for.
pub(crate) fn known_key(spelling: &str) -> Option<&'static str> {
    let mut keys = ROLE_KEYS.iter().chain(&NAME_KEYS).chain(&OBSTACLE_KEYS).chain(&ACTIVE_KEYS);
    keys.find(|key| text::folded(key).eq(text::folded(spelling))).copied()
}

/// The label of a feature with these attributes, whose keys are from [`known_key`].
pub(crate) fn label(attributes: &[(&str, String)], is_polygon: bool) -> Label {
    let values = |keys: &[&str]| -> Vec<&str> {
        let found =
            keys.iter().flat_map(|key| attributes.iter().filter(move |(own, _)| own == key));
        found.map(|(_, value)| value.trim()).filter(|value| !value.is_empty()).collect()
    };
    let flags = |keys: &[&str]| values(keys).into_iter().filter_map(text::boolean);
    let mut stated = values(&ROLE_KEYS);
    if flags(&OBSTACLE_KEYS).any(|is_obstacle| is_obstacle) {
        stated.insert(0, "exclusion");
    }
    let mut label = Label::new(&stated, &values(&NAME_KEYS), is_polygon);
    label.is_switched_off = flags(&ACTIVE_KEYS).next() == Some(false);
    label
}
