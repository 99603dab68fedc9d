"""The robot, from the TOML profile that `mlc plan --robot` reads too."""

import codecs
import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

NUMBERS = ("tool_width", "robot_radius", "margin", "lookahead", "overlap", "speed")
"""The keys that hold a number and that a parameter of the node may override."""
_ALIASES = {"width": "tool_width", "radius": "robot_radius", "lookahead_dist": "lookahead"}
# The controller sets these itself, so they have no bearing on its track.
_UNUSED = ("acceleration", "turn_rate")
# The planner takes no lookahead for such a vehicle. Each key is harmless only at this value.
_VEHICLE = {"turn_radius": 0, "reverse": False, "tool_offset": [0, 0], "footprint": None}


@dataclass(frozen=True)
class Robot:
    """A disc that turns on the spot. The fields are the arguments of `mlc.plan`."""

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


def robot_of(profile: str, overrides: Mapping[str, object]) -> Robot:
    """The robot in the file `profile`, if that is not empty, with `overrides` on top."""
    fields: dict[str, Any] = {}
    if profile:
        try:
            text = _decode(Path(profile).expanduser().read_bytes())
            # Every word of a profile may be in any letter case.
            fields = _fields(tomllib.loads(text.lower()))
        except (OSError, ValueError) as error:
            raise ValueError(
                f"{profile}: {error}; a profile has lines such as `tool_width = 0.5`"
            ) from None
    fields |= {key: number(key, value) for key, value in overrides.items()}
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


def _decode(content: bytes) -> str:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = content.decode("utf-16" if is_utf16 else "utf-8-sig", errors="replace")
    return "\n".join(text.rstrip("\0\x1a").splitlines())


def _fields(table: Mapping[str, object]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for written, value in table.items():
        key = written.replace("-", "_")
        key = _ALIASES.get(key, key)
        if key in fields:
            raise ValueError(f"`{key}` is given twice")
        if (key, value) == ("reverse", "false"):
            continue
        if key in NUMBERS:
            fields[key] = number(written, value)
        elif key == "tool_shape" and value in ("square", "round"):
            fields[key] = value
        elif key == "tool_shape":
            raise ValueError(f"`{written}` is {value!r}, but the node takes 'square' or 'round'")
        elif key in _VEHICLE and value != _VEHICLE[key]:
            raise ValueError(
                f"`{written}` is {value!r}, but the node drives only a disc that turns on the "
                "spot, with the tool at its middle"
            )
        elif key not in (*_UNUSED, *_VEHICLE):
            raise ValueError(f"`{written}` is not a key of a robot profile")
    return fields
