//! Reads the features of every layer of a GeoPackage.

use std::path::Path;

use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB, OpenFlags};

use crate::Cause;
use crate::error::invalid;
use crate::formats::wkb;
use crate::input::bundle::Bundle;
use crate::input::text;
use crate::shapes::attributes;
use crate::shapes::collection::{NO_GEOMETRY, Shapes};
use crate::shapes::labels::role_of_layer;
use crate::shapes::layers::Layers;

pub(super) fn read_file(path: &Path, layers: &mut Layers) -> Result<(), Cause> {
    text::check_is_file(path)?;
    read(&open(path)?, layers)
}

pub(super) fn read_archived(
    bundle: &mut Bundle,
    name: &str,
    layers: &mut Layers,
) -> Result<(), Cause> {
    /// The bytes of SQLite's header that say how the file is journalled.
    const JOURNAL_MODE: std::ops::Range<usize> = 18..20;
    const WITHOUT_LOG: u8 = 1;
    if bundle.get(&format!("{name}-wal"))?.is_some() {
        return Err(unsaved());
    }
    let mut bytes = bundle.need(name)?;
    // SQLite reads a database in memory only if it keeps no log.
    bytes.get_mut(JOURNAL_MODE).ok_or_else(|| unreadable("it is cut short"))?.fill(WITHOUT_LOG);
    let mut database = Connection::open_in_memory().map_err(unreadable)?;
    database.deserialize_read_exact(MAIN_DB, &bytes[..], bytes.len(), true).map_err(unreadable)?;
    drop(bytes);
    read(&database, layers)
}

fn read(database: &Connection, layers: &mut Layers) -> Result<(), Cause> {
    for table in ["gpkg_geometry_columns", "gpkg_spatial_ref_sys"] {
        check_is_table(database, table)?;
    }
    let query = "SELECT table_name, column_name, organization, organization_coordsys_id, definition
        FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)";
    let mut statement = database.prepare(query).map_err(unreadable)?;
    let mut rows = statement.query([]).map_err(unreadable)?;
    while let Some(row) = rows.next().map_err(unreadable)? {
        let [table, column, register, code, definition] =
            std::array::from_fn(|index| row.get_ref(index).map(text_of).unwrap_or_default());
        let mut shapes = Shapes::default();
        shapes.converts_to_degrees = true;
        if register.eq_ignore_ascii_case("EPSG") {
            shapes.declare(&format!("EPSG:{code}"));
        } else if definition.contains('[') && !definition.contains("Undefined") {
            shapes.declare(&definition);
        }
        layer(database, &table, &column, &mut shapes)?;
        layers.add(shapes)?;
    }
    Ok(())
}

/// Opens the file as unchangeable, so that SQLite writes no journal or lock beside it.
fn open(path: &Path) -> Result<Connection, Cause> {
    let mut log = path.as_os_str().to_owned();
    log.push("-wal");
    if Path::new(&log).metadata().is_ok_and(|log| log.len() > 0) {
        return Err(unsaved());
    }
    let bytes = path.as_os_str().as_encoded_bytes();
    let escaped: String = bytes.iter().map(|byte| format!("%{byte:02X}")).collect();
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    Connection::open_with_flags(format!("file:{escaped}?immutable=1"), flags).map_err(unreadable)
}

/// A view is a query of the file's own, which might never end.
fn check_is_table(database: &Connection, name: &str) -> Result<(), Cause> {
    let query = "SELECT count(*) FROM sqlite_master
        WHERE type = 'table' AND rootpage > 0 AND name = ?1 COLLATE NOCASE";
    match database.query_row(query, [name], |row| row.get(0)).map_err(unreadable)? {
        0_i64 => Err(unreadable(format!("it has no plain table {}", text::quoted(name)))),
        _ => Ok(()),
    }
}

fn layer(
    database: &Connection,
    table: &str,
    geometry: &str,
    shapes: &mut Shapes,
) -> Result<(), Cause> {
    check_is_table(database, table)?;
    let role = role_of_layer(table);
    let query = format!("SELECT * FROM \"{}\"", table.replace('"', "\"\""));
    let mut statement = database.prepare(&query).map_err(unreadable)?;
    let geometry = statement.column_index(geometry).map_err(unreadable)?;
    let keys: Vec<_> = statement.column_names().map(attributes::known_key).collect();
    let mut rows = statement.query([]).map_err(unreadable)?;
    while let Some(row) = rows.next().map_err(unreadable)? {
        let ValueRef::Blob(blob) = row.get_ref(geometry).map_err(unreadable)? else {
            shapes.skip(NO_GEOMETRY);
            continue;
        };
        let value = |(index, key): (usize, &Option<&'static str>)| match (*key)? {
            // The row's own number would be taken for the area's.
            "id" if matches!(row.get_ref(index), Ok(ValueRef::Integer(_))) => None,
            key => Some((key, text_of(row.get_ref(index).ok()?))),
        };
        let values: Vec<_> = keys.iter().enumerate().filter_map(value).collect();
        let found = wkb::from_geopackage(blob)?;
        let is_polygon = !found.polygons.is_empty();
        let label = attributes::label(&values, is_polygon).in_layer(role, is_polygon);
        shapes.add_polygons(&label, found.polygons)?;
        found.lines.into_iter().try_for_each(|line| shapes.add_line(&label, line))?;
    }
    Ok(())
}

fn text_of(value: ValueRef) -> String {
    match value {
        ValueRef::Text(bytes) => String::from_utf8_lossy(bytes).into_owned(),
        ValueRef::Integer(number) => number.to_string(),
        ValueRef::Real(number) => number.to_string(),
        ValueRef::Null | ValueRef::Blob(_) => String::new(),
    }
}

fn unsaved() -> Cause {
    invalid!("it has changes that are not yet saved; close it in the GIS first")
}

fn unreadable(cause: impl std::fmt::Display) -> Cause {
    invalid!("cannot read it as a GeoPackage: {cause}; rewrite it with `ogr2ogr new.gpkg FILE`")
}
