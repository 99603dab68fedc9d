//! The well-known binary geometry in a GeoPackage's row.

use mlc_map::Point;

use crate::Cause;
use crate::error::invalid;
use crate::formats::arcs;
use crate::input::bytes::{Bytes, damaged};
use crate::input::limits::MAX_DEPTH;
use crate::input::node::too_deep;
use crate::shapes::rings::{Rings, check_vertices};

const POINT: usize = 1;
const LINE: usize = 2;
const POLYGON: usize = 3;
const ARCS: usize = 8;
/// Lines and arcs, end to end.
const COMPOUND_CURVE: usize = 9;
const CURVE_POLYGON: usize = 10;
const TRIANGLE: usize = 17;
/// Several points, lines, polygons, geometries, curves or surfaces, and two kinds of mesh.
const COLLECTIONS: [usize; 8] = [4, 5, 6, 7, 11, 12, 15, 16];

#[derive(Default)]
pub(super) struct Geometry {
    pub(super) polygons: Vec<Rings>,
    /// A point is a line of one point.
    pub(super) lines: Vec<Vec<Point>>,
}

pub(super) fn from_geopackage(blob: &[u8]) -> Result<Geometry, Cause> {
    /// The bytes of each kind of envelope that a header may have.
    const ENVELOPES: [usize; 5] = [0, 32, 48, 48, 64];
    let mut bytes = Bytes::little_endian(blob);
    let &[b'G', b'P', _, flags, ..] = bytes.take(8)? else { return Err(damaged()) };
    bytes.take(*ENVELOPES.get(usize::from(flags >> 1 & 7)).ok_or_else(damaged)?)?;
    Reader { bytes, vertices: 0 }.geometry(0)
}

struct Reader<'a> {
    bytes: Bytes<'a>,
    /// Those of arcs, which are many more than the file holds.
    vertices: usize,
}

impl Reader<'_> {
    fn geometry(&mut self, depth: usize) -> Result<Geometry, Cause> {
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        self.bytes.is_big_endian = self.bytes.take(1)? == [0];
        let kind = self.bytes.u32()?;
        // The thousands say whether each point has a height, a measure or both.
        let extra_bytes = *[0, 8, 8, 16].get(kind / 1000).ok_or_else(damaged)?;
        let mut found = Geometry::default();
        match kind % 1000 {
            POINT => {
                let point = self.point(extra_bytes)?;
                // An empty point is written as not a number.
                if !point.x.is_nan() {
                    found.lines.push(vec![point]);
                }
            }
            LINE => found.lines.push(self.line(extra_bytes)?),
            POLYGON | TRIANGLE => {
                let rings = (0..self.bytes.u32()?).map(|_| self.line(extra_bytes));
                found.polygons.push(rings.collect::<Result<_, _>>()?);
            }
            ARCS => {
                let line = arcs::chords(&self.line(extra_bytes)?)?;
                self.vertices += line.len();
                check_vertices(self.vertices)?;
                found.lines.push(line);
            }
            COMPOUND_CURVE => found.lines.push(self.members(depth)?.lines.concat()),
            CURVE_POLYGON => found.polygons.push(self.members(depth)?.lines),
            other if COLLECTIONS.contains(&other) => found = self.members(depth)?,
            other => {
                return Err(invalid!(
                    "it has a geometry of type {other}; convert it with `ogr2ogr -nlt MULTIPOLYGON new.gpkg FILE`"
                ));
            }
        }
        Ok(found)
    }

    fn members(&mut self, depth: usize) -> Result<Geometry, Cause> {
        let mut all = Geometry::default();
        for _ in 0..self.bytes.u32()? {
            let member = self.geometry(depth + 1)?;
            all.polygons.extend(member.polygons);
            all.lines.extend(member.lines);
        }
        Ok(all)
    }

    fn line(&mut self, extra_bytes: usize) -> Result<Vec<Point>, Cause> {
        (0..self.bytes.u32()?).map(|_| self.point(extra_bytes)).collect()
    }

    fn point(&mut self, extra_bytes: usize) -> Result<Point, Cause> {
        let point = self.bytes.point()?;
        self.bytes.take(extra_bytes)?;
        Ok(point)
    }
}
