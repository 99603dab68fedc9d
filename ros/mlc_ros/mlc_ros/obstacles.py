"""What has stopped the robot, and is on no map."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .geometry import Point, Points, Pose, distances
from .grid import Grid
from .profile import Robot

# Failures count as in one place if the robot stood within this many metres.
_SAME_PLACE = 0.5


class Place(NamedTuple):
    """A disc of floor that the job has left."""

    x: float
    y: float
    radius: float


@dataclass
class Obstacles:
    seen: list[Point] = field(default_factory=list)
    """The centres of the map's cells that the costmap showed as occupied after a failure."""
    failures: list[Point] = field(default_factory=list)
    """Where the robot stood at each failure."""
    left: list[Place] = field(default_factory=list)

    def see(self, centres: Points) -> None:
        self.seen = sorted({*self.seen, *((x, y) for x, y in centres.round(4).tolist())})

    def fail(self, stopped: Pose, robot: Robot, limit: int) -> Place | None:
        """Notes a failure to go the way of `stopped`. At the `limit`, leaves the floor ahead."""
        self.failures.append(stopped.point)
        if sum(math.dist(at, stopped.point) <= _SAME_PLACE for at in self.failures) < limit:
            return None
        # The disc is as wide as the robot, and as near as it can be with the robot still clear.
        radius = robot.clearance
        x, y = stopped.to_world(np.array([robot.clearance + radius, 0.0])).tolist()
        self.left.append(Place(x, y, radius))
        return self.left[-1]

    def on(self, blocked: Grid) -> Grid:
        """`blocked` with the obstacles marked too."""
        grid = blocked.with_squares(np.reshape(self.seen, (-1, 2)), 0.0)
        for x, y, radius in self.left:
            window, centres = grid.near((x, y), radius)
            grid.cells[window] |= distances(centres, (x, y)) <= radius - grid.resolution / 2
        return grid
