//! The tuned values of this crate, and what each of them trades.
//!
//! The vehicle's *scale* is the largest of its turning radius, its extent and the spacing of its passes.

// The network

/// So many runs are tried as the heart of the roadmap, and as many roomy poses. More is surer to find its largest part, and takes two
/// searches each.
pub(crate) const SEEDS: usize = 8;
/// A way off a cramped pose goes on for up to this many steps. More gets out of longer bays, and gives a larger roadmap.
pub(crate) const MOST_STEPS_OFF: usize = 4;
/// A step of a ramp is this many of the scale long. More rises higher in one step, and needs a longer wall.
pub(crate) const RAMP_STEP: f64 = 1.2;
/// A step that rises by less than this share of the scale is not taken.
pub(crate) const LEAST_RISE: f64 = 0.004;

// Ways

/// The outlines that ways follow are drawn to this share of the scale. More is quicker, and closes passages that are barely wide enough.
pub(crate) const TOLERANCE: f64 = 0.005;
/// Round the room to turn, they are straightened by this share of the scale, and keep that much farther from the walls.
pub(crate) const STRAIGHTENING: f64 = 0.1;
/// A way has a pose every so many of the scale. More gives a smaller roadmap, and fewer places to join it.
pub(crate) const WAY_STEP: f64 = 2.0;
/// Poses are joined within at least this many of the scale, so that each of a way has the next within range.
pub(crate) const LEAST_RANGE: f64 = 1.01 * WAY_STEP;
/// Two walls are opposite each other if, from between them, the angle from one to the other has a lower cosine than this.
pub(crate) const OPPOSITE: f64 = -0.5;
/// A way through a narrow place goes straight on for up to this many of the scale on either side. More gives room to turn,
/// and a larger roadmap.
pub(crate) const DOOR_LEAD: usize = 2;
/// The jambs of a door are seldom exactly opposite, so these radians are tried on top of its direction.
pub(crate) const DOOR_TILTS: [f64; 7] = [0.0, 0.05, -0.05, 0.15, -0.15, 0.3, -0.3];

// Docks

/// A vehicle that may face any way at a dock is tried in so many headings, the nearest wall's among them. More
/// fits tighter docks, and gives a larger roadmap.
pub(crate) const DOCK_HEADINGS: usize = 16;
/// Poses lead straight to a dock and away from it for this many of the scale. More gets out of deeper bays, and
/// gives a larger roadmap.
pub(crate) const DOCK_LEAD: f64 = 3.5;
/// From a dock that is off the ground they lead as far as the ground, but for at most this many. The trade is
/// the same.
pub(crate) const LONGEST_LEAD: f64 = 200.0;
/// A vehicle that turns on the spot leaves its dock and arrives straight, for this share of the scale. More shows its heading
/// better, and needs more room.
pub(crate) const DOCKING_RUN: f64 = 0.25;

// Escapes

/// A small move is this share of the scale long. More floods farther, and gets round fewer tight places.
pub(crate) const SMALL_MOVE: f64 = 0.3;
/// It turns by these shares of the vehicle's tightest curve, or on the spot by these radians. More of them find more ways, more slowly.
pub(crate) const SMALL_TURNS: [f64; 3] = [0.04, 0.25, 1.0];
/// The flood tells this many places apart within one scale, and this many headings. More finds tighter ways, and floods less far.
pub(crate) const CELLS_PER_SCALE: f64 = 8.0;
pub(crate) const CELLS_PER_CIRCLE: f64 = 48.0;
/// It ends at this many poses. More gets out of longer passages, and takes longer where there is no way.
pub(crate) const MOST_FLOODED: usize = 8000;
/// The ways to this many places are kept. More are surer to meet the roadmap, and enlarge it.
pub(crate) const ESCAPES: usize = 16;
/// Small moves are tried at a door if it leads to a run of this many of the scale. More is quicker, and leaves more small rooms out.
pub(crate) const RUN_WORTH_A_DOOR: f64 = 2.0;
/// That is done for at most this many ways in or out. The trade is the same.
pub(crate) const MOST_DOORS_OPENED: usize = 12;

// Territories

/// Each pose of a sweep has up to this many neighbours in other sweeps. More gives smoother borders, more slowly.
pub(crate) const NEIGHBOURS: usize = 6;
/// A border between two neighbouring poses costs this many of the scale. More gives shorter borders, and less even work.
pub(crate) const BORDER_COST: f64 = 0.1;
