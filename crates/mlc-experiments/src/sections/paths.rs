//! Fig. 5.

use mlc_map::Point;
use mlc_path::{Route, unsafe_segments};
use mlc_transit::Walls;

use super::section::Section;
use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::method::Method::{Oarp, Published, Tsp};
use crate::report::{Block, Canvas, Plot, RANK, TRANSITION, WRONG};
use crate::results::Results;

const ROOM: Point = Point::new(400.0, 520.0);
const GAP: f64 = 14.0;

pub(super) fn section(results: &Results, _: &Cache) -> Fallible<Section> {
    // The third map is still small enough to follow by eye.
    let index = results.dataset.maps.len().min(3) - 1;
    let (entry, mut canvas) = (&results.dataset.maps[index], Canvas::default());
    let (walls, mut bottom) = (Walls::new(&entry.map.free), 0.0);
    let shown = [Oarp, Tsp, Published]
        .into_iter()
        .filter_map(|method| Some((method, results.trials_of(method)?)));
    for ((method, trials), place) in shown.zip(0_u8..) {
        let (trial, left) = (&trials[index][0], GAP + f64::from(place) * (ROOM.x + GAP));
        let title = format!("{}: {:.0} m, {} turns", method.label(), trial.length, trial.turns);
        canvas.text(Point::new(left, 22.0), "start", &title);
        let mut plot = Plot::new(&mut canvas, &entry.map, Point::new(left, 32.0), ROOM);
        for (sweeps, colour) in [(true, RANK), (false, TRANSITION)] {
            let steps = trial.points.windows(2).zip(&trial.sweeps).filter(|step| *step.1 == sweeps);
            for (step, _) in steps {
                plot.line(step, colour, 1.5);
            }
        }
        let route = Route::new(trial.points.iter().map(|&point| point.into()).collect(), true);
        for (from, to) in unsafe_segments(&walls, &[route], 0.0) {
            plot.line(&[from, to], WRONG, 2.5);
        }
        bottom = plot.far_corner().y;
    }
    let key = [(RANK, "Covers cells"), (TRANSITION, "Only travels"), (WRONG, "Crosses a wall")];
    canvas.legend(Point::new(GAP, bottom + 26.0), key);
    let svg = canvas.finish(3.0 * ROOM.x + 4.0 * GAP, bottom + 40.0);
    let caption = format!("Fig. 5: the paths of the first trial on map {}.", entry.number);
    Ok(Section::without_claims(vec![Block::figure("fig5", caption, svg)]))
}
