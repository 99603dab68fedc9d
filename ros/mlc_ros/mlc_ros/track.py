"""The paths that a point has taken while the tool was on."""

import math

from .geometry import Point

# Poses farther apart than this, in metres, are a gap or a jump, and what lies between is unknown.
_LONGEST_STEP = 0.25
# Shorter steps are mostly the noise of localisation, and would give the tool a false heading.
_SHORTEST_STEP = 0.04
# A straight stretch is kept as its two ends, while no pose is more metres than this from the line.
_STRAIGHTNESS = 0.001
# The most poses merged into one segment, which bounds the work for each pose.
_MOST_MERGED = 40


class Track:
    def __init__(self, paths: list[list[Point]] | None = None) -> None:
        self.paths = paths or []
        self._last: Point | None = None
        self._merged: list[Point] = []
        """The poses that the last segment of the open path stands for."""

    def copy_of_paths(self) -> list[list[Point]]:
        return [list(path) for path in self.paths]

    def lift(self) -> None:
        """Ends the open path: the tool is off, or the robot is out of sight."""
        self._last, self._merged = None, []

    def add(self, point: Point) -> tuple[Point, Point] | None:
        """Notes a pose with the tool on. Gives the step that this adds to the track, if any."""
        last, point = self._last, (round(point[0], 4), round(point[1], 4))
        if last is None or math.dist(last, point) > _LONGEST_STEP:
            self._last, self._merged = point, []
            return None
        if math.dist(last, point) < _SHORTEST_STEP:
            return None
        if not self._merged:
            self.paths.append([last, point])
        elif self._goes_straight_on(point):
            self.paths[-1][-1] = point
        else:
            self.paths[-1].append(point)
            self._merged = []
        self._merged.append(point)
        self._last = point
        return last, point

    def _goes_straight_on(self, end: Point) -> bool:
        start = self.paths[-1][-2]
        length, dx, dy = math.dist(start, end), end[0] - start[0], end[1] - start[1]
        return len(self._merged) < _MOST_MERGED and all(
            abs((x - start[0]) * dy - (y - start[1]) * dx) <= _STRAIGHTNESS * length
            and 0 < (x - start[0]) * dx + (y - start[1]) * dy < length**2
            for x, y in self._merged
        )
