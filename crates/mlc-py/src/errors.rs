//! Errors as the exceptions that Python users expect.

use std::fmt::Display;
use std::io;

use mlc_io::{Cause, ReadError};
use mlc_planner::PlanError;
use pyo3::PyErr;
use pyo3::exceptions::{PyRuntimeError, PyValueError};

pyo3::create_exception!(
    mlc,
    InfeasibleError,
    PyValueError,
    "The map and the options are valid, and yet allow no plan."
);

/// Remedies name the command's flags, which are keyword arguments here.
pub(crate) fn reworded(message: impl Display) -> String {
    let flags = [
        "resolution",
        "coordinates",
        "ignore-yaw",
        "trust-thresholds",
        "not-obstacle",
        "area",
        "crs",
        "zone",
        "lookahead",
        "margin",
        "spacing",
        "mission",
        "tool-switch",
        "max-items",
        "start",
        "keep-out",
        "altitude",
        "speed",
        "tool-width",
    ];
    flags.iter().fold(message.to_string(), |message, flag| {
        message.replace(&format!("--{flag}"), &format!("`{}`", flag.replace('-', "_")))
    })
}

pub(crate) fn invalid(message: impl Display) -> PyErr {
    PyValueError::new_err(reworded(message))
}

/// The subclass of `OSError` that fits `cause`.
pub(crate) fn os_error(cause: &io::Error, message: impl Display) -> PyErr {
    io::Error::new(cause.kind(), message.to_string()).into()
}

pub(crate) fn reading(error: ReadError) -> PyErr {
    match &error.cause {
        Cause::Io(cause) => os_error(cause, &error),
        _ => invalid(error),
    }
}

pub(crate) fn planning(error: PlanError) -> PyErr {
    match error {
        PlanError::Internal(_) => PyRuntimeError::new_err(error.to_string()),
        _ if error.is_infeasible() => InfeasibleError::new_err(error.to_string()),
        _ => invalid(error),
    }
}
