//! The order of the laps: the nearest first, but outwards after the passes and inwards before them.

use mlc_itinerary::{DriveError, Itinerary, Run};
use mlc_path::StretchKind;

use crate::field::LapOrder;
use crate::work::Lap;
use crate::{Field, tuning};

/// Drives all of `laps`. A closed one is joined wherever the vehicle meets it.
pub(crate) fn drive_laps(
    itinerary: &mut Itinerary,
    laps: &[Lap],
    field: &Field,
) -> Result<(), DriveError> {
    let place = |&pose: &usize| itinerary.network.place(pose);
    let comes_before = |one: &Lap, other: &Lap| {
        let (outer, inner) =
            if field.lap_order() == LapOrder::Inwards { (one, other) } else { (other, one) };
        let middle = place(&inner.ways[0][inner.ways[0].len() / 2]);
        inner.number == outer.number + 1
            && outer.ways[0]
                .iter()
                .any(|pose| place(pose).distance(middle) < tuning::SIDE_BY_SIDE * field.scale())
    };
    let earlier: Vec<Vec<usize>> = laps
        .iter()
        .map(|lap| (0..laps.len()).filter(|&other| comes_before(&laps[other], lap)).collect())
        .collect();

    let mut is_done = vec![false; laps.len()];
    for _ in laps {
        let due: Vec<usize> = (0..laps.len())
            .filter(|&lap| !is_done[lap] && earlier[lap].iter().all(|&other| is_done[other]))
            .collect();
        let ways =
            || due.iter().flat_map(|&lap| laps[lap].ways.iter().map(move |sweep| (lap, sweep)));
        let goals: Vec<usize> = ways().flat_map(|(_, sweep)| entries(sweep)).copied().collect();
        let way = itinerary.way_to(&goals).ok_or(DriveError::StuckAtStart)?;
        let here = || itinerary.at().iter().copied().find(|pose| goals.contains(pose));
        let entry = way.last().map(|hop| hop.to).or_else(here).unwrap_or(goals[0]);
        let (lap, sweep) =
            ways().find(|(_, sweep)| entries(sweep).contains(&entry)).ok_or(DriveError::NoRoom)?;
        let first = sweep.iter().position(|&pose| pose == entry).unwrap_or(0);
        // Hop by hop, so that a trip may end anywhere along a lap.
        for hop in sweep[first..].windows(2).chain(sweep[..=first].windows(2)) {
            itinerary.sweep(hop, StretchKind::Lap)?;
        }
        is_done[lap] = true;
    }
    Ok(())
}

/// The poses at which a sweep may begin.
fn entries(sweep: &Run) -> &[usize] {
    if sweep.first() == sweep.last() { &sweep[1..] } else { &sweep[..1] }
}
