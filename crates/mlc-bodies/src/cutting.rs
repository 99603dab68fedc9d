//! Cuts the tips off sweeps where that saves reversing.
//!
//! A rank is laid before it is known which comes next. A vehicle that drives it to its very end may have to back a little
//! for the turn, which would have swept most of the tip anyway.

use crate::links::Links;
use crate::sweep::Sweep;
use crate::tour::Tour;
use crate::{BodyTask, tuning};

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

        // The poses at which a tip may be cut, each with how many poses and metres that cuts off.
        let tips = |run: Vec<usize>| {
            let tips = (0..run.len() - 1)
                .map(|count| (run[count], count, links.network.length(&run[..=count])));
            Vec::from_iter(
                tips.take_while(|tip| tip.2 <= tuning::MOST_CUT_FOR_TURN * task.tool.width),
            )
        };
        let exits = tips(before.run(sweeps).iter().rev().copied().collect());
        let entries = tips(after.run(sweeps).clone());
        let (mut least, mut counts) = (links.cost(link), (0, 0));
        for &(exit, off_exit, one) in &exits {
            for &(entry, off_entry, other) in &entries {
                let Some(hop) = links.network.roadmap.hop(exit, entry) else { continue };
                // What is cut off counts as if it were driven, and more.
                let cost = hop.cost + tuning::CUT_COST * (one + other);
                if cost < least {
                    least = cost;
                    counts = (off_exit, off_entry);
                }
            }
        }
        let run = &mut sweeps[before.sweep].ways[before.way];
        run.truncate(run.len() - counts.0);
        sweeps[after.sweep].ways[after.way].drain(..counts.1);
    }
}
