//! Which of the separate rooms of a space a plan is answerable for.

use mlc_map::{Bounds, Region};
use mlc_path::Plan;
use mlc_transit::Walls;

/// The parts of `space` that the routes enter or come within `margin` of. Unless the plan has a start, the part with
/// most of the `zone` is among them too.
pub(crate) fn to_cover(space: &Region, plan: &Plan, zone: Option<&Region>, margin: f64) -> Region {
    let rooms = space.parts();
    let asked =
        |room: &Region| zone.map_or_else(|| room.area(), |zone| room.intersection(zone).area());
    let mut largest = None;
    if !plan.has_start {
        let areas: Vec<f64> = rooms.iter().map(asked).collect();
        largest = (0..rooms.len()).max_by(|&a, &b| areas[a].total_cmp(&areas[b]));
    }
    let mut entered = Vec::new();
    for (number, room) in rooms.into_iter().enumerate() {
        if Some(number) == largest || enters(plan, &room, margin) {
            entered.push(room);
        }
    }
    Region::from_parts(entered)
}

fn enters(plan: &Plan, room: &Region, margin: f64) -> bool {
    let walls = Walls::new(room);
    let bounds = room.bounds().grown(margin);
    let mut near = plan.segments().filter(|&(a, b)| bounds.meets(Bounds::of([a, b])));
    near.any(|(a, b)| walls.encloses(a) || (margin > 0.0 && !walls.is_clear(a, b, margin)))
}
