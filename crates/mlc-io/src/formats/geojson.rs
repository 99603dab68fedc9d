//! Reads the shapes of a GeoJSON file.

use crate::Cause;
use crate::input::node::Node;
use crate::input::text;
use crate::shapes::attributes::{ACTIVE_KEYS, NAME_KEYS, OBSTACLE_KEYS, ROLE_KEYS};
use crate::shapes::collection::{NO_GEOMETRY, Shapes};
use crate::shapes::labels::Label;
use crate::shapes::role::Role;

pub(super) fn read(root: Node) -> Result<Shapes, Cause> {
    let mut shapes = Shapes::default();
    collect(root, &Label::default(), &mut shapes)?;
    Ok(shapes)
}

fn collect(node: Node, label: &Label, shapes: &mut Shapes) -> Result<(), Cause> {
    let kind = node.need("type")?;
    // PostGIS declares the system on each geometry, and others on the file.
    if let Some(system) = node.optional("crs", system)? {
        shapes.declare(&system);
    }
    let coordinates = || node.need("coordinates");
    let mut each = |key| node.need(key)?.list(|member| collect(member, label, shapes)).map(drop);
    match kind.word()?.as_str() {
        "featurecollection" => each("features"),
        "geometrycollection" => each("geometries"),
        "feature" => match node.get("geometry") {
            Some(geometry) => collect(geometry, &label_of(node, geometry, shapes), shapes),
            None => {
                shapes.skip(NO_GEOMETRY);
                Ok(())
            }
        },
        "polygon" => shapes.add_polygons(label, vec![coordinates()?.lines()?]),
        "multipolygon" => shapes.add_polygons(label, coordinates()?.list(|rings| rings.lines())?),
        "point" => {
            let is_empty = coordinates()?.list(|_| Ok(()))?.is_empty();
            if is_empty { Ok(()) } else { shapes.add_mark(label, coordinates()?.point()?) }
        }
        "multipoint" => {
            coordinates()?.points()?.first().map_or(Ok(()), |&first| shapes.add_mark(label, first))
        }
        "linestring" => shapes.add_line(label, coordinates()?.points()?),
        "multilinestring" => {
            let lines = coordinates()?.lines()?;
            // However many lines draw a dock, it is one dock.
            let count = if label.role == Role::Dock { 1 } else { lines.len() };
            let mut lines = lines.into_iter().filter(|line| !line.is_empty()).take(count);
            lines.try_for_each(|line| shapes.add_line(label, line))
        }
        _ => Err(kind.expected("a GeoJSON type, such as Feature or Polygon")),
    }
}

/// The name in a `crs` member, in any of the forms that were in use before RFC 7946 dropped it.
fn system(crs: Node) -> Result<String, Cause> {
    let properties = crs.get("properties").unwrap_or(crs);
    let name = ["name", "code", "href"].iter().find_map(|key| properties.get(key)).unwrap_or(crs);
    let code = || name.count().map(|code| code.to_string());
    name.text()
        .map(str::to_owned)
        .or_else(|_| code())
        .map_err(|_| crs.expected("a system's name, such as \"EPSG:4326\""))
}

fn label_of(feature: Node, geometry: Node, shapes: &mut Shapes) -> Label {
    let properties = feature.get("properties");
    let property = |key: &&'static str| properties.as_ref()?.get(key);
    let texts = |keys: &[&'static str]| -> Vec<&str> {
        let texts = keys.iter().filter_map(|key| property(key)?.text().ok());
        texts.filter(|text| !text.is_empty()).collect()
    };
    let (mut stated, mut names) = (texts(&ROLE_KEYS), texts(&NAME_KEYS));
    names.extend(feature.get("id").and_then(|id| id.text().ok()));
    if OBSTACLE_KEYS.iter().filter_map(property).any(|flag| flag.boolean().unwrap_or(false)) {
        stated.insert(0, "exclusion");
    }
    let kind = geometry.get("type").and_then(|kind| kind.word().ok()).unwrap_or_default();
    let mut label = Label::new(&stated, &names, !kind.contains("point") && !kind.contains("line"));
    match ACTIVE_KEYS.iter().find_map(property).map(Node::boolean) {
        Some(Ok(is_active)) => label.is_switched_off = !is_active,
        Some(Err(cause)) => {
            let name = label.name.as_deref().map_or_else(|| feature.to_string(), text::quoted);
            shapes.warnings.about(
                name,
                &format!("is taken to be active, since {cause}"),
                "are taken to be active, since their `active` is neither true nor false",
            );
        }
        None => {}
    }
    label
}
