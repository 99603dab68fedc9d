//! The tuned values of this crate, by step, and what each trades.

use std::f64::consts::PI;

// Improving corners

/// The least saving worth a slide, in tool widths. More settles the path sooner, and forgoes small
/// gains.
pub(crate) const LEAST_SAVING: f64 = 0.004;
/// The shortest slide tried, in tool widths. More takes fewer tests, and places corners less
/// finely.
pub(crate) const SHORTEST_SLIDE: f64 = 0.02;
/// A slide must save this share of its own length. More keeps corners from drifting far for next to
/// nothing, and forgoes what that would save.
pub(crate) const LEAST_SLIDE_SAVING: f64 = 0.02;
/// A slide starts with the shortest step, so a corner that is stuck costs one test. The step grows
/// by this factor while it succeeds. More goes far in fewer tests, and overshoots by more.
pub(crate) const STEP_GROWTH: f64 = 3.0;
/// After the first failure, the step shrinks by this factor each time. More ends nearer to the best
/// place, in more tests.
pub(crate) const STEP_SHRINKAGE: f64 = 0.4;

// Probes

/// How far inside the rim of a swath a probe is, in tool widths. More misses thinner losses, which
/// must then be measured. Less refuses changes that lose next to nothing. It must be well under
/// `SHORTEST_SLIDE`.
pub(crate) const PROBE_DEPTH: f64 = 0.004;
/// Where along each side of a swath there are probes, as shares of the segment. More of them see
/// more losses, and slow every test. The odd figures keep them off the lines of a grid, where other
/// swaths end.
pub(crate) const PROBES_ALONG_SIDES: [f64; 2] = [0.31, 0.69];

// Cutting knots

/// A knot has at most this many corners. More finds more tangled knots, and tries more windows at
/// each corner.
pub(crate) const MOST_KNOT_CORNERS: usize = 8;
/// It has at most this many tool widths of path between them. More finds wider knots, and tries
/// more windows too.
pub(crate) const LONGEST_KNOT: f64 = 4.5;
/// It turns by at least this many radians, which is more than a U-turn or a swerve does. More
/// searches for fewer swerves, and leaves more hooks.
pub(crate) const LEAST_KNOT_TURNING: f64 = 1.4 * PI;
/// A bend under this many radians may also be removed at a loss of floor. More straightens more of
/// the path, and gives up floor for it.
pub(crate) const SLIGHT_BEND: f64 = PI / 8.0;
/// One of the corners must be within this many tool widths of where the robot would touch a wall.
/// More cuts more knots, and leaves bare patches farther out, where they are conspicuous.
pub(crate) const BESIDE_WALL: f64 = 0.25;
/// No floor is given up to save less than this many tool widths. More keeps more floor, and more
/// small knots.
pub(crate) const LEAST_KNOT_SAVING: f64 = 0.25;
/// The floor that each round gives up for a metre saved, as shares of the most that the options
/// allow. More rounds spend a small allowance more surely on the worst knots, and each goes along
/// the whole path.
pub(crate) const KNOT_ROUNDS: [f64; 3] = [0.12, 0.4, 1.0];
/// A swerve may leave the old path this many tool widths before the knot, and join it as far after.
/// Longer run-ups turn less, and lose more floor.
pub(crate) const RUN_UPS: [f64; 3] = [0.0, 0.7, 2.0];

// Removing short segments

/// What losing one square of the tool (its width squared) costs, in tool widths of driving. More
/// keeps more floor, with longer ways round. It is high, because the strokes have already used up
/// most of the floor that may be missed.
pub(crate) const FLOOR_PRICE: f64 = 250.0;
/// Corners are tried in this many directions from their old places. More finds a safe and cheap
/// place more often, and takes longer.
pub(crate) const MOVE_DIRECTIONS: usize = 16;
/// They are moved by these multiples of the least length. More of them trade as more directions do.
pub(crate) const MOVE_DISTANCES: [f64; 3] = [1.01, 2.0, 4.0];
/// Where moving the two ends of a segment is not enough, up to this many corners are replaced at
/// once. More removes more stubborn segments, and each count goes along the whole path.
pub(crate) const MOST_REPLACED_CORNERS: usize = 4;

// Tiles

/// A path with fewer corners to look at than this is left to one thread. More saves cutting up
/// short paths, and leaves threads idle on them.
pub(crate) const FEWEST_TILED_CORNERS: usize = 150;
/// A tile with more corners than this is halved. Smaller tiles share out more evenly, but have more
/// corners at their borders, which are left to one thread.
pub(crate) const MOST_TILE_CORNERS: usize = 2000;
/// The tiles of a very long path are larger, so that there are about this many. More keeps more
/// threads busy, and makes more borders.
pub(crate) const MOST_TILES: usize = 16;
/// This many corners before a border are looked at again. More finds more knots that reach across
/// it, and leaves more work to one thread.
pub(crate) const BEFORE_BORDER: usize = 3;
