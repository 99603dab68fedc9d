//! The coordinate system that a file declares, or that `--crs` names.

use std::collections::BTreeMap;
use std::fmt;

use mlc_map::Point;

use crate::crs::conversion::{Conversion, Definition};
use crate::crs::prj::{self, Prj};
use crate::crs::projection::metres_between;
use crate::crs::register;
use crate::input::text;

const WGS_84: u32 = 4326;
const WEB_MERCATOR: u32 = 3857;
/// Web Mercator's codes from before it had that one.
const OLD_WEB_MERCATOR: [u32; 4] = [900_913, 102_100, 102_113, 3785];

#[derive(Clone)]
pub(crate) struct System {
    /// `EPSG:` and the code where there is one, or else the file's own words.
    pub(crate) name: String,
    pub(crate) kind: Kind,
    definition: Option<Definition>,
    /// The degrees of a place where its projection is used, if it was read from parameters.
    centre: Option<Point>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Degrees on GPS's datum, or on one that is within 5 m of it.
    GpsDegrees,
    /// Degrees on another datum, which must be shifted.
    OtherDegrees,
    Projected {
        metres_per_unit: f64,
    },
    /// Why it cannot be planned in, as the end of a sentence about it.
    Unusable(String),
}

impl System {
    /// The system of a name, a URN, a URL or well-known text. PostGIS's code 0 declares none.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let word: String = text::folded(name).collect();
        if name.contains('[') {
            return Some(Self::of_text(prj::read(name)));
        } else if word.ends_with("crs84") || word.ends_with("crs84h") || word == "wgs84" {
            return Some(Self::of_code(WGS_84));
        }
        match code_in(name) {
            Some(0) => None,
            Some(code) => Some(Self::of_code(code)),
            None if name.is_empty() => None,
            None => Some(Self::new(name.to_owned(), None)),
        }
    }

    fn new(name: String, definition: Option<Definition>) -> Self {
        let kind = definition.as_ref().map_or_else(
            || Kind::Unusable("which mlc does not know".into()),
            |definition| match definition.projection.metres_per_unit() {
                Some(metres_per_unit) => Kind::Projected { metres_per_unit },
                None if is_in_gps_degrees(definition) => Kind::GpsDegrees,
                None if definition.has_shift() => Kind::OtherDegrees,
                None => Kind::Unusable("whose degrees mlc cannot shift to those of GPS".into()),
            },
        );
        Self { name, kind, definition, centre: None }
    }

    fn of_code(stated: u32) -> Self {
        let code = if OLD_WEB_MERCATOR.contains(&stated) { WEB_MERCATOR } else { stated };
        let definition = register::SYSTEMS.get(&code).and_then(|entry| {
            Some(Definition {
                projection: entry.projection()?,
                datum: Some(entry.datum),
                code: Some(code),
                stated_shift: None,
            })
        });
        let mut system = Self::new(format!("EPSG:{stated}"), definition);
        if code == WEB_MERCATOR {
            system.kind = Kind::Unusable("Web Mercator, whose units are not true metres".into());
        }
        system
    }

    fn of_text(Prj { name, code, definition, centre, datum_name }: Prj) -> Self {
        if let Some(coded) = code.map(Self::of_code) {
            // Someone who edits a text's parameters seldom removes its code. Old texts leave out the axes.
            let is_edited = |own: &Definition| {
                let registered = coded.definition.as_ref();
                registered
                    .is_none_or(|it| !own.projection.agrees_but_for_axes(&it.projection, centre))
            };
            if !definition.as_ref().is_some_and(is_edited) {
                return coded;
            }
        }
        let mut system = Self { centre: Some(centre), ..Self::new(name, definition) };
        if let Some(definition) = system.definition.as_ref().filter(|it| !it.has_shift()) {
            system.kind = Kind::Unusable(unknown_datum(&datum_name, definition, centre));
        }
        system
    }

    /// Whether the two give every place the same numbers, to a few metres.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        let Some((own, theirs)) = self.definition.as_ref().zip(other.definition.as_ref()) else {
            return self.name == other.name;
        };
        let has_same_datum =
            self.datum_code() == other.datum_code() && own.stated_shift == theirs.stated_shift;
        match self.centre.or(other.centre) {
            _ if self.kind == Kind::GpsDegrees => other.kind == Kind::GpsDegrees,
            Some(centre) => {
                has_same_datum && own.projection.agrees_with(&theirs.projection, centre)
            }
            None => self.name == other.name,
        }
    }

    fn datum_code(&self) -> Option<i32> {
        Some(self.definition.as_ref()?.datum?.code)
    }

    pub(crate) fn is_in_degrees(&self) -> bool {
        self.definition.as_ref().is_some_and(|it| it.projection.metres_per_unit().is_none())
    }

    pub(crate) fn is_convertible(&self) -> bool {
        self.definition.as_ref().is_some_and(Definition::has_shift)
    }

    /// Whether release 2 planned a map in this system in its own coordinates, since it had no shift
    /// for it. Users' starts and stored plans are in those coordinates, so the map stays in them.
    pub(crate) fn keeps_own_coordinates(&self) -> bool {
        let had_no_shift = |it: &Definition| {
            it.released_shift().is_none() && !it.datum.is_some_and(|datum| datum.is_like_gps())
        };
        matches!(self.kind, Kind::Projected { .. })
            && self.definition.as_ref().is_some_and(|it| it.code.is_some() && had_no_shift(it))
    }

    /// Where one of the system's points is, to within the shift of its datum.
    pub(crate) fn rough_degrees(&self, point: Point) -> Option<Point> {
        self.definition.as_ref()?.projection.degrees(point)
    }

    /// The conversion for the points around `place`, which is in GPS's degrees, unless the datum is not used there.
    pub(crate) fn conversion_at(&self, place: Point) -> Option<Conversion> {
        self.definition.as_ref()?.conversion_at(place)
    }

    /// The conversion for the points around one of the system's own.
    pub(crate) fn conversion_around(&self, point: Point) -> Option<Conversion> {
        // The choice is made where the point truly is, as it will be for the keep-outs of its map.
        let first = self.conversion_at(self.rough_degrees(point)?)?;
        self.conversion_at(first.degrees(point)?)
    }

    /// The metres on the ground of one unit along x and of one along y, at `point` of a projected system.
    pub(crate) fn ground_lengths(&self, point: Point) -> Option<[f64; 2]> {
        /// Long enough to drown the rounding of an inverse projection.
        const STEP: f64 = 100.0;
        let here = self.rough_degrees(point)?;
        let length = |step| Some(metres_between(here, self.rough_degrees(point + step)?) / STEP);
        Some([length(Point::new(STEP, 0.0))?, length(Point::new(0.0, STEP))?])
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text::quoted(&self.name))
    }
}

fn is_in_gps_degrees(definition: &Definition) -> bool {
    let origin = Point::default();
    definition.datum.is_some_and(|datum| datum.is_like_gps())
        && definition.stated_shift.is_none_or(|shift| shift == Default::default())
        && definition.projection.degrees(origin) == Some(origin)
}

/// Says that a text's datum is of no use, and which systems it may have meant.
fn unknown_datum(name: &str, definition: &Definition, centre: Point) -> String {
    /// More than these would be a list to search, and no hint.
    const MOST_HINTS: usize = 4;
    let reason = format!("whose datum {} mlc cannot shift to that of GPS", text::quoted(name));
    let twins = prj::twins(&definition.projection, centre).map(System::of_code);
    // One for each datum. The last is the plain grid, where others add heights to it.
    let mut by_datum = BTreeMap::new();
    for twin in twins.filter(System::is_convertible) {
        by_datum.insert(twin.datum_code(), twin.name);
    }
    let codes = Vec::from_iter(by_datum.into_values());
    if (1..=MOST_HINTS).contains(&codes.len()) {
        format!("{reason} (its projection is that of {})", codes.join(" or "))
    } else {
        reason
    }
}

/// The EPSG code in `name`. Of a compound system it is the first, since the second is for heights.
fn code_in(name: &str) -> Option<u32> {
    let name = name.to_ascii_lowercase();
    let rest = name.split_once("epsg").map_or(&*name, |split| split.1);
    let first = rest.split([',', '+', '&']).next()?;
    let mut pieces = first.rsplit([':', '/', '#', ' ']);
    let code = pieces.find_map(|piece| piece.parse().ok())?;
    (rest.len() < name.len() || name.parse() == Ok(code) || OLD_WEB_MERCATOR.contains(&code))
        .then_some(code)
}
