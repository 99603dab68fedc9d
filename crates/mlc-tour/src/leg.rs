use mlc_map::Point;
use mlc_path::LEAST_TURN;

/// What it takes to drive from one stop to another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// The length in metres.
    pub length: f64,
    /// At each end, the unit direction that leads into the leg. A leg of no length has none.
    pub headings: [Option<Point>; 2],
    /// The size in radians of each turn on the way.
    pub turns: Vec<f64>,
}

impl Leg {
    #[inline]
    pub(crate) fn straight(from: Point, to: Point) -> Self {
        let length = from.distance(to);
        let heading = (to - from) * (1.0 / length);
        Self { length, headings: [Some(heading), Some(-heading)], turns: Vec::new() }
    }

    /// The leg along `path`, in which bends less than `apart` metres from each other are one turn.
    pub(crate) fn along(path: &[Point], apart: f64) -> Self {
        let (mut leg, mut last_bend) = (Self::default(), f64::NEG_INFINITY);
        for step in
            path.windows(2).map(|ends| ends[1] - ends[0]).filter(|step| step.length() > 1e-9)
        {
            if let Some(angle) = leg.headings[1]
                .map(|back| (-back).angle_to(step).abs())
                .filter(|&angle| angle > LEAST_TURN)
            {
                match leg.turns.last_mut() {
                    Some(turn) if leg.length - last_bend < apart => *turn += angle,
                    _ => leg.turns.push(angle),
                }
                last_bend = leg.length;
            }
            leg.length += step.length();
            leg.headings = [leg.headings[0].or(Some(step.unit())), Some(-step.unit())];
        }
        leg
    }
}
