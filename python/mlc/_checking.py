"""Judging any planner's path."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import as_lists
from ._maps import File, MapOptions, Source, read_map
from ._results import Plan, Report
from ._warnings import warn

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with a path."""

    kind: str
    """One of "unsafe", "low_coverage", "no_route", "unclosed", "too_long" and "jump".

    With a turning radius, also "tight_turn".
    With times or waits, also "meeting", "unguarded", "deadlock", "too_early" and "too_many_robots".
    With a lookahead, also "touch", "failed_leg" and "not_simulated". Later versions may add kinds.
    """
    message: str
    """What `mlc check` prints for it."""

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It is true if the path passed."""

    faults: tuple[Fault, ...]
    plan: Plan
    """The path as it was checked. Its pictures mark what is unsafe and what is missed."""

    @property
    def passed(self) -> bool:
        """Whether there is no fault."""
        return not self.faults

    @property
    def report(self) -> Report:
        """The figures, measured afresh on the map."""
        return self.plan.report

    def __bool__(self) -> bool:
        return self.passed


def check(
    map: Source,
    path: Plan | File | ArrayLike,
    *,
    min_coverage: float | None = None,
    started: bool = False,
    tool_width: float | None = None,
    tool_shape: Literal["square", "round", "bar"] | None = None,
    tool_offset: ArrayLike | None = None,
    turn_radius: float | None = None,
    footprint: ArrayLike | None = None,
    robot_radius: float | None = None,
    margin: float | None = None,
    lookahead: float | None = None,
    speed: float | None = None,
    acceleration: float | None = None,
    turn_rate: float | None = None,
    **map_options: Unpack[MapOptions],
) -> Verdict:
    """Measures any path on a map, and finds the faults that `mlc check` does.

    A fault raises nothing. Arguments not listed here are as for `plan`, and those of the robot
    override a plan's own.

    Args:
        path: A `Plan`; the path of a plan's JSON or of a CSV; or one route's points, of shape
            (n, 2), in metres in the map's frame.
        min_coverage: Count it as a fault if less than this percentage of the floor is swept.
        started: The path has a given start, so the largest region need not be covered.
        tool_width: Required for a CSV and for points.
        lookahead: Judge the track that a pure-pursuit controller drives along the path too.
    """
    keywords = dict(locals())
    keywords.update(as_lists(tool_offset=tool_offset, footprint=footprint))
    subject = _subject(path)
    loaded = read_map(map, map_options, subject if isinstance(subject, _native.Plan) else None)
    warn(loaded.warnings)
    native, faults, warnings = _native.check(loaded.map, subject, keywords)
    warn(warnings)
    return Verdict(
        tuple(Fault(kind, message) for kind, message in faults),
        Plan(native, loaded.title, loaded.files),
    )


def _subject(path: Plan | File | ArrayLike) -> _native.Plan | str | list[list[float]]:
    """A plan, the name of a CSV, or points."""
    if isinstance(path, Plan):
        return path._native
    if isinstance(path, str | os.PathLike):
        name = os.fspath(path)
        return _native.Plan.read(name) if Path(name).suffix.lower() == ".json" else name
    if np.ma.is_masked(path):
        raise ValueError("`path` has masked values; remove those rows")
    points = np.asarray(path, dtype=float)
    if points.ndim != 2 or points.shape[1] != 2 or len(points) == 0:
        raise ValueError(f"`path` has the shape {points.shape}; give rows of (x, y) in metres")
    rows: list[list[float]] = points.tolist()
    return rows
