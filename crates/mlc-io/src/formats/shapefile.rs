//! Reads the shapes of a shapefile, with its system from the `.prj` and its labels from the `.dbf`.

use mlc_map::Point;

use crate::Cause;
use crate::error::invalid;
use crate::formats::dbf::Table;
use crate::input::bundle::Bundle;
use crate::input::bytes::{Bytes, damaged};
use crate::input::text;
use crate::shapes::collection::{NO_GEOMETRY, Shapes};
use crate::shapes::labels::{Label, role_of_file};
use crate::shapes::{attributes, nesting};

const MAGIC: usize = 9994;
const HEADER_BYTES: usize = 100;
const LENGTH_OFFSET: usize = 24;
const RECORD_HEADER_BYTES: usize = 8;
const BOX_BYTES: usize = 32;

/// `name` is that of the `.shp` in `bundle`.
pub(super) fn read(bundle: &mut Bundle, name: &str) -> Result<Shapes, Cause> {
    let stem = name.rsplit_once('.').map_or(name, |split| split.0);
    let mut beside = |extension| bundle.get(&format!("{stem}.{extension}"));
    let (system, cpg, table, index) =
        (beside("prj")?, beside("cpg")?, beside("dbf")?, beside("shx")?);
    let mut shapes = Shapes::default();
    shapes.converts_to_degrees = true;
    match system {
        Some(system) => shapes.declare(text::decode(&system)?.trim()),
        None => shapes.lacks_prj = true,
    }
    let cpg = cpg.and_then(|bytes| text::decode(&bytes).ok());
    let table = table.as_deref().map(|bytes| Table::new(bytes, cpg.as_deref())).transpose()?;
    if table.is_none() {
        shapes.warnings.push("it has no .dbf, so its shapes have no names or roles");
    }
    let layer = role_of_file(name);

    let file = bundle.need(name)?;
    if big_endian(&file).u32()? != MAGIC {
        return Err(invalid!("this is no shapefile; check that its extension fits its content"));
    }
    let records = match index.map(|index| indexed_records(&file, &index)) {
        Some(Ok(records)) => records,
        Some(Err(_)) => {
            shapes.warnings.push("its .shx does not fit it, so its shapes are read in the order in which they are stored; check that none is out of date");
            stored_records(&file)?
        }
        None => stored_records(&file)?,
    };
    for (row, record) in records.into_iter().enumerate() {
        let values = match &table {
            Some(table) => table.row(row)?,
            None => Some(Vec::new()),
        };
        if let Some(values) = values {
            let label =
                |is_polygon| attributes::label(&values, is_polygon).in_layer(layer, is_polygon);
            shape(Bytes::little_endian(record), label, &mut shapes)?;
        }
    }
    Ok(shapes)
}

fn big_endian(rest: &[u8]) -> Bytes<'_> {
    Bytes { rest, is_big_endian: true }
}

/// Lengths and offsets are counted in words of two bytes.
fn bytes_in_words(bytes: &mut Bytes) -> Result<usize, Cause> {
    Ok(bytes.u32()?.saturating_mul(2))
}

/// What follows the header of a `.shp` or a `.shx`, up to the length that the header states.
fn body(file: &[u8]) -> Result<Bytes<'_>, Cause> {
    let mut header = big_endian(file);
    header.take(LENGTH_OFFSET)?;
    file.get(HEADER_BYTES..bytes_in_words(&mut header)?).map(big_endian).ok_or_else(damaged)
}

fn next_record<'a>(records: &mut Bytes<'a>) -> Result<&'a [u8], Cause> {
    let _number = records.u32()?;
    let length = bytes_in_words(records)?;
    records.take(length)
}

/// An editor writes a changed shape at the end and leaves the old one, so only the index knows which counts.
fn indexed_records<'a>(file: &'a [u8], index: &[u8]) -> Result<Vec<&'a [u8]>, Cause> {
    let (mut entries, mut records, mut total) = (body(index)?, Vec::new(), 0);
    let mut end = HEADER_BYTES;
    while !entries.rest.is_empty() {
        let (offset, length) = (bytes_in_words(&mut entries)?, bytes_in_words(&mut entries)?);
        let record = next_record(&mut big_endian(file.get(offset..).ok_or_else(damaged)?))?;
        // No two entries share a record, so together they are no longer than the file.
        total += record.len();
        if offset < HEADER_BYTES || record.len() != length || total > file.len() {
            return Err(damaged());
        }
        end = end.max(offset + RECORD_HEADER_BYTES + length);
        records.push(record);
    }
    // An index that stops before the next shape is left from before that was added.
    if big_endian(&file[end.min(file.len())..])
        .u32()
        .is_ok_and(|number| number == records.len() + 1)
    {
        return Err(damaged());
    }
    Ok(records)
}

fn stored_records(file: &[u8]) -> Result<Vec<&[u8]>, Cause> {
    let (mut rest, mut records) = (body(file)?, Vec::new());
    while !rest.rest.is_empty() {
        records.push(next_record(&mut rest)?);
    }
    Ok(records)
}

fn shape(
    mut record: Bytes,
    label: impl Fn(bool) -> Label,
    shapes: &mut Shapes,
) -> Result<(), Cause> {
    // Each kind comes plain, with heights and with measures, which follow the points.
    match record.u32()? {
        0 => {
            shapes.skip(NO_GEOMETRY);
            Ok(())
        }
        1 | 11 | 21 => shapes.add_mark(&label(false), record.point()?),
        8 | 18 | 28 => {
            record.take(BOX_BYTES)?;
            if record.u32()? == 0 {
                Ok(())
            } else {
                shapes.add_mark(&label(false), record.point()?)
            }
        }
        3 | 13 | 23 => {
            let label = label(false);
            parts(record)?.into_iter().try_for_each(|line| shapes.add_line(&label, line))
        }
        5 | 15 | 25 => {
            shapes.add_feature(&label(true), nesting::grouped(parts(record)?)?, Vec::new())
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
