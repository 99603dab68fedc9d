"""Between ROS messages and the job's own types."""

import math
from array import array
from collections.abc import Iterable

import numpy as np
from diagnostic_msgs.msg import DiagnosticStatus, KeyValue
from geometry_msgs.msg import PoseStamped
from nav_msgs.msg import OccupancyGrid, Path
from tf2_msgs.msg import TFMessage

from .frames import Frames
from .geometry import Pose
from .grid import Grid
from .inputs import Occupancy
from .job import Job
from .legs import Leg
from .planning import Measured
from .status import State, places


def occupancy_of(message: OccupancyGrid) -> Occupancy:
    info = message.info
    at, q = info.origin.position, info.origin.orientation
    yaw = math.atan2(2 * (q.w * q.z + q.x * q.y), 1 - 2 * (q.y**2 + q.z**2))
    values, origin = np.asarray(message.data, dtype=np.int8), Pose(at.x, at.y, yaw)
    frame = message.header.frame_id
    return Occupancy(values, info.width, info.height, info.resolution, origin, frame)


def add_transforms(frames: Frames, message: TFMessage, time: float) -> None:
    for link in message.transforms:
        at, q = link.transform.translation, link.transform.rotation
        shift, turn = (at.x, at.y, at.z), (q.x, q.y, q.z, q.w)
        frames.add(link.header.frame_id, link.child_frame_id, shift, turn, time)


def path_of(legs: Iterable[Leg], frame: str, corners_only: bool = False) -> Path:
    """Its stamps are zero, which TF reads as the latest. A real time would grow stale on a leg."""
    path = Path()
    path.header.frame_id = frame
    for leg in legs:
        poses = np.column_stack([leg.points, leg.yaws])
        if corners_only:
            poses = poses[np.r_[True, np.diff(leg.yaws[:-1]) != 0, True]]
        for x, y, yaw in poses.tolist():
            stamped = PoseStamped(header=path.header)
            at, facing = stamped.pose.position, stamped.pose.orientation
            at.x, at.y, facing.z, facing.w = x, y, math.sin(yaw / 2), math.cos(yaw / 2)
            path.poses.append(stamped)
    return path


def grid_of(swept: Grid) -> OccupancyGrid:
    message = OccupancyGrid()
    info, (x, y, yaw) = message.info, map(float, swept.origin)
    message.header.frame_id, info.resolution = swept.frame, swept.resolution
    info.height, info.width = swept.cells.shape
    at, facing = info.origin.position, info.origin.orientation
    at.x, at.y, facing.z, facing.w = x, y, math.sin(yaw / 2), math.cos(yaw / 2)
    message.data = array("b", (swept.cells.astype(np.int8) * 100).tobytes())
    return message


def status_of(job: Job, name: str) -> DiagnosticStatus:
    measured = job.recorder.measured if job.recorder else Measured()
    left = job.recorder.progress.obstacles.left if job.recorder else []
    values = {
        "state": job.state.value,
        "coverage": str(measured.percent),
        "swept_area": f"{measured.swept:.2f}",
        "coverable_area": f"{measured.coverable:.2f}",
        "legs_to_go": str(len(job.driver.legs)),
        "left": places(left),
    }
    needs_attention = job.state in (State.WAITING, State.PAUSED, State.INCOMPLETE)
    return DiagnosticStatus(
        level=DiagnosticStatus.WARN if needs_attention else DiagnosticStatus.OK,
        name=name,
        message=job.message,
        values=[KeyValue(key=key, value=value) for key, value in values.items()],
    )
