"""A plan, its routes and its figures."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._jobs import File, keywords
from ._warnings import warn


@dataclass(frozen=True)
class Wait:
    """A place where a robot lets another go first."""

    point: int
    """The index of the point that the robot must not leave yet."""
    robot: int
    """The robot that it waits for."""
    route: int
    """The index of that robot's route in `Plan.routes`."""
    until: int
    """The index of the point of that route which that robot must have reached."""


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
    halts: tuple[int, ...] = ()
    """The indices of the points where the robot halts and turns to face the next segment."""
    reverse: NDArray[np.bool_] = field(default_factory=lambda: np.zeros(0, np.bool_))
    """Shape (n - 1,): whether the robot backs along each segment."""
    area: int | None = None
    """The number of the area that it covers, from 1, if areas were picked."""
    times: NDArray[np.float64] | None = None
    """Shape (n, 2), if robots are kept apart: the seconds at which it arrives and leaves."""
    waits: tuple[Wait, ...] = ()
    """Robots that obey these never meet, however much they are delayed."""
    kinds: tuple[str, ...] = ()
    """For each segment, "lap", "pass", "spot", "turn" or "link". Empty if that is not known."""

    @property
    def legs(self) -> tuple[NDArray[np.float64], ...]:
        """The points of each leg, from one halt to the next. Each is one goal for a controller."""
        ends = (0, *self.halts, len(self.points) - 1)
        return tuple(self.points[first : last + 1] for first, last in pairwise(ends))


def _route(
    xy: bytes,
    sweeps: bytes,
    closed: bool,
    robot: int,
    length: float,
    halts: list[int],
    reverse: bytes,
    area: int | None,
    times: bytes,
    waits: list[tuple[int, int, int, int]],
    kinds: list[str],
) -> Route:
    points = np.frombuffer(xy).reshape(-1, 2)
    sweeping, backing = np.frombuffer(sweeps, np.bool_), np.frombuffer(reverse, np.bool_)
    timetable = np.frombuffer(times).reshape(-1, 2) if times else None
    order = tuple(Wait(*wait) for wait in waits)
    return Route(
        points,
        sweeping,
        closed,
        robot,
        length,
        tuple(halts),
        backing,
        area,
        timetable,
        order,
        tuple(kinds),
    )


@dataclass(frozen=True)
class AsDriven:
    """The figures of a simulated controller's track. Each is the worst among those tried."""

    coverage: float
    """From 0 to 1."""
    clearance: float
    """The least distance from the robot's centre to anything not free."""
    time: float
    speed: float
    """The controller's top speed, which `time` assumes."""
    touches: int
    """Stretches of the track that are not safe."""
    failed_legs: int
    """Legs on which the controller stalls, or reports success early."""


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
    as_driven: AsDriven | None = None
    """With a lookahead, the figures of the controller's track."""
    makespan: float | None = None
    """If the plan has times, when the last robot finishes, waits included."""
    beyond_body_area: float = 0.0
    """Coverable floor that is missed because the body is too wide to bring the tool over it."""


class Plan:
    """What `plan`, `replan` and `load` return. A notebook shows it as a picture."""

    def __init__(self, native: _native.Plan, title: str, inputs: Sequence[Path] = ()) -> None:
        self._native = native
        self._inputs = inputs
        self._title = title
        self._routes = tuple(_route(*parts) for parts in native.routes())

    @property
    def routes(self) -> tuple[Route, ...]:
        """One route, unless there are several robots or a limit on a route's length."""
        return self._routes

    @cached_property
    def tracks(self) -> tuple[Route, ...]:
        """With a lookahead, the track that the simulated controller drives along each route."""
        return tuple(_route(*parts) for parts in self._native.tracks())

    @property
    def report(self) -> Report:
        """The figures."""
        driven = self._native.as_driven()
        return Report(**self._native.report(), as_driven=AsDriven(*driven) if driven else None)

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
        mission: Literal["rover", "copter"] | None = None,
        tool_switch: str | None = None,
        max_items: int | None = None,
    ) -> None:
        """Writes all the files or none. Each one's extension picks its format, as in `export`.

        With a lookahead, the Nav2 goals `NAME.yaml` come with `NAME.controller.yaml`.
        Of several missions, `NAME.plan` is the first and `NAME.2.plan` the second.
        """
        job = _native.Job(keywords(locals(), "paths", "title"))
        if not paths:
            raise TypeError("give at least one path to save to")
        title = self._title if title is None else title
        names = [os.fspath(path) for path in paths]
        files, warnings = self._native.encode(names, title, job)
        for name, _ in files:
            if Path(name).resolve() in self._inputs:
                raise ValueError(f"{name}: the map was read from this file; choose another name")
        _native.Plan.write(files)
        warn(warnings)

    def export(
        self,
        extension: str,
        *,
        title: str | None = None,
        spacing: float | None = None,
        frame_id: str | None = None,
        altitude: float | None = None,
        mission: Literal["rover", "copter"] | None = None,
        tool_switch: str | None = None,
        max_items: int | None = None,
    ) -> bytes:
        """The content of a file with this extension.

        An option that is `None` is as the plan's job gave it, or else has its default.

        Args:
            extension: "json" (the plan), "csv", "svg", "png", "html" (the viewer), "yaml"
                (Nav2 FollowPath goals), "controller.yaml" (the Nav2 parameters that a plan with a
                lookahead assumes), "geojson", "kml", "gpx", "plan" (a QGroundControl mission)
                or "waypoints" (a Mission Planner one). Several missions need `save`.
            title: The heading of a picture; by default, the map's file name.
            spacing: The most metres between the poses of a Nav2 path; 0.1 by default, or with a
                lookahead, what the controller needs.
            frame_id: The frame of a Nav2 path; "map" by default.
            altitude: Metres above home, for a mission. By default it is 0 for a rover, and
                otherwise that of the QGroundControl plan that was the map, or 30.
            mission: What runs the mission. Without it, a mission is bare waypoints.
            tool_switch: What a mission switches where sweeping starts and stops: "none", "camera",
                "camera:METRES", "relay:N", "servo:N:ON:OFF" or "actuator:N". By default, "relay:0"
                for a rover and "camera" for a copter.
            max_items: The most items in a mission. A longer one is split.
        """
        job = _native.Job(keywords(locals(), "extension", "title"))
        title = self._title if title is None else title
        name = f"plan.{extension.lstrip('.')}"
        if name.lower() in ("plan.controller.yaml", "plan.controller.yml"):
            return self._native.nav2_parameters()
        content, warnings = self._native.content(name, title, job)
        warn(warnings)
        return content

    def __repr__(self) -> str:
        return f"<mlc.Plan: {len(self.routes)} route(s), {self._native.headline()}>"

    def _repr_svg_(self) -> str | None:
        return self.export("svg").decode() if self._native.has_map else None

    def __reduce__(self) -> tuple[Callable[[str, str], "Plan"], tuple[str, str]]:
        return _unpickle, (self.export("json").decode(), self._title)


def _unpickle(json: str, title: str) -> Plan:
    return Plan(_native.Plan.from_json(json), title)
