//! What a coordinate system's well-known text means, as a `.prj` or a GeoPackage holds it.
//!
//! GDAL states the system's EPSG code, and Esri does not. The projection is then built from the text's
//! own parameters, and the datum is looked up by its name. The text's second version is read only by its code.

use mlc_map::Point;

use crate::crs::conversion::Definition;
use crate::crs::datum::{Datum, Ellipsoid, Shift};
use crate::crs::prj_methods::{self, Method};
use crate::crs::prj_syntax::Element;
use crate::crs::projection::Projection;
use crate::crs::register;
use crate::input::text;

#[derive(Default)]
pub(super) struct Prj {
    pub(super) name: String,
    pub(super) code: Option<u32>,
    /// What its parameters say, if they are all understood.
    pub(super) definition: Option<Definition>,
    /// The degrees of a place where its projection is used.
    pub(super) centre: Point,
    /// Its datum's name.
    pub(super) datum_name: String,
}

pub(super) fn read(source: &str) -> Prj {
    let Some(root) = Element::parse(source) else {
        return Prj { name: source.to_owned(), ..Prj::default() };
    };
    let system = horizontal_part(&root);
    let mut prj =
        Prj { name: system.name().to_owned(), code: stated_code(system), ..Prj::default() };
    if let Some((definition, centre, datum_name)) = definition(system) {
        prj.definition = Some(definition);
        prj.centre = centre;
        prj.datum_name = datum_name.to_owned();
    }
    prj.code = prj.code.or(stated_code(&root));
    prj
}

/// The system without the heights or the shift that some texts wrap around it.
fn horizontal_part<'a, 'b>(element: &'a Element<'b>) -> &'a Element<'b> {
    let wrappers = ["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"];
    match element.first_child() {
        Some(inner) if wrappers.iter().any(|keyword| element.is(keyword)) => horizontal_part(inner),
        _ => element,
    }
}

fn stated_code(system: &Element) -> Option<u32> {
    let mut identifiers = system.children("AUTHORITY").chain(system.children("ID"));
    identifiers.find(|identifier| identifier.word(0) == "epsg")?.word(1).parse().ok()
}

fn definition<'a>(system: &Element<'a>) -> Option<(Definition, Point, &'a str)> {
    let globe = if system.is("GEOGCS") { system } else { system.child("GEOGCS")? };
    let (datum, meridian) = (globe.child("DATUM")?, globe.child("PRIMEM")?.number(1)?);
    let ellipsoid = ellipsoid(datum.child("SPHEROID")?)?;
    let unit = globe.child("UNIT")?.number(1)?.to_degrees();
    // Texts round the length of a degree.
    let degrees_per_unit = if (unit - 1.0).abs() < 1e-6 { 1.0 } else { unit };
    let Method { terms, centre } = if system.is("PROJCS") {
        prj_methods::read(system, degrees_per_unit)?
    } else if degrees_per_unit == 1.0 {
        Method { terms: String::new(), centre: Point::default() }
    } else {
        return None;
    };
    let projection = Projection::new(&terms, ellipsoid, meridian)?;
    let centre = centre + Point::new(meridian, 0.0);
    let stated_shift = datum.child("TOWGS84").and_then(shift);
    let mut known = named_datum(datum.name(), ellipsoid);
    if known.is_none() && stated_shift.is_none() && is_unnamed(datum.name()) {
        known = datum_of_twins(&projection, centre);
    }
    Some((Definition { projection, datum: known, code: None, stated_shift }, centre, datum.name()))
}

fn ellipsoid(element: &Element) -> Option<Ellipsoid> {
    let (equatorial_radius, inverse_flattening) = (element.number(1)?, element.number(2)?);
    // A sphere is written with an inverse flattening of 0.
    let flattening = if inverse_flattening == 0.0 { 0.0 } else { 1.0 / inverse_flattening };
    Some(Ellipsoid { equatorial_radius, polar_radius: equatorial_radius * (1.0 - flattening) })
}

/// Only the first three of the seven terms need be given.
fn shift(element: &Element) -> Option<Shift> {
    element.number(2)?;
    Some(Shift(std::array::from_fn(|index| element.number(index).unwrap_or(0.0))))
}

fn named_datum(name: &str, ellipsoid: Ellipsoid) -> Option<&'static Datum> {
    register::datums().iter().find(|it| it.ellipsoid.is_like(ellipsoid) && it.is_called(name))
}

/// GDAL calls a datum "unknown" where it was given only a projection and an ellipsoid.
fn is_unnamed(name: &str) -> bool {
    let name: String = text::folded(name).collect();
    // In Esri's dialect it adds the terms of any shift to the name, without their signs.
    let is_shifted =
        name.split_once("towgs84").is_some_and(|(_, terms)| terms.contains(|c| c != '0'));
    name.strip_prefix('d').unwrap_or(&name).starts_with("unknown") && !is_shifted
}

/// The datum of EPSG's systems with this projection, unless they are on datums that differ.
fn datum_of_twins(projection: &Projection, centre: Point) -> Option<&'static Datum> {
    let datums: Vec<&Datum> =
        twins(projection, centre).map(|code| register::SYSTEMS[&code].datum).collect();
    let first = *datums.first()?;
    let agrees =
        |other: &&Datum| other.code == first.code || other.is_like_gps() && first.is_like_gps();
    datums.iter().all(agrees).then_some(first)
}

/// The codes of EPSG's systems that have this projection and its ellipsoid, on whatever datum.
pub(super) fn twins(projection: &Projection, centre: Point) -> impl Iterator<Item = u32> + '_ {
    let is_twin = move |entry: &register::Entry| {
        entry.datum.ellipsoid.is_like(projection.ellipsoid)
            && entry.projection().is_some_and(|other| projection.agrees_with(&other, centre))
    };
    register::SYSTEMS.iter().filter(move |(_, entry)| is_twin(entry)).map(|(&code, _)| code)
}
