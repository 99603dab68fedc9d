//! The patterns. Each lays sweeps over a floor and joins them in a tour, and is a [`Sweeper`].

mod cells;
mod stripes;
mod strokes;
mod sweeper;

pub(crate) use sweeper::Sweeper;

use crate::PlanError;
use crate::ground::Restrictions;
use crate::request::Request;

/// The pattern for `request`, on the ground that its robot can get to.
pub(crate) fn choose<'a>(
    request: &'a Request,
    restrictions: &Restrictions,
) -> Result<Box<dyn Sweeper + 'a>, PlanError> {
    Ok(if request.options.paper {
        Box::new(cells::CellPattern::new(request)?)
    } else if request.options.reason_for_stripes().is_some() {
        Box::new(stripes::StripePattern::new(request, restrictions)?)
    } else {
        Box::new(strokes::StrokePattern::new(request, restrictions)?)
    })
}
