use clap::Args;
use mlc_planner::{Options, Pattern, Point};

use crate::values;

/// How `plan` lays out its laps and passes.
#[derive(Args)]
#[command(next_help_heading = "Pattern")]
pub(crate) struct PatternArgs {
    /// Whatever is quickest, or whole laps along the edges with parallel passes between them
    #[arg(long, value_name = "NAME", default_value = "free",
        value_parser = values::choice([("free", Pattern::Free), ("stripes", Pattern::Stripes)]))]
    pattern: Pattern,
    /// The number of laps round the edge and the obstacles [default: as many as the turns need]
    #[arg(long, value_name = "N")]
    laps: Option<usize>,
    /// Drive the laps before the passes, and not after them
    #[arg(long)]
    laps_first: bool,
    /// Two points that one pass runs through, in metres or as longitude,latitude
    #[arg(long, value_name = "X,Y,X,Y", allow_hyphen_values = true, value_parser = values::ab_line)]
    ab_line: Option<[Point; 2]>,
}

impl PatternArgs {
    pub(crate) fn apply(&self, options: &mut Options) {
        (options.pattern, options.ab_line) = (self.pattern, self.ab_line);
        (options.laps, options.laps_first) = (self.laps, self.laps_first);
    }
}
