//! Cuts the tips off sweeps where that saves reversing.
//!
//! A rank is laid before it is known which comes next. A vehicle that drives it to its very end may have to back a little
//! for the turn, which would have swept most of the tip anyway.

use mlc_itinerary::Network;

use crate::links::Links;
use crate::sweep::Sweep;
use crate::tour::Tour;
use crate::{BodyTask, tuning};

/// A pose at which a sweep could end early.
pub(crate) struct Cut {
    pub(crate) pose: usize,
    /// What that cuts off.
    pub(crate) poses: usize,
    pub(crate) metres: f64,
}

/// The places at which a tip may be cut off the head of `run`, the head itself first.
pub(crate) fn cuts(run: &[usize], network: &Network, task: &BodyTask) -> Vec<Cut> {
    let cut =
        |poses: usize| Cut { pose: run[poses], poses, metres: network.length(&run[..=poses]) };
    let longest = tuning::MOST_CUT_FOR_TURN * task.tool.width;
    (0..run.len() - 1).map(cut).take_while(|cut| cut.metres <= longest).collect()
}

/// The same for its tail.
pub(crate) fn cuts_at_end(run: &[usize], network: &Network, task: &BodyTask) -> Vec<Cut> {
    cuts(&Vec::from_iter(run.iter().rev().copied()), network, task)
}

pub(crate) fn cut_tips(tour: &Tour, sweeps: &mut [Sweep], links: &mut Links, task: &BodyTask) {
    for position in 0..tour.len() {
        let (before, after) = (tour.at(position), tour.at(position + 1));
        let link = tour.link_after(position, sweeps);
        let hops = links.hops(link);
        let reverses =
            hops.iter().any(|hop| hop.curve.pieces().iter().any(|piece| piece.length < 0.0));
        let is_work = [before, after].iter().all(|visit| sweeps[visit.sweep].kind.is_some());
        if !(reverses && is_work && before != after) {
            continue;
        }

        let exits = cuts_at_end(before.run(sweeps), &links.network, task);
        let entries = cuts(after.run(sweeps), &links.network, task);
        let mut least = links.cost(link);
        let mut best = (&exits[0], &entries[0]);
        for exit in &exits {
            for entry in &entries {
                let Some(hop) = links.network.roadmap.hop(exit.pose, entry.pose) else { continue };
                // What is cut off is floor that may be lost, so it is no saving but a cost.
                let cost = hop.cost + exit.metres + entry.metres;
                if cost < least {
                    least = cost;
                    best = (exit, entry);
                }
            }
        }
        let (exit, entry) = best;
        let run = &mut sweeps[before.sweep].ways[before.way];
        run.truncate(run.len() - exit.poses);
        sweeps[after.sweep].ways[after.way].drain(..entry.poses);
    }
}
