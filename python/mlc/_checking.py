"""Judging any planner's path."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from numpy.typing import ArrayLike

from . import _jobs, _native
from ._jobs import File
from ._maps import MapOptions, Source, job_with, read_map, refuse_area
from ._paths import Track, paths, rows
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
    path: Plan | File | ArrayLike | None = None,
    *,
    track: Track = (),
    start: ArrayLike | None = None,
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
        track: What was swept before, given as for `replan`. It counts for coverage alone.
        start: (x, y) of each place where a robot stands. The floor that it can get to is to be
            covered. With this and `track`, no `path` is needed.
        min_coverage: Count it as a fault if less than this percentage of the floor is swept.
        started: The path has a given start, so the largest region need not be covered.
        tool_width: Required for a CSV and for points.
        lookahead: Judge the track that a pure-pursuit controller drives along the path too.
    """
    keywords = _jobs.keywords(locals(), "path", "track", "started")
    if path is None and start is None:
        raise TypeError("give the `path` to check, or a `track` and a `start`")
    refuse_area(map_options)
    job = job_with(keywords | {"start": _jobs.starts(start, None)}, map_options)
    subject = [] if path is None else _subject(path)
    loaded = read_map(map, job, map_options, subject if isinstance(subject, _native.Plan) else None)
    warn(loaded.warnings)
    native, faults, warnings = _native.check(loaded.map, subject, job, paths(track), started)
    warn(warnings)
    return Verdict(
        tuple(Fault(kind, message) for kind, message in faults),
        Plan(native, loaded.title, loaded.files),
    )


def _subject(path: Plan | File | ArrayLike) -> _native.Plan | str | list[list[list[float]]]:
    """A plan, the name of a CSV, or points."""
    if isinstance(path, Plan):
        return path._native
    if isinstance(path, str | os.PathLike):
        name = os.fspath(path)
        return _native.Plan.read(name) if Path(name).suffix.lower() == ".json" else name
    return [rows("path", path)]
