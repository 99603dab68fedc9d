//! Places the names of dots so that none covers another, a dot or a line.

use mlc_map::{Bounds, Point, subdivide};

use super::canvas::text_size;

/// Half the side of the square around a dot that labels keep out of.
const DOT_ROOM: f64 = 7.0;
/// The gap between a dot and a label beside it, and the step by which a label moves away.
const GAP: f64 = 9.0;
/// The steps within which a label looks for a place that is neat, and not just free.
const NEAT_STEPS: u32 = 12;
/// In order of preference.
const DIRECTIONS: [[f64; 2]; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, -1.0],
    [-1.0, 1.0],
    [1.0, 1.0],
    [-1.0, -1.0],
];

pub(super) struct Label {
    pub(super) room: Bounds,
    /// The line from its dot, unless it stands right beside that.
    pub(super) leader: Option<[Point; 2]>,
}

/// A label for each dot and its name, clear of `line`, and within `frame` if that has room.
pub(super) fn place(dots: &[(Point, &str)], line: &[Point], frame: Bounds) -> Vec<Label> {
    let mut taken: Vec<_> = dots.iter().map(|&(at, _)| Bounds::of([at]).grown(DOT_ROOM)).collect();
    taken.extend(line.windows(2).flat_map(|ends| trace([ends[0], ends[1]])));
    let mut labels: Vec<Label> = Vec::new();
    for &(dot, name) in dots {
        let at_step = |step| DIRECTIONS.map(|way| Label::new(dot, name, way.into(), step));
        let is_free = |label: &Label| !taken.iter().any(|other| other.meets(label.room));
        let is_neat = |label: &Label| {
            let is_over_text = |spot: Bounds| labels.iter().any(|other| other.room.meets(spot));
            frame.with(label.room.min).with(label.room.max) == frame
                && !label.leader.into_iter().flat_map(trace).any(is_over_text)
        };
        let neat = (1..=NEAT_STEPS).flat_map(at_step).filter(is_neat);
        let label = neat.chain((1..).flat_map(at_step)).find(is_free);
        let label = label.expect("far enough out, all is free");
        taken.push(label.room);
        taken.extend(label.leader.into_iter().flat_map(trace));
        labels.push(label);
    }
    labels
}

impl Label {
    fn new(dot: Point, name: &str, way: Point, step: u32) -> Self {
        let (half, near_edge) = (text_size(name) * 0.5, dot + way * (GAP * f64::from(step)));
        let middle = near_edge + Point::new(way.x * half.x, way.y * half.y);
        let is_beside = step == 1 && way.x * way.y == 0.0;
        Self {
            room: Bounds::of([middle - half, middle + half]),
            leader: (!is_beside).then_some([dot, near_edge]),
        }
    }
}

/// Small squares that cover a line.
fn trace([from, to]: [Point; 2]) -> impl Iterator<Item = Bounds> {
    [from].into_iter().chain(subdivide(from, to, 2.0)).map(|spot| Bounds::of([spot]).grown(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_of_a_crowd_cover_nothing_even_where_the_frame_is_too_small() {
        let dots: Vec<_> = (0..12)
            .map(|i| (Point::new(f64::from(i % 4), f64::from(i / 4)) * 3.0, "OARP"))
            .collect();
        for (reach, fits) in [(300.0, true), (20.0, false)] {
            let frame = Bounds::of([Point::default()]).grown(reach);
            let labels = place(&dots, &[Point::new(-200.0, 0.0), Point::new(200.0, 0.0)], frame);
            assert_eq!(labels.len(), dots.len());
            for (index, Label { room, .. }) in labels.iter().enumerate() {
                assert!(labels[..index].iter().all(|other| !other.room.meets(*room)));
                assert!(dots.iter().all(|&(at, _)| !room.meets(Bounds::of([at]).grown(5.5))));
                assert!(room.min.y > 0.0 || room.max.y < 0.0, "it is on the line");
                assert_eq!(frame.with(room.min).with(room.max) == frame, fits);
            }
        }
    }
}
