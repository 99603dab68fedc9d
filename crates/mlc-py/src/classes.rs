//! The native classes. They take each other as arguments, so they are declared here, and their
//! Python methods are in `job`, `map` and `plan`.

use std::sync::Arc;

use mlc_job::Job;
use mlc_map::{GeoOrigin, Map};
use mlc_planner::Plan;
use pyo3::prelude::*;

use crate::held_plan::HeldPlan;

#[pyclass(frozen, name = "Job", module = "mlc._native")]
pub(crate) struct NativeJob(pub(crate) Job);

#[pyclass(frozen, name = "Map", module = "mlc._native")]
pub(crate) struct NativeMap(pub(crate) Arc<Map>);

#[pyclass(frozen, name = "Plan", module = "mlc._native")]
pub(crate) struct NativePlan(pub(crate) Arc<HeldPlan>);

impl NativePlan {
    pub(crate) fn origin(&self) -> Option<GeoOrigin> {
        self.0.plan().geo_origin
    }

    pub(crate) fn to_plan(&self) -> Plan {
        self.0.plan().clone()
    }

    pub(crate) fn read_from(plan: Plan, map: Option<Arc<Map>>) -> Self {
        Self(HeldPlan::Read(plan.into(), map).into())
    }
}
