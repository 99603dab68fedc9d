//! A coordinate system's well-known text, in OGC's first version or Esri's dialect, as a PROJ definition.

use mlc_map::Point;

use crate::crs::conversion::ToEarth;
use crate::crs::system::{register, without_datum};
use crate::input::text;

/// Datums that agree with WGS 84 to a few metres, by a part of their names.
const LIKE_WGS_84: &str = "wgs1984 wgs84 worldgeodeticsystem1984 etrs europeanterrestrial \
    northamerican1983 northamericandatum1983 nad83 nad1983 gda australia nzgd2000 sirgas rgf sweref";
const METHODS: [(&str, &str); 9] = [
    ("transversemercator", "tmerc"),
    ("gausskruger", "tmerc"),
    ("lambertconformalconic", "lcc"),
    ("lambertconformalconic1sp", "lcc"),
    ("lambertconformalconic2sp", "lcc"),
    ("doublestereographic", "sterea"),
    ("obliquestereographic", "sterea"),
    ("albers", "aea"),
    ("lambertazimuthalequalarea", "laea"),
];
const PARAMETERS: [(&str, &str); 9] = [
    ("falseeasting", "x_0"),
    ("falsenorthing", "y_0"),
    ("centralmeridian", "lon_0"),
    ("longitudeofcenter", "lon_0"),
    ("latitudeoforigin", "lat_0"),
    ("latitudeofcenter", "lat_0"),
    ("standardparallel1", "lat_1"),
    ("standardparallel2", "lat_2"),
    ("scalefactor", "k_0"),
];

/// The comma-separated arguments of each `KEYWORD[…]`, up to its first bracket.
fn entries<'a>(wkt: &'a str, keyword: &str) -> Vec<Vec<&'a str>> {
    let arguments = |rest: &'a str| {
        let own = rest.split(['[', ']']).next().unwrap_or_default();
        own.split(',').map(|argument| argument.trim().trim_matches('"')).collect()
    };
    wkt.split(&format!("{keyword}[")).skip(1).map(arguments).collect()
}

pub(crate) fn name(wkt: &str) -> &str {
    wkt.split('"').nth(1).unwrap_or(wkt)
}

/// The EPSG code of the whole system, which is its last member.
pub(crate) fn stated_code(wkt: &str) -> Option<u32> {
    let (_, last) = wkt.rsplit_once("[\"EPSG\",").filter(|_| !wkt.starts_with("COMP"))?;
    let code = last.trim().strip_suffix("]]").filter(|code| !code.contains(']'))?;
    code.trim().trim_matches('"').parse().ok()
}

/// The definition, if every term of `wkt` is understood and its datum can be told.
pub(crate) fn definition(wkt: &str) -> Option<String> {
    let word = |keyword| Some(text::folded(entries(wkt, keyword).first()?[0]).collect::<String>());
    let number = |entry: &Vec<&str>, index: usize| text::number(entry.get(index)?);
    let (ellipsoid, units) = (entries(wkt, "SPHEROID").pop()?, entries(wkt, "UNIT"));
    let is_in_degrees = (number(units.first()?, 1)?.to_degrees() - 1.0).abs() < 1e-6;
    if !is_in_degrees || number(entries(wkt, "PRIMEM").first()?, 1)? != 0.0 {
        return None;
    }
    let datum = word("DATUM")?;
    if word("PROJECTION").is_some_and(|method| method == "mercatorauxiliarysphere") {
        return register(3857).map(str::to_owned);
    }
    let (mut terms, mut unit, mut origin) = ("+proj=longlat".to_owned(), 1.0, Point::default());
    if wkt.contains("PROJCS[") {
        let look_up = |table: &[(&str, &'static str)], word: &str| {
            table.iter().find(|entry| text::folded(word).eq(entry.0.chars())).map(|entry| entry.1)
        };
        unit = number(units.get(1)?, 1).filter(|&unit| unit > 0.0)?;
        terms = format!("+proj={} +to_meter={unit}", look_up(&METHODS, &word("PROJECTION")?)?);
        for parameter in entries(wkt, "PARAMETER") {
            let (key, value) = (look_up(&PARAMETERS, parameter[0])?, number(&parameter, 1)?);
            match key {
                "x_0" => origin.x = value,
                "y_0" => origin.y = value,
                "lat_0" if wkt.contains("_1SP") => {
                    terms += &format!(" +lat_0={value} +lat_1={value}")
                }
                _ => terms += &format!(" +{key}={value}"),
            }
        }
        terms += &format!(" +x_0={} +y_0={}", origin.x * unit, origin.y * unit);
    }
    terms += &format!(" +a={} +rf={}", number(&ellipsoid, 1)?, number(&ellipsoid, 2)?);
    let shift = match entries(wkt, "TOWGS84").first() {
        Some(shift) if shift.iter().all(|term| text::number(term).is_some()) => shift.join(","),
        _ if LIKE_WGS_84.split_whitespace().any(|known| datum.contains(known)) => "0,0,0".into(),
        _ if wkt.contains("PROJCS[") => return registered_twin(&terms, origin, unit),
        _ => return None,
    };
    Some(format!("{terms} +towgs84={shift}"))
}

/// Esri's text leaves out the datum's shift. The register has it, under the system that puts points
/// in the same places. If several do, with different shifts, it can't be told.
fn registered_twin(terms: &str, origin: Point, unit: f64) -> Option<String> {
    /// In radians: 2 cm, and 3 m.
    const SAME_PROJECTION: f64 = 3e-9;
    const SAME_PLACE: f64 = 5e-7;
    // Far enough from the origin for the ellipsoid and every parameter to show.
    let probes =
        [Point::new(9e4, 7e4), Point::new(-6e4, 2e5)].map(|step| origin + step * (1.0 / unit));
    let unshifted = |definition: &str| {
        let (from, to) = (without_datum(definition)?, without_datum("+proj=longlat")?);
        let place = |point: Point| proj4rs::adaptors::transform_xy(&from, &to, point.x, point.y);
        let [a, b] = probes.map(|probe| place(probe).ok().map(|(x, y)| Point::new(x, y)));
        a.zip(b)
    };
    let own = unshifted(terms)?;
    let is_twin = |definition: &&str| {
        unshifted(definition)
            .is_some_and(|(a, b)| a.distance(own.0).max(b.distance(own.1)) < SAME_PROJECTION)
    };
    let twins: Vec<&str> = (0..=u16::MAX.into()).filter_map(register).filter(is_twin).collect();
    let places: Vec<_> = twins
        .into_iter()
        .filter_map(|twin| Some((twin, ToEarth::new(twin)?.degrees(probes[0])?)))
        .collect();
    let &(first, place) = places.first()?;
    let agree = places.iter().all(|other| other.1.distance(place).to_radians() < SAME_PLACE);
    agree.then(|| first.to_owned())
}
