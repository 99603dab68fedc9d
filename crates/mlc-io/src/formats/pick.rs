//! Picks the reader for a file of shapes.

use std::path::Path;

use crate::Cause;
use crate::error::invalid;
use crate::formats::{geojson, gpx, isoxml, kml, open_mower, poly, qgc, shapefile, sunray, wkt};
use crate::input::bundle::Bundle;
use crate::input::limits::MAX_TEXT_BYTES;
use crate::input::node::{Node, parse_json};
use crate::input::text;
use crate::shapes::collection::Shapes;
use crate::shapes::labels::role_of_file;
use crate::shapes::layers::Layers;
use crate::warnings::Warnings;

/// How the names of the maps in an archive end. Only the first kind that it has is read, since the others
/// are more often copies of the same fields than further shapes.
const ARCHIVED_KINDS: [&str; 6] = ["taskdata.xml", ".shp", ".kml", ".gpkg", ".geojson", ".gpx"];

/// The names of other files that may be maps.
const UNREAD_KINDS: [&str; 7] = [".kmz", ".zip", ".json", ".wkt", ".ewkt", ".plan", ".poly"];

/// `extension` is that of `path`, in lower case.
pub(crate) fn read(path: &Path, extension: &str, warnings: &mut Warnings) -> Result<Layers, Cause> {
    let mut layers = Layers::default();
    match extension {
        "shp" | "xml" => {
            let (mut folder, name) = Bundle::around(path)?;
            let read = if extension == "shp" { shapefile::read } else { isoxml::read };
            layers.add(read(&mut folder, &name)?)?;
        }
        "zip" | "kmz" => archive(&mut Bundle::zip(path)?, &mut layers, warnings)?,
        #[cfg(feature = "geopackage")]
        "gpkg" => crate::formats::geopackage::read_file(path, &mut layers)?,
        _ => {
            text::check_is_file(path)?;
            let read = reader_of_text(extension)?;
            layers.add(read(&text::read_bytes(path, MAX_TEXT_BYTES)?)?)?;
        }
    }
    Ok(layers)
}

/// GeoJSON that is in memory.
pub(crate) fn drawn(geojson: &serde_json::Value) -> Result<Layers, Cause> {
    let mut layers = Layers::default();
    layers.add(json(geojson.to_string().as_bytes())?)?;
    Ok(layers)
}

type Reader = fn(&[u8]) -> Result<Shapes, Cause>;

fn reader_of_text(extension: &str) -> Result<Reader, Cause> {
    Ok(match extension {
        "geojson" | "json" | "plan" => json,
        "wkt" | "ewkt" => |bytes| wkt::read(&text::decode(bytes)?),
        "poly" => |bytes| poly::read(&text::decode(bytes)?),
        "kml" => kml::read,
        "gpx" => gpx::read,
        _ => return Err(unknown(extension)),
    })
}

fn json(bytes: &[u8]) -> Result<Shapes, Cause> {
    let document = parse_json(&text::decode(bytes)?)?;
    let root = Node::root(&document);
    let has = |key| root.get(key).is_some();
    if has("type") {
        geojson::read(root)
    } else if has("routes") {
        Err(invalid!("this is a plan, not a map; give the map that it was made from"))
    } else if has("areas") {
        open_mower::read(root)
    } else if has("mission") || has("geoFence") {
        qgc::read(root)
    } else if sunray::is_export(root) {
        sunray::read(root)
    } else {
        Err(invalid!(
            "this is not GeoJSON, as it has no `type`; give a FeatureCollection, a Feature or a Polygon"
        ))
    }
}

/// Reads every file of the first kind that the archive has, since one of them may hold the obstacles.
fn archive(bundle: &mut Bundle, layers: &mut Layers, warnings: &mut Warnings) -> Result<(), Cause> {
    let named =
        |ending| Vec::from_iter(bundle.names.iter().filter(|name| is_map(name, ending)).cloned());
    let ending = ARCHIVED_KINDS.into_iter().find(|ending| !named(ending).is_empty()).ok_or_else(|| {
        invalid!("the archive has no shapefile, GeoPackage, KML, GeoJSON, GPX or TASKDATA.XML; unpack it, and give the map's file")
    })?;
    let names = named(ending);
    let other_kinds =
        ARCHIVED_KINDS.into_iter().chain(UNREAD_KINDS).filter(|&other| other != ending);
    let unread = Vec::from_iter(other_kinds.flat_map(named));
    if let Some(first) = unread.first() {
        let others = if unread.len() > 1 {
            format!(" and {} more", unread.len() - 1)
        } else {
            String::new()
        };
        warnings.push(format!(
            "only its {ending} files are read, and not {}{others}; unpack any that hold obstacles, and give them with --keep-out",
            text::quoted(first)
        ));
    }
    for name in names {
        archived(bundle, &name, ending, layers).map_err(|cause| match cause {
            Cause::Invalid(cause) => invalid!("in {}: {cause}", text::quoted(&name)),
            cause => cause,
        })?;
    }
    Ok(())
}

/// macOS adds a hidden twin of each file, which holds no map.
fn is_map(name: &str, ending: &str) -> bool {
    let is_hidden = name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._"));
    name.to_lowercase().ends_with(ending) && !is_hidden
}

fn archived(
    bundle: &mut Bundle,
    name: &str,
    ending: &str,
    layers: &mut Layers,
) -> Result<(), Cause> {
    match ending {
        "taskdata.xml" => layers.add(isoxml::read(bundle, name)?),
        ".shp" => layers.add(shapefile::read(bundle, name)?),
        #[cfg(feature = "geopackage")]
        ".gpkg" => crate::formats::geopackage::read_archived(bundle, name, layers),
        _ => {
            let mut shapes = reader_of_text(&ending[1..])?(&bundle.need(name)?)?;
            shapes.put_in_layer(role_of_file(name));
            layers.add(shapes)
        }
    }
}

fn unknown(extension: &str) -> Cause {
    let remedy = match extension {
        "dbf" | "shx" | "prj" | "cpg" => "give the .shp beside it",
        "gpkg" => "build mlc-io with `geopackage`, or convert it with `ogr2ogr new.geojson FILE`",
        "tif" | "tiff" | "gif" | "webp" => "convert it with `gdal_translate FILE new.png`",
        "7z" | "rar" | "gz" | "tgz" | "tar" => "unpack it, and give the map's file",
        "bag" => {
            "convert OpenMower's map.bag by starting a current OpenMower, which writes map.json"
        }
        _ => "convert shapes with `ogr2ogr -t_srs EPSG:4326 new.geojson FILE`",
    };
    invalid!(
        "the extension names no kind of map that mlc reads (.yaml, .png, .pgm, .bmp, .jpg, .map, .geojson, .json, .wkt, .kml, .kmz, .shp, .gpkg, .xml, .zip, .gpx, .plan, .poly); {remedy}"
    )
}
