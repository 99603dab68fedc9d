//! The well-known binary geometry in a GeoPackage's row.

use mlc_map::Point;

use crate::Cause;
use crate::error::invalid;
use crate::input::bytes::{Bytes, damaged};
use crate::input::limits::MAX_DEPTH;
use crate::input::node::too_deep;
use crate::shapes::collection::Rings;

#[derive(Default)]
pub(crate) struct Geometry {
    pub(crate) polygons: Vec<Rings>,
    /// A point is a line of one point.
    pub(crate) lines: Vec<Vec<Point>>,
}

pub(crate) fn from_geopackage(blob: &[u8]) -> Result<Geometry, Cause> {
    /// The bytes of each kind of envelope that a header may have.
    const ENVELOPES: [usize; 5] = [0, 32, 48, 48, 64];
    let mut bytes = Bytes::little_endian(blob);
    let &[b'G', b'P', _, flags, ..] = bytes.take(8)? else { return Err(damaged()) };
    bytes.take(*ENVELOPES.get(usize::from(flags >> 1 & 7)).ok_or_else(damaged)?)?;
    let mut geometry = Geometry::default();
    collect(&mut bytes, 0, &mut geometry)?;
    Ok(geometry)
}

fn collect(bytes: &mut Bytes, depth: usize, found: &mut Geometry) -> Result<(), Cause> {
    if depth > MAX_DEPTH {
        return Err(too_deep());
    }
    bytes.is_big_endian = bytes.take(1)? == [0];
    let kind = bytes.u32()?;
    // The thousands say whether each point has a height, a measure or both.
    let extra_bytes = *[0, 8, 8, 16].get(kind / 1000).ok_or_else(damaged)?;
    let point = |bytes: &mut Bytes| {
        let point = bytes.point()?;
        bytes.take(extra_bytes).map(|_| point)
    };
    let line = |bytes: &mut Bytes| (0..bytes.u32()?).map(|_| point(bytes)).collect();
    match kind % 1000 {
        // An empty point is written as not a number.
        1 => found.lines.extend(Some(vec![point(bytes)?]).filter(|only| !only[0].x.is_nan())),
        2 => found.lines.push(line(bytes)?),
        3 => found.polygons.push((0..bytes.u32()?).map(|_| line(bytes)).collect::<Result<_, _>>()?),
        4..=7 => (0..bytes.u32()?).try_for_each(|_| collect(bytes, depth + 1, found))?,
        _ => {
            return Err(invalid!(
                "it has curves or surfaces; convert them with `ogr2ogr -nlt CONVERT_TO_LINEAR new.gpkg FILE`"
            ));
        }
    }
    Ok(())
}
