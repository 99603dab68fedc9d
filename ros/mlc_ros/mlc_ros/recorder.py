"""Keeps the record of a job: its track, its file, and how much of the floor is swept."""

import math
from concurrent.futures import Executor, Future

from . import planning, progress
from .geometry import Point
from .grid import Grid
from .progress import Progress
from .settings import Settings
from .swept import SweptFloor

# A crash loses at most this many seconds of track, which are then swept again.
_SAVE_INTERVAL = 2.0
# Measuring takes a few tenths of a second on an office, so it is done only this many seconds apart.
_MEASURE_INTERVAL = 5.0
# After a restart the whole track is painted again, this many steps at a time.
_STEPS_PER_PAINT = 20


class Recorder:
    def __init__(self, record: Progress, settings: Settings, worker: Executor) -> None:
        self.progress, self._settings, self._worker = record, settings, worker
        self.measured = planning.Measured()
        self.swept: Grid | None = None
        """The swept floor. It is a new object each time that it is worth showing again."""
        self._floor: SweptFloor | None = None
        self._measuring: Future[planning.Measured] | None = None
        self._saved_at = self._measured_at = -math.inf
        self._is_unsaved, self._is_unmeasured, self._is_unshown = False, True, True

    def sweep(self, point: Point, on_plan: Point) -> None:
        """Notes where the robot is with its tool on, and where it should be."""
        self.progress.followed.add(on_plan)
        if step := self.progress.track.add(point):
            self._is_unsaved = self._is_unmeasured = True
            if self._floor:
                self._floor.add(*step)

    def lift(self) -> None:
        """Notes that the tool is off, or the robot out of sight."""
        self.progress.track.lift()
        self.progress.followed.lift()

    def save(self) -> None:
        progress.save(self.progress, self._settings.progress_file)
        self._is_unsaved = False

    def measure(self, blocked: Grid, robot: Point, draw: bool) -> Future[planning.Measured]:
        """Obstacles that are not on the map do not shrink the floor: it counts as missed."""
        self._measuring, self._is_unmeasured, self._is_unshown = None, False, True
        track = self.progress.track.copy_of_paths()
        stands = [self.progress.home or robot, robot]
        return self._worker.submit(
            planning.measure, blocked, self._settings.robot, stands, track, draw
        )

    def update(self, blocked: Grid, robot: Point, now: float) -> None:
        """Does what is due of saving, painting and measuring."""
        if self._floor is None or self._floor.blocked is not blocked:
            self._floor = SweptFloor(blocked, self._settings.robot, self.progress.track.paths)
        if self._floor.paint(_STEPS_PER_PAINT) and self._is_unshown:
            grid, self._is_unshown = self._floor.grid, False
            self.swept = Grid(grid.cells, grid.resolution, grid.origin, grid.frame)
        if self._measuring and self._measuring.done():
            measuring, self._measuring = self._measuring, None
            self.measured = measuring.result()
        is_due = now - self._measured_at >= _MEASURE_INTERVAL
        if self._is_unmeasured and is_due and not self._measuring:
            self._measuring, self._measured_at = self.measure(blocked, robot, draw=False), now
        if self._is_unsaved and now - self._saved_at >= _SAVE_INTERVAL:
            self._saved_at = now
            self.save()
