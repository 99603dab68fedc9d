//! `mlc._native`, the private half of the Python package. The public half is in `python/mlc`.
#![cfg(feature = "extension")]

mod check;
mod classes;
mod errors;
mod held_plan;
mod job;
mod map;
mod paths;
mod plan;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::check::check;
    #[pymodule_export]
    use crate::classes::NativeJob;
    #[pymodule_export]
    use crate::classes::NativeMap;
    #[pymodule_export]
    use crate::classes::NativePlan;
    #[pymodule_export]
    use crate::errors::InfeasibleError;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
