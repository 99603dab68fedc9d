//! The tuned values of this crate, by step, and what each trades.

// Which floor is worth sweeping

/// Floor is left bare if sweeping it would use less than this share of the tool's width. More saves
/// driving, and leaves more floor.
pub(crate) const LEAST_USE: f64 = 0.012;
/// The share of the allowed missed area that is used. More saves driving, and leaves less margin
/// against rounding in other measures of coverage.
pub(crate) const USABLE_ALLOWANCE: f64 = 0.93;
/// Bare floor by a wall is a sliver if, on average, it is thinner than this share of the tool's
/// width. More saves passes beside walls, and leaves wider strips there.
pub(crate) const WALL_SLIVER: f64 = 0.2;
/// Where strokes keep away from walls, a compact bare patch of at least this many squares of the
/// tool is a nook to sweep, and not a sliver. More saves visits, and leaves larger nooks.
pub(crate) const LEAST_NOOK: f64 = 0.06;
/// A patch is compact if its perimeter squared is less than this many times its area. That of a
/// square is 16, and that of a 13 by 1 strip about 60. More sweeps longer, thinner patches, and
/// drives farther.
pub(crate) const COMPACT: f64 = 60.0;
/// The outline of a patch is tested for being away from walls at points this many tool widths
/// apart. More is quicker, and may take a patch that reaches into the open for a sliver.
pub(crate) const TEST_SPACING: f64 = 0.5;

// Loops along walls: the search for a loss rate

/// The loss rate is the floor that may be given up to save one tool width of driving, in squares of
/// the tool. This is the highest that is used. More gives straighter loops, and wider slivers.
pub(crate) const HIGHEST_LOSS_RATE: f64 = 0.3;
/// Of the floor that may be missed, the share for slivers along walls. More gives straighter loops,
/// and leaves less for the scraps between ranks, which then need spot passes.
pub(crate) const SLIVER_SHARE: f64 = 0.9;
/// The most loss rates that are tried. More comes nearer to the allowed area, and each trial
/// simplifies all loops and measures what they leave.
pub(crate) const LOSS_RATE_TRIALS: usize = 6;
/// The search ends once the slivers use this share of their allowed area. Polishing puts the rest
/// to use. More gives straighter loops, in more trials.
pub(crate) const CLOSE_ENOUGH: f64 = 0.85;
/// It aims at this share, so that a small error either way is still accepted. More gives straighter
/// loops, and overshoots more often.
pub(crate) const AIM: f64 = 0.94;
/// The area lost grows about as the loss rate to this power, on the paper's maps and on scans
/// alike. More lowers the rate in smaller steps, which overshoot less and take more trials.
pub(crate) const LOSS_GROWTH: f64 = 0.55;
/// One step lowers the loss rate at most this many times, even if no floor may be missed. More gets
/// to a strict target in fewer trials, and may overshoot into loops with needless corners.
pub(crate) const LONGEST_STEP: f64 = 10.0;

// Loops along walls: noisy outlines

/// The fixed price of any bend, in tool widths, when little floor may be missed. More gives fewer
/// bends, and wider slivers. It is low, since slight bends hardly slow a robot, and those that gain
/// little floor are dropped later.
pub(crate) const LOW_BEND_PRICE: f64 = 0.02;
/// The prices that are tried in turn if there is floor to spare. Higher ones follow less of the
/// noise of a surveyed outline, and lose more floor.
pub(crate) const HIGHER_BEND_PRICES: [f64; 3] = [4.0, 1.5, 0.5];
/// Those loops are taken only if they have at most this share of the corners. More smooths milder
/// noise too, and may lose floor by straightening the real shape of the walls.
pub(crate) const CORNERS_WITHOUT_NOISE: f64 = 0.4;
/// Noise makes slight bends, so those loops are not even sought if a larger share of the corners is
/// sharp. More finds noise on more maps, and spends trials on clean ones.
pub(crate) const MOST_SHARP_IN_NOISE: f64 = 0.5;
/// A corner is sharp from this many radians on. More trades as `MOST_SHARP_IN_NOISE` does.
pub(crate) const SHARP: f64 = std::f64::consts::FRAC_PI_3;

// Loops along walls: choosing chords

/// The most vertices that one chord passes. More leaves less straightening to later steps, and
/// takes longer at each vertex.
pub(crate) const LONGEST_CHORD: usize = 300;
/// Longer chords are not sought once the ring has fallen this many tool widths behind a vertex that
/// hides it. More bridges deeper recesses, and searches for longer.
pub(crate) const DEEPEST_RECESS: f64 = 0.3;
/// The cost of a turn depends on the chord before, so this many of the cheapest arrivals are kept
/// at each vertex. More finds cheaper loops, and takes time and memory.
pub(crate) const ARRIVALS: usize = 4;
/// What a quarter turn along a wall costs, in tool widths. More gives loops that turn less, and
/// lose more floor.
pub(crate) const QUARTER_TURN_PRICE: f64 = 0.9;
/// The floor taken to be lost in corners for each metre that a chord saves, as a strip of this many
/// tool widths. More goes farther into corners and dead ends, on a longer loop.
pub(crate) const SHORTCUT_LOSS: f64 = 0.25;
/// The area that a metre is worth varies along the ring, in a sawtooth whose height is this share
/// of its mean. More makes the area lost grow more gradually with the loss rate, and treats like
/// walls less alike.
pub(crate) const RAMP_RISE: f64 = 0.6;
/// The period of the sawtooth, in tool widths. More varies the price less within one chord, and
/// takes a longer wall to even out.
pub(crate) const RAMP_PERIOD: f64 = 16.0;

// Loops along walls: merging corners

/// What turning at all costs, in tool widths. More removes more corners, and loses more floor.
pub(crate) const CORNER_PRICE: f64 = 0.25;
/// The floor lost by merging two corners counts this many times over, since the choice of chords
/// has judged each vertex more exactly. More keeps more floor, and more corners.
pub(crate) const MERGE_MARGIN: f64 = 2.0;
/// The same for dropping a corner.
pub(crate) const DROP_MARGIN: f64 = 6.0;
/// The most radians that a merged corner may turn. More saves turns, with tips that lie farther
/// from the obstacle.
pub(crate) const SHARPEST_MERGE: f64 = 2.2;
/// A stretch of a loop that sweeps nothing new is left out if it is this many tool widths long.
/// More cuts loops into fewer strokes, and drives more over floor that is swept.
pub(crate) const LEAST_GAP: f64 = 3.0;

// Wall lines and their directions

/// How far a stretch of wall may stray from its chord, in tool widths. More sees through more
/// noise, and takes more real bends for straight.
pub(crate) const WALL_LINE_TOLERANCE: f64 = 0.22;
/// An edge that spans this share of a stretch gives its direction. More trusts single edges less,
/// and leaves more to a fit, which is less exact where the edge is right.
pub(crate) const DOMINANT_EDGE: f64 = 0.6;
/// Peaks in the histogram of directions are one if they are within this many degrees. More tries
/// fewer angles that are much alike, and misses walls that are a little askew.
pub(crate) const PEAK_WIDTH: usize = 4;
/// Peaks below this share of the highest are noise. More tries fewer angles, and overlooks small
/// wings at angles of their own.
pub(crate) const LEAST_PEAK: f64 = 0.1;
/// Two lanes are parallel within about this many radians. More stacks more lanes, which then fit less well.
pub(crate) const PARALLEL_LANES: f64 = 0.05;
/// A wall and a grid line are parallel within about this many radians. More aligns grids with more walls, less exactly.
pub(crate) const PARALLEL: f64 = 0.05;

// Angles and sectors

/// How many of the commonest wall directions are tried for the whole map. More may find a better
/// angle, and each costs a search for a placement.
pub(crate) const MAP_ANGLES: usize = 3;
/// For ranks alone, so many angles of the walls are found. More suits more rooms that stand askew.
pub(crate) const TRUE_ANGLES: usize = 6;
/// An angle of the floor within this many radians of one of those is taken for it. More keeps more ranks along the walls.
pub(crate) const NEAR_TRUE_ANGLE: f64 = 0.25;
/// How many directions the sectors of a room choose from. More fits more of its wings, and each
/// costs two minimum cuts.
pub(crate) const ROOM_ANGLES: usize = 5;
/// How many of its own directions are tried for one sector. It trades as `MAP_ANGLES` does.
pub(crate) const SECTOR_ANGLES: usize = 2;
/// A room with more than this share of the floor is taken to decide the single angle, so it is only
/// tried in sectors. More also tries larger rooms whole, and takes longer.
pub(crate) const MAIN_ROOM: f64 = 0.6;
/// Walls are cut into pieces of this many tool widths, and seams start only at their ends. More
/// gives fewer triangles to label, and places seams more coarsely.
pub(crate) const SEAM_SPACING: f64 = 2.5;
/// The extra metres taken to be driven for each metre of wall that the ranks meet at a slant. More
/// aligns the ranks with more walls, at the cost of more seams.
pub(crate) const SLANT_PRICE: f64 = 0.5;
/// From this slope between a wall and the ranks, that price applies in full. More makes fewer seams
/// for walls that are nearly parallel, and leaves more wedges along them.
pub(crate) const FULL_SLANT: f64 = 0.04;
/// The share of a rank that is taken to be wasted along a boundary that runs its way. More makes
/// fewer seams along ranks, and favours ranks that end at a boundary, and turn there.
pub(crate) const SPARE_RANK: f64 = 0.35;

// Placing a grid, and its ranks

/// A cell counts as whole if the floor fills this share of it. Less allows for rounder corners, and
/// does without loops on floors that fit the grid less well.
pub(crate) const WHOLE_CELL: f64 = 0.7;
/// Whole cells must hold this share of the floor for the ranks alone to do. More misses less floor,
/// and lays loops on more maps.
pub(crate) const EXACT_COVER: f64 = 0.999;
/// Rooms of up to this many cells get all the task's trials of offsets along each axis, and larger
/// rooms get fewer. More places large grids better, and each trial is a minimum cut over all cells.
pub(crate) const SMALL_ROOM: f64 = 6000.0;
/// Of offsets closer than this many tool widths, only one is tried. More spreads the trials wider,
/// and may skip the one that fits exactly.
pub(crate) const SAME_OFFSET: f64 = 0.01;
/// The estimated drive from one rank to the next, beyond their own lengths, in tool widths. More
/// favours fewer ranks, even if they are longer in all.
pub(crate) const RANK_OVERHEAD: f64 = 0.25;
/// A round tool first tries to stop this many cells short of the end of the floor, where a square
/// one stops half a cell short. More shortens ranks, and leaves more in the corners of their last
/// cells.
pub(crate) const ROUND_END_GAP: f64 = 0.1;
/// In a variant, an estimate is multiplied or divided by up to this factor. More gives layouts that
/// differ more, and are worse on average.
pub(crate) const WIDEST_FACTOR: f64 = 2.0;

// The lane search

/// As in simulated annealing, a move may add to the cost: at first by this many tool widths on
/// average, and in the end by nothing. Hotter escapes more local minima, and undoes more good
/// lanes.
pub(crate) const FIRST_TEMPERATURE: f64 = 0.3;
/// The places that are tried for a bundle's grid, along each axis. More makes each move slower, and
/// gains no more than other moves do.
pub(crate) const BUNDLE_OFFSETS: usize = 4;
/// A new grid may follow one of this many commonest directions of its floor's outline. More tries
/// rarer directions, and the commonest less often.
pub(crate) const BUNDLE_ANGLES: usize = 3;
/// The share of bundles that are stacks. More tries more often to save a lane, and less often to
/// move the border between lanes that run different ways.
pub(crate) const STACK_SHARE: f64 = 0.45;
/// The most lanes in a stack. More span wider rooms, but are slow to lay, and seldom all fit
/// better.
pub(crate) const HIGHEST_STACK: usize = 32;
/// Lanes lie side by side if the gap between their swaths is under this many tool widths. More
/// builds stacks across wider gaps, which one grid is less likely to fit.
pub(crate) const SIDE_BY_SIDE: f64 = 0.1;
/// The other bundles take the lanes from up to this many tool widths around the end of one. More
/// moves longer borders at once, and is slower to lay.
pub(crate) const WIDEST_RADIUS: f64 = 8.0;

// Scraps and spot passes

/// The least area that a spot pass must sweep, round by round, in squares of the tool, for scraps
/// that are worth sweeping in any case. More rounds take good places first more surely, and take
/// longer. A higher last figure makes fewer passes, and leaves more floor.
pub(crate) const SCRAP_GAINS: [f64; 3] = [0.3, 0.1, 0.04];
/// The same for the smaller patches that are swept only to meet the coverage target.
pub(crate) const TOP_UP_GAINS: [f64; 6] = [0.03, 0.02, 0.012, 0.006, 0.003, 0.001];
/// Loops into narrow passages take a loss rate this many times below the highest, since floor is
/// all that they are for. More sweeps more of it, with more corners.
pub(crate) const NARROW_PASSAGE_CARE: f64 = 4.0;
/// Places tried for each tool width of a scrap's outline. More would fit the scraps better, and
/// take longer.
pub(crate) const PLACES_PER_WIDTH: f64 = 4.0;
/// The limit on them where the outline has many short edges. It trades in the same way.
pub(crate) const MOST_PLACES_PER_WIDTH: f64 = 8.0;

// Replanning

/// As `USABLE_ALLOWANCE`. It is higher, since returning for a little floor may be a long drive.
pub(crate) const USABLE_ALLOWANCE_IN_REPLAN: f64 = 0.98;
/// A replan may leave patches of up to this many squares of the tool, which is about the largest
/// that polishing gives up. More returns for fewer patches, and leaves larger ones.
pub(crate) const SMALL_PATCH: f64 = 0.75;
/// A replan does not search for a loss rate, and takes one this many times below the highest. More
/// is surer to meet the coverage target, with more corners.
pub(crate) const REPLAN_CARE: f64 = 8.0;
/// Spot passes are preferred within a strip this many tool widths wide along a path that is planned
/// already. More prefers more places, which take longer detours.
pub(crate) const ON_THE_WAY: f64 = 4.0;
