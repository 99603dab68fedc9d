use mlc_map::Point;
use mlc_path::LEAST_TURN;

/// What it takes to drive from one stop to another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// The length in metres.
    pub length: f64,
    /// At each end, the unit direction that leads into the connection. A connection of no length has none.
    pub headings: [Option<Point>; 2],
    /// The size in radians of each turn on the way.
    pub turns: Vec<f64>,
}

impl Connection {
    #[inline]
    pub(crate) fn straight(from: Point, to: Point) -> Self {
        let length = from.distance(to);
        let heading = (to - from) * (1.0 / length);
        Self { length, headings: [Some(heading), Some(-heading)], turns: Vec::new() }
    }

    /// The connection along `path`, in which bends less than `apart` metres from each other are one turn.
    pub(crate) fn along(path: &[Point], apart: f64) -> Self {
        let (mut connection, mut last_bend) = (Self::default(), f64::NEG_INFINITY);
        let steps = path.windows(2).map(|ends| ends[1] - ends[0]);
        for step in steps.filter(|step| step.length() > 1e-9) {
            let angle = connection.headings[1].map_or(0.0, |back| (-back).angle_to(step).abs());
            if angle > LEAST_TURN {
                match connection.turns.last_mut() {
                    Some(turn) if connection.length - last_bend < apart => *turn += angle,
                    _ => connection.turns.push(angle),
                }
                last_bend = connection.length;
            }
            connection.length += step.length();
            connection.headings[0].get_or_insert(step.unit());
            connection.headings[1] = Some(-step.unit());
        }
        connection
    }
}
