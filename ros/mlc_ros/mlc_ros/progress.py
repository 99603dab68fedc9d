"""What a job must remember across a restart, and its file."""

import base64
import json
import math
import os
import zlib
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any
from uuid import UUID

import numpy as np

from .geometry import Point, Pose
from .grid import Grid, shared_floor
from .obstacles import Obstacles, Place
from .profile import Robot
from .track import Track

_FORMAT, _VERSION = "mlc-job", 1
# Two maps are of one place if they share this much of their floor. Moved furniture changes less.
_SAME_PLACE_SHARE = 0.9
# Farther from the origin than this many metres, a point is damage to the file.
_FARTHEST = 1e8


@dataclass
class Progress:
    map: Grid
    """The map as it last was, by which a job from another place is recognised."""
    tool: tuple[float, str]
    """The width and the shape of the tool that swept the track."""
    home: Point | None = None
    has_mask: bool = False
    is_over: bool = False
    goal: UUID | None = None
    """The last goal sent. The controller drives it to its end even if the node dies."""
    track: Track = field(default_factory=Track)
    followed: Track = field(default_factory=Track)
    """The planned path beside `track`. It earns no coverage, but a replan takes it as swept.
    Otherwise each replan would drive along all walls again, for the centimetres that were missed.
    """
    obstacles: Obstacles = field(default_factory=Obstacles)

    def misfit(self, map: Grid, robot: Robot) -> str | None:
        """Why the job cannot go on with this map and robot."""
        remedy = "or call `cancel` and then `start`"
        if self.tool != (robot.tool_width, robot.tool_shape):
            return (
                "the job began with a tool of {} m, {}; set that again, ".format(*self.tool)
                + remedy
            )
        if map is not self.map and (share := shared_floor(self.map, map)) < _SAME_PLACE_SHARE:
            return (
                f"the job began on another map, with only {share:.0%} of the floor in common; "
                f"load that one, {remedy}"
            )
        return None


def save(progress: Progress, path: Path) -> None:
    content = {
        "format": _FORMAT,
        "version": _VERSION,
        "is_over": progress.is_over,
        "tool": progress.tool,
        "home": progress.home,
        "has_mask": progress.has_mask,
        "goal": progress.goal and str(progress.goal),
        **asdict(progress.obstacles),
        "track": progress.track.paths,
        "followed": progress.followed.paths,
        "map": _packed(progress.map),
    }
    write_whole(path, json.dumps(content).encode())


def write_whole(path: Path, content: bytes) -> None:
    """After a crash or a power cut, the file is either the old one or the new one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(path.name + ".part")
    with draft.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def load(path: Path) -> Progress | None:
    """The saved job, if there is one. Raises ValueError if the file cannot be read."""
    try:
        saved = json.loads(path.read_bytes())
        if (saved["format"], saved["version"]) != (_FORMAT, _VERSION):
            raise ValueError(f"it is version {saved['version']} of `{saved['format']}`")
        if {type(saved["has_mask"]), type(saved["is_over"])} != {bool}:
            raise ValueError("`has_mask` and `is_over` must be true or false")
        width, shape = saved["tool"]
        return Progress(
            _unpacked(saved["map"]),
            (float(width), str(shape)),
            None if saved["home"] is None else _points([saved["home"]])[0],
            saved["has_mask"],
            saved["is_over"],
            None if saved["goal"] is None else UUID(str(saved["goal"])),
            Track([_points(path) for path in saved["track"]]),
            Track([_points(path) for path in saved["followed"]]),
            Obstacles(
                _points(saved["seen"]),
                _points(saved["failures"]),
                [Place(*map(_metres, place)) for place in saved["left"]],
            ),
        )
    except FileNotFoundError:
        return None
    except (OSError, ValueError, KeyError, TypeError, OverflowError, zlib.error) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise ValueError(
            f"{path} cannot be read as a saved job: {cause}; remove it, or set `progress_file`"
        ) from None


def _metres(value: Any) -> float:
    if not math.fabs(value) < _FARTHEST:
        raise ValueError(f"{value} is not a length in metres")
    return float(value)


def _points(pairs: Any) -> list[Point]:
    return [(_metres(x), _metres(y)) for x, y in pairs]


@lru_cache(maxsize=1)
def _packed(grid: Grid) -> dict[str, object]:
    bits = zlib.compress(np.packbits(grid.cells).tobytes())
    return {
        "frame": grid.frame,
        "resolution": grid.resolution,
        "origin": grid.origin,
        "shape": grid.cells.shape,
        "cells": base64.b64encode(bits).decode(),
    }


def _unpacked(saved: Any) -> Grid:
    rows, columns = saved["shape"]
    bits = np.frombuffer(zlib.decompress(base64.b64decode(saved["cells"])), np.uint8)
    cells = np.unpackbits(bits)[: rows * columns].reshape(rows, columns).astype(bool)
    origin = Pose(*map(_metres, saved["origin"]))
    return Grid(cells, _metres(saved["resolution"]), origin, str(saved["frame"]))
