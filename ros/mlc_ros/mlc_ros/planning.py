"""The calls of the planner. They take seconds, so they run on a thread, on copies of the data."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

import mlc

from .geometry import Point, Pose, named
from .grid import Grid
from .legs import Leg, lead_in, legs_of
from .profile import Robot
from .settings import Settings

# Plans aim at this percentage, or at the job's target if that is higher. At the planner's default
# of 99, a replan goes back to finished rooms for slivers.
_LEAST_AIM = 98.0
# On its way to the start the robot may come this many metres nearer to an obstacle, for rounding.
_LEAD_IN_SLACK = 0.005


@dataclass(frozen=True)
class Planned:
    legs: list[Leg]
    """The lead-in comes first."""
    robot: Pose
    """Where the robot stood."""
    start: Point
    """The safe point nearest to that."""
    gain: float
    """The square metres that it sweeps for the first time, as simulated."""
    notes: list[str]


@dataclass(frozen=True)
class Measured:
    """Areas are in square metres."""

    swept: float = 0.0
    coverable: float = 0.0
    unreachable: float = 0.0
    picture: bytes | None = None

    @property
    def percent(self) -> float:
        """Rounded down, so that it never says more than was swept."""
        return math.floor(1000 * self.swept / self.coverable) / 10 if self.coverable else 0.0


def plan_rest(
    map: Grid,
    grid: Grid,
    settings: Settings,
    pose: Pose,
    home: Point | None,
    track: list[list[Point]],
) -> Planned:
    """Plans from `pose`, over the floor that `track` has not swept, to `home` or else to `pose`.

    `grid` is `map` with the keep-outs and the obstacles on it.

    Raises:
        ValueError: There is no safe plan from here.
    """
    robot, notes = settings.robot, []
    aim = max(_LEAST_AIM, settings.min_coverage)
    job = robot.options() | {"min_coverage": aim}
    here: dict[str, Any] = {"start": pose.point, **_placing(grid)}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", mlc.PlanWarning)
        if home is None:
            plan = mlc.plan(grid.cells, job=job, open=not settings.return_to_start, **here)
        else:
            # The job stands in for the last plan, which a restart loses and which may have failed.
            ending = {"end": home} if settings.return_to_start else {"open": True}
            try:
                plan = mlc.replan(grid.cells, job, track=track, **here | ending)
            except mlc.InfeasibleError:
                plan = mlc.replan(grid.cells, job, track=track, open=True, **here)
                notes.append(f"the way back to {named(home)} is closed")
    notes += [str(warning.message) for warning in caught]

    (route,) = plan.routes
    start, legs = tuple(route.points[0].tolist()), legs_of(route, robot.lookahead)
    if legs:
        # A robot that stands in a keep-out has no clearance to lose on `grid`, but it has on `map`.
        for walls in (map, grid):
            _check_lead_in(walls, robot, pose.point, start)
        legs = lead_in(pose, legs[0].start, robot.lookahead) + legs
    report = plan.report
    after = (report.as_driven or report).coverage * report.coverable_area
    return Planned(legs, pose, start, after - measure(grid, robot, [start], track).swept, notes)


def measure(
    grid: Grid, robot: Robot, stands: Sequence[Point], track: list[list[Point]], draw: bool = False
) -> Measured:
    """What `track` has swept of the floor that can be covered from any of `stands`."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mlc.PlanWarning)
        verdict = mlc.check(grid.cells, track=track, start=stands, **robot.body(), **_placing(grid))
        picture = verdict.plan.export("png", title="Swept floor") if draw else None
    report = verdict.report
    swept = report.coverage * report.coverable_area
    return Measured(swept, report.coverable_area, report.unreachable_area, picture)


def controller_parameters(robot: Robot) -> bytes:
    """The parameter file of the controller that plans for `robot` assume.

    Raises:
        ValueError: The planner does not accept this robot.
    """
    # Checking a robot that stands in an empty room is the quickest way to have it validated.
    room = np.zeros((1, 1), bool)
    side = 4 * (robot.clearance + robot.tool_width) + 1
    fields: dict[str, Any] = robot.body() | {"lookahead": robot.lookahead, "speed": robot.speed}
    if robot.overlap >= robot.tool_width > 0:
        raise ValueError(f"`overlap` is {robot.overlap}; give less than the tool's width")
    verdict = mlc.check(room, [(side / 2, side / 2)], resolution=side, **fields)
    return verdict.plan.export("controller.yaml")


def _check_lead_in(grid: Grid, robot: Robot, here: Point, start: Point) -> None:
    """The planner moves a start that is too near a wall, and does not verify the way there."""
    least = grid.clearance(here, robot.robot_radius) - _LEAD_IN_SLACK
    steps = math.ceil(math.dist(here, start) / _LEAD_IN_SLACK) + 1
    if any(grid.clearance(tuple(at), least) < least for at in np.linspace(here, start, steps)):
        raise ValueError(f"there is no safe way from {named(here)} to open floor")


def _placing(grid: Grid) -> dict[str, Any]:
    x, y, yaw = grid.origin
    return {"resolution": grid.resolution, "origin": (x, y, math.degrees(yaw))}
