//! Picks the reader for a file of shapes.

use std::path::Path;

use crate::Cause;
use crate::error::invalid;
use crate::formats::{geojson, gpx, isoxml, kml, open_mower, qgc};
use crate::formats::{shapefile, wkt};
use crate::input::bundle::Bundle;
use crate::input::limits::MAX_TEXT_BYTES;
use crate::input::node::{Node, parse_json};
use crate::input::text;
use crate::shapes::collection::Shapes;

/// `extension` is that of `path`, in lower case.
pub(crate) fn read(path: &Path, extension: &str) -> Result<Shapes, Cause> {
    let bytes = || text::read_bytes(path, MAX_TEXT_BYTES);
    let mut shapes = Shapes::default();
    match extension {
        "geojson" | "json" | "plan" => json(&text::decode(&bytes()?)?, &mut shapes)?,
        "wkt" | "ewkt" => shapes = wkt::parse(&text::decode(&bytes()?)?)?,
        "kml" => kml::collect(&bytes()?, &mut shapes)?,
        "gpx" => gpx::collect(&bytes()?, &mut shapes)?,
        "shp" | "xml" => {
            let (mut folder, name) = Bundle::around(path)?;
            let collect = if extension == "shp" { shapefile::collect } else { isoxml::collect };
            collect(&mut folder, &name, &mut shapes)?;
        }
        "zip" | "kmz" => archive(&mut Bundle::zip(path)?, &mut shapes)?,
        #[cfg(feature = "geopackage")]
        "gpkg" => crate::formats::geopackage::collect(path, &mut shapes)?,
        _ => {
            text::check_is_file(path)?;
            return Err(unknown(extension));
        }
    }
    shapes.settle_lines()?;
    Ok(shapes)
}

fn json(source: &str, shapes: &mut Shapes) -> Result<(), Cause> {
    let document = parse_json(source)?;
    let root = Node::root(&document);
    let has = |key| root.get(key).is_some();
    if has("type") {
        geojson::collect_all(root, shapes)
    } else if has("routes") {
        Err(invalid!("this is a plan, not a map; give the map that it was made from"))
    } else if has("areas") {
        open_mower::collect(root, shapes)
    } else if has("mission") || has("geoFence") {
        qgc::collect(root, shapes)
    } else {
        Err(invalid!(
            "this is not GeoJSON, as it has no `type`; give a FeatureCollection, a Feature or a Polygon"
        ))
    }
}

/// Reads every file of the first kind that the archive has, since one of them may hold the obstacles.
fn archive(bundle: &mut Bundle, shapes: &mut Shapes) -> Result<(), Cause> {
    type Collect = fn(&mut Bundle, &str, &mut Shapes) -> Result<(), Cause>;
    let kinds: [(&str, Collect); 3] = [
        ("taskdata.xml", isoxml::collect),
        (".shp", shapefile::collect),
        (".kml", |bundle, name, shapes| kml::collect(&bundle.need(name)?, shapes)),
    ];
    for (ending, collect) in kinds {
        let mut names = bundle.names.clone();
        // macOS adds a hidden twin of each file.
        names.retain(|name| name.to_lowercase().ends_with(ending) && !name.contains("__MACOSX/"));
        if !names.is_empty() {
            return names.iter().try_for_each(|name| {
                collect(bundle, name, shapes).map_err(|cause| match cause {
                    Cause::Invalid(cause) => invalid!("in {}: {cause}", text::quoted(name)),
                    cause => cause,
                })
            });
        }
    }
    Err(invalid!(
        "the archive has no shapefile, KML or TASKDATA.XML; unpack it, and give the map's file"
    ))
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
        "the extension names no kind of map that mlc reads (.yaml, .png, .pgm, .bmp, .jpg, .map, .geojson, .wkt, .kml, .kmz, .shp, .gpkg, .xml, .zip, .gpx, .plan); {remedy}"
    )
}
