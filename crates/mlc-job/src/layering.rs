//! One job on top of another, as flags are on a file, and the parts of a job that others take over.

use crate::{Form, Job, KEYS, Key, Part};

/// Pairs of options that say the same thing in two ways.
const RIVALS: [[&str; 2]; 4] =
    [["robot_radius", "footprint"], ["end", "open"], ["crs", "coordinates"], ["angle", "ab_line"]];

impl Job {
    /// This job, with whatever it does not give taken from `lower`.
    ///
    /// An option also replaces its rival there, as a radius does a footprint. Keep-outs add up, so that none is lost unseen.
    #[must_use]
    pub fn over(mut self, mut lower: Self) -> Self {
        if let (Some(upper), Some(lower)) = (&mut self.keep_out, &mut lower.keep_out) {
            upper.splice(0..0, lower.drain(..));
        }
        // One machine's altitude and tool switch are wrong for another.
        match (self.mission, lower.mission) {
            (Some(new), Some(old)) if new != old => {
                lower.altitude = None;
                lower.tool_switch = None;
            }
            (Some("rover"), None) => lower.altitude = None,
            _ => {}
        }
        // A switch that is off says nothing against its rival.
        let given: Vec<&str> =
            self.entries().filter(|(_, value)| *value != false).map(|(key, _)| key.name).collect();
        let is_replaced = |name: &str| {
            let replaces = |one, other| given.contains(&one) && other == name;
            RIVALS.iter().any(|&[one, other]| replaces(one, other) || replaces(other, one))
        };
        let mut job = lower.only(|key| !is_replaced(key.name));
        for key in KEYS {
            (key.take)(&mut job, &mut self);
        }
        job
    }

    /// The job with only the options that `keeps` accepts.
    #[must_use]
    pub fn only(&self, keeps: impl Fn(&Key<Self>) -> bool) -> Self {
        let mut all = self.clone();
        let mut job = Self::default();
        for key in KEYS.iter().filter(|key| keeps(key)) {
            (key.take)(&mut job, &mut all);
        }
        job
    }

    /// The job without the options that have the same value in `defaults`.
    #[must_use]
    pub fn without(&self, defaults: &Self) -> Self {
        self.only(|key| (key.get)(self) != (key.get)(defaults))
    }

    /// What a plan has to be told of this job, because the planner never sees it: how the map was read, how exports
    /// are written, and the time limit. The names of files are left out, since a plan holds its keep-outs and its zone itself.
    #[must_use]
    pub fn beyond_the_planner(&self) -> Self {
        self.only(|key| match key.part {
            Part::Map | Part::Output => {
                key.form != Form::Files && (key.get)(self) != Some(false.into())
            }
            _ => key.name == "time_limit",
        })
    }

    /// Of a plan's job, what a replan, a check or an export takes as given, beside what the planner reads from the plan.
    #[must_use]
    pub fn handed_on(&self) -> Self {
        let mut job = self.beyond_the_planner();
        // The routes name their own areas.
        job.area = None;
        // On a map that has changed, the same number or name may mean a new obstacle.
        job.not_obstacle = None;
        job
    }
}
