//! What one attempt at a plan learns from those that failed before it.
//!
//! A controller may find a passage undrivable, or lengthen a trip past its limit, and the robots of a
//! fleet may block each other. None of that shows until the routes are made.

use mlc_map::{Bounds, Point, Region};
use mlc_tracking::TrackingTask;

use crate::ground::Restrictions;
use crate::request::Request;
use crate::{Outcome, PlanError, leads, tuning};

/// Why an attempt gave no plan to return.
pub(crate) enum Setback {
    /// Another attempt would fare no better.
    Error(PlanError),
    /// The controller fails at these places, or its longest trip is this many times the limit.
    Controller { places: Vec<Point>, trip_ratio: f64 },
    /// The plan is safe for each robot alone, but they cannot get past each other.
    Blocked(Box<Outcome>),
}

impl From<PlanError> for Setback {
    fn from(error: PlanError) -> Self {
        Self::Error(error)
    }
}

pub(crate) struct Precautions<'a> {
    request: &'a Request<'a>,
    /// The places that the controller could not drive.
    closed: Vec<Point>,
    unsafe_attempts: usize,
    /// The share by which trips are cut shorter than their limit.
    trip_reserve: f64,
    long_attempts: u32,
    /// The first plan whose robots block each other, which is returned if no other seed does better.
    blocked: Option<Outcome>,
    seeds_tried: u64,
}

impl<'a> Precautions<'a> {
    pub(crate) fn new(request: &'a Request) -> Self {
        Self {
            request,
            closed: Vec::new(),
            unsafe_attempts: 0,
            trip_reserve: if request.robot.lookahead.is_some() {
                tuning::TRIP_RESERVE
            } else {
                0.0
            },
            long_attempts: 0,
            blocked: None,
            seeds_tried: 0,
        }
    }

    /// The request by which to lay and share the path.
    pub(crate) fn applied_to<'r>(&self, request: &Request<'r>) -> Request<'r> {
        let mut cautious = request.clone();
        let options = &mut cautious.options;
        // Seeds that are close together are used within one attempt.
        options.seed ^= self.seeds_tried << 32;
        if request.robot.lookahead.is_some() {
            options.max_route = options.max_route.map(|limit| limit * (1.0 - self.trip_reserve));
            options.min_coverage =
                1.0 - tuning::PATH_SHARE_OF_MISSES * (1.0 - options.min_coverage);
        }
        options.max_route =
            options.max_route.map(|limit| (limit - leads::most_added(request)).max(0.0));
        cautious
    }

    /// Where the path must not go, so that the controller's track is safe and robots get past each other.
    pub(crate) fn restrictions(&self) -> Restrictions {
        let spares_docks = self.seeds_tried > 0;
        let Some(lookahead) = self.request.robot.lookahead else {
            return Restrictions { spares_docks, ..Restrictions::default() };
        };
        let square = |&place: &Point| {
            Bounds::of([place]).grown(tuning::CLOSURE * lookahead).corners().to_vec()
        };
        Restrictions {
            extra_clearance: TrackingTask::SPARE_CLEARANCE,
            least_play: tuning::TIGHT_PASSAGE - TrackingTask::SPARE_CLEARANCE,
            retreat: self.retreat(),
            spares_docks,
            closed: Region::from_windings(&Vec::from_iter(self.closed.iter().map(square))),
        }
    }

    fn retreat(&self) -> f64 {
        tuning::RETREATS[self.unsafe_attempts] * self.request.robot.lookahead.unwrap_or(0.0)
    }

    /// Takes precautions against `setback`. If there are none left to take, gives what to return.
    pub(crate) fn learn(&mut self, setback: Setback) -> Option<Result<Outcome, PlanError>> {
        let error = match setback {
            Setback::Error(error) => self.explained(error),
            Setback::Controller { places, trip_ratio } => self.tighten(places, trip_ratio).err()?,
            Setback::Blocked(outcome) => {
                let first = self.blocked.take().unwrap_or(*outcome);
                return self.try_another_seed(first).map(Ok);
            }
        };
        match self.blocked.take() {
            Some(first) => self.try_another_seed(first).map(Ok),
            None => Some(Err(error)),
        }
    }

    /// Starts afresh with the next seed, or gives `first` back if none is left.
    fn try_another_seed(&mut self, first: Outcome) -> Option<Outcome> {
        if self.seeds_tried == tuning::MORE_SEEDS || self.request.options.should_stop() {
            return Some(first);
        }
        let seeds_tried = self.seeds_tried + 1;
        *self = Self { blocked: Some(first), seeds_tried, ..Self::new(self.request) };
        None
    }

    /// Closes `places`, and shortens trips if the longest was over its limit. Fails after too many tries of either.
    fn tighten(&mut self, places: Vec<Point>, trip_ratio: f64) -> Result<(), PlanError> {
        if trip_ratio > 1.0 {
            self.long_attempts += 1;
            let more = tuning::TRIP_RESERVE * f64::from(self.long_attempts);
            self.trip_reserve = 1.0 - (1.0 - self.trip_reserve) * (1.0 - more) / trip_ratio;
        }
        // Keeping farther from the walls does nothing for a trip that is only too long.
        if !places.is_empty() {
            self.unsafe_attempts += 1;
            self.closed.extend(places);
        }
        if self.unsafe_attempts < tuning::RETREATS.len()
            && self.long_attempts < tuning::MOST_LONG_ATTEMPTS
        {
            return Ok(());
        }
        Err(match self.closed.last() {
            Some(&place) => PlanError::Undrivable(place),
            None => self.limit_too_short(self.request.options.max_route.unwrap_or(0.0)),
        })
    }

    /// `error` as the user should hear it, where the precautions are a part of its cause.
    fn explained(&self, error: PlanError) -> PlanError {
        let for_leads = leads::most_added(self.request);
        let has_reserve = self.request.robot.lookahead.is_some() || for_leads > 0.0;
        match (&error, self.closed.first()) {
            (&PlanError::RouteLimit { least, .. }, _) if has_reserve => {
                self.limit_too_short(least + for_leads)
            }
            (PlanError::Internal(_), _) | (_, None) => error,
            (_, Some(&place)) => PlanError::Undrivable(place),
        }
    }

    /// `least` is what the path needs, before the reserve is added.
    fn limit_too_short(&self, least: f64) -> PlanError {
        PlanError::RouteLimit {
            limit: self.request.options.max_route.unwrap_or(0.0),
            least: (least / (1.0 - self.trip_reserve) * 10.0).ceil() / 10.0,
        }
    }

    /// Tells of the floor that the precautions leave out.
    pub(crate) fn warning(&self) -> Option<String> {
        if self.closed.is_empty() {
            return None;
        }
        /// Each place is two long numbers, so only a few are named.
        const MOST_PLACES: usize = 3;
        let named = self.closed.iter().take(MOST_PLACES).map(Point::to_string);
        let mut places = Vec::from_iter(named).join("; ");
        if self.closed.len() > MOST_PLACES {
            places += &format!(" and {} more places", self.closed.len() - MOST_PLACES);
        }
        let mut warning = format!(
            "the controller cannot drive safely at {places}, so those passages are left out"
        );
        if self.retreat() > 0.0 {
            warning += &format!(", and the path keeps {:.2} m more from all walls", self.retreat());
        }
        Some(warning + "; a shorter lookahead may get through")
    }
}
