"""When to try again and when to give up, so that every job ends."""

import math

from .driver import Failure
from .geometry import Point, named
from .obstacles import Obstacles
from .planning import Measured, Planned
from .settings import Settings

# The most times that a job goes back for floor that its plan should have swept.
_MOST_ROUNDS = 2
# Going back is worth it if this share of the floor that the tool passes over is new. Below that it
# is a second whole job, for slivers along the walls.
_LEAST_NEW_SHARE = 0.01
# The robot has got away if it fails this many metres from where it last did.
_HEADWAY = 0.15
# A robot that stays put while this many ways ahead are left is held by something other than the
# floor, such as an emergency stop.
_MOST_WAYS_TRIED = 3


class Retries:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.has_failed = False
        """Whether the last plan ended in a failure."""
        self._rounds, self._is_new_round = 0, False
        self._stuck_at: Point = (math.inf, math.inf)
        self._before_stuck = 0, 0
        """How many failures and left places there were when the robot came to `_stuck_at`."""

    def fail(self, failure: Failure, obstacles: Obstacles) -> str:
        """Notes a failure, and says what follows. Raises RuntimeError if the robot is stuck."""
        self.has_failed, at, limit = True, failure.stopped.point, self._settings.max_failures
        if math.dist(at, self._stuck_at) > _HEADWAY:
            self._stuck_at, self._before_stuck = at, (len(obstacles.failures), len(obstacles.left))
        failures, left = self._before_stuck
        if len(obstacles.left) - left >= _MOST_WAYS_TRIED:
            del obstacles.failures[failures:], obstacles.left[left:]
            raise RuntimeError(f"the robot is stuck at {named(at)}: {failure.cause}; free it")
        place = obstacles.fail(failure.stopped, self._settings.robot, limit)
        sequel = f"leaving the floor at {named((place.x, place.y))}" if place else "trying again"
        return f"a leg failed at {named(at)}: {failure.cause}; {sequel}"

    def wants_another_round(self, measured: Measured, is_home: bool) -> bool:
        is_short = measured.percent < self._settings.min_coverage or not is_home
        self._is_new_round = is_short and self._rounds < _MOST_ROUNDS
        self._rounds += self._is_new_round
        return self._is_new_round

    def accepts(self, planned: Planned, is_home: bool) -> bool:
        """Whether to drive a new plan. One that goes back for next to nothing ends the job."""
        passed = sum(leg.length for leg in planned.legs) * self._settings.robot.tool_width
        is_futile = self._is_new_round and is_home and planned.gain <= _LEAST_NEW_SHARE * passed
        self.has_failed = self._is_new_round = False
        if is_futile:
            self._rounds = _MOST_ROUNDS
        return not is_futile
