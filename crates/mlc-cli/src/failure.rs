use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use mlc_planner::PlanError;

const BAD_INPUT: u8 = 2;
const INFEASIBLE: u8 = 3;
const OUR_FAULT: u8 = 4;

/// Why a command stopped, with the exit status for it.
pub(crate) struct Failure {
    message: String,
    status: u8,
}

impl Failure {
    pub(crate) fn usage(message: impl Display) -> Self {
        Self { message: message.to_string(), status: BAD_INPUT }
    }

    pub(crate) fn planning(file: &Path, error: &PlanError) -> Self {
        let status = match error {
            PlanError::Internal(_) => OUR_FAULT,
            _ if error.is_infeasible() => INFEASIBLE,
            _ => BAD_INPUT,
        };
        Self { message: format!("{}: {error}", file.display()), status }
    }

    pub(crate) fn no_tool_width() -> Self {
        Self::usage(
            "the tool width is missing; give --tool-width in metres, or `tool_width` in a --job file or a --robot profile",
        )
    }

    /// Names the job `files` too, if `error` is about an option.
    pub(crate) fn with_options_from<'a>(
        mut self,
        error: &PlanError,
        files: impl Iterator<Item = &'a PathBuf>,
    ) -> Self {
        let names = Vec::from_iter(files.map(|file| file.display().to_string()));
        if matches!(error, PlanError::Option(_)) && !names.is_empty() {
            self.message += &format!(" (options were read from {} too)", names.join(" and "));
        }
        self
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
    for warning in warnings {
        tell(format_args!("warning: {warning}"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_of_ours_is_blamed_on_neither_the_input_nor_the_map() {
        let errors = [
            PlanError::Option(String::new()),
            PlanError::NoFreeSpace,
            PlanError::Internal(String::new()),
        ];
        assert_eq!(errors.map(|error| Failure::planning(Path::new("a"), &error).status), [2, 3, 4]);
    }
}
