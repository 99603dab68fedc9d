//! The tuned values of this crate, and what each of them trades.
//!
//! The vehicle's *scale* is its turning radius, or the spacing of the passes if that is more.

// The layout

/// Arcs in the offsets of the outline are drawn to this share of the tool's width. More gives fewer vertices,
/// and laps that follow the outline less exactly.
pub(crate) const ARC_TOLERANCE: f64 = 0.003;
/// Neighbouring laps overlap by this share of the tool's width, since each is straightened on its own. More
/// leaves fewer slivers between them, and sweeps more floor twice.
pub(crate) const LAP_OVERLAP: f64 = 0.004;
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

// The curves of a lap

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
/// So many poses are tried as the heart of the roadmap. More is surer to find its largest part, and takes two
/// searches each.
pub(crate) const SEEDS: usize = 8;

// Doors

/// A gap must be this many times as wide as the vehicle. More leaves room for error, and shuts more doors.
pub(crate) const LEAST_GAP: f64 = 1.02;
/// The way goes straight on for up to so many lengths of the body on either side. More gives room to turn, and
/// a larger roadmap.
pub(crate) const DOOR_LEAD: usize = 2;

// Docks

/// A vehicle that may face any way at a dock is tried in so many headings, the nearest wall's among them. More
/// fits tighter docks, and gives a larger roadmap.
pub(crate) const DOCK_HEADINGS: usize = 16;
/// Poses lead straight to a dock and away from it for this many of the scale. More gets out of deeper bays, and
/// gives a larger roadmap. Passes get extra poses within that distance of a dock.
pub(crate) const DOCK_LEAD: f64 = 3.5;
/// From a dock that is off the ground they lead as far as the ground, but for at most this many. The trade is
/// the same.
pub(crate) const LONGEST_LEAD: f64 = 200.0;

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
