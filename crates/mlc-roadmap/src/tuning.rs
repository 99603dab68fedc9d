//! The tuned values of this crate, and what each of them trades.

// Chords

/// The most degrees of arc in one chord. More gives fewer points, and needs more clearance. A plan file allows
/// 5.
pub(crate) const CHORD_DEGREES_FOR_DISC: f64 = 4.9;
/// The same for a body with an outline, whose corners also swing out by the angle between a chord and its arc.
pub(crate) const CHORD_DEGREES_FOR_OUTLINE: f64 = 3.0;

// Collision checks

/// Whatever is laid along a wall keeps this many metres more than it must, for rounding.
pub(crate) const SPARE: f64 = 0.002;
/// In a turn on the spot, a corner of a wall is kept this share of the body's extent farther from its sides. The side may
/// swing close past it for the whole turn, and no machine turns exactly about one point. More closes tight places.
pub(crate) const PIVOT_WANDER: f64 = 0.01;
/// Between two turns on the spot, a vehicle drives at least this share of its extent and its clearance. More gives moves that are easier to
/// follow, and fewer ways through tight places.
pub(crate) const SHORTEST_MOVE: f64 = 0.05;

// Costs

/// By default, a metre in reverse costs this many metres forwards. More gives less reversing, and longer routes.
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
/// A shortcut may replace up to this many curves of a route. More straightens long links better, and tests more curves.
pub(crate) const LONGEST_SHORTCUT: usize = 16;
