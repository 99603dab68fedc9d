"""Compares the running controller with the one that plans assume."""

import math
import re
from collections.abc import Sequence

# These shape the track. Any other controller, such as Nav2's default, drives a track of its own.
NAMES = (
    "FollowPath.plugin",
    "FollowPath.lookahead_dist",
    "FollowPath.desired_linear_vel",
    "FollowPath.max_robot_pose_search_dist",
    "FollowPath.use_velocity_scaled_lookahead_dist",
    "FollowPath.use_rotate_to_heading",
    "general_goal_checker.xy_goal_tolerance",
)


def difference(parameter_file: str, values: Sequence[object]) -> str | None:
    """How the controller's `values` for `NAMES` differ from mlc's parameter file, if they do."""
    # A node answers with no values at all if it lacks one of the parameters.
    if len(values) != len(NAMES):
        return "it is not the regulated pure pursuit that plans assume"
    for name, value in zip(NAMES, values, strict=True):
        section, key = name.split(".")
        found = re.search(rf'^ +{section}:$.*?^ +{key}: "?([^"\n]+)', parameter_file, re.M | re.S)
        assert found, name
        if isinstance(value, float) and found[1][0].isdigit():
            is_same = math.isclose(value, float(found[1]), abs_tol=1e-5)
        else:
            is_same = str(value).lower() == found[1].lower()
        if not is_same:
            return f"its `{name}` is {value}, and plans assume {found[1]}"
    return None
