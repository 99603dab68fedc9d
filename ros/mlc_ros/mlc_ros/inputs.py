"""What the job knows of the world, and what it still lacks."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from .frames import Frames
from .geometry import Flags, Points, Pose, distances
from .grid import Grid
from .settings import Settings

# The usual `free_thresh` and `occupied_thresh` of a ROS map, in per cent.
_MOST_FREE = 19
_LEAST_FORBIDDEN = 65
# In a costmap only this value is an obstacle. Lower ones are the inflation round it.
_LETHAL = 100
# A sighting this many metres from a mapped wall is that wall, seen with an error of localisation.
_WALL_BLUR = 0.1
# Only sightings this many metres from the robot can have stopped it. It is Nav2's sensing range.
_SIGHT = 2.5
# A smaller yaw, in radians, is rounding.
_LEAST_YAW = 1e-6


@dataclass(frozen=True)
class Occupancy:
    """The content of an OccupancyGrid."""

    values: NDArray[np.int8]
    width: int
    height: int
    resolution: float
    origin: Pose
    frame: str

    def grid(self, marked: Flags) -> Grid:
        """Raises ValueError if the message does not add up."""
        if not 0 < marked.size == self.width * self.height:
            raise ValueError(f"it has {marked.size} cells, but is {self.width} by {self.height}")
        if not (0 < self.resolution < math.inf and math.isfinite(sum(self.origin))):
            raise ValueError(f"its resolution is {self.resolution} and its origin {self.origin}")
        if not self.frame:
            raise ValueError("its header names no frame")
        # The message has single precision, in which 0.05 is 0.0500000007.
        resolution = float(f"{self.resolution:.7g}")
        cells = marked.reshape(self.height, self.width)
        return Grid(cells, resolution, self.origin, self.frame.lstrip("/"))


class Inputs:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.frames = Frames()
        self.map: Grid | None = None
        """Marks what is occupied or unknown."""
        self.mask: Grid | None = None
        self.blocked: Grid | None = None
        """The map with the mask on it. It is a new object only when its content has changed."""
        self.expects_mask = settings.require_keepout
        self.mask_is_offered = False
        """Whether the mask's topic has a publisher. The job then waits for the mask."""
        self.has_server = False
        self.controller_fault: str | None = None
        """Why the controller's parameters are not known to be those that plans assume."""
        self._costmap: Occupancy | None = None
        self._faults: dict[str, str] = {}

    def set_map(self, message: Occupancy) -> None:
        self.map = self._read("map", message, (message.values < 0) | (message.values > _MOST_FREE))
        self._combine()

    def set_mask(self, message: Occupancy) -> None:
        self.mask = self._read("keep-out mask", message, message.values >= _LEAST_FORBIDDEN)
        self._combine()

    def set_costmap(self, message: Occupancy) -> None:
        self._costmap = message

    def pose(self, now: float) -> Pose | None:
        """Where the robot is on the map, unless that is unknown or out of date."""
        fix = self.map and self.frames.find(self._settings.base_frame, self.map.frame)
        return fix.pose if fix and now - fix.time <= self._settings.pose_timeout else None

    def lack(self, now: float) -> str | None:
        """Why the robot cannot drive now, with the remedy."""
        if self._faults:
            return min(self._faults.values())
        if self.map is None:
            return "no map has arrived; start Nav2's map server, or remap the topic `map`"
        if self.mask is None and (self.expects_mask or self.mask_is_offered):
            return "no keep-out mask has arrived; start its server, or remap `keepout_filter_mask`"
        if self.mask and self.mask.frame != self.map.frame:
            return f"the keep-out mask is in `{self.mask.frame}`; publish it in `{self.map.frame}`"
        if self.pose(now) is None:
            return (
                f"no pose: TF has no fresh transform from `{self.map.frame}` to "
                f"`{self._settings.base_frame}`; localise the robot, or set `base_frame`"
            )
        if not self.has_server:
            return "no FollowPath server; start Nav2's controller server, or remap `follow_path`"
        return self.controller_fault

    def sightings(self, robot: Pose) -> Points:
        """The centres of the map's cells near the robot that only the costmap shows as blocked."""
        message, nothing = self._costmap, np.zeros((0, 2))
        fix = message and self.map and self.frames.find(message.frame, self.map.frame)
        if not (message and fix and self.blocked):
            return nothing
        try:
            costmap = message.grid(message.values == _LETHAL)
        except ValueError:
            return nothing
        seen = fix.pose.to_world(costmap.centres())
        seen = seen[distances(seen, robot.point) <= _SIGHT]
        is_new = [self.blocked.clearance(tuple(at), _WALL_BLUR) >= _WALL_BLUR for at in seen]
        empty = replace(self.blocked, cells=np.zeros_like(self.blocked.cells))
        yaw = fix.pose.yaw + costmap.origin.yaw
        return empty.with_squares(seen[np.array(is_new, bool)], costmap.resolution, yaw).centres()

    def _read(self, name: str, message: Occupancy, marked: Flags) -> Grid | None:
        self._faults.pop(name, None)
        try:
            grid = message.grid(marked)
        except ValueError as error:
            self._faults[name] = f"the {name} cannot be read: {error}; publish it again"
            return None
        if abs(grid.origin.yaw) < _LEAST_YAW or self._settings.map_yaw == "ignore":
            return replace(grid, origin=grid.origin._replace(yaw=0.0))
        if self._settings.map_yaw == "refuse":
            self._faults[name] = (
                f"the {name}'s origin has a yaw, which Nav2's costmaps ignore; set `map_yaw` to "
                "`ignore` or `apply`, whichever the robot's localisation does"
            )
        return grid

    def _combine(self) -> None:
        blocked, mask = self.map, self.mask
        if blocked and mask:
            blocked = blocked.with_squares(mask.centres(), mask.resolution, mask.origin.yaw)
        if blocked and not blocked.same_as(self.blocked):
            self.blocked = blocked
