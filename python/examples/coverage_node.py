"""A ROS 2 node that answers each OccupancyGrid on `map` with a Path on `coverage_path`.

python3 coverage_node.py --ros-args -p tool_width:=0.5 -p robot_radius:=0.3

The path begins at the first pose on `amcl_pose`, and after a new map at the latest one. It is for a
robot that follows it exactly. To have Nav2 drive a whole job, use the package in ros/mlc_ros.
"""

import math
from itertools import pairwise

import numpy as np
import rclpy
from geometry_msgs.msg import Point, Pose, PoseStamped, PoseWithCovarianceStamped, Quaternion
from nav_msgs.msg import OccupancyGrid, Path
from rclpy.qos import DurabilityPolicy, QoSProfile

import mlc


def plan_grid(
    grid: OccupancyGrid,
    tool_width: float,
    robot_radius: float,
    start: tuple[float, float] | None = None,
) -> mlc.Plan:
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
        start=start,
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
    # Declared from what is given, a parameter may be a whole number too.
    node = rclpy.create_node(
        "coverage_planner", automatically_declare_parameters_from_overrides=True
    )

    def metres(name: str, default: float) -> float:
        value = node.get_parameter(name).value if node.has_parameter(name) else default
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise SystemExit(f"`{name}` is {value!r}; give a number of metres")
        return float(value)

    tool_width, robot_radius = metres("tool_width", 0.5), metres("robot_radius", 0.25)
    # Map servers publish once, so late subscribers need the last message kept.
    latched = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
    publisher = node.create_publisher(Path, "coverage_path", latched)
    grid: OccupancyGrid | None = None
    robot: PoseWithCovarianceStamped | None = None

    def publish(grid: OccupancyGrid) -> None:
        start = None
        if robot is not None and robot.header.frame_id == grid.header.frame_id:
            start = robot.pose.pose.position.x, robot.pose.pose.position.y
        else:
            node.get_logger().warning(
                "no `amcl_pose` in the map's frame, so the path begins anywhere"
            )
        try:
            plan = plan_grid(grid, tool_width, robot_radius, start)
        except ValueError as error:
            node.get_logger().error(str(error))
        else:
            publisher.publish(to_path(plan.routes[0], grid))

    def on_map(message: OccupancyGrid) -> None:
        nonlocal grid
        grid = message
        publish(grid)

    def on_pose(message: PoseWithCovarianceStamped) -> None:
        nonlocal robot
        is_first, robot = robot is None, message
        if is_first and grid is not None:
            publish(grid)

    node.create_subscription(PoseWithCovarianceStamped, "amcl_pose", on_pose, latched)
    node.create_subscription(OccupancyGrid, "map", on_map, latched)
    rclpy.spin(node)


if __name__ == "__main__":
    main()
