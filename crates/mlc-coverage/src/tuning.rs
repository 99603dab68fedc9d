//! The tuned values of this crate, and what each of them trades.

use std::ops::Range;

// The coverable floor

/// The metres by which the polygon around a rounded corner of the floor may stand out. More gives fewer
/// vertices, and a less exact area.
pub(crate) const ARC_TOLERANCE: f64 = 0.002;
/// Floor thinner than this share of the tool's width, such as the notches of a wall of pixels, is not tested
/// for being hidden. More saves time, and leaves hidden floor coverable, which can only lower the coverage.
pub(crate) const LEAST_HIDDEN_DEPTH: f64 = 0.02;
/// A passage with fewer metres than this to spare on each side need not be taken. More spares a plan tight
/// passages, and asks for less floor.
pub(crate) const TIGHT_GAP: f64 = 0.01;

// Why floor is missed

/// Where one cause borders on another, an arc may be off by this share of its radius. More is quicker, and moves
/// more floor from one to the other.
pub(crate) const ROUGH_ARC: f64 = 0.01;
/// Missed floor that is thinner than this share of the tool's width is a sliver, and no gap. More tells of fewer gaps.
pub(crate) const THINNEST_GAP: f64 = 0.05;
/// The corners of a gap are rounded to within this share of their radius. More is quicker, and less exact.
pub(crate) const GAP_ROUNDING: f64 = 0.1;
/// Missed open floor is a room or an aisle if more than this share of its outline is the open floor's own edge. A
/// strip along a wall has half, and a corner up to 0.6. More takes shallow bays and short aisles for gaps.
pub(crate) const WALLED_SHARE: f64 = 0.7;
/// A cause is named from this share of the missed floor that is not beyond the body. More makes the sentence
/// shorter, and hides small gaps.
pub(crate) const LEAST_CAUSE: f64 = 0.02;

// The swath index

/// The side of the squares by which swaths are found, in tool widths. With larger ones a swath is in fewer, but
/// each holds more swaths to test.
pub(crate) const BUCKET_SIDE: f64 = 2.0;
/// On a floor that would need more buckets than this, they grow instead. More keeps queries quick there, and
/// takes memory.
pub(crate) const MOST_BUCKETS: f64 = 1e6;
/// A polygon whose box is under this many buckets across gets all the buckets of that box. More saves tracing
/// outlines, and visits buckets that they miss.
pub(crate) const NARROW_BOX: f64 = 1.5;
/// A part of the floor with more vertices than this is split. With more, a query meets fewer parts, but each is
/// slower to clip.
pub(crate) const LEAF_POINTS: usize = 24;

// What a path misses, by uniting its swaths

/// Swaths are united this many at a time. More makes fewer unions, but each takes quadratic time on a recorded
/// trace, which has hundreds of swaths over each point.
pub(crate) const SWATHS_AT_ONCE: usize = 32;
/// The chords of arcs overlap many others, so if most segments are under this share of the tool's width, fewer are united at a time.
pub(crate) const CHORD_LENGTH: f64 = 0.1;
pub(crate) const CHORDS_AT_ONCE: usize = 10;
/// The results are then united this many at a time, again and again, with the same trade.
pub(crate) const UNIONS_AT_ONCE: usize = 12;
/// Segments under this many tool widths are the steps of a trace, and are straightened. More leaves fewer
/// swaths to unite, and measures fewer paths exactly.
pub(crate) const TRACE_STEP: f64 = 0.5;
/// A trace is straightened by up to this share of the tool's width. More is quicker, and less exact.
pub(crate) const TRACE_TOLERANCE: f64 = 2.5e-4;
/// The same for a simulated track.
pub(crate) const TRACK_TOLERANCE: f64 = 0.004;

// What a path misses, tile by tile

/// Tiles are used from this many segments on. More saves building a swath index, and leaves longer paths to the
/// unions.
pub(crate) const MANY_SEGMENTS: usize = 10_000;
/// The mean length of the segments must be in this range of tool widths. A wider one uses tiles more often, but
/// short steps cut them to shreds, and long lanes are each in too many.
pub(crate) const MEAN_LENGTHS_FOR_TILES: Range<f64> = 1.0..32.0;
/// The box around the floor may hold this many squares of the tool for each segment. More uses tiles for
/// sparser paths, and visits more tiles that no swath enters.
pub(crate) const MOST_SQUARES_PER_SEGMENT: f64 = 64.0;
/// The side of a tile, in tool widths. Larger ones are fewer, but are cut into more pieces, each of which is
/// tested against every swath.
pub(crate) const TILE_SIDE: f64 = 4.0;

// Marking travel

/// A stretch travels if the floor that it alone sweeps is less than this share of its swath. More has the tool
/// off for longer, and loses that floor.
pub(crate) const TRAVEL_SHARE: f64 = 0.002;
/// The tool is not switched off for less than this many tool widths, as in the turn between two passes. More
/// switches it less often, and sweeps more floor twice.
pub(crate) const LEAST_TRAVEL: f64 = 2.5;
/// The tool stays on for this many tool widths before and after the floor that needs it. More keeps a cut from
/// leaving a tiny segment, and shortens the travel.
pub(crate) const SWITCHING_MARGIN: f64 = 0.5;
/// A swath is probed for floor of its own in stretches of this many tool widths. More needs fewer probes, but
/// travel that fits between them is overlooked.
pub(crate) const PROBE_SPACING: f64 = 2.2;
/// Probes lie on its middle line, and this many tool widths to each side. More finds a narrower strip along its
/// edge, but from 0.5 on they are off the swath.
pub(crate) const PROBE_OFFSET: f64 = 0.43;
/// Where in its stretch a probe may be. More places spare more segments the cutting of polygons, and take time
/// on the others. Round figures would often be on the edge of another swath.
pub(crate) const PROBE_PLACES: [f64; 3] = [0.47, 0.21, 0.79];
/// The overlapping swaths are listed for this many segments at once. More keeps threads busy, and takes much
/// memory where many trips share a corridor.
pub(crate) const LISTS_AT_ONCE: usize = 2048;

// Fleets

/// The most robots that are checked for being apart. More takes quadratic time, as every two are compared.
pub(crate) const MOST_ROBOTS: usize = 1000;

// The least work for a thread. More saves handing work over, and leaves threads idle on small jobs.

/// Swaths to shape or to probe.
pub(crate) const SWATHS_PER_TASK: usize = 64;
/// Segments whose travel is sought.
pub(crate) const SEGMENTS_PER_TASK: usize = 4;
/// Vertices of a part of the floor to split.
pub(crate) const LEAST_PARALLEL_POINTS: usize = 500;
