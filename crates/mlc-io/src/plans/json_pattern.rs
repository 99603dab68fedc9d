//! The members of the plan file that say how its passes are laid out.

use mlc_path::{Pattern, Plan};
use serde_json::Value;

use crate::Cause;
use crate::input::node::Node;

pub(super) fn read(root: Node, plan: &mut Plan) -> Result<(), Cause> {
    let pattern = root.optional("pattern", |pattern| match pattern.word()?.as_str() {
        "free" => Ok(Pattern::Free),
        "stripes" => Ok(Pattern::Stripes),
        _ => Err(pattern.expected("free or stripes")),
    })?;
    plan.pattern = pattern.unwrap_or_default();
    plan.laps = root.optional("laps", Node::count)?;
    plan.laps_first = root.optional("laps_first", Node::boolean)?.unwrap_or_default();
    Ok(())
}

/// Each is `None` at its default.
pub(super) fn members(plan: &Plan) -> [(&'static str, Option<String>); 3] {
    [
        ("pattern", (plan.pattern == Pattern::Stripes).then(|| Value::from("stripes").to_string())),
        ("laps", plan.laps.map(|laps| laps.to_string())),
        ("laps_first", plan.laps_first.then(|| true.to_string())),
    ]
}
