//! `mlc areas`.

use std::fmt::Write;
use std::process::ExitCode;

use clap::Args;

use crate::failure::Failure;
use crate::map_args::{MapArgs, with_warnings};
use crate::outputs;

#[derive(Args)]
#[command(mut_arg("keep_out", |arg| arg.hide(true)), mut_arg("zone", |arg| arg.hide(true)))]
pub(crate) struct AreasArgs {
    #[command(flatten)]
    map: MapArgs,
}

impl AreasArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        if self.map.has_masks() {
            return Err(Failure::usage(
                "`areas` lists the map's own areas; leave out --keep-out and --zone",
            ));
        }
        let mut table = format!("{:>6} {:>12}  name\n", "number", "m²");
        for area in with_warnings(mlc_io::list_areas(&self.map.path, &self.map.options())?) {
            // A name must not steer the terminal, or add a row.
            let name = area.name.unwrap_or_default().replace(char::is_control, " ");
            let row = format!("{:>6} {:>12.1}  {name}", area.number, area.size);
            let _ = writeln!(table, "{}", row.trim_end());
        }
        outputs::print(&table).map(|()| ExitCode::SUCCESS)
    }
}
