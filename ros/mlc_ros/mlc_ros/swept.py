"""The swept floor as a raster, for display. Coverage is measured on polygons, by `mlc.check`."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from .geometry import Point, Pose, bearing
from .grid import Grid
from .profile import Robot


class SweptFloor:
    def __init__(self, blocked: Grid, robot: Robot, paths: Iterable[list[Point]]) -> None:
        self.blocked, self._robot = blocked, robot
        self.grid = replace(blocked, cells=np.zeros_like(blocked.cells))
        self._steps = [step for path in paths for step in pairwise(path)]

    def add(self, start: Point, end: Point) -> None:
        self._steps.append((start, end))

    def paint(self, most_steps: int) -> bool:
        """Paints some of the steps that wait, so that no call takes long. True if none is left."""
        for start, end in self._steps[:most_steps]:
            self._paint(start, end)
        del self._steps[:most_steps]
        return not self._steps

    def _paint(self, start: Point, end: Point) -> None:
        half, length = self._robot.tool_width / 2, math.dist(start, end)
        step = Pose(*start, bearing(start, end))
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        window, centres = self.grid.near(middle, math.hypot(length / 2 + half, half))
        local = step.to_local(centres)
        feet = np.clip(local, 0, (length, 0))
        norm = 2 if self._robot.tool_shape == "round" else np.inf
        is_new = (np.linalg.norm(local - feet, norm, axis=-1) <= half) & ~self.grid.cells[window]
        if self.blocked.cells[window].any():
            # The tool does not reach through walls.
            shares = np.linspace(0, 1, math.ceil(3 * half / self.grid.resolution) + 1)
            rays = feet[is_new] + shares[:, None, None] * (local - feet)[is_new]
            is_new[is_new] = ~self.blocked.at(step.to_world(rays)).any(axis=0)
        self.grid.cells[window] |= is_new
