//! Where a plan came from, which decides what can be shown with it.

use std::sync::Arc;

use mlc_map::Map;
use mlc_planner::{Outcome, Plan, Route};
use mlc_pursuit::{Controller, TooLong, drive};
use mlc_render::Scene;

pub(crate) enum HeldPlan {
    Planned(Box<Outcome>, Arc<Map>),
    Read(Box<Plan>, Option<Arc<Map>>),
}

impl HeldPlan {
    pub(crate) fn plan(&self) -> &Plan {
        match self {
            Self::Planned(outcome, _) => &outcome.plan,
            Self::Read(plan, _) => plan,
        }
    }

    pub(crate) fn scene(&self) -> Option<Scene<'_>> {
        Some(match self {
            Self::Planned(outcome, map) => {
                let scene = Scene::new(map, &outcome.plan)
                    .missed(&outcome.missed)
                    .beyond_body(&outcome.beyond_body)
                    .tracks(&outcome.tracks)
                    .unreachable(&outcome.unreachable());
                outcome.stages.iter().fold(scene, Scene::stages)
            }
            Self::Read(plan, map) => {
                let map = map.as_ref()?;
                let found = mlc_coverage::assess(map, plan);
                let scene = Scene::new(map, plan)
                    .missed(&found.missed)
                    .beyond_body(&found.beyond_body)
                    .unreachable(&found.floor.unreachable())
                    .faults(&found.faults);
                found.simulation.iter().fold(scene, |scene, driven| {
                    scene
                        .missed(&driven.missed)
                        .tracks(&driven.tracks)
                        .touches(&driven.touches)
                        .failed_legs(driven.failed_legs.iter().map(|&(_, _, at)| at))
                })
            }
        })
    }

    pub(crate) fn controller(&self) -> Option<Controller> {
        let plan = self.plan();
        plan.lookahead.map(|lookahead| Controller::new(lookahead, plan.drive.speed))
    }

    /// The tracks that pictures show. With no map to tell which release of Nav2 covers least, they are Jazzy's.
    pub(crate) fn tracks(&self) -> Result<Vec<Route>, TooLong> {
        let Some(controller) = self.controller() else { return Ok(Vec::new()) };
        let simulation = match self {
            Self::Planned(outcome, _) => return Ok(outcome.tracks.clone()),
            Self::Read(plan, map) => {
                map.as_ref().and_then(|map| mlc_coverage::assess(map, plan).simulation)
            }
        };
        match simulation {
            Some(simulation) => Ok(simulation.tracks),
            None => self
                .plan()
                .routes
                .iter()
                .map(|route| Ok(drive(route, &controller)?.route))
                .collect(),
        }
    }
}
