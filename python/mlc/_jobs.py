"""Keyword arguments and job files, as the one description of a job."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _native

File: TypeAlias = str | os.PathLike[str]
Job: TypeAlias = File | Mapping[str, Any]
Headings: TypeAlias = float | Sequence[float | None]


def read_job(path: File) -> dict[str, Any]:
    """The options in a job file or a robot profile, which `mlc.plan` takes as its `job`.

    Raises:
        ValueError: A key or a value is not valid.
        OSError: The file cannot be read.
    """
    return options_of(_native.Job.read(os.fspath(path)))


def options_of(job: _native.Job) -> dict[str, Any]:
    options: dict[str, Any] = json.loads(job.to_json())
    return options


def job_of(job: Job | None) -> _native.Job:
    if job is None or isinstance(job, Mapping):
        return _native.Job(dict(job or {}))
    return _native.Job.read(os.fspath(job))


def starts(start: ArrayLike | None, heading: Headings | None) -> list[list[float]] | None:
    """The keywords `start` and `start_heading` as a job's `start`."""
    if start is None and heading is not None:
        raise ValueError("a heading at the start needs a start; give one, or leave the heading out")
    if start is None:
        return None
    places = points("start", start)
    headings = np.asarray(heading, dtype=object).ravel().tolist()
    if len(headings) == 1:
        headings *= len(places)
    if len(headings) != len(places):
        raise ValueError("the headings do not match the starts; give one for all, or one for each")
    return [facing(place, each) for place, each in zip(places, headings, strict=True)]


def end(value: ArrayLike | None, heading: float | None) -> list[float] | None:
    """The keywords `end` and `end_heading` as a job's `end`."""
    if value is None and heading is not None:
        raise ValueError("a heading at the end needs an end; give one, or leave the heading out")
    if value is None:
        return None
    point, *others = points("end", value)
    if others:
        raise ValueError("`end` holds several points; give one (x, y)")
    return facing(point, heading)


def facing(point: list[float], heading: float | None) -> list[float]:
    return point if heading is None else [*point, heading]


def points(name: str, value: ArrayLike) -> list[list[float]]:
    rows = np.atleast_2d(np.asarray(value, dtype=float))
    if rows.ndim != 2 or rows.shape[1] != 2 or len(rows) == 0:
        raise ValueError(f"`{name}` is {value!r}; give (x, y) in metres")
    return [[float(x), float(y)] for x, y in rows]


def keywords(arguments: Mapping[str, Any], *others: str) -> dict[str, Any]:
    """A function's arguments, less its map's and those `others` that are no options of a job."""
    left_out = ("map", "map_options", "self", *others)
    return {name: value for name, value in arguments.items() if name not in left_out}
