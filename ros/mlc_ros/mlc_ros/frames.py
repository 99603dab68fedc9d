"""The newest transform of each frame of TF.

The job needs no history and no interpolation, but it does need to know when the pose was last
updated. That is little enough to do without tf2_ros, which could not be tested from PyPI.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .geometry import Pose


class Fix(NamedTuple):
    pose: Pose
    time: float
    """When the oldest of its transforms arrived. It is infinite if all are static."""


class _Link(NamedTuple):
    parent: str
    matrix: NDArray[np.float64]
    time: float


class Frames:
    def __init__(self) -> None:
        self._links: dict[str, _Link] = {}

    def add(
        self, parent: str, child: str, shift: Sequence[float], turn: Sequence[float], time: float
    ) -> None:
        """Notes where `child` is in `parent`. `turn` is a quaternion: x, y, z, w."""
        norm = math.hypot(*turn)
        if not (0 < norm < math.inf and math.isfinite(sum(shift))):
            return
        x, y, z, w = (part / norm for part in turn)
        matrix = [
            [1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), shift[0]],
            [2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), shift[1]],
            [2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), shift[2]],
            [0, 0, 0, 1],
        ]
        self._links[child.lstrip("/")] = _Link(parent.lstrip("/"), np.array(matrix), time)

    def find(self, frame: str, within: str) -> Fix | None:
        """The pose of `frame` in the frame `within`, if transforms join the two."""
        ours, theirs = self._ancestors(frame), self._ancestors(within)
        common = next((name for name in ours if name in theirs), None)
        if common is None:
            return None
        matrix = ours[common].matrix
        if common != within.lstrip("/"):
            matrix = np.asarray(np.linalg.inv(theirs[common].matrix) @ matrix, dtype=float)
        yaw = math.atan2(matrix[1, 0], matrix[0, 0])
        pose = Pose(float(matrix[0, 3]), float(matrix[1, 3]), yaw)
        return Fix(pose, min(ours[common].time, theirs[common].time))

    def moves(self, frame: str, children: Iterable[str]) -> bool:
        """Whether a new transform of any of `children` moves `frame`."""
        above: set[str] = set()
        frame = frame.lstrip("/")
        while frame in self._links and frame not in above:
            above.add(frame)
            frame = self._links[frame].parent
        return any(child.lstrip("/") in above for child in children)

    def _ancestors(self, frame: str) -> dict[str, _Link]:
        """Where `frame` is in itself and in each frame above it, nearest first."""
        found: dict[str, _Link] = {}
        link = _Link(frame.lstrip("/"), np.eye(4), math.inf)
        while link.parent not in found:
            found[link.parent] = link
            if up := self._links.get(link.parent):
                link = _Link(up.parent, up.matrix @ link.matrix, min(up.time, link.time))
        return found
