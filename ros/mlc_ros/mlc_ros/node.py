"""The ROS 2 node: a shell that passes messages to a `Job`, and publishes what that says."""

import math
import signal
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Event
from uuid import UUID

import rclpy
from diagnostic_msgs.msg import DiagnosticStatus
from nav_msgs.msg import OccupancyGrid, Path
from rclpy.clock import Clock, ClockType
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node
from rclpy.qos import DurabilityPolicy, QoSProfile
from rclpy.signals import SignalHandlerOptions
from std_msgs.msg import Bool
from std_srvs.srv import Trigger
from tf2_msgs.msg import TFMessage

from . import ros_messages
from .driver import Result
from .inputs import Occupancy
from .job import Job
from .planning import controller_parameters
from .progress import write_whole
from .ros_controller import FollowPathClient, ParameterCheck
from .settings import Settings, settings_of
from .status import Reply

_TICK = 0.1
# The seconds that a node which is shutting down waits for the robot to stop.
_STOP_TIMEOUT = 3.0
# Map servers publish once, so a late subscriber needs the last message kept. So do ours.
_LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
_TF_DEPTH = 100


class Shell:
    def __init__(self, node: Node, settings: Settings) -> None:
        self._node, self._base_frame = node, settings.base_frame
        self._client = FollowPathClient(node, self._on_goal_end)
        worker = ThreadPoolExecutor(max_workers=1)
        self.job = Job(settings, self._client, worker, lambda text: node.get_logger().warning(text))
        self._check = _parameter_check(node, settings)
        self._shown: dict[str, object] = {}

        self._path = node.create_publisher(Path, "~/path", _LATCHED)
        self._progress = node.create_publisher(DiagnosticStatus, "~/progress", _LATCHED)
        self._swept = node.create_publisher(OccupancyGrid, "~/swept", _LATCHED)
        self._tool = node.create_publisher(Bool, "~/tool_on", _LATCHED)
        inputs, static = (
            self.job.inputs,
            QoSProfile(depth=_TF_DEPTH, durability=_LATCHED.durability),
        )
        self._subscribe("map", inputs.set_map)
        self._subscribe("keepout_filter_mask", inputs.set_mask)
        self._subscribe("local_costmap/costmap", inputs.set_costmap)
        self._mask_topic = node.resolve_topic_name("keepout_filter_mask")
        node.create_subscription(TFMessage, "/tf", partial(self._on_tf, False), _TF_DEPTH)
        node.create_subscription(TFMessage, "/tf_static", partial(self._on_tf, True), static)
        for command in (self.job.start, self.job.pause, self.job.resume, self.job.cancel):
            node.create_service(Trigger, f"~/{command.__name__}", partial(self._on_call, command))
        # With simulated time and no clock, a timer on ROS time would never say what is missing.
        node.create_timer(_TICK, self._on_tick, clock=Clock(clock_type=ClockType.STEADY_TIME))

    def stop(self) -> None:
        self.job.pause(time.monotonic())
        self._step()

    def _subscribe(self, topic: str, take: Callable[[Occupancy], None]) -> None:
        def on_grid(message: OccupancyGrid) -> None:
            take(ros_messages.occupancy_of(message))
            self._step()

        self._node.create_subscription(OccupancyGrid, topic, on_grid, _LATCHED)

    def _on_tf(self, is_static: bool, message: TFMessage) -> None:
        inputs, now = self.job.inputs, time.monotonic()
        ros_messages.add_transforms(inputs.frames, message, math.inf if is_static else now)
        # Most of a robot's transforms are of wheels and joints, and do not move its pose.
        links = (link.child_frame_id for link in message.transforms)
        if inputs.frames.moves(self._base_frame, links):
            self._step(is_new_pose=True)

    def _on_call(
        self, command: Callable[[float], Reply], _: Trigger.Request, response: Trigger.Response
    ) -> Trigger.Response:
        response.success, response.message = command(time.monotonic())
        self._step()
        return response

    def _on_goal_end(self, goal: UUID, result: Result) -> None:
        self.job.driver.ended(goal, result)
        self._step()

    def _on_tick(self) -> None:
        inputs = self.job.inputs
        self._client.poll()
        inputs.has_server = self._client.is_ready()
        inputs.mask_is_offered = self._node.count_publishers(self._mask_topic) > 0
        if self._check:
            self._check.poll()
            inputs.controller_fault = self._check.fault
        self._step()

    def _step(self, is_new_pose: bool = False) -> None:
        job = self.job
        job.step(time.monotonic())
        # Repeating it with each pose lets the tool's driver notice when this node has died.
        if self._has_changed("tool", job.tool_on) or is_new_pose:
            self._tool.publish(Bool(data=job.tool_on))
        if self._has_changed("path", job.path) and job.inputs.map:
            path = ros_messages.path_of(job.path, job.inputs.map.frame, corners_only=True)
            self._path.publish(path)
        swept = job.recorder and job.recorder.swept
        if swept and self._has_changed("swept", swept):
            self._swept.publish(ros_messages.grid_of(swept))
        if self._has_changed("message", (job.state, job.message)):
            self._node.get_logger().info(f"{job.state.value}: {job.message}")
        figures = job.recorder and job.recorder.measured, len(job.driver.legs)
        if self._has_changed("progress", (job.state, job.message, figures)):
            self._progress.publish(ros_messages.status_of(job, self._node.get_name()))

    def _has_changed(self, name: str, value: object) -> bool:
        has_changed, self._shown[name] = self._shown.get(name) != value, value
        return has_changed


def _parameter_check(node: Node, settings: Settings) -> ParameterCheck | None:
    """Also writes the parameters that the controller should have, beside the progress file."""
    content = controller_parameters(settings.robot)
    file = settings.progress_file.with_suffix(".controller.yaml")
    write_whole(file, content)
    if not settings.controller_node:
        return None
    remedy = f"copy {file} into Nav2's parameters"
    return ParameterCheck(node, settings.controller_node, content.decode(), remedy)


def main() -> None:
    # rclpy's own handlers would shut ROS down before the robot could be stopped.
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)
    is_stopping = Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: is_stopping.set())
    # Each parameter gets the type that it was written in, so a whole number works for a length.
    node = Node("coverage", automatically_declare_parameters_from_overrides=True)
    given = {
        name: parameter.value
        for name, parameter in node.get_parameters_by_prefix("").items()
        if name not in ("use_sim_time", "start_type_description_service") and "." not in name
    }
    try:
        shell = Shell(node, settings_of(given, node.get_fully_qualified_name()))
    except (OSError, ValueError) as error:
        node.get_logger().fatal(str(error))
        sys.exit(2)
    executor = SingleThreadedExecutor()
    executor.add_node(node)
    try:
        while not is_stopping.is_set():
            executor.spin_once(_TICK)
    finally:
        shell.stop()
        deadline = time.monotonic() + _STOP_TIMEOUT
        while shell.job.driver.goal and time.monotonic() < deadline:
            executor.spin_once(_TICK)
        node.destroy_node()
        rclpy.shutdown()
