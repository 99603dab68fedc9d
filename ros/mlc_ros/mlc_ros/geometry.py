"""Points and poses on the floor, in metres and radians."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Point: TypeAlias = tuple[float, float]
Points: TypeAlias = NDArray[np.float64]
"""x and y lie along the last axis."""
Flags: TypeAlias = NDArray[np.bool_]


class Pose(NamedTuple):
    x: float
    y: float
    yaw: float

    @property
    def point(self) -> Point:
        return self.x, self.y

    def to_world(self, points: Points) -> Points:
        """`points`, which are given in the frame that this pose spans."""
        return np.asarray(points @ self._rotation() + self.point)

    def to_local(self, points: Points) -> Points:
        return np.asarray((points - self.point) @ self._rotation().T)

    def _rotation(self) -> Points:
        cos, sin = math.cos(self.yaw), math.sin(self.yaw)
        return np.array([[cos, sin], [-sin, cos]])


def bearing(start: Point, end: Point) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def distances(points: Points, to: Point) -> NDArray[np.float64]:
    return np.asarray(np.hypot(points[..., 0] - to[0], points[..., 1] - to[1]))


def named(point: Point) -> str:
    return f"({point[0]:.2f}, {point[1]:.2f})"
