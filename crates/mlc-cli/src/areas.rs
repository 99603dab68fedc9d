//! `mlc areas`.

use std::fmt::Write;
use std::process::ExitCode;

use clap::Args;
use mlc_io::ReadOptions;
use mlc_job::{Form, Job, Key, Part};

use crate::failure::Failure;
use crate::flags::{JobFlags, TakesOptions};
use crate::map_arg::{MapArg, with_warnings};
use crate::outputs;

#[derive(Args)]
pub(crate) struct AreasArgs {
    #[command(flatten)]
    map: MapArg,
    #[command(flatten)]
    flags: JobFlags<Self>,
}

impl TakesOptions for AreasArgs {
    fn takes(key: &Key<Job>) -> bool {
        // It lists all of the map's own areas, whatever is marked on it.
        key.part == Part::Map && key.form != Form::Files && key.name != "area"
    }
}

impl AreasArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        let options = ReadOptions::for_job(&self.flags.job);
        let mut table = format!("{:>6} {:>12}  name\n", "number", "m²");
        for area in with_warnings(mlc_io::list_areas(&self.map.path, &options)?) {
            // A name must not steer the terminal, or add a row.
            let name = area.name.unwrap_or_default().replace(char::is_control, " ");
            let row = format!("{:>6} {:>12.1}  {name}", area.number, area.size);
            let _ = writeln!(table, "{}", row.trim_end());
        }
        outputs::print(&table).map(|()| ExitCode::SUCCESS)
    }
}
