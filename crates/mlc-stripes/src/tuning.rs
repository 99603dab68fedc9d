//! The tuned values of this crate, and what each of them trades.
//!
//! The vehicle's *scale* is the largest of its turning radius, its extent and the spacing of its passes.

// The layout

/// Arcs in the offsets of the outline are drawn to this share of the tool's width. More gives fewer vertices,
/// and laps that follow the outline less exactly.
pub(crate) const ARC_TOLERANCE: f64 = 0.003;
/// If the floor is less than this share of the ground, links get a way of their own along the edge. More gives
/// them that way sooner, and enlarges the roadmap.
pub(crate) const WHOLE_GROUND: f64 = 0.95;
/// Floor that is on average thinner than this share of the tool's width gets no passes. More saves driving, and
/// leaves wider slivers.
pub(crate) const THINNEST_FLOOR: f64 = 0.1;
/// Without stripes, passes are laid over what earlier ones leave up to this many times. More sweeps more, and
/// takes longer to plan and to drive.
pub(crate) const LAYERS: usize = 3;
/// In stripes, a part gets a direction of its own only if it has this many squares of the scale. More looks
/// more even, and suits small parts less.
pub(crate) const LEAST_PART: f64 = 12.0;

// Passes

/// The directions of so many of the longest sides are tried. More may find a better one, and takes longer.
pub(crate) const SIDES_TRIED: usize = 10;
/// So many more are tried, evenly spread. The trade is the same.
pub(crate) const EVEN_DIRECTIONS: usize = 18;
/// So many of the best are tried again, with the lanes moved sideways. The trade is the same.
pub(crate) const FINALISTS: usize = 3;
/// The lanes are moved in so many steps. The trade is the same.
pub(crate) const SHIFTS: usize = 8;
/// A side may stray from straight by this share of the tool's width. More sees long sides through noise, and
/// blurs their directions.
pub(crate) const SIDE_TOLERANCE: f64 = 0.1;
/// In comparing directions, floor is worth only this many times its driving. More favours those that sweep
/// more, but all sweep nearly the same, so the error of probing soon decides.
pub(crate) const WORTH_IN_COMPARING: f64 = 2.4;
/// A step between the ends of neighbouring lanes costs up to this many lane widths. More avoids slanted edges,
/// but also charges every turn for a change in the field's shape, which one link pays for.
pub(crate) const STEEPEST_SLANT: f64 = 8.0;
/// A metre at the tip of a pass costs this many, since the turn after it gets longer too. More cuts tips
/// shorter, which saves driving and leaves floor.
pub(crate) const TIP_COST: f64 = 1.42;
/// Each lane is probed for floor along this many lines. More is more exact, and slower.
pub(crate) const LANE_PROBES: usize = 16;
/// Where a pass is blocked, it is tested in pieces of this many lane widths. More is quicker, and ends passes
/// farther from obstacles. No pass is trimmed to less.
pub(crate) const SHORTEST_PIECE: f64 = 0.25;
/// The sine of the angle within which a vehicle faces along the stripes. More lets links run at more of a
/// slant, which shows in the stripes.
pub(crate) const ALONG_STRIPES: f64 = 0.03;
/// A turn may cut this many lane widths off the ends of passes, where the laps overlap them. More allows
/// shorter turns, which reach farther into the stripes.
pub(crate) const CUT_OFF_END: f64 = 0.75;

// The roadmap

/// Near walls a pass has a pose every so many of the scale, at which it can begin or end instead. More gives a
/// smaller roadmap, and cuts more off a pass that has to end early.
pub(crate) const POSE_STEP: f64 = 0.5;
/// In the open, and without stripes, it has one every so many of those steps. More gives a smaller roadmap, and
/// fewer places for links to join it.
pub(crate) const OPEN_POSE_STEPS: usize = 4;
/// A vehicle within this many turning radii of a wall counts as near it. More gives more passes a way to end
/// early, and a larger roadmap.
pub(crate) const ROOM_TO_TURN: f64 = 1.3;
/// Passes get extra poses within this many of the scale from a dock. More gives more ways to it, and a larger roadmap.
pub(crate) const NEAR_DOCK: f64 = 3.5;

// The number of laps

/// The depth of a turn at a slanted edge, in turning radii: a half circle, or a turn with a reverse in it. More gives more laps,
/// and fewer turns across the stripes.
pub(crate) const DEPTH_FORWARDS: f64 = 2.0;
pub(crate) const DEPTH_WITH_REVERSE: f64 = 1.0;
/// More laps than this are never chosen unasked. Each takes time to plan.
pub(crate) const MOST_LAPS: f64 = 40.0;
/// Leaving floor out also saves its own pass, so only this share of its worth is lost. More sweeps more, on a longer path.
pub(crate) const NET_SHARE: f64 = 0.88;
/// In choosing between layouts, a metre across the stripes counts as this many more. More prefers a further lap.
pub(crate) const CROSSING_COST: f64 = 10.0;
/// Missed floor counts this many times its price there, so that a near tie goes to the layout that sweeps more.
pub(crate) const MISSED_WEIGHT: f64 = 1.18;

// The order

/// Two laps lie side by side, and so are driven in order, if they have poses within this many of the scale. More allows fewer orders.
pub(crate) const SIDE_BY_SIDE: f64 = 2.0;
/// Each end of a pass is paired with this many of the nearest, and with more for each lane that a half circle skips. More
/// finds better orders, and takes longer.
pub(crate) const NEAR_ENDS: usize = 10;
pub(crate) const MOST_NEAR_ENDS: usize = 40;
/// A link that is not routed yet is taken to be this many times its straight line, and two turns. More tries fewer long links.
pub(crate) const DETOUR: f64 = 1.3;
/// The order is searched up to this many times, each knowing the true cost of the last one's links.
pub(crate) const ORDER_ROUNDS: usize = 3;
/// Moves tried for each pass in the first round, at an effort of 1. Later rounds get a third as many.
pub(crate) const TRIALS: f64 = 4000.0;
/// The order gets at least this effort, since the passes come in no useful order.
pub(crate) const LEAST_EFFORT: f64 = 0.05;
/// The effort that is still spent once the search is told to stop. More gives a shorter path, later.
pub(crate) const HURRIED_EFFORT: f64 = 0.25;
/// The search asks whether to stop once in so many trials. Asking may read a clock.
pub(crate) const TRIALS_PER_ASK: usize = 1024;
/// The first temperature, as a share of the scale, and the share of that to which it falls. A wider range needs more trials.
pub(crate) const HOT: f64 = 0.6;
pub(crate) const COOLING: f64 = 0.05;
/// An Or-opt move shifts up to this many passes. More reaches more orders, and fewer of its moves pay.
pub(crate) const LONGEST_SHIFT: usize = 6;
