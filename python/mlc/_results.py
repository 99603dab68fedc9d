"""A plan, its routes and its figures."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._maps import File


@dataclass(frozen=True, eq=False)
class Route:
    """One drive of one robot, straight from each point to the next. Its arrays are read-only."""

    points: NDArray[np.float64]
    """Shape (n, 2): x and y in metres, in the map's frame. A closed route repeats its first."""
    sweeps: NDArray[np.bool_]
    """Shape (n - 1,): whether each segment sweeps, or only travels."""
    closed: bool
    robot: int
    """Which robot drives it, from 0. A robot drives its routes in order."""
    length: float


@dataclass(frozen=True)
class Report:
    """The figures of a plan, in metres and seconds, summed over its routes."""

    length: float
    turns: int
    drive_time: float
    longest_drive_time: float
    """That of the robot that drives longest."""
    coverage: float
    """The share of the coverable floor that is swept, from 0 to 1."""
    coverable_area: float
    unreachable_area: float
    sweep_ratio: float
    """Length * tool width / coverable area."""
    cells: int
    ranks: int
    edge_evaluations: int
    lower_bound: float | None
    """Under the paper's protocol, a length that no closed tour of the cells is below."""
    proved_ratio: float | None
    """Where it is proved, the most that the length can be as a multiple of the shortest tour's."""


class Plan:
    """What `plan`, `replan` and `load` return. A notebook shows it as a picture."""

    def __init__(self, native: _native.Plan, title: str, inputs: Sequence[Path] = ()) -> None:
        self._native = native
        self._inputs = inputs
        self._title = title
        self._routes = tuple(
            Route(
                np.frombuffer(xy).reshape(-1, 2),
                np.frombuffer(sweeps, np.bool_),
                closed,
                robot,
                length,
            )
            for xy, sweeps, closed, robot, length in native.routes()
        )

    @property
    def routes(self) -> tuple[Route, ...]:
        """One route, unless there are several robots or a limit on a route's length."""
        return self._routes

    @property
    def report(self) -> Report:
        """The figures."""
        return Report(**self._native.report())

    @property
    def geo_origin(self) -> tuple[float, float] | None:
        """For a geographic map, the longitude and latitude at (0, 0), with x east and y north."""
        return self._native.geo_origin

    def save(
        self,
        *paths: File,
        title: str | None = None,
        spacing: float | None = None,
        frame_id: str | None = None,
        altitude: float | None = None,
    ) -> None:
        """Writes all the files or none. Each one's extension picks its format, as in `export`."""
        if not paths:
            raise TypeError("give at least one path to save to")
        title = self._title if title is None else title
        settings = (title, spacing, frame_id, altitude)
        names = [os.fspath(path) for path in paths]
        for name in names:
            if Path(name).resolve() in self._inputs:
                raise ValueError(f"{name}: the map was read from this file; choose another name")
        _native.Plan.write([(name, self._native.encode(name, *settings)) for name in names])

    def export(
        self,
        extension: str,
        *,
        title: str | None = None,
        spacing: float | None = None,
        frame_id: str | None = None,
        altitude: float | None = None,
    ) -> bytes:
        """The content of a file with this extension.

        Args:
            extension: "json" (the plan), "csv", "svg", "png", "html" (the viewer), "yaml"
                (a Nav2 FollowPath goal), "geojson" or "plan" (a QGroundControl mission).
            title: The heading of a picture; by default, the map's file name.
            spacing: The most metres between the poses of a Nav2 path; 0.1 by default.
            frame_id: The frame of a Nav2 path; "map" by default.
            altitude: Metres above home, for a mission; 30 by default.
        """
        title = self._title if title is None else title
        name = f"plan.{extension.lstrip('.')}"
        return self._native.encode(name, title, spacing, frame_id, altitude)

    def __repr__(self) -> str:
        return f"<mlc.Plan: {len(self.routes)} route(s), {self._native.headline()}>"

    def _repr_svg_(self) -> str | None:
        return self.export("svg").decode() if self._native.has_map else None

    def __reduce__(self) -> tuple[Callable[[str, str], "Plan"], tuple[str, str]]:
        return _unpickle, (self.export("json").decode(), self._title)


def _unpickle(json: str, title: str) -> Plan:
    return Plan(_native.Plan.from_json(json), title)
