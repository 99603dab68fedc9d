use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use mlc_planner::PlanError;

/// Why a command stopped, with the exit status for it.
pub(crate) struct Failure {
    message: String,
    status: u8,
}

impl Failure {
    pub(crate) fn usage(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 2 }
    }

    pub(crate) fn planning(map: &Path, error: &PlanError) -> Self {
        Self {
            message: format!("{}: {error}", map.display()),
            status: if error.is_infeasible() { 3 } else { 2 },
        }
    }

    pub(crate) fn report(&self) -> ExitCode {
        tell(format_args!("error: {}", self.message));
        ExitCode::from(self.status)
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::usage(error)
    }
}

/// Writes a line to stderr. Unlike `eprintln!`, it does not panic if no one is listening.
pub(crate) fn tell(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

pub(crate) fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
}
