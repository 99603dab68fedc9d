"""A ROS 2 node that answers each OccupancyGrid on `map` with a Path on `coverage_path`.

python3 coverage_node.py --ros-args -p tool_width:=0.5 -p robot_radius:=0.3
"""

import math
from itertools import pairwise

import numpy as np
import rclpy
from geometry_msgs.msg import Point, Pose, PoseStamped, Quaternion
from nav_msgs.msg import OccupancyGrid, Path
from rclpy.qos import DurabilityPolicy, QoSProfile

import mlc


def plan_grid(grid: OccupancyGrid, tool_width: float, robot_radius: float) -> mlc.Plan:
    """Plans in the grid's frame. Its first row is the bottom one, as mlc expects."""
    info = grid.info
    at, q = info.origin.position, info.origin.orientation
    yaw = math.atan2(2 * (q.w * q.z + q.x * q.y), 1 - 2 * (q.y**2 + q.z**2))
    return mlc.plan(
        np.asarray(grid.data, dtype=np.int8).reshape(info.height, info.width),
        resolution=info.resolution,
        origin=(at.x, at.y, math.degrees(yaw)),
        free_threshold=19,
        tool_width=tool_width,
        robot_radius=robot_radius,
    )


def to_path(route: mlc.Route, grid: OccupancyGrid, spacing: float = 0.1) -> Path:
    """Poses at every corner and at most `spacing` apart, each facing the way that it leaves."""

    def pose(x: float, y: float, yaw: float) -> PoseStamped:
        position = Point(x=float(x), y=float(y), z=0.0)
        facing = Quaternion(x=0.0, y=0.0, z=math.sin(yaw / 2), w=math.cos(yaw / 2))
        return PoseStamped(header=grid.header, pose=Pose(position=position, orientation=facing))

    poses, yaw = [], 0.0
    for a, b in pairwise(route.points):
        yaw = math.atan2(b[1] - a[1], b[0] - a[0])
        steps = math.ceil(math.dist(a, b) / spacing)
        poses += [pose(x, y, yaw) for x, y in np.linspace(a, b, steps, endpoint=False)]
    x, y = route.points[-1]
    return Path(header=grid.header, poses=[*poses, pose(x, y, yaw)])


def main() -> None:
    rclpy.init()
    node = rclpy.create_node("coverage_planner")
    tool_width = node.declare_parameter("tool_width", 0.5).value
    robot_radius = node.declare_parameter("robot_radius", 0.25).value
    # Map servers publish once, so late subscribers need the last message kept.
    latched = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
    publisher = node.create_publisher(Path, "coverage_path", latched)

    def on_map(grid: OccupancyGrid) -> None:
        try:
            plan = plan_grid(grid, tool_width, robot_radius)
        except ValueError as error:
            node.get_logger().error(str(error))
        else:
            publisher.publish(to_path(plan.routes[0], grid))

    node.create_subscription(OccupancyGrid, "map", on_map, latched)
    rclpy.spin(node)


if __name__ == "__main__":
    main()
