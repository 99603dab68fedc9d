"""The goals that the controller is sent, and how far the robot has got along one."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

import mlc

from .geometry import Flags, Point, Points, Pose, bearing, distances

GOAL_TOLERANCE = 0.05
"""`xy_goal_tolerance` in the controller's parameters."""
# The spacing of poses and the search distance that the planner simulates: see mlc-pursuit.
_POSE_SPACING = 0.05
_POSES_PER_LOOKAHEAD = 12
_SEARCH_LOOKAHEADS = 1.5
# Pure pursuit stays within one lookahead of its path. A robot this many from it is lost.
_LOST_LOOKAHEADS = 2.0
# A shorter segment, in metres, has no heading worth following.
_LEAST_SEGMENT = 1e-6


@dataclass(frozen=True, eq=False)
class Leg:
    """One FollowPath goal."""

    points: Points
    yaws: NDArray[np.float64]
    sweeps: Flags
    """Whether the tool is on as the robot leaves each pose."""

    @property
    def start(self) -> Pose:
        return self._pose(0)

    @property
    def end(self) -> Pose:
        return self._pose(-1)

    @property
    def length(self) -> float:
        return float(np.linalg.norm(np.diff(self.points, axis=0), axis=1).sum())

    def _pose(self, index: int) -> Pose:
        x, y = self.points[index].tolist()
        return Pose(x, y, float(self.yaws[index]))


def legs_of(route: mlc.Route, lookahead: float) -> list[Leg]:
    """The route from halt to halt. Each leg ends facing along the next."""
    legs: list[Leg] = []
    for first, last in pairwise((0, *route.halts, len(route.points) - 1)):
        if leg := _leg(route.points[first : last + 1], route.sweeps[first:last], lookahead):
            if legs:
                legs[-1].yaws[-1] = leg.yaws[0]
            legs.append(leg)
    return legs


def lead_in(robot: Pose, start: Pose, lookahead: float) -> list[Leg]:
    """Goals that put the robot at `start` and facing its way, as the plan's simulation assumes."""

    def turn(yaw: float) -> Leg:
        return Leg(np.array([robot.point] * 2), np.full(2, yaw), np.zeros(2, bool))

    way = _leg(np.array([robot.point, start.point]), np.zeros(1, bool), lookahead)
    if way is None or math.dist(robot.point, start.point) <= GOAL_TOLERANCE:
        return [turn(start.yaw)]
    way.yaws[-1] = start.yaw
    return [turn(way.start.yaw), way]


def _leg(corners: Points, sweeps: Flags, lookahead: float) -> Leg | None:
    spacing = max(_POSE_SPACING, lookahead / _POSES_PER_LOOKAHEAD)
    poses = []
    for (a, b), is_on in zip(pairwise(corners), sweeps, strict=True):
        if (length := math.dist(a, b)) > _LEAST_SEGMENT:
            steps = math.ceil(length / spacing - 1e-9)
            along = np.linspace(a, b, steps, endpoint=False)
            poses += [(x, y, bearing(a, b), is_on) for x, y in along]
    if not poses:
        return None
    table = np.array([*poses, (*corners[-1], *poses[-1][2:])], dtype=float)
    return Leg(table[:, :2], table[:, 2], table[:, 3] > 0)


class Cursor:
    """Follows the robot along a leg as the controller does: forwards only, a little at a time."""

    def __init__(self, leg: Leg, lookahead: float) -> None:
        self.leg, self._lookahead, self._index = leg, lookahead, 0
        steps = np.linalg.norm(np.diff(leg.points, axis=0), axis=1)
        self._along = np.concatenate([[0.0], np.cumsum(steps)])

    def advance(self, robot: Point) -> bool:
        """Moves on to the pose nearest to the robot. False if the robot is far from the leg."""
        ahead = self.leg.points[self._index :]
        gaps = distances(ahead[: self._after(_SEARCH_LOOKAHEADS) - self._index + 1], robot)
        if gaps.min() <= self._lookahead:
            self._index += int(gaps.argmin())
            return True
        # Poses were missed, or the controller took a short cut.
        is_near = distances(ahead, robot) <= _LOST_LOOKAHEADS * self._lookahead
        self._index += int(is_near.argmax())
        return bool(is_near.any())

    @property
    def point(self) -> Point:
        x, y = self.leg.points[self._index].tolist()
        return x, y

    @property
    def sweeps(self) -> bool:
        """Whether the tool should be on. It starts a lookahead early, so that it is up in time."""
        return bool(self.leg.sweeps[max(self._index - 1, 0) : self._after(1) + 1].any())

    def way_on(self, robot: Pose) -> float:
        """The direction in which the controller is trying to go."""
        target = tuple(self.leg.points[self._after(1)])
        is_there = math.dist(robot.point, target) <= GOAL_TOLERANCE
        return self.leg.end.yaw if is_there else bearing(robot.point, target)

    def _after(self, lookaheads: float) -> int:
        along = self._along[self._index] + lookaheads * self._lookahead
        return min(int(np.searchsorted(self._along, along)), len(self._along) - 1)
