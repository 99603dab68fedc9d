"""A raster of marked cells, laid out as an OccupancyGrid is."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from .geometry import Flags, Point, Points, Pose

# Squares shrink by this share, so that one which lines up with a cell marks none of its neighbours.
_ROUNDING = 0.002


@dataclass(frozen=True, eq=False)
class Grid:
    cells: Flags
    """[row, column], with row 0 at the bottom."""
    resolution: float
    origin: Pose
    """The outer corner of the cell [0, 0]."""
    frame: str

    def same_as(self, other: Grid | None) -> bool:
        return (
            other is not None
            and (self.resolution, self.origin) == (other.resolution, other.origin)
            and self.frame == other.frame
            and np.array_equal(self.cells, other.cells)
        )

    def inverted(self) -> Grid:
        return replace(self, cells=~self.cells)

    def centres(self) -> Points:
        """The centre of each marked cell."""
        return self.origin.to_world((np.argwhere(self.cells)[:, ::-1] + 0.5) * self.resolution)

    def at(self, points: Points, outside: bool = True) -> Flags:
        """Whether the cell under each point is marked."""
        rows, columns, is_inside = self._indices(points)
        return np.where(is_inside, self.cells[rows, columns], outside)

    def near(self, point: Point, radius: float) -> tuple[tuple[slice, slice], Points]:
        """A window of `cells` that holds all within `radius` of `point`, and its cells' centres."""
        middle = self.origin.to_local(np.array(point))[::-1]
        first, last = (
            np.clip(np.floor((middle + reach) / self.resolution), 0, self.cells.shape).astype(int)
            for reach in (-radius, radius + self.resolution)
        )
        window = slice(first[0], last[0]), slice(first[1], last[1])
        local = np.moveaxis(np.mgrid[window][::-1], 0, -1)
        return window, self.origin.to_world((local + 0.5) * self.resolution)

    def clearance(self, point: Point, limit: float) -> float:
        """The distance from `point` to the nearest marked cell, or `limit` if that is less."""
        window, centres = self.near(point, limit)
        offsets = self.origin.to_local(centres[self.cells[window]])
        offsets -= self.origin.to_local(np.array(point))
        gaps = np.maximum(np.abs(offsets) - self.resolution / 2, 0)
        return float(np.hypot(gaps[:, 0], gaps[:, 1]).min(initial=limit))

    def with_squares(self, centres: Points, side: float, yaw: float = 0.0) -> Grid:
        """Also marks each cell that any of these squares overlaps, however slightly."""
        turn = yaw - self.origin.yaw
        extent = side * (abs(math.cos(turn)) + abs(math.sin(turn))) * (1 - _ROUNDING)
        # Samples at most a cell apart, over the box round a square, meet every cell under it.
        steps = np.linspace(-extent / 2, extent / 2, math.ceil(extent / self.resolution) + 1)
        along_axes, cells = Pose(0, 0, self.origin.yaw), self.cells.copy()
        for offset in np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2):
            rows, columns, is_inside = self._indices(centres + along_axes.to_world(offset))
            cells[rows[is_inside], columns[is_inside]] = True
        return replace(self, cells=cells)

    def _indices(self, points: Points) -> tuple[NDArray[np.intp], NDArray[np.intp], Flags]:
        indices = np.floor(self.origin.to_local(points) / self.resolution)
        clipped = np.clip(indices, 0, np.array(self.cells.shape[::-1]) - 1).astype(np.intp)
        return clipped[..., 1], clipped[..., 0], np.asarray((indices == clipped).all(axis=-1))


@lru_cache(maxsize=1)
def shared_floor(one: Grid, other: Grid) -> float:
    """The share of the floor that is free on either of two maps which is free on both."""
    floor = one.inverted().centres()
    both = np.count_nonzero(~other.at(floor)) * one.resolution**2
    areas = len(floor) * one.resolution**2 + np.count_nonzero(~other.cells) * other.resolution**2
    return float(both / (areas - both)) if both and one.frame == other.frame else 0.0
