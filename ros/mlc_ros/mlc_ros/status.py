"""What a job tells its user."""

from enum import Enum
from typing import NamedTuple

from .geometry import named
from .obstacles import Place
from .planning import Measured


class State(Enum):
    IDLE = "idle"
    WAITING = "waiting"
    PLANNING = "planning"
    DRIVING = "driving"
    MEASURING = "measuring"
    PAUSED = "paused"
    CANCELLED = "cancelled"
    FINISHED = "finished"
    INCOMPLETE = "incomplete"

    @property
    def is_running(self) -> bool:
        return self in (State.WAITING, State.PLANNING, State.DRIVING, State.MEASURING)


class Reply(NamedTuple):
    """The answer to a command."""

    success: bool
    message: str


def places(left: list[Place]) -> str:
    return ", ".join(named((x, y)) for x, y, _ in left)


def verdict(
    measured: Measured, target: float, left: list[Place], is_home: bool
) -> tuple[State, str]:
    """How a job has ended, going by the track alone."""
    faults = []
    if measured.percent < target:
        faults.append(f"the target was {target:g}%")
    if left:
        faults.append(f"left the floor at {places(left)} after repeated failures")
    if not is_home:
        faults.append("the robot could not get back to its start")
    figures = (
        f"swept {measured.percent}% of {measured.coverable:.1f} m², "
        f"and {measured.unreachable:.1f} m² more is out of the robot's reach"
    )
    return State.INCOMPLETE if faults else State.FINISHED, "; ".join([figures, *faults])
