use mlc_map::Map;

use crate::space::Space;
use crate::{Options, Outcome, PlanError, Stage, paper, validate};

/// Plans routes that sweep `map`, and verifies them.
pub fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    validate::validate(map, options)?;
    options.enter(Stage::Space);
    paper::plan(map, Space::new(map, options)?, options)
}
