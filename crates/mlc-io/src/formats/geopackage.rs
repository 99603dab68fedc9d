//! Collects the features of every layer of a GeoPackage.

use std::path::Path;

use rusqlite::types::ValueRef;
use rusqlite::{Connection, OpenFlags};

use crate::Cause;
use crate::error::invalid;
use crate::formats::wkb;
use crate::input::text;
use crate::shapes::attributes;
use crate::shapes::collection::Shapes;
use crate::shapes::roles::{Label, Role};

pub(crate) fn collect(path: &Path, shapes: &mut Shapes) -> Result<(), Cause> {
    text::check_is_file(path)?;
    shapes.converts_to_degrees = true;
    let database = open(path)?;
    for table in ["gpkg_geometry_columns", "gpkg_spatial_ref_sys"] {
        check_is_table(&database, table)?;
    }
    let query = "SELECT table_name, column_name, organization, organization_coordsys_id, definition
        FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)";
    let mut statement = database.prepare(query).map_err(unreadable)?;
    let mut layers = statement.query([]).map_err(unreadable)?;
    while let Some(row) = layers.next().map_err(unreadable)? {
        let [table, column, register, code, definition] =
            std::array::from_fn(|index| row.get_ref(index).map(text_of).unwrap_or_default());
        if register.eq_ignore_ascii_case("EPSG") {
            shapes.declare(&format!("EPSG:{code}"))?;
        } else if definition.contains('[') && !definition.contains("Undefined") {
            shapes.declare(&definition)?;
        }
        layer(&database, &table, &column, shapes)?;
    }
    Ok(())
}

/// Opens the file as unchangeable, so that SQLite writes no journal or lock beside it.
fn open(path: &Path) -> Result<Connection, Cause> {
    let mut log = path.as_os_str().to_owned();
    log.push("-wal");
    if Path::new(&log).metadata().is_ok_and(|log| log.len() > 0) {
        return Err(invalid!("it has changes that are not yet saved; close it in the GIS first"));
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
    let is_forbidden = Label::new(&[], &[table], true).role == Role::Exclusion;
    let query = format!("SELECT * FROM \"{}\"", table.replace('"', "\"\""));
    let mut statement = database.prepare(&query).map_err(unreadable)?;
    let geometry = statement.column_index(geometry).map_err(unreadable)?;
    let keys: Vec<_> = statement.column_names().map(attributes::known_key).collect();
    let mut rows = statement.query([]).map_err(unreadable)?;
    while let Some(row) = rows.next().map_err(unreadable)? {
        let ValueRef::Blob(blob) = row.get_ref(geometry).map_err(unreadable)? else { continue };
        let value = |(index, key): (usize, &Option<&'static str>)| match (*key)? {
            // The row's own number would be taken for the area's.
            "id" if matches!(row.get_ref(index), Ok(ValueRef::Integer(_))) => None,
            key => Some((key, text_of(row.get_ref(index).ok()?))),
        };
        let values: Vec<_> = keys.iter().enumerate().filter_map(value).collect();
        let found = wkb::from_geopackage(blob)?;
        let mut label = attributes::label(&values, !found.polygons.is_empty());
        if is_forbidden && label.role != Role::Exclusion {
            label.role = Role::LikelyObstacle;
        }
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

fn unreadable(cause: impl std::fmt::Display) -> Cause {
    invalid!("cannot read it as a GeoPackage: {cause}; rewrite it with `ogr2ogr new.gpkg FILE`")
}
