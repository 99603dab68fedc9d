//! The patterns. Each lays sweeps over a floor and joins them in a tour, and is a [`Sweeper`].

mod body;
mod cells;
mod stand_in;
mod stripes;
mod strokes;
mod sweeper;
mod vehicle_ground;

pub(crate) use stand_in::with_stand_in;
pub(crate) use sweeper::Sweeper;

use crate::ground::Restrictions;
use crate::request::Request;
use crate::{Options, Pattern, PlanError};

/// Which pattern plans a job.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Choice {
    Cells,
    Strokes,
    Body,
    Stripes,
}

impl Choice {
    pub(crate) fn of(options: &Options) -> Self {
        if options.paper {
            Self::Cells
        } else if options.pattern == Pattern::Stripes || options.about_laps().is_some() {
            Self::Stripes
        } else if options.robot().asymmetry().is_some() {
            Self::Body
        } else {
            Self::Strokes
        }
    }

    /// Whether its sweeps are linked on a roadmap of poses, and not by the navigator.
    pub(crate) fn uses_roadmap(self) -> bool {
        matches!(self, Self::Body | Self::Stripes)
    }
}

/// The pattern for `request`, on the ground that its robot can get to.
pub(crate) fn choose<'a>(
    request: &'a Request,
    restrictions: &Restrictions,
) -> Result<Box<dyn Sweeper + 'a>, PlanError> {
    Ok(match Choice::of(&request.options) {
        Choice::Cells => Box::new(cells::CellPattern::new(request)?),
        Choice::Strokes => Box::new(strokes::StrokePattern::new(request, restrictions)?),
        Choice::Body => Box::new(body::BodyPattern::new(request, restrictions)?),
        Choice::Stripes => Box::new(stripes::StripePattern::new(request, restrictions)?),
    })
}
