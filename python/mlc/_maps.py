"""Maps, keep-outs and zones from files, arrays and shapes."""

import json
import os
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._warnings import warn


class Shape(Protocol):
    """Anything that can describe itself as GeoJSON, such as a shapely polygon."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


File: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = File | NDArray[Any] | Shape | Mapping[str, Any]
Pixels: TypeAlias = tuple[int, int, bytes]


class MapOptions(TypedDict, total=False):
    """The keyword arguments that say how to read a map. `mlc.plan` describes them."""

    resolution: float | None
    origin: Sequence[float] | None
    free_threshold: float | None
    keep_out: Source | Sequence[Source] | None
    zone: Source | Sequence[Source] | None
    coordinates: Literal["metres", "lonlat"] | None
    ignore_yaw: bool
    trust_thresholds: bool
    not_obstacle: str | int | Sequence[str | int] | None
    crs: str | int | None
    area: str | int | Sequence[str | int] | None


class Reading(NamedTuple):
    resolution: float | None
    coordinates: str | None
    ignore_yaw: bool
    trust_thresholds: bool
    not_obstacle: list[str]
    crs: str | None
    area: list[str]
    starts: Sequence[Sequence[float]] | None


class Area(NamedTuple):
    """One of a map's areas: its number from 1, its name, and its size in square metres."""

    number: int
    name: str | None
    size: float


@dataclass
class Loaded:
    map: _native.Map
    warnings: list[str] = field(default_factory=list)
    title: str = ""
    files: list[Path] = field(default_factory=list)


def areas(
    path: File,
    *,
    resolution: float | None = None,
    coordinates: Literal["metres", "lonlat"] | None = None,
    crs: str | int | None = None,
    not_obstacle: str | int | Sequence[str | int] | None = None,
) -> list[Area]:
    """The areas of a map's file, which `mlc.plan` picks with `area`. It describes the options."""
    options = MapOptions(
        resolution=resolution, coordinates=coordinates, crs=crs, not_obstacle=not_obstacle
    )
    found, warnings = _native.Map.areas(os.fspath(path), _reading(options, None))
    warn(warnings)
    return [Area(*area) for area in found]


def _reading(options: MapOptions, starts: Sequence[Sequence[float]] | None) -> Reading:
    crs = options.get("crs")
    return Reading(
        options.get("resolution"),
        options.get("coordinates"),
        options.get("ignore_yaw", False),
        options.get("trust_thresholds", False),
        _choices(options.get("not_obstacle")),
        None if crs is None else str(crs),
        _choices(options.get("area")),
        starts,
    )


def read_map(
    source: Source,
    options: MapOptions,
    plan: _native.Plan | None = None,
    starts: Sequence[Sequence[float]] | None = None,
) -> Loaded:
    """Reads a map with its keep-outs and zones: as it was for `plan`, or to plan from `starts`."""
    if unknown := options.keys() - MapOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    if starts is None and options.get("area") is not None:
        raise TypeError("`area` is only for `mlc.plan`; a plan names its own areas")
    how = _reading(options, starts)
    if isinstance(source, np.ndarray):
        loaded = Loaded(_from_array(source, options))
    elif options.get("origin") is not None or options.get("free_threshold") is not None:
        raise ValueError("`origin` and `free_threshold` are for arrays; leave them out")
    else:
        is_geographic = plan is not None and plan.geo_origin is not None
        loaded = _read(partial(_native.Map.read, plan=plan), source, how, is_geographic)

    for is_zone, marks in [(False, options.get("keep_out")), (True, options.get("zone"))]:
        for area in _listed(marks):
            if not isinstance(area, np.ndarray):
                add = partial(loaded.map.with_file, is_zone=is_zone)
                marked = _read(add, area, how, loaded.map.is_geographic)
                loaded.map = marked.map
                loaded.warnings += marked.warnings
                loaded.files += marked.files
            elif isinstance(source, np.ndarray) and area.shape != source.shape:
                raise ValueError(f"a mask is {area.shape}; give it the map's shape, {source.shape}")
            else:
                loaded.map = loaded.map.with_mask(_pixels(_occupancy(area) > 0), is_zone)
    return loaded


def _choices(choices: str | int | Sequence[str | int] | None) -> list[str]:
    if isinstance(choices, str | int):
        return [str(choices)]
    return [str(choice) for choice in choices or []]


def _listed(areas: Source | Sequence[Source] | None) -> Sequence[Source]:
    if areas is None:
        return []
    return areas if isinstance(areas, Sequence) and not isinstance(areas, str) else [areas]


def _read(
    reader: Callable[[str, Reading], tuple[_native.Map, list[str]]],
    source: Source,
    how: Reading,
    is_geographic: bool,
) -> Loaded:
    if isinstance(source, str | os.PathLike):
        name = os.fsencode(Path(source).name).decode(errors="replace")
        path = os.fspath(source)
        loaded = Loaded(*reader(path, how), title=name)
        loaded.files = [file.resolve() for file in (Path(path), _native.Map.image_of(path)) if file]
        return loaded
    shape = getattr(source, "__geo_interface__", source)
    if not isinstance(shape, Mapping):
        raise TypeError(
            f"a {type(source).__name__} is no map or area; "
            "give a path, a NumPy array, or a shape with `__geo_interface__`"
        )
    # A GeoDataFrame keeps its system out of its `__geo_interface__`.
    if crs := getattr(source, "crs", None):
        shape = {"crs": str(crs), **shape}
    if how.coordinates is None and how.crs is None and not _declares_system(shape):
        how = how._replace(coordinates="lonlat" if is_geographic else "metres")
    # By way of a file, a shape meets the same roles, checks and limits as any GeoJSON.
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "shape.geojson")
        Path(path).write_text(json.dumps(dict(shape), default=_plain), encoding="utf-8")
        try:
            map, warnings = reader(path, how)
        except ValueError as error:
            raise ValueError(str(error).replace(path, "the shape")) from None
    return Loaded(map, [warning.replace(path, "the shape") for warning in warnings])


def _declares_system(shape: object) -> bool:
    """Whether GeoJSON has a `crs`, on itself or on any feature or geometry in it."""
    if not isinstance(shape, Mapping):
        return False
    lists = [shape.get(key) for key in ("features", "geometries")]
    members = [member for each in lists if isinstance(each, Sequence) for member in each]
    return bool(shape.get("crs")) or any(map(_declares_system, [shape.get("geometry"), *members]))


def _plain(value: object) -> object:
    """What JSON can hold of NumPy's numbers, and of properties such as dates."""
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else str(value)


def _from_array(array: NDArray[Any], options: MapOptions) -> _native.Map:
    resolution, origin = options.get("resolution"), options.get("origin")
    if resolution is None:
        raise ValueError("an array has no scale; give the metres per pixel as `resolution`")
    pose = [0.0, 0.0] if origin is None else [float(value) for value in origin]
    if len(pose) not in (2, 3) or not np.isfinite(pose).all():
        raise ValueError(f"`origin` is {origin}; give (x, y) or (x, y, yaw in degrees)")
    threshold = options.get("free_threshold") or 0
    if not 0 <= threshold < 100:
        raise ValueError(f"`free_threshold` is {threshold}; give a number from 0 to under 100")
    occupancy = _occupancy(array)
    free = (occupancy >= 0) & (occupancy <= threshold)
    picked = _choices(options.get("area"))
    return _native.Map.from_pixels(_pixels(free), resolution, [*pose, 0.0][:3], picked)


def _occupancy(array: NDArray[Any]) -> NDArray[Any]:
    """The array as percentages, with whatever is unknown negative or NaN."""
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"the array's shape is {array.shape}; give rows and columns of pixels")
    if array.dtype.kind not in "biuf":
        raise TypeError(f"the array holds {array.dtype}; give booleans or numbers")
    values: NDArray[Any] = np.asarray(array)
    if array.dtype.kind == "b":
        values = values.astype(np.int8) * 100
    if isinstance(array, np.ma.MaskedArray):
        values = np.where(array.mask, np.nan, values)
    if ((values < -1) | (values > 100)).any():
        raise ValueError(
            "the array has values outside -1 to 100, so it is no occupancy grid; "
            "for a grey image, give `numpy.flipud(image < 250)`"
        )
    return values


def _pixels(flags: NDArray[np.bool_]) -> Pixels:
    height, width = flags.shape
    return width, height, flags.tobytes(order="C")
