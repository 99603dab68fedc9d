//! The tuned values of this crate, and what each of them trades.
//!
//! Where a path is bent, a very short lookahead counts as four of the shortest segments: see `TrackingTask::scale`.

// Halts that the shape of a path calls for

/// The search begins with a halt at each turn of more than this many radians. More saves the time of halts, and
/// leaves turns that pure pursuit cuts badly.
pub(crate) const HAIRPIN: f64 = 1.7;
/// One turn of more than this many radians is a fold. More sets fewer halts, and risks a stall.
pub(crate) const FOLD_TURN: f64 = 2.1;
/// So are turns that add up to more than this, whichever way each goes. The trade is the same.
pub(crate) const FOLD_TURNING: f64 = 2.9;
/// They are added up over this many lookaheads of path. More finds wider folds, and sets more halts.
pub(crate) const FOLD_LENGTH: f64 = 0.7;
/// The track may be this many lookaheads nearer to a leg's end than the path is. More guards better against
/// early success, and splits more legs.
pub(crate) const STRAY_TOWARDS_GOAL: f64 = 0.3;
/// So many of the sharpest corners are tested as the place to split a leg. More may save a second split, by a
/// halt at a gentler corner.
pub(crate) const CORNERS_TRIED: usize = 8;

// Hazards

/// The metres of clearance that a simulated track keeps beyond what is asked. More allows for a real track that
/// differs more, and loses floor along walls.
pub(crate) const LEAST_BUFFER: f64 = 0.001;
/// It also keeps this share of how far it has strayed from the path, with the same trade.
pub(crate) const BUFFER_PER_STRAY: f64 = 0.04;
/// A stray counts up to this many lookaheads. More widens the buffer in sharp turns, and the search for walls.
pub(crate) const MOST_STRAY: f64 = 0.5;
/// A finished route must keep this share of the buffer. More is safer, but a change moves the track a little
/// even beyond the stretch that was tried, and that alone then calls for another round.
pub(crate) const FINAL_STRICTNESS: f64 = 0.7;
/// While floor is being gained, only this many variants of the controller are simulated. More leaves less to
/// repair, and slows every trial. These find nearly all hazards.
pub(crate) const QUICK_VARIANTS: usize = 4;
/// The range in which walls are sought is this many cells. With more, each cell has fewer walls, but there are
/// more to prepare.
pub(crate) const CELLS_IN_RANGE: f64 = 4.0;

// Pushing the whole path from the walls

/// Each round drives the path once and corrects it. More takes time, and gains nothing on real maps.
pub(crate) const PUSH_ROUNDS: usize = 6;
/// Waypoints are this many lookaheads apart. More gives fewer bends, and hugs walls less closely. The track
/// does not answer to finer detail.
pub(crate) const PUSH_SPACING: f64 = 0.5;
/// Each round moves a waypoint by this share of its error. More gets there sooner, and overshoots.
pub(crate) const PUSH_GAIN: f64 = 0.8;
/// The track is aimed this many metres clear of its buffer, and slighter bends are then dropped. More makes the
/// error that is left harmless, and loses floor.
pub(crate) const PUSH_SLACK: f64 = 0.001;
/// Where there is room, a push is taken back by up to this many lookaheads in each round. More wins floor back
/// sooner, and may undo a push that is needed.
pub(crate) const PUSH_RELEASE: f64 = 0.05;
/// No waypoint is pushed by more than this many lookaheads. More clears more corners without a halt, where a
/// halt would do better.
pub(crate) const FARTHEST_PUSH: f64 = 0.5;

// The worth of floor, as a multiple of the time that it takes to sweep open floor

/// The worth in the first round. More needs fewer rounds, and buys dear floor before the cheap is taken.
pub(crate) const FIRST_WORTH: f64 = 50.0;
/// The share of the floor that may be missed by default. For a user who is content to miss more, the first
/// worth is lower in proportion.
pub(crate) const USUAL_MISSABLE_SHARE: f64 = 0.01;
/// The target for the worth while the track misses twice the missable share. More sweeps more, and takes longer
/// to drive. The last strip along the walls is so dear that asking for the share itself would double the time
/// on a cluttered map.
pub(crate) const TARGET_WORTH: f64 = 52.0;
/// The target is in proportion to this power of the floor that is missed. More makes all maps end at much the
/// same coverage, and makes a cluttered one pay for that in driving time.
pub(crate) const TARGET_POWER: i32 = 6;
/// The limit of the target. More gains the last slivers of a cluttered map, by ever longer detours.
pub(crate) const HIGHEST_WORTH: f64 = 1750.0;
/// One round multiplies the worth by at most this. More needs fewer rounds, and buys dear floor sooner.
pub(crate) const GREATEST_RISE: f64 = 3.0;
/// A smaller rise is not worth a round. More ends the search sooner, and further short of the target.
pub(crate) const LEAST_RISE: f64 = 1.15;

// Counting floor

/// The floor is sampled at this many points across the tool. More sees thinner slivers, and slows every trial.
pub(crate) const SAMPLES_ACROSS_TOOL: f64 = 16.0;
/// The most samples along a lookahead, with the same trade.
pub(crate) const SAMPLES_PER_LOOKAHEAD: f64 = 48.0;
/// A segment of track ends once the robot is this many tool widths off the line that it set out on. More gives
/// fewer swaths to count, each off by about a quarter of this.
pub(crate) const THINNING_TOLERANCE: f64 = 0.04;

// Walking along a route

/// The routes are shared among this many workers, whatever the number of threads, so that the result is always
/// the same. More uses more threads, but repeats work, since within a round each sees only the old tracks of
/// the others.
pub(crate) const WORKERS: usize = 4;
/// Segments are cut into pieces of this many lookaheads. More gives fewer waypoints to visit, and makes a
/// change less local.
pub(crate) const WAYPOINT_SPACING: f64 = 2.0;
/// The stretch reaches this many lookaheads behind its focus. More lets a change begin earlier, and slows every
/// trial.
pub(crate) const STRETCH_BEHIND: f64 = 2.0;
/// It is driven this many lookaheads past its focus. More sees more of a change's effect, and slows every
/// trial. By here the effect has all but died away.
pub(crate) const STRETCH_AHEAD: f64 = 3.5;
/// A change must save this many seconds. More adds fewer bends, and passes up small gains.
pub(crate) const LEAST_SAVING: f64 = 0.15;

// What a trial is charged, in seconds. Higher penalties give up more time and floor for safety.

/// For each controller that meets any hazard.
pub(crate) const HAZARD_PENALTY: f64 = 4.0;
/// For each metre of clearance that is lacking, at each step.
pub(crate) const PENALTY_PER_METRE: f64 = 400.0;
/// For a failed leg.
pub(crate) const FAILURE_PENALTY: f64 = 200.0;
/// Where a square metre of floor is worth more seconds than this, those penalties grow in step. More gains dear
/// floor, and leaves more hazards to repair.
pub(crate) const OUTWEIGHED_FLOOR_WORTH: f64 = 300.0;
/// For a halt, beyond what the model loses, as a real robot waits for its next goal. More gives fewer halts,
/// and more corners that are cut.
pub(crate) const HALT_PENALTY: f64 = 1.0;

// Moves at corners

/// A turn of fewer radians than this is not worked on. More is quicker, and leaves the floor that gentle turns
/// lose.
pub(crate) const LEAST_CORNER: f64 = 0.25;
/// How often the moves at a corner are tried, each time on the best result so far. More gains more, and takes
/// longer.
pub(crate) const CORNER_ROUNDS: usize = 2;
/// How far corners are pushed out, in lookaheads. Each further size may fit better, and takes more trials. Pure
/// pursuit cuts a right angle by about a quarter of one.
pub(crate) const CORNER_PUSHES: [f64; 2] = [0.15, 0.4];
/// After a corner the track swings wide, most at this many lookaheads on, so the path is pushed against it
/// there.
pub(crate) const SWING_PLACE: f64 = 1.3;
/// It is pushed by this many lookaheads, which is about the width of the swing. More overcorrects.
pub(crate) const SWING_WIDTH: f64 = 0.07;
/// A waypoint within this share of a ramp from where one is wanted will do. More makes fewer turns, and places
/// a shift less exactly.
pub(crate) const WAYPOINT_SNAP: f64 = 0.35;

// Extra passes for missed patches

/// A patch that is worth fewer seconds than this is not tried, as an extra pass takes about as long. More is
/// quicker, and leaves larger patches.
pub(crate) const DETOUR_SECONDS: f64 = 6.0;
/// So many patches near one waypoint are swept again. More gains more in a round, and takes longer.
pub(crate) const MOST_PATCHES: usize = 2;
/// Missed floor is gathered into patches by squares of this many tool widths. More joins more scraps into one
/// patch, whose middle then stands for them less well.
pub(crate) const PATCH_SIDE: f64 = 0.5;
/// The angles, in radians, at which a pass meets the wall. It ends short by the goal tolerance, which matters
/// less at a slant. Each further angle may fit better, and takes more trials.
pub(crate) const APPROACHES: [f64; 3] = [0.0, 0.5, 1.2];
/// A pass begins this many lookaheads before its patch. More lets the robot settle on the line, and takes
/// longer to drive.
pub(crate) const RUN_UP: f64 = 2.0;
/// It goes on for this many tool widths after the patch's middle, if there is room. More sweeps more of the
/// patch, and takes longer to drive.
pub(crate) const RUN_OUT: f64 = 0.5;
/// It backs off by these shares of the tool's width until it is clear. Larger ones get past a rougher wall, and
/// sweep less of the patch.
pub(crate) const BACK_OFFS: [f64; 4] = [0.0, 0.02, 0.04, 0.08];

// Repairing hazards

/// A hazard that outlasts this many rounds is given up. More solves more, and takes longer to fail.
pub(crate) const REPAIR_ROUNDS: usize = 6;
/// Each round tries this many more random moves on a hazard that the likely ones leave. More solves more, and
/// takes longer.
pub(crate) const RANDOM_MOVES_PER_ROUND: usize = 150;
/// How often the likely moves are tried, each time on the best result so far. The trade is the same.
pub(crate) const LIKELY_MOVE_ROUNDS: usize = 8;
/// A round looks at the waypoints within this many lookaheads of a known hazard. The trade is the same.
pub(crate) const NEAR_HAZARD: f64 = 3.0;
/// Corners within this many lookaheads of a hazard are tried as its cause. The trade is the same.
pub(crate) const CAUSE_RANGE: f64 = 2.5;
/// Each round multiplies the penalties by this. More needs fewer rounds, and gives up more floor and time.
pub(crate) const SEVERITY_PER_ROUND: f64 = 3.0;
/// Hazards more than this many lookaheads past the focus are left for a later one. More repairs them sooner,
/// but sees less of the effect.
pub(crate) const REPAIR_AHEAD: f64 = 1.0;
/// Where the path is pushed to clear a wall, in lookaheads from the hazard, since the track answers to the path
/// ahead and behind. Each further place may fit better, and takes more trials.
pub(crate) const ESCAPE_PLACES: [f64; 3] = [0.0, -0.7, 0.7];
/// How far it is pushed, as multiples of the clearance that is lacking. More is surer, as the track moves less
/// than the path, and loses more floor.
pub(crate) const ESCAPE_GAINS: [f64; 2] = [1.4, 3.0];
