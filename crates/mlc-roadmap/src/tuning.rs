//! The tuned values of this crate, and what each of them trades.

// Chords

/// The most degrees of arc in one chord. More gives fewer points, and needs more clearance. A plan file allows
/// 5.
pub(crate) const CHORD_DEGREES_FOR_DISC: f64 = 4.9;
/// The same for a body with an outline, whose corners also swing out by the angle between a chord and its arc.
pub(crate) const CHORD_DEGREES_FOR_OUTLINE: f64 = 3.0;

// Collision checks

/// A piece is halved until its hull is within this many metres of the truth. More is quicker, and refuses
/// curves that pass close to a wall. Laps keep that much farther from walls too.
pub(crate) const PRECISION: f64 = 0.001;
/// With an outline, it is also halved until it turns by fewer radians than this. More is quicker, and the hull
/// then holds more floor that the body does not pass over, so laps keep farther from walls.
pub(crate) const FINEST_TURN: f64 = 0.04;

// Costs

/// A metre in reverse costs this many metres forwards. More gives less reversing, and longer routes.
pub(crate) const REVERSE_COST: f64 = 1.2;
/// A change of gear costs this many turning radii, on top of the metres that it adds. More gives fewer changes,
/// and longer routes.
pub(crate) const GEAR_CHANGE_COST: f64 = 0.15;
/// A metre on ground that is to be spared costs this many metres more. More spares it better, by longer ways
/// round.
pub(crate) const TRESPASS_COST: f64 = 10.0;

// Searches

/// The headings of a pose's neighbours fall into this many sectors, and their positions into four quadrants.
/// More gives more ways to turn, and more edges to search.
pub(crate) const SECTORS: usize = 8;
/// The neighbours taken for each sector and quadrant, unless the vehicle may reverse, when one is. More finds a way where the cheapest are blocked, and
/// gives more edges to search.
pub(crate) const TAKEN_OF_EACH_SORT: usize = 2;
/// So many of the cheapest curves between two poses are tested. More joins more poses among obstacles, and
/// takes more collision checks.
pub(crate) const CURVES_TESTED: usize = 6;
/// A* weighs the distance that is left this much. Above 1 it looks at far fewer poses, for slightly longer
/// routes.
pub(crate) const GREED: f64 = 1.5;
