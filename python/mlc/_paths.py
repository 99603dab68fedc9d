"""Paths that were driven or planned elsewhere."""

import os
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._jobs import File

Track: TypeAlias = File | ArrayLike | Sequence[ArrayLike]


def rows(name: str, path: ArrayLike) -> list[list[float]]:
    """The points of one path."""
    if np.ma.is_masked(path):
        raise ValueError(f"`{name}` has masked values; remove those rows")
    points = np.asarray(path, dtype=float)
    if points.ndim != 2 or points.shape[1] != 2 or len(points) == 0:
        raise ValueError(f"`{name}` has the shape {points.shape}; give rows of (x, y) in metres")
    listed: list[list[float]] = points.tolist()
    return listed


def paths(track: Track) -> str | list[list[list[float]]]:
    """The name of a CSV, or the points of each path."""
    if isinstance(track, str | os.PathLike):
        return os.fspath(track)
    if isinstance(track, Sequence) and (not track or np.ndim(track[0]) == 2):
        return [rows("track", path) for path in track]
    return [rows("track", np.asanyarray(track))]
