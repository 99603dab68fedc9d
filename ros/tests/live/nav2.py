"""What the node sees of Nav2: a map server, TF, a costmap and a FollowPath server, on real rclpy.

The simulated robot moves one stride, publishes its pose, and waits for the node to answer on
`tool_on`. So it goes as fast as the node can follow, and a busy machine only makes it slower.
"""

import math
import os
import subprocess
import time
from array import array
from pathlib import Path

import pytest
import rclpy
from ament_index_python import get_package_prefix
from diagnostic_msgs.msg import DiagnosticStatus
from geometry_msgs.msg import TransformStamped
from nav2_msgs.action import FollowPath
from nav_msgs import msg as nav_msgs
from rclpy.action import ActionServer, CancelResponse
from rclpy.executors import SingleThreadedExecutor
from rclpy.qos import DurabilityPolicy, QoSProfile
from std_msgs.msg import Bool
from std_srvs.srv import Trigger
from tf2_msgs.msg import TFMessage

import simulation

PREFIX = Path(get_package_prefix("mlc_ros"))
LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
TIMEOUT = 300
# The odometry's frame is shifted against the map's, as on a real robot.
ODOM = (3.0, -2.0)


def grid_message(cells, origin=(0.0, 0.0), frame="map", resolution=simulation.RESOLUTION):
    message = nav_msgs.OccupancyGrid(data=array("b", cells.tobytes()))
    message.header.frame_id, message.info.resolution = frame, resolution
    message.info.height, message.info.width = cells.shape
    message.info.origin.position.x, message.info.origin.position.y = origin
    return message


def transform(parent, child, x, y, yaw=0.0):
    link = TransformStamped(child_frame_id=child)
    link.header.frame_id = parent
    link.transform.translation.x, link.transform.translation.y = x, y
    link.transform.rotation.z, link.transform.rotation.w = math.sin(yaw / 2), math.cos(yaw / 2)
    return TFMessage(transforms=[link])


class Nav2:
    def __init__(self, folder, domain):
        self.folder, self._domain = folder, domain
        self._context = rclpy.Context()
        rclpy.init(context=self._context, domain_id=domain)
        self.node = node = rclpy.create_node("controller_server", context=self._context)
        for section in ("FollowPath", "general_goal_checker"):
            for key, value in simulation.SERVER[section].items():
                node.declare_parameter(f"{section}.{key}", value)
        self._executor = SingleThreadedExecutor(context=self._context)
        self._executor.add_node(node)

        self.process = self.robot = self.cells = self.goal = None
        self.is_held = False
        """The robot keeps its goal, but time stands still for it."""
        self.status, self.latest, self.results = {}, {}, []
        self._answers, self._endings, self._publishers = 0, {}, {}
        self._clients = {
            service: node.create_client(Trigger, f"coverage/{service}")
            for service in ("start", "pause", "resume", "cancel")
        }
        self._tf = node.create_publisher(TFMessage, "/tf", 100)
        self._costmap = node.create_publisher(
            nav_msgs.OccupancyGrid, "local_costmap/costmap", LATCHED
        )
        every = QoSProfile(depth=100, durability=DurabilityPolicy.TRANSIENT_LOCAL)
        node.create_subscription(Bool, "coverage/tool_on", self._on_tool, every)
        node.create_subscription(DiagnosticStatus, "coverage/progress", self._on_status, LATCHED)

    def publish(self, topic, message):
        """Publishes once, latched."""
        if topic not in self._publishers:
            self._publishers[topic] = self.node.create_publisher(type(message), topic, LATCHED)
        self._publishers[topic].publish(message)

    def listen(self, topic, kind):
        self.node.create_subscription(
            kind, topic, lambda it: self.latest.update({topic: it}), LATCHED
        )

    def show_map(self, cells):
        self.cells = cells
        self.publish("map", grid_message(cells))

    def place(self, robot):
        self.robot = robot
        links = transform("map", "odom", *ODOM), transform("base_footprint", "base_link", 0.0, 0.0)
        self.publish("/tf_static", TFMessage(transforms=[link.transforms[0] for link in links]))

    def serve(self, name="follow_path"):
        ActionServer(
            self.node,
            FollowPath,
            name,
            self._report_ending,
            handle_accepted_callback=self._on_goal,
            cancel_callback=lambda _: CancelResponse.ACCEPT,
        )

    def launch(self, *arguments, program=(PREFIX / "lib/mlc_ros/coverage",), **parameters):
        words = [word for name, value in parameters.items() for word in ("-p", f"{name}:={value}")]
        variables = os.environ | {"ROS_DOMAIN_ID": str(self._domain), "ROS_HOME": str(self.folder)}
        self.process = subprocess.Popen([*program, "--ros-args", *arguments, *words], env=variables)

    def call(self, service):
        client = self._clients[service]
        self.run(client.service_is_ready)
        # DDS drops an answer if the node has not yet discovered the client.
        answer, again = client.call_async(Trigger.Request()), time.monotonic() + TIMEOUT / 10
        self.run(lambda: answer.done() or time.monotonic() > again)
        if not answer.done():
            answer = client.call_async(Trigger.Request())
            self.run(answer.done)
        return answer.result()

    def run(self, until):
        deadline = time.monotonic() + TIMEOUT
        while not until():
            if time.monotonic() > deadline:
                pytest.fail(f"timed out; the node last said {self.status}")
            if self.process and self.process.poll():
                pytest.fail(f"the node has exited with status {self.process.returncode}")
            self._step()

    def says(self, text):
        self.run(lambda: text in f"{self.status.get('state')}: {self.status.get('message')}")

    def drive(self, metres=math.inf):
        """Runs until the robot has driven so far in all, or the job has stopped."""
        self.run(lambda: self.goal)
        stopped = ("finished", "incomplete", "paused")
        self.run(lambda: self.status.get("state") not in stopped)
        self.run(lambda: self.robot.metres >= metres or self.status.get("state") in stopped)

    def kill(self):
        self.process.kill()
        self.process.wait()
        # A tool's driver switches it off when `tool_on` falls silent.
        self.process, self.status, self.robot.tool_on = None, {}, False

    def close(self):
        if self.process:
            self.process.kill()
            self.process.wait()
        self._executor.shutdown()
        self.node.destroy_node()
        rclpy.shutdown(context=self._context)

    def _step(self):
        is_driving = self.goal and not self.is_held
        if self.goal and self.goal.is_cancel_requested:
            self._end("canceled")
        elif is_driving and (result := self.robot.drive()):
            if result == "aborted":
                cells, (x, y) = simulation.scan(self.robot, self.cells)
                self._costmap.publish(grid_message(cells, (x - ODOM[0], y - ODOM[1]), "odom"))
            self._report_pose()
            self._end({"aborted": "abort", "succeeded": "succeed"}[result])
        if self.robot:
            self._report_pose()
        rest = time.monotonic() + (0 if is_driving else 0.05)
        while time.monotonic() < rest and not (self.goal and not self.is_held):
            self._executor.spin_once(0.01)

    def _report_pose(self):
        robot, answers = self.robot, self._answers
        pose = transform("odom", "base_footprint", robot.x - ODOM[0], robot.y - ODOM[1], robot.yaw)
        self._tf.publish(pose)
        # Only a robot with a goal must wait. Before that, the node may not be listening yet.
        deadline = time.monotonic() + (TIMEOUT if self.goal and not self.is_held else 0.5)
        while self._answers == answers and time.monotonic() < deadline:
            self._executor.spin_once(0.01)
            if not self.process or self.process.poll() is not None:
                break

    def _on_goal(self, goal):
        assert not self.goal, "a goal was sent while another was active"
        path = goal.request.path
        assert path.header.frame_id == "map"
        assert goal.request.controller_id in simulation.SERVER["controller_plugins"]
        assert goal.request.goal_checker_id in simulation.SERVER["goal_checker_plugins"]
        points = [(pose.pose.position.x, pose.pose.position.y) for pose in path.poses]
        facing = path.poses[-1].pose.orientation
        self.robot.follow(points, 2 * math.atan2(facing.z, facing.w))
        self.goal = goal

    def _end(self, ending):
        goal, self.goal, self.robot.path = self.goal, None, None
        self._endings[bytes(goal.goal_id.uuid)] = ending
        self.results.append(ending)
        goal.execute()

    def _report_ending(self, goal):
        getattr(goal, self._endings.pop(bytes(goal.goal_id.uuid)))()
        return FollowPath.Result()

    def _on_tool(self, message):
        self._answers += 1
        if self.robot and self.process:
            self.robot.tool_on = message.data

    def _on_status(self, message):
        self.status = {pair.key: pair.value for pair in message.values}
        self.status["message"] = message.message
