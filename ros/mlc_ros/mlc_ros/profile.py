"""The robot, from a job file such as `mlc plan --robot` reads."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal

import mlc

NUMBERS = ("tool_width", "robot_radius", "margin", "lookahead", "overlap", "speed")
"""The keys that hold a number and that a parameter of the node may override."""
# The controller sets these itself, so they have no bearing on its track.
_UNUSED = ("acceleration", "turn_rate")
# The planner takes no lookahead for such a vehicle. Each key is harmless only at this value.
_VEHICLE = {"turn_radius": 0, "reverse": False, "tool_offset": [0, 0], "footprint": None}


@dataclass(frozen=True)
class Robot:
    """A disc that turns on the spot. The fields are options of a job."""

    tool_width: float
    robot_radius: float
    tool_shape: Literal["square", "round"] = "square"
    margin: float = 0.05
    """One cell of the usual costmap. With less, Nav2 may stop the robot beside a wall."""
    lookahead: float = 0.3
    overlap: float = 0.0
    speed: float = 0.5

    @property
    def clearance(self) -> float:
        """The least distance from the planned track to anything not free."""
        return self.robot_radius + self.margin

    def options(self) -> dict[str, Any]:
        return asdict(self)

    def body(self) -> dict[str, Any]:
        """The options that decide what a track sweeps, and what it could."""
        names = ("tool_width", "tool_shape", "robot_radius", "margin")
        return {name: getattr(self, name) for name in names}


def robot_of(profile: str, overrides: Mapping[str, object]) -> Robot:
    """The robot in the file `profile`, if that is not empty, with `overrides` on top."""
    fields: dict[str, Any] = {}
    if profile:
        try:
            fields = _fields(mlc.read_job(Path(profile).expanduser()), profile)
        except OSError as error:
            raise ValueError(str(error)) from None
    given = {**fields, **overrides}
    fields |= {key: number(key, given[key]) for key in NUMBERS if key in given}
    if "tool_width" not in fields:
        raise ValueError("the tool width is missing; set `tool_width`, or give a `robot` profile")
    return Robot(**{"robot_radius": fields["tool_width"] / 2, **fields})


def number(name: str, value: object) -> float:
    """A number that is not negative, whether it is written whole, with a point or in quotes."""
    try:
        result = float(str(value))
    except ValueError:
        result = math.nan
    if not 0 <= result < math.inf:
        raise ValueError(f"`{name}` is {value!r}; give a number from 0 up, with no unit")
    return result


def _fields(options: Mapping[str, object], profile: str) -> dict[str, Any]:
    """The options that the node uses. It refuses any that it would have to ignore."""
    fields: dict[str, Any] = {}
    for key, value in options.items():
        if key in NUMBERS or (key == "tool_shape" and value != "bar"):
            fields[key] = value
        elif key == "tool_shape" or value != _VEHICLE.get(key, value):
            raise ValueError(
                f"{profile}: `{key}` is {value!r}, but the node drives only a disc that turns on "
                "the spot, with a square or round tool at its middle"
            )
        elif key not in (*_UNUSED, *_VEHICLE):
            raise ValueError(f"{profile}: the node does not use `{key}`; leave it out")
    return fields
