//! Collects the shapes of a shapefile, with its system from the `.prj` and its labels from the `.dbf`.

use mlc_map::Point;

use crate::Cause;
use crate::error::invalid;
use crate::formats::dbf::Table;
use crate::input::bundle::Bundle;
use crate::input::bytes::{Bytes, damaged};
use crate::input::text;
use crate::shapes::collection::Shapes;
use crate::shapes::roles::{Label, Role};
use crate::shapes::{attributes, rings};

const MAGIC: usize = 9994;
const HEADER_BYTES: usize = 100;
const BOX_BYTES: usize = 32;

/// `name` is that of the `.shp` in `bundle`.
pub(crate) fn collect(bundle: &mut Bundle, name: &str, shapes: &mut Shapes) -> Result<(), Cause> {
    let stem = name.rsplit_once('.').map_or(name, |split| split.0);
    let mut beside = |extension| bundle.get(&format!("{stem}.{extension}"));
    let (system, code_page, table) = (beside("prj")?, beside("cpg")?, beside("dbf")?);
    shapes.converts_to_degrees = true;
    match system {
        Some(system) => shapes.declare(text::decode(&system)?.trim())?,
        None => shapes.warnings.push("it has no .prj; name its system with --crs".into()),
    }
    let table =
        table.as_deref().map(|bytes| Table::new(bytes, code_page.as_deref())).transpose()?;
    if table.is_none() {
        shapes.warnings.push("it has no .dbf, so its shapes have no names or roles".into());
    }
    // A layer may be named for what it holds, as in "obstacles.shp".
    let layer = stem.rsplit('/').next().unwrap_or(stem);
    let is_forbidden = Label::new(&[], &[layer], true).role == Role::Exclusion;

    let file = bundle.need(name)?;
    let mut header = Bytes { rest: &file, is_big_endian: true };
    if header.u32()? != MAGIC {
        return Err(invalid!("this is no shapefile; check that its extension fits its content"));
    }
    header.take(20)?;
    // Lengths are counted in words of two bytes.
    let body = file.get(HEADER_BYTES..header.u32()?.saturating_mul(2)).ok_or_else(damaged)?;
    let (mut records, mut row) = (Bytes { rest: body, is_big_endian: true }, 0);
    while !records.rest.is_empty() {
        let (_number, words) = (records.u32()?, records.u32()?);
        let record = Bytes::little_endian(records.take(words.saturating_mul(2))?);
        if let Some(values) = table.as_ref().map_or(Ok(Some(Vec::new())), |table| table.row(row))? {
            let label = |is_polygon| match attributes::label(&values, is_polygon) {
                label if is_forbidden && label.role != Role::Exclusion => {
                    Label { role: Role::LikelyObstacle, ..label }
                }
                label => label,
            };
            shape(record, label, shapes)?;
        }
        row += 1;
    }
    Ok(())
}

fn shape(
    mut record: Bytes,
    label: impl Fn(bool) -> Label,
    shapes: &mut Shapes,
) -> Result<(), Cause> {
    // Each kind comes plain, with heights and with measures, which follow the points.
    match record.u32()? {
        0 => Ok(()),
        1 | 11 | 21 => shapes.add_mark(&label(false), Some(record.point()?)),
        8 | 18 | 28 => {
            record.take(BOX_BYTES)?;
            let first = (record.u32()? > 0).then(|| record.point()).transpose()?;
            shapes.add_mark(&label(false), first)
        }
        3 | 13 | 23 => {
            let label = label(false);
            parts(record)?.into_iter().try_for_each(|line| shapes.add_line(&label, line))
        }
        5 | 15 | 25 => {
            let (outers, holes) =
                parts(record)?.into_iter().partition(|ring| rings::signed_area(ring) <= 0.0);
            // A hole in nothing is an outer ring that its writer wound the wrong way.
            let (mut polygons, strays) = rings::grouped(outers, holes)?;
            polygons.extend(strays.into_iter().map(|ring| vec![ring]));
            shapes.add_polygons(&label(true), polygons)
        }
        kind => Err(invalid!(
            "it has a shape of type {kind}; convert it with `ogr2ogr -nlt MULTIPOLYGON new.gpkg FILE`"
        )),
    }
}

fn parts(mut record: Bytes) -> Result<Vec<Vec<Point>>, Cause> {
    record.take(BOX_BYTES)?;
    let (parts, points) = (record.u32()?, record.u32()?);
    let mut starts = (0..parts).map(|_| record.u32()).collect::<Result<Vec<_>, _>>()?;
    starts.push(points);
    if starts[0] != 0 || !starts.is_sorted() {
        return Err(damaged());
    }
    starts.windows(2).map(|ends| (ends[0]..ends[1]).map(|_| record.point()).collect()).collect()
}
