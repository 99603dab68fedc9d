//! The planner's tuned values, by the step that uses them. Each says what it trades.

// Where the robot fits

/// The metres by which the polygon around a corner may stand out beyond the radius. More gives fewer
/// bends, but narrows passages, and keeps the tool that far from a slanted wall of pixels.
pub(crate) const CORNER_TOLERANCE: f64 = 0.003;
/// A start may move by the robot's diameter and this many metres more, which is one pixel of most maps.
/// More accepts a dock deeper in a wall, and hides more typing errors.
pub(crate) const DOCK_SLACK: f64 = 0.05;
/// A pose that is offered in place of one that does not fit has this many metres to spare. More is easier to leave, and farther away.
pub(crate) const POSE_PLAY: f64 = 0.01;
/// A long body gets at least this share of its extent, without which its tail could not swing to leave a wall.
pub(crate) const POSE_PLAY_IN_EXTENTS: f64 = 0.03;
/// A pose with no room for a turn is offered if the robot can drive straight for this many of its extents or turning radii.
pub(crate) const WAY_FROM_POSE: f64 = 3.0;
/// The search for that pose goes out in rings, each this many times as wide as the last. More is quicker, and may overshoot by more.
pub(crate) const POSE_RING_GROWTH: f64 = 1.1;
/// It tries this many directions on each ring, and this many headings where any will do. More finds tighter places, more slowly.
pub(crate) const POSE_DIRECTIONS: u32 = 16;
/// The shares of a ring's width that may go into turning the body, and not into moving it. The first that fits is taken.
pub(crate) const POSE_TURN_SHARES: [f64; 9] = [0.0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1.0, -1.0];
/// No segment is shorter than the tool's width divided by this, unless no safe path avoids it. More follows
/// walls more closely, and is harder to drive.
pub(crate) const SEGMENTS_PER_WIDTH: f64 = 20.0;

// Matching

/// The work for each end of a rank after which the matching stops trying to prove itself optimal.
/// Under the paper's protocol the theorem rests on that proof, so the budget is generous.
pub(crate) const MATCHING_BUDGET_FOR_A_PROOF: usize = 128;
/// The same for a thorough search over strokes, where refinement undoes the matching's small faults.
/// A quick search has no budget, and chooses among near pairs only.
pub(crate) const MATCHING_BUDGET: usize = 10;

// What an effort buys, for strokes

/// From this effort on, every step takes more care, and the lanes are searched.
pub(crate) const THOROUGH_EFFORT: f64 = 2.0;
/// The effort that pays for each layout whose lanes are searched.
pub(crate) const EFFORT_PER_LAYOUT: f64 = 2.0;
/// The search makes one move for each lane and unit of effort, up to this many. Beyond, another layout gains more.
pub(crate) const MOST_MOVES_PER_LANE: f64 = 5.0;
/// Refining the tour of a searched layout gets this many times the usual effort.
pub(crate) const THOROUGH_REFINEMENT: f64 = 2.0;
/// The most effort that goes into refining one tour. Beyond it, another layout gains more for the same work.
pub(crate) const MOST_EFFORT_PER_LAYOUT: f64 = 20.0;
/// With a lookahead, refinement gets this many times its usual effort. Each turn costs a controller
/// much time, and adapting to it takes far longer than refining does.
pub(crate) const REFINEMENT_FOR_A_CONTROLLER: f64 = 10.0;
/// The share of its own effort that refinement gets. Polishing moves the stops afterwards, so the
/// finer points of their order are lost: thirty times the work saves only a few parts in a thousand.
pub(crate) const REFINEMENT_SHARE: f64 = 0.03;
/// The places that a quick search tries for a room's grid, along each axis. More may save a lane.
pub(crate) const FEW_OFFSET_TRIALS: usize = 3;
/// Mixed angles need a second tour to prove themselves. A quick search gives them one only if they
/// promise to save this share of the cost.
pub(crate) const CLEAR_MIXED_SAVING: f64 = 0.02;
/// Below this effort, a path is polished only once.
pub(crate) const SINGLE_POLISH_BELOW_EFFORT: f64 = 0.1;
/// A thorough search is after the cheapest path that the coverage target allows, so it gives up this
/// many tool widths of floor beside walls for a metre saved. That is about three times the usual.
pub(crate) const THOROUGH_LOSS_PER_METRE: f64 = 0.2;

// What floor is worth, for stripes. More sweeps more scraps, on a longer path.

/// The share of the floor that may be missed at which floor has its usual worth.
pub(crate) const USUAL_MISSABLE_SHARE: f64 = 0.01;
/// Another coverage target changes that worth by at most this factor.
pub(crate) const MOST_CHANGE_OF_WORTH: f64 = 4.0;
/// Floor is worth this many times as much where a missed strip is noticed: indoors, where most of it lies near a
/// wall, and on a lawn. Only stripes with a turning radius are taken to be field work.
pub(crate) const FINE_WORK_WORTH: f64 = 3.4;
/// A replan may leave along this many segments of the old path. More gets out of longer tight places, and enlarges the roadmap.
pub(crate) const SEGMENTS_OF_WAY_ON: usize = 40;
/// A disc whose tool is ahead or behind by at most this share of its width is planned as if it were centred. More gives more
/// robots the disc's tour, and leaves larger scraps at its turns.
pub(crate) const SLIGHT_OFFSET: f64 = 0.04;
/// For a robot with a body, a metre in reverse is worth this many forwards, since most are slower so and see less behind them.
/// More gives less reversing, and longer routes.
pub(crate) const BODY_REVERSE_COST: f64 = 2.0;

// Replanning

/// A replan of a tour gets this share of the effort. The robot is waiting, and most of the tour is refined already.
pub(crate) const REPLAN_EFFORT: f64 = 0.04;
/// The old path is refined only this near to a change, in tool widths. More takes longer.
pub(crate) const NEAR_CHANGE: f64 = 1.0;
/// Moves of less than this many tool widths are noise, for the battery and the heading. More also shortens real bends.
pub(crate) const TRACK_NOISE: f64 = 0.25;
/// The old path is compared with a track in steps of this many tool widths. More is quicker, and less exact.
pub(crate) const TRACK_STEP: f64 = 0.25;
/// A track within this many tool widths of the old path has followed it. More spares a second visit, and leaves wider slivers.
pub(crate) const FOLLOWED: f64 = 0.1;
/// A track has to be near the old path, or away from it, for this many tool widths to count. It must be over 1, which a crossing takes.
pub(crate) const LEAST_RUN: f64 = 1.5;
/// A track that comes to the dock after this share of a planned trip has ended that trip. Less may take a passing lane for a recharge.
pub(crate) const NEARLY_A_TRIP: f64 = 0.9;
/// So many of the old plan's longest segments vote on where its lanes lie. The work grows with the square.
pub(crate) const LANE_VOTERS: usize = 200;
/// A fresh replan replaces the rest of the old path, even if it takes longer, when it sweeps this many squares of the tool more.
/// Less chases scraps, and more overlooks a small patch of new floor.
pub(crate) const MATERIAL_GAIN: f64 = 1.0;
/// A first chord that is too short is lengthened by these multiples of the least that could do. Chords of unequal length need more.
pub(crate) const SLIDES: [f64; 4] = [1.0, 1.2, 1.6, 2.5];

// Territories

/// Stops within this many tool widths are neighbours: those of the next lane, but not diagonal ones.
pub(crate) const NEIGHBOURHOOD: f64 = 1.2;
/// A border between two neighbours costs this many tool widths even where it cuts no lane.
/// More makes territories more compact, and cuts more lanes.
pub(crate) const BORDER_COST: f64 = 0.3;
/// A territory's tour is refined and polished only this near to where it was cut, in tool widths. More takes longer.
pub(crate) const NEAR_CUT: f64 = 2.5;
/// The borders are moved until about this many stops have been toured again, within these numbers of
/// rounds. More evens out the work better. Large territories are nearly even at once.
pub(crate) const STOPS_IN_ALL_ROUNDS: usize = 100_000;
pub(crate) const FEWEST_ROUNDS: usize = 2;
pub(crate) const MOST_ROUNDS: usize = 6;
/// The borders are left alone once the dearest tour is within this share of the mean.
pub(crate) const EVEN_ENOUGH: f64 = 0.006;
/// A small floor is divided several times over, until about this many stops are done at an effort of 1.
/// One lane more or less matters there, and only the tours show which division is best.
pub(crate) const STOPS_IN_ALL_DIVISIONS: f64 = 4000.0;
pub(crate) const MOST_DIVISIONS: f64 = 16.0;
/// Joining pieces gets this share of the usual refinement, since they come from a refined tour.
pub(crate) const REJOIN_EFFORT: f64 = 0.1;
/// An effort that is low already is cut no further than this, which still straightens the joins.
pub(crate) const LEAST_REJOIN_EFFORT: f64 = 0.04;
/// If the dearest territory costs this many times the mean, some robot is too far from the work to help.
/// Cutting the tour is then tried too, which can leave a robot idle.
pub(crate) const UNEVEN: f64 = 1.15;
/// A cut tour has to be cheaper by this factor, since its robots will wait for each other more.
pub(crate) const WAITING_ON_A_CUT_TOUR: f64 = 1.05;
/// Costs are estimated without bends smaller than this share of the tool's width, which polishing removes.
pub(crate) const LEAST_BEND: f64 = 0.02;

// Trips

/// A trip less is worth this many times the cost of driving.
pub(crate) const FEWER_TRIPS_WORTH: f64 = 1.03;
/// Packing is tried this many times, each for one trip less, and only for up to so many trips.
/// Each try takes as long as planning a fleet.
pub(crate) const MOST_PACKINGS: usize = 3;
pub(crate) const MOST_PACKED_TRIPS: usize = 50;

// Leads out of a dock and into it

/// A full lead is at least this many tool widths long, however small the robot. More shows the heading better, and adds more path.
pub(crate) const LEAST_FULL_LEAD: f64 = 0.25;
/// The shares of a full lead that are tried in turn. A shorter one fits in more places, and is hardly worth its turn.
pub(crate) const LEAD_SHARES: [f64; 3] = [1.0, 0.5, 0.25];
/// A lead that ends within this many tool widths of the first segment stands in for that part of it. More saves turning back, and leaves a wider sliver.
pub(crate) const LEAD_IN_LANE: f64 = 0.25;

// The controller

/// The extra clearance after each attempt that was not safe, in lookaheads. If closing the places that failed is not enough,
/// the whole path moves away from the walls, at last by more than any track strays.
pub(crate) const RETREATS: [f64; 7] = [0.0, 0.0, 0.0, 0.05, 0.15, 0.4, 1.0];
/// No controller gets through a passage with fewer metres than this to spare on each side, and none is asked to.
pub(crate) const TIGHT_PASSAGE: f64 = 0.01;
/// A passage is closed by a square that reaches this many lookaheads to each side. More loses more floor, in fewer attempts.
pub(crate) const CLOSURE: f64 = 0.3;
/// Adapting lengthens a path, so trips are first cut shorter than their limit by this share. If one is
/// too long all the same, they are cut shorter by what it was over, and by this share more for each such attempt.
pub(crate) const TRIP_RESERVE: f64 = 0.03;
/// After this many attempts with a trip that is too long, the limit is taken to be too short for the job.
pub(crate) const MOST_LONG_ATTEMPTS: u32 = 6;
/// The path itself may miss this share of what the user allows, as the track will miss more.
pub(crate) const PATH_SHARE_OF_MISSES: f64 = 0.55;

// The timetable

/// If robots block each other, they get other routes from up to this many more seeds. Each is a whole plan's work.
pub(crate) const MORE_SEEDS: u64 = 3;
/// With a lookahead each wait is a halt, so the timetable leaves the time for this many lookaheads between robots.
/// More gives fewer halts, and a later finish.
pub(crate) const HEADWAY_IN_LOOKAHEADS: f64 = 15.0;
/// For each try, the lookaheads from a place where the controller failed within which no halt is added. The
/// first has no such places yet. The last adds no halts at all, which leaves the tracks as they were.
pub(crate) const HALT_FREE_LOOKAHEADS: [f64; 6] = [0.0, 3.0, 4.0, 6.0, 12.0, f64::MAX];

// The kinds of stretches

/// A segment runs along a sweep if its slope against it is at most this. More forgives more polishing, and takes more turns for passes.
pub(crate) const STEEPEST_PARALLEL: f64 = 0.6;
/// A way between two passes is a turn if it is at most this many times a half circle and a tool width. Skipping lanes takes more than one.
pub(crate) const LONGEST_TURN: f64 = 3.0;
/// In a route that has no kinds, a segment of more than this many tool widths is a pass. The step to the next lane takes one.
pub(crate) const SHORTEST_PASS: f64 = 1.5;

// Warnings

/// A piece of unreachable floor is told of from this share of the coverable floor. A laser's maps
/// have many smaller ones, seen through windows and under furniture.
pub(crate) const SIZEABLE_SHARE: f64 = 0.02;
