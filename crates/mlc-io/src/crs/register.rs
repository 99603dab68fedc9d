//! The tables in the crate's folder `register`, which are drawn from EPSG's.

use std::collections::BTreeMap;
use std::str::FromStr;
use std::sync::LazyLock;

use mlc_map::Point;

use crate::crs::datum::{Datum, Ellipsoid, Shift, ShiftRegion};
use crate::crs::projection::Projection;

/// One of EPSG's systems.
pub(super) struct Entry {
    pub(super) datum: &'static Datum,
    /// PROJ's terms for the projection, without the ellipsoid. They are empty for degrees.
    terms: &'static str,
}

impl Entry {
    pub(super) fn projection(&self) -> Option<Projection> {
        Projection::new(self.terms, self.datum.ellipsoid, self.datum.meridian)
    }
}

static DATUMS: LazyLock<Vec<Datum>> = LazyLock::new(read_datums);

pub(super) static SYSTEMS: LazyLock<BTreeMap<u32, Entry>> = LazyLock::new(|| {
    let datums: BTreeMap<_, _> = DATUMS.iter().map(|datum| (datum.code, datum)).collect();
    let entry = |mut row: Row| {
        let code = row.number();
        (code, Entry { datum: datums[&row.number()], terms: row.text() })
    };
    rows(include_str!("../../register/systems.tsv")).map(entry).collect()
});

/// Those in use come before those that EPSG has withdrawn.
pub(super) fn datums() -> &'static [Datum] {
    &DATUMS
}

/// The shift that release 2 applied in the system `code`, or else in most systems of its datum.
pub(super) fn released_shift(datum: &Datum, code: Option<u32>) -> Option<Shift> {
    /// The code in the table that stands for every system of a datum.
    const ANY_SYSTEM: u32 = 0;
    static SHIFTS: LazyLock<BTreeMap<(i32, u32), Shift>> = LazyLock::new(|| {
        let entry = |mut row: Row| ((row.number(), row.number()), row.shift());
        rows(include_str!("../../register/released_shifts.tsv")).map(entry).collect()
    });
    let of_system = code.and_then(|code| SHIFTS.get(&(datum.code, code)));
    of_system.or(SHIFTS.get(&(datum.code, ANY_SYSTEM))).copied()
}

fn read_datums() -> Vec<Datum> {
    let mut regions: BTreeMap<i32, Vec<ShiftRegion>> = BTreeMap::new();
    for mut row in rows(include_str!("../../register/shifts.tsv")) {
        regions.entry(row.number()).or_default().push(ShiftRegion {
            south_west: Point::new(row.number(), row.number()),
            north_east: Point::new(row.number(), row.number()),
            error: row.number(),
            shift: row.shift(),
        });
    }
    let datum = |mut row: Row| {
        let code = row.number();
        Datum {
            code,
            ellipsoid: Ellipsoid { equatorial_radius: row.number(), polar_radius: row.number() },
            meridian: row.number(),
            names: row.text(),
            regions: regions.remove(&code).unwrap_or_default(),
        }
    };
    rows(include_str!("../../register/datums.tsv")).map(datum).collect()
}

/// The cells of a row that are not yet read.
struct Row(std::str::Split<'static, char>);

fn rows(table: &'static str) -> impl Iterator<Item = Row> {
    table.lines().skip(1).map(|line| Row(line.split('\t')))
}

impl Row {
    fn text(&mut self) -> &'static str {
        self.0.next().unwrap_or_default()
    }

    fn number<T: FromStr>(&mut self) -> T {
        self.text().parse().ok().expect("the tables are our own, and the tests read every row")
    }

    fn shift(&mut self) -> Shift {
        Shift(std::array::from_fn(|_| self.number()))
    }
}
