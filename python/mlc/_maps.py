"""Maps, keep-outs and zones from files, arrays and shapes."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._jobs import File, options_of
from ._warnings import warn


class Shape(Protocol):
    """Anything that can describe itself as GeoJSON, such as a shapely polygon."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Source: TypeAlias = File | NDArray[Any] | Shape | Mapping[str, Any]
Pixels: TypeAlias = tuple[int, int, bytes]

# A job holds these keywords in another form, or not at all.
_NOT_PLAIN = ("origin", "free_threshold", "keep_out", "zone", "crs")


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
    job = _native.Job(
        {
            "resolution": resolution,
            "coordinates": coordinates,
            "crs": None if crs is None else str(crs),
            "not_obstacle": not_obstacle,
        }
    )
    found, warnings = _native.Map.areas(os.fspath(path), job)
    warn(warnings)
    return [Area(*area) for area in found]


def job_with(keywords: Mapping[str, Any], options: MapOptions) -> _native.Job:
    """The job of these keywords and map options. Masks and `origin` are not in it."""
    if unknown := options.keys() - MapOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}{_suggestion(min(unknown))}")
    given = {name: value for name, value in options.items() if name not in _NOT_PLAIN}
    if (crs := options.get("crs")) is not None:
        given["crs"] = str(crs)
    keep_out, zone = (
        None if marks is None else [_shape(mark) for mark in _listed(marks) if not _is_mask(mark)]
        for marks in (options.get("keep_out"), options.get("zone"))
    )
    return _native.Job({**keywords, **given}, keep_out, zone)


def _suggestion(name: str) -> str:
    try:
        _native.Job({name: None})
    except ValueError as error:
        return "".join(str(error).partition("; did you mean")[1:])
    return ""


def has_masks(options: MapOptions) -> bool:
    return any(map(_is_mask, [*_listed(options.get("keep_out")), *_listed(options.get("zone"))]))


def read_map(
    source: Source, job: _native.Job, options: MapOptions, plan: _native.Plan | None = None
) -> Loaded:
    """Reads a map with its keep-outs and zones: for a first plan, or as it was for `plan`."""
    if isinstance(source, np.ndarray):
        loaded = Loaded(*_from_array(source, options_of(job), options).marked(job))
    elif options.get("origin") is not None or options.get("free_threshold") is not None:
        raise ValueError("`origin` and `free_threshold` are for arrays; leave them out")
    else:
        loaded = Loaded(*_native.Map.read(_shape(source), job, plan))
    files = job.files()
    if isinstance(source, str | os.PathLike):
        loaded.title = os.fsencode(Path(source).name).decode(errors="replace")
        files.append(Path(source))
    images = [_native.Map.image_of(os.fspath(file)) for file in files]
    loaded.files = [file.resolve() for file in (*files, *images) if file]

    for is_zone, marks in [(False, options.get("keep_out")), (True, options.get("zone"))]:
        for mask in _listed(marks):
            if not isinstance(mask, np.ndarray):
                continue
            if isinstance(source, np.ndarray) and mask.shape != source.shape:
                raise ValueError(f"a mask is {mask.shape}; give it the map's shape, {source.shape}")
            loaded.map = loaded.map.with_mask(_pixels(_occupancy(mask) > 0), is_zone)
    return loaded


def refuse_area(options: Mapping[str, object]) -> None:
    if options.get("area") is not None:
        raise TypeError("`area` is only for `mlc.plan`; a plan names its own areas")


def _is_mask(mark: Source) -> bool:
    return isinstance(mark, np.ndarray)


def _listed(areas: Source | Sequence[Source] | None) -> Sequence[Source]:
    if areas is None:
        return []
    return areas if isinstance(areas, Sequence) and not isinstance(areas, str) else [areas]


def _shape(source: Source) -> str | Mapping[str, Any]:
    """The name of a file, or GeoJSON."""
    if isinstance(source, str | os.PathLike):
        return os.fspath(source)
    shape = getattr(source, "__geo_interface__", source)
    if not isinstance(shape, Mapping):
        raise TypeError(
            f"a {type(source).__name__} is no map or area; "
            "give a path, a NumPy array, or a shape with `__geo_interface__`"
        )
    # A GeoDataFrame keeps its system out of its `__geo_interface__`.
    crs = getattr(source, "crs", None)
    return {"crs": str(crs), **shape} if crs else shape


def _from_array(array: NDArray[Any], job: Mapping[str, Any], options: MapOptions) -> _native.Map:
    resolution, origin = job.get("resolution"), options.get("origin")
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
    picked = job.get("area", [])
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
