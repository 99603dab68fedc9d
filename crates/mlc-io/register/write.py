"""Writes the tables of coordinate systems in this folder from PROJ's copy of the EPSG register.

    python write.py GRIDS

It needs pyproj. GRIDS is a folder with PROJ's grids of shifts, the package `proj-data`. mlc does
not carry those, and they serve only to measure how far off each of its plain shifts can be.
"""

import math
import re
import sqlite3
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from pyproj import CRS, Geod, Transformer, datadir
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import CRSError, ProjError
from pyproj.transformer import TransformerGroup

HERE = Path(__file__).parent
GPS = 4326
EARTH = Geod(ellps="WGS84")
WORLD = (-180.0, -90.0, 180.0, 90.0)
ARCSECOND = math.radians(1 / 3600)

# A datum that is within this many metres of GPS's everywhere is taken to be the same.
NEAR_GPS = 5.0
# EPSG's figure for a shift whose accuracy nobody knows.
UNKNOWN_ACCURACY = 999.0
# Frames that were surveyed by satellite, and for which EPSG has no shift or only a roundabout one.
# They differ from GPS's by the drift of their continent, and NAD83's also by its centre, which is
# 2.2 m from the Earth's.
SATELLITE_FRAMES = re.compile(
    r"China Geodetic Coordinate System 2000|NAD83\(.*|IGD05(/12)?|ITRF\d+|IG[Sb]\d+|POSGAR"
    r"|SIRGAS-CON \w+|SIRGAS-Chile.*|REDGEOMIN|ETRS89/DREF91/2016|LKS-2020"
    r"|GCS_NAD_1983_HARN_Adj_\w+"
)
SATELLITE_FRAME_ERROR = 4.0
# What proj4rs computes as PROJ does, which the tests check for every system.
PROJECTIONS = "aea aeqd cass cea eqearth krovak laea lcc merc omerc poly somerc stere sterea"
PROJECTIONS += " tmerc utm"
UNSUPPORTED_TERMS = ("+guam", "+hyperbolic")
# Terms that the table of datums holds, or that do not bear on a place.
DROPPED_TERMS = "a b rf ellps datum pm towgs84 nadgrids geoidgrids geoid_crs vunits vto_meter"
DROPPED_TERMS += " no_defs type wktext"
# Withdrawn systems of Sudan, which have neither an area in which to test them nor a shift.
NOWHERE = (4296, 29635, 29636)
DEFAULT_TERMS = ("+units=m", "+lat_0=0", "+x_0=0", "+y_0=0")

Place = tuple[float, float]
Box = tuple[float, float, float, float]


@dataclass
class Shift:
    box: Box
    error: float
    terms: list[float]
    """As PROJ's `towgs84`: three metres, three seconds of arc, and parts per million."""
    is_at_sea: bool = False


@dataclass
class Datum:
    code: str
    crs: CRS
    """Its longitude and latitude."""
    names: set[str] = field(default_factory=set)
    shifts: list[Shift] = field(default_factory=list)

    @property
    def meridian(self) -> float:
        meridian = self.crs.prime_meridian
        assert meridian
        return round(math.degrees(meridian.longitude * float(meridian.unit_conversion_factor)), 10)

    @property
    def ellipsoid(self) -> tuple[float, float]:
        ellipsoid = self.crs.ellipsoid
        assert ellipsoid
        return round(ellipsoid.semi_major_metre, 4), round(ellipsoid.semi_minor_metre, 4)

    def move(self, transformer: Transformer, place: Place) -> Place:
        """Takes `place`, in degrees from Greenwich, through a transformer from this datum."""
        unit = math.degrees(self.crs.axis_info[0].unit_conversion_factor)
        longitude, latitude = transformer.transform(
            (place[0] - self.meridian) / unit, place[1] / unit
        )
        return longitude, latitude

    def shifted(self, terms: list[float]) -> Transformer:
        a, b = self.ellipsoid
        own = f"+proj=longlat +a={a} +b={b} +towgs84={','.join(map(str, terms))}"
        return Transformer.from_crs(own, GPS, always_xy=True)


def distance(a: Place, b: Place) -> float:
    return float(EARTH.inv(*a, *b)[2])


def width(box: Box) -> float:
    return box[2] - box[0] + (360 if box[2] < box[0] else 0)


def height(box: Box) -> float:
    return box[3] - box[1]


def places(box: Box, count: int) -> list[Place]:
    """`count` by `count` places, spread evenly over `box`."""
    shares = [(index + 0.5) / count for index in range(count)]
    return [
        ((box[0] + across * width(box) + 180) % 360 - 180, box[1] + up * height(box))
        for across in shares
        for up in shares
    ]


def holds(box: Box, place: Place) -> bool:
    return (place[0] - box[0]) % 360 <= width(box) and box[1] <= place[1] <= box[3]


def transformers(datum: Datum) -> list[tuple[Transformer, Box, float]]:
    """Each of the datum's ways to GPS that PROJ can run, with its area and its accuracy."""
    try:
        found = TransformerGroup(datum.crs, GPS, always_xy=True, allow_ballpark=False).transformers
        # Where the direct way needs a grid that is missing, only this finds one through ETRS89.
        found = found or [
            Transformer.from_crs(datum.crs, GPS, always_xy=True, allow_ballpark=False)
        ]
    except (IndexError, ProjError):
        return []
    return [
        (each, each.area_of_use.bounds, each.accuracy if each.accuracy >= 0 else UNKNOWN_ACCURACY)
        for each in found
        if each.area_of_use
    ]


def seven_terms(pipeline: str) -> list[float]:
    """The sum of a pipeline's shifts. They are so small that their order does not matter."""
    total = [0.0] * 7
    for step in pipeline.split(" step "):
        given = dict(term.partition("=")[::2] for term in step.split())
        if given.get("proj") not in ("helmert", "molobadekas"):
            continue
        keys = ("x", "y", "z", "rx", "ry", "rz", "s", "px", "py", "pz")
        x, y, z, rx, ry, rz, scale, px, py, pz = (float(given.get(key, 0)) for key in keys)
        if given.get("convention") == "coordinate_frame":
            rx, ry, rz = -rx, -ry, -rz
        # Molodensky and Badekas turn and scale about a point of their own.
        x -= scale * 1e-6 * px + ARCSECOND * (ry * pz - rz * py)
        y -= scale * 1e-6 * py + ARCSECOND * (rz * px - rx * pz)
        z -= scale * 1e-6 * pz + ARCSECOND * (rx * py - ry * px)
        sign = -1 if "inv" in given else 1
        total = [a + sign * b for a, b in zip(total, (x, y, z, rx, ry, rz, scale), strict=True)]
    return [round(term, 6) + 0.0 for term in total]


def plain_shifts(datum: Datum) -> list[Shift]:
    """Seven terms for each way to GPS that needs no grid, on land and the most accurate first."""
    shifts = []
    for transformer, box, accuracy in transformers(datum):
        terms = seven_terms(transformer.definition)
        ours = datum.shifted(terms)
        misfit = max(
            distance(ours.transform(*place), datum.move(transformer, place))
            for place in places(box, 3)
        )
        if misfit < 1:
            area = str(transformer.area_of_use)
            is_at_sea = "offshore" in area and "onshore" not in area
            shifts.append(Shift(box, accuracy + round(misfit, 1), terms, is_at_sea))
    return sorted(shifts, key=lambda it: (it.is_at_sea, it.error, width(it.box) * height(it.box)))


def widen_errors(datum: Datum) -> None:
    """EPSG's accuracies are typical ones. Where there is a grid, take the worst that it shows."""
    grids = [each for each in transformers(datum) if "gridshift" in each[0].definition]
    grids.sort(key=lambda each: each[2])
    for index, shift in enumerate(datum.shifts if grids else []):
        ours, stated = datum.shifted(shift.terms), shift.error
        for place in places(shift.box, 30):
            if any(holds(better.box, place) for better in datum.shifts[:index]):
                continue
            known = (
                grid for grid, box, accuracy in grids if holds(box, place) and accuracy <= stated
            )
            truths = (datum.move(grid, place) for grid in known)
            if truth := next((truth for truth in truths if math.isfinite(truth[0])), None):
                shift.error = max(shift.error, distance(ours.transform(*place), truth))


def as_gps(datum: Datum) -> Shift | None:
    """A shift of nothing, if that will do for the whole of the datum."""
    if datum.crs.to_epsg() == GPS:
        return Shift(WORLD, 0, [0.0] * 7)
    is_listed = SATELLITE_FRAMES.fullmatch(datum.crs.name)
    listed = Shift(WORLD, SATELLITE_FRAME_ERROR, [0.0] * 7) if is_listed else None
    if not datum.shifts or abs(datum.ellipsoid[0] - EARTH.a) > 1 or datum.meridian != 0:
        return listed
    moves = [
        max(
            distance(place, datum.shifted(shift.terms).transform(*place))
            for place in places(shift.box, 3)
        )
        for shift in datum.shifts
    ]
    error = min(shift.error + move for shift, move in zip(datum.shifts, moves, strict=True))
    return Shift(WORLD, error, [0.0] * 7) if max(*moves, error) <= NEAR_GPS else listed


def last_resort(datum: Datum) -> list[Shift]:
    """For the part of a datum's area that has no shift of its own, the widest of the others."""
    area = datum.crs.area_of_use
    if not datum.shifts or not area or area.south < -90:
        return []
    if any(all(holds(it.box, place) for place in places(area.bounds, 30)) for it in datum.shifts):
        return []
    widest = max(datum.shifts, key=lambda it: width(it.box) * height(it.box))
    return [Shift(area.bounds, UNKNOWN_ACCURACY, widest.terms)]


def code_of(crs: CRS, database: sqlite3.Connection) -> str:
    """The code of the datum of a system of longitude and latitude. Esri's have a minus sign."""
    query = "SELECT datum_auth_name, datum_code FROM geodetic_crs WHERE auth_name = ? AND code = ?"
    own = crs.to_json_dict()["id"]
    register, code = database.execute(query, (own["authority"], own["code"])).fetchone()
    return str(code) if register == "EPSG" else f"-{code}"


def systems(register: str, *kinds: PJType) -> Iterator[tuple[int, CRS]]:
    """Those in use come first."""
    found = query_crs_info(register, list(kinds), allow_deprecated=True)
    for info in sorted(found, key=lambda info: (info.deprecated, int(info.code))):
        yield int(info.code), CRS.from_authority(register, info.code)


def read_datums(database: sqlite3.Connection) -> dict[str, Datum]:
    datums: dict[str, Datum] = {}
    for register in ("EPSG", "ESRI"):
        for _, crs in systems(register, PJType.GEOGRAPHIC_2D_CRS):
            datum = Datum(code_of(crs, database), crs)
            if not datums.get(datum.code, datum).shifts:
                datum.shifts = plain_shifts(datum)
                if datum.shifts or datum.code not in datums:
                    datums[datum.code] = datum
    return datums


def add_names(datums: dict[str, Datum], database: sqlite3.Connection) -> None:
    """Adds the names that GDAL and Esri write, and the other names that only one datum has."""
    for datum in datums.values():
        for dialect in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"):
            try:
                text = datum.crs.to_wkt(dialect)
            except CRSError:
                continue
            datum.names.update(map(folded, re.findall(r'(?:DATUM|ENSEMBLE)\["(.*?)"', text)))
    taken = {name for datum in datums.values() for name in datum.names}
    owners = defaultdict(set)
    query = "SELECT code, alt_name FROM alias_name WHERE table_name = ? AND auth_name = ?"
    for code, name in database.execute(query, ("geodetic_datum", "EPSG")):
        owners[folded(name)].add(str(code))
    for name, (code, *others) in owners.items():
        if not others and name not in taken and code in datums:
            datums[code].names.add(name)


def folded(name: str) -> str:
    """As `datum.rs` folds a name."""
    return re.sub(r"[^a-z0-9+]", "", name.lower().removeprefix("d_"))


def is_web_mercator(crs: CRS) -> bool:
    method = crs.coordinate_operation.method_name if crs.coordinate_operation else ""
    return "Pseudo Mercator" in method or "Popular Visualisation" in crs.name


def projection(crs: CRS) -> str | None:
    """PROJ's terms without the ellipsoid: empty for degrees, and None if mlc cannot use them."""
    if crs.is_geographic:
        return "" if crs.axis_info[0].unit_name.startswith("degree") else None
    if is_web_mercator(crs):
        return "+proj=merc +R=6378137"
    try:
        terms = crs.to_proj4().split()
    except CRSError:
        return None
    if terms[0].removeprefix("+proj=") not in PROJECTIONS.split() or {*terms} & {
        *UNSUPPORTED_TERMS
    }:
        return None
    kept = [term for term in terms if term[1:].split("=")[0] not in DROPPED_TERMS.split()]
    return " ".join(term for term in kept if term not in DEFAULT_TERMS)


def system_rows(
    datums: dict[str, Datum], database: sqlite3.Connection
) -> Iterator[tuple[object, ...]]:
    kinds = (
        PJType.GEOGRAPHIC_2D_CRS,
        PJType.GEOGRAPHIC_3D_CRS,
        PJType.PROJECTED_CRS,
        PJType.COMPOUND_CRS,
    )
    for code, whole in sorted(systems("EPSG", *kinds), key=lambda each: each[0]):
        crs = whole.sub_crs_list[0] if whole.is_compound else whole
        terms = projection(crs)
        if terms is not None and crs.geodetic_crs and code not in NOWHERE:
            datum = code_of(CRS(GPS) if is_web_mercator(crs) else crs.geodetic_crs, database)
            if datum in datums:
                yield code, datum, terms


def write(name: str, header: str, rows: Iterable[Iterable[object]]) -> None:
    def cell(value: object) -> str:
        return f"{value:.12g}" if isinstance(value, float) else str(value)

    lines = ["\t".join(map(cell, row)).rstrip() for row in rows]
    (HERE / name).write_text("\n".join([header.replace(" ", "\t"), *lines, ""]))


def main(grids: str) -> None:
    warnings.simplefilter("ignore")
    database = sqlite3.connect(Path(datadir.get_data_dir(), "proj.db"))
    datums = read_datums(database)
    add_names(datums, database)
    write("systems.tsv", "system datum projection", system_rows(datums, database))

    # A thread has a context of its own in pyproj, which has not yet found the grids missing.
    datadir.append_data_dir(grids)
    with ThreadPoolExecutor(1) as thread:
        list(thread.map(widen_errors, datums.values()))
    for datum in datums.values():
        shift = as_gps(datum)
        datum.shifts = [shift] if shift else datum.shifts + last_resort(datum)

    listed = [each for each in datums.values() if each.shifts or not each.code.startswith("-")]
    rows = [(it.code, *it.ellipsoid, it.meridian, " ".join(sorted(it.names))) for it in listed]
    write("datums.tsv", "datum a b meridian names", rows)
    shifts = [
        (datum.code, *shift.box, math.ceil(shift.error - 0.05), *shift.terms)
        for datum in listed
        for shift in datum.shifts
    ]
    write("shifts.tsv", "datum west south east north error x y z rx ry rz scale", shifts)


if __name__ == "__main__":
    match sys.argv[1:]:
        case [folder]:
            main(folder)
        case _:
            sys.exit(__doc__)
