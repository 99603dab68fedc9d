"""The node's parameters, checked."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from .profile import NUMBERS, Robot, number, robot_of


@dataclass(frozen=True)
class Settings:
    """docs/ros.md describes each of these. Times are in seconds."""

    robot: Robot
    progress_file: Path
    autostart: bool = False
    base_frame: str = "base_link"
    controller_node: str = "controller_server"
    return_to_start: bool = True
    min_coverage: float = 97.0
    require_keepout: bool = False
    map_yaw: str = "refuse"
    max_failures: int = 3
    retry_delay: float = 3.0
    pose_timeout: float = 2.0
    patience: float = 30.0


PARAMETERS = (*(field.name for field in fields(Settings)), *NUMBERS)


def settings_of(given: Mapping[str, object], node_name: str = "coverage") -> Settings:
    """The settings for the parameters that were `given`.

    Raises:
        ValueError: With the parameter at fault and the remedy.
    """
    if unknown := given.keys() - PARAMETERS:
        raise ValueError(f"`{min(unknown)}` is no parameter; they are {', '.join(PARAMETERS)}")
    values: dict[str, Any] = {}
    for field in fields(Settings):
        if field.name in given:
            values[field.name] = _checked(field.name, given[field.name], field.type)
    overrides = {key: given[key] for key in NUMBERS if key in given}
    values["robot"] = robot_of(values.get("robot", ""), overrides)
    # Robots that share a computer have different namespaces, and so different files.
    default = Path(os.environ.get("ROS_HOME", "~/.ros"), "mlc", node_name.strip("/"), "job.json")
    values["progress_file"] = Path(values.get("progress_file") or default).expanduser().absolute()
    settings = Settings(**values)

    for holds, name, remedy in [
        (settings.min_coverage <= 100, "min_coverage", "a percentage up to 100"),
        (not 0 < settings.min_coverage <= 1, "min_coverage", "a percentage, such as 97"),
        (settings.max_failures >= 1, "max_failures", "1 or more"),
        (settings.pose_timeout > 0, "pose_timeout", "more than 0 seconds"),
        (settings.patience > 0, "patience", "more than 0 seconds"),
        (settings.map_yaw in ("refuse", "apply", "ignore"), "map_yaw", "apply or ignore"),
    ]:
        if not holds:
            raise ValueError(f"`{name}` is {given[name]!r}; give {remedy}")
    return settings


def _checked(name: str, value: object, kind: object) -> object:
    if kind is float:
        return number(name, value)
    if kind is int:
        if not number(name, value).is_integer():
            raise ValueError(f"`{name}` is {value!r}; give a whole number")
        return int(number(name, value))
    if not isinstance(value, bool if kind is bool else str):
        raise ValueError(
            f"`{name}` is {value!r}; give {'true or false' if kind is bool else 'text'}"
        )
    return value
