//! The tuned values of this crate, and what each of them trades.
//!
//! The vehicle's *scale* is the largest of its turning radius, its extent and the spacing of its passes.
//! Areas are in squares of the tool's width.

// The layout

/// Arcs in offsets are drawn to this share of the tool's width. More is quicker, and less exact.
pub(crate) const ARC_TOLERANCE: f64 = 0.02;
/// In judging what is swept, a chord spans this many radians of the tightest circle. More is quicker, and less exact.
pub(crate) const COARSE_CHORD: f64 = 0.2;
/// An arc sweeps up to this many tool widths beyond the ends of the ranks that it joins. More gives fewer laps, and more gaps to fill.
pub(crate) const SWEPT_BY_TURN: f64 = 0.5;
/// No more laps than this are laid inside the first. Each takes time to plan.
pub(crate) const MOST_LAPS: f64 = 40.0;
/// A pass along a wall must find bare floor under this share of the tool. More saves driving, and leaves wider strips in aisles.
pub(crate) const LEAST_WALL_USE: f64 = 0.3;
/// It must also be this many tool widths long. More saves manoeuvres, and leaves more short walls without a pass.
pub(crate) const SHORTEST_WALL_PASS: f64 = 1.5;
/// Posts are in one row if their sides are within this share of the tool's width of a line. More gives fewer passes, which keep farther from some.
pub(crate) const OUT_OF_ROW: f64 = 0.2;
/// A rank must be this many tool widths long. More saves manoeuvres, and leaves more gaps to fill.
pub(crate) const SHORTEST_RANK: f64 = 0.25;
/// If the floor is less than this share of all the ground, the vehicle gets ways across the rest.
pub(crate) const WHOLE_GROUND: f64 = 0.9;

// The sweeps

/// A pass has poses this many of the scale from each end, at which it can end instead. More of them cut less off a pass,
/// and give a larger roadmap.
pub(crate) const END_STEPS: [f64; 4] = [0.0, 0.25, 0.6, 1.2];
/// Those lie within this share of its length from the end, so that they keep apart from the one in its middle.
pub(crate) const END_SHARE: f64 = 0.4;
/// Between them it has one every so many of the scale. More gives a smaller roadmap, and links fewer places to cross it by.
pub(crate) const POSE_STEP: f64 = 2.0;
/// A pass may be driven in either direction if one is at most this many tool widths shorter. More gives shorter tours, and more gaps to fill.
pub(crate) const MOST_SHORTER: f64 = 0.75;
/// Up to this many tool widths are cut off a rank, if that gives room for a turn with no reversing. More gives plainer turns,
/// and more gaps to fill.
pub(crate) const MOST_CUT_FOR_TURN: f64 = 0.8;
/// A lap is cut into pieces of at least this many of the scale. More gives a quicker search, and fewer places to leave the lap.
pub(crate) const LAP_PIECE: f64 = 1.5;

// The order

/// A link from an end of a sweep is tried to this many other ends. More finds better orders, and takes longer.
pub(crate) const NEAR_ENDS: usize = 12;
/// Those in sight are preferred, among this many of the nearest.
pub(crate) const ENDS_LOOKED_AT: usize = 40;
/// A link that no single curve makes is taken to cost at least this many of the scale more than one would.
/// More routes fewer links, and overlooks more of the cheap ones.
pub(crate) const LEAST_DETOUR: f64 = 0.5;
/// Of the merges that need a route, only this many of the most promising are tried. More finds cheaper ones, and takes longer.
pub(crate) const MOST_ROUTED: usize = 4;
/// At an effort of 1, the tour is kicked this often for each sweep. More gives shorter tours, later.
pub(crate) const KICKS_PER_SWEEP: f64 = 1.0;
/// A kick is this many exchanges. With fewer, the search soon undoes it. With more, it seldom makes up for it.
pub(crate) const EXCHANGES_IN_KICK: usize = 2;
/// Each may cost up to this many turns between ranks. The trade is the same.
pub(crate) const KICK_ALLOWANCE: f64 = 1.0;
/// No more visits than this are turned round at once, since each link between them must be found again.
pub(crate) const LONGEST_TURNED_SPAN: usize = 30;
/// Up to this many visits are both moved and turned round. More reaches more orders, and fewer of the tries pay.
pub(crate) const LONGEST_TURNED_MOVE: usize = 3;

// Fleets

/// The borders between territories are tried in up to this many places. More evens out the work better, and takes longer.
pub(crate) const SHARING_ROUNDS: usize = 4;
/// They stay once the busiest vehicle has at most this many times the mean work.
pub(crate) const EVEN: f64 = 1.04;

// Gaps

/// Gaps are measured and filled up to this many times. Each time gives each gap one pass.
pub(crate) const GAP_ROUNDS: usize = 16;
/// A gap in open floor is filled from this area on, which is safely less than the one square that is promised.
pub(crate) const LEAST_GAP: f64 = 0.8;
/// Parts of it that are thinner than this share of the tool's width do not count. The promise leaves out a twentieth.
pub(crate) const THINNEST_GAP: f64 = 0.04;
/// Its pass must sweep this area. With less, no pass helps.
pub(crate) const LEAST_GAIN_IN_THE_OPEN: f64 = 0.1;
/// The same three for a corner or a nook. More of each saves manoeuvres, and leaves more floor.
pub(crate) const LEAST_NOOK: f64 = 0.8;
pub(crate) const THINNEST_NOOK: f64 = 0.2;
pub(crate) const LEAST_GAIN_IN_A_NOOK: f64 = 0.5;
/// A gap's pass may be driven the other way if it then sweeps this share of what it would.
pub(crate) const LEAST_GAIN_TURNED: f64 = 0.9;
/// The outline of a gap is rounded to this share of half its least thickness. More is quicker, and less exact.
pub(crate) const GAP_ROUNDING: f64 = 0.25;
/// A gap whose bounds are within this share of the tool's width of one that was given up is the same.
pub(crate) const SAME_GAP: f64 = 0.25;
/// A nook is swept if each square of it costs at most this many turns between ranks. More sweeps more, with more manoeuvres.
pub(crate) const NOOK_WORTH: f64 = 4.0;
/// So many passes are tried for a gap, each in another direction. More finds cheaper ones, and gives a larger roadmap.
pub(crate) const LINES_PER_GAP: usize = 3;
/// Directions count as one if the sine between them is less than this.
pub(crate) const SAME_DIRECTION: f64 = 0.1;
/// So many lanes are tried on each side of a gap's middle. More gets nearer to walls, and takes longer.
pub(crate) const LANES_EACH_SIDE: usize = 4;
/// A lane is clearly better than one nearer the middle if it sweeps this area more.
pub(crate) const CLEARLY_BETTER: f64 = 0.01;
/// A lane is tested for walls in at most this many steps.
pub(crate) const MOST_STEPS: f64 = 64.0;
/// In comparing lines, a metre counts as this share of the floor that it could sweep.
pub(crate) const LENGTH_IN_MERIT: f64 = 0.03;
/// Circles over a gap are tried with their centres in this many directions. More fits tighter places, and takes longer.
pub(crate) const CIRCLES_TRIED: usize = 24;
/// Each passes these shares of the tool's width from the gap's middle, until one is clear.
pub(crate) const CIRCLE_SHIFTS: [f64; 4] = [0.0, 0.2, 0.4, 0.55];
/// So many of the best are offered beside the straight passes. The trade is that of those.
pub(crate) const CIRCLES_PER_GAP: usize = 2;

// The tool

/// The tool stays on along a link of up to this many turns between passes. More switches it less often, and sweeps more floor twice.
pub(crate) const LONGEST_TURN: f64 = 2.0;
/// On a longer link it is on for each curve that sweeps this area of bare floor.
pub(crate) const LEAST_LINK_GAIN: f64 = 0.01;
