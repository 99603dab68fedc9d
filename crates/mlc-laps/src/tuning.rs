//! The tuned values of this crate, and what each of them trades.
//!
//! The vehicle's *scale* is the largest of its turning radius, its extent and the spacing of its passes.

// The rings

/// Arcs in the offsets of the outline are drawn to this share of the tool's width. More gives fewer vertices,
/// and laps that follow the outline less exactly.
pub(crate) const ARC_TOLERANCE: f64 = 0.003;
/// Neighbouring laps overlap by this share of the tool's width, since each is straightened on its own. More
/// leaves fewer slivers between them, and sweeps more floor twice.
pub(crate) const LAP_OVERLAP: f64 = 0.004;

// The poses of a lap

/// The ring is straightened twice, by these shares of the tool's width: finely, and then enough to see past
/// pixels and survey noise. More gives straighter laps, farther from the edge.
pub(crate) const RING_TOLERANCES: [f64; 2] = [0.006, 0.12];
/// Poses are set out from each corner for this many turning radii, or lengths of a longer body, beyond where an arc round it would begin.
/// More gives more ways round, and a slower search.
pub(crate) const NEAR_CORNER: f64 = 3.0;
/// Where the ring bends round an obstacle, a pose is also tried this many turning radii farther out. More gets
/// round it more easily, and leaves more floor beside it.
pub(crate) const OBSTACLE_SWING: f64 = 0.2;
/// The same at each corner that juts into the field, however slight.
pub(crate) const CORNER_SWING: f64 = 0.02;
/// Poses that are in line and nearer than this share of the scale are one. More makes the search quicker, and
/// gives it less choice.
pub(crate) const ALIKE_DISTANCE: f64 = 0.12;
/// Their headings must also be within this many radians. The trade is the same.
pub(crate) const ALIKE_HEADING: f64 = 0.1;
/// Along a straight side there is a pose every so many of the scale. More gives links fewer places to join the lap.
pub(crate) const SIDE_STEP: f64 = 2.0;
/// A circle round a small obstacle has this many times the turning radius, so that rounding cannot make it too tight.
pub(crate) const CIRCLE_SPARE: f64 = 1.02;

// Ramps

/// A lap keeps this share of the body's extent more from the wall than it must. More leaves a wider strip along the
/// wall, and gives shorter ramps. With none, the vehicle could never leave.
pub(crate) const SPARE_FOR_RAMPS: f64 = 0.02;
/// Each level is up to this many times as far from touching as the last. More gives ramps with fewer bends, which are longer.
pub(crate) const LEVEL_GROWTH: f64 = 3.0;
/// Levels are offered within this many of the scale from a corner. More allows gentler ramps, and gives a slower search.
pub(crate) const LONGEST_RAMP: f64 = 7.0;
/// There the poses stand this many of the scale apart. More is quicker, and leaves more floor in corners.
pub(crate) const RAMP_STEP: f64 = 0.5;
/// The floor beside a ramp is about that of a strip as wide as the ramp is high, and this many of the scale long.
pub(crate) const BESIDE_RAMP: f64 = 4.0;
/// A side may stray from straight by this share of the tool's width. More sees longer sides through the pixels of a map,
/// and leaves more floor in the hollows of a wall.
pub(crate) const SIDE_TOLERANCE: f64 = 0.1;

// The curves of a lap

/// The default worth of floor, in times the driving that open floor takes. More reaches deeper into corners and pockets, with more turns.
pub(crate) const FLOOR_WORTH: f64 = 10.0;
/// Leaving floor out also saves its own driving, so only this share of its worth is lost.
pub(crate) const NET_SHARE: f64 = 0.88;
/// A curve may span this many of the scale along the ring. More can pass longer bumps by, and gives more curves
/// to try.
pub(crate) const CURVE_SPAN: f64 = 4.5;
/// The same across a sharp corner or a narrow pocket.
pub(crate) const SPAN_ACROSS_POCKET: f64 = 30.0;
/// A curve leads across one if its ends are within this many of the scale. More can pass wider pockets by, and
/// gives more curves to try.
pub(crate) const POCKET_WIDTH: f64 = 3.0;
/// Breaking off, and starting again, each cost this many turns between passes. More gives fewer breaks, by
/// curves that are longer or miss more floor.
pub(crate) const BREAK_COST: f64 = 1.5;
/// A vehicle that turns on the spot makes no move shorter than this share of the tool's width, which it could not follow.
pub(crate) const SHORTEST_MOVE: f64 = 0.05;
