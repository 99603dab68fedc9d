"""Sends legs to the controller one by one, and does not take its word for having arrived."""

import math
from collections import deque
from collections.abc import Callable, Iterable
from enum import Enum
from typing import NamedTuple, Protocol
from uuid import UUID, uuid4

from .geometry import Pose
from .legs import GOAL_TOLERANCE, Cursor, Leg
from .settings import Settings

# The next leg is safe only from near its start. This allows for the goal's tolerance and for noise.
_ARRIVAL_DISTANCE = 3 * GOAL_TOLERANCE


class Result(Enum):
    """How a goal ended."""

    SUCCEEDED = "succeeded"
    ABORTED = "aborted"
    CANCELLED = "cancelled"
    REJECTED = "rejected"


class Controller(Protocol):
    """A FollowPath server. It reports the end of each goal to `Driver.ended`."""

    def send(self, goal: UUID, leg: Leg, frame: str) -> None: ...

    def cancel(self, goal: UUID) -> None: ...


class Failure(NamedTuple):
    """A leg that could not be driven."""

    cause: str
    stopped: Pose
    """Where the robot stands, and the way that it was trying to go."""


class Interruption(NamedTuple):
    """The drive has ended for a reason that has nothing to do with the floor."""

    cause: str


class Arrival:
    """All legs are driven."""


class Driver:
    def __init__(
        self, controller: Controller, settings: Settings, before_goal: Callable[[UUID], None]
    ) -> None:
        self._controller, self._settings, self._before_goal = controller, settings, before_goal
        self.legs: deque[Leg] = deque()
        """Those not yet sent."""
        self.goal: UUID | None = None
        """The goal that the controller may still be driving."""
        self.cursor: Cursor | None = None
        """How far the robot has got on the current leg."""
        self._frame = ""
        self._result: Result | None = None
        self._last_move = (0.0, 0.0), 0.0
        """Where and when the robot last made headway, or a goal began."""

    @property
    def sweeps(self) -> bool:
        """Whether the tool should be on."""
        return self.cursor is not None and self.cursor.sweeps

    def start(self, legs: Iterable[Leg], frame: str) -> None:
        self.legs, self._frame = deque(legs), frame

    def stop(self) -> None:
        """Cancels the goal. `goal` stays set until the controller has confirmed that it is over."""
        self.legs.clear()
        self.cursor = None
        if self.goal:
            self._controller.cancel(self.goal)

    def ended(self, goal: UUID, result: Result) -> None:
        if goal == self.goal:
            self.goal, self._result = None, result

    def step(self, robot: Pose, now: float) -> Arrival | Failure | Interruption | None:
        """Gives the outcome once there is one. The caller must then `stop`."""
        if cursor := self.cursor:
            is_on_path = cursor.advance(robot.point)
            if math.dist(robot.point, self._last_move[0]) > GOAL_TOLERANCE:
                self._last_move = robot.point, now
            waited, cause = now - self._last_move[1], None
            gap = math.dist(robot.point, cursor.leg.end.point)
            if self._result is Result.REJECTED:
                return Interruption("the controller rejected a goal; see that Nav2 is active")
            if self._result is Result.CANCELLED:
                return Interruption("another program cancelled the goal")
            if self._result is Result.ABORTED:
                cause = "the controller gave up"
            elif not is_on_path:
                cause = "the robot is off its path"
            elif self._result is None and waited > self._settings.patience:
                cause = f"the robot has not moved for {self._settings.patience:g} s"
            elif self._result is None:
                return None
            elif gap > _ARRIVAL_DISTANCE:
                # The last poses may arrive after the result.
                if waited <= self._settings.pose_timeout:
                    return None
                cause = f"the goal succeeded {gap:.2f} m from its end"
            if cause:
                return Failure(cause, Pose(*robot.point, cursor.way_on(robot)))
        if not self.legs:
            return Arrival()
        goal = uuid4()
        self._before_goal(goal)
        self.cursor = Cursor(self.legs.popleft(), self._settings.robot.lookahead)
        self.goal, self._result, self._last_move = goal, None, (robot.point, now)
        self._controller.send(goal, self.cursor.leg, self._frame)
        return None
