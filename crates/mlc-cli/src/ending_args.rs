use clap::Args;
use mlc_planner::{Ending, Options, Point};

use crate::values;

/// Where routes end. Left out, `plan` returns to the start, and `replan` does as the old plan did.
#[derive(Args)]
#[command(next_help_heading = "Route")]
pub(crate) struct EndingArgs {
    /// End here
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = values::point)]
    end: Option<Point>,
    /// End anywhere
    #[arg(long, conflicts_with = "end")]
    open: bool,
    /// Split the work into trips from the dock that are at most this long
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    max_route: Option<f64>,
}

impl EndingArgs {
    pub(crate) fn apply(&self, options: &mut Options) {
        options.ending =
            self.end.map_or(if self.open { Ending::Open } else { Ending::Closed }, Ending::At);
        options.max_route = self.max_route;
    }
}
