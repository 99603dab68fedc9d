"""A job wired straight to the simulated robot, on a clock of its own and with no ROS."""

import math
from concurrent.futures import Executor, Future

import numpy as np
import pytest

import simulation
from mlc_ros.driver import Result
from mlc_ros.geometry import Pose
from mlc_ros.inputs import Occupancy
from mlc_ros.job import Job
from mlc_ros.settings import settings_of

ROBOT = {"tool_width": 0.6, "robot_radius": 0.25}
# Two small rooms are mostly walls and corners, where a round tool misses about 3%.
TARGET = 95


class AtOnce(Executor):
    def submit(self, function, *arguments):
        future = Future()
        try:
            future.set_result(function(*arguments))
        except Exception as error:
            future.set_exception(error)
        return future


def occupancy(cells, origin=(0.0, 0.0, 0.0), resolution=0.05, frame="map"):
    height, width = cells.shape
    return Occupancy(cells.ravel(), width, height, np.float32(resolution), Pose(*origin), frame)


def two_rooms():
    """6 m by 4 m, with a door in the wall at x = 3."""
    cells = np.pad(np.zeros((76, 116), np.int8), 2, constant_values=100)
    return simulation.stamped(cells, (3.0, 0.0, 3.1, 2.7))


class Bench:
    def __init__(self, file, start=(1.0, 1.0, 2.0), **parameters):
        self.cells, self.now, self.file = two_rooms(), 0.0, file
        self.robot = simulation.Robot(*start, ROBOT["robot_radius"])
        self.goal, self.warnings, self.sent = None, [], []
        self.has_pose = self.has_costmap = True
        self.pose_error = 0.0
        self.drive = self.robot.drive
        self.boot(**parameters)

    def boot(self, **parameters):
        given = ROBOT | {"progress_file": str(self.file), "min_coverage": TARGET} | parameters
        profile = self.file.with_name("robot.toml")
        profile.write_text('tool_shape = "round"')
        settings = settings_of(given | {"robot": str(profile)})
        self.job = Job(settings, self, AtOnce(), self.warnings.append)
        self.job.inputs.has_server = True
        self.show_map(self.cells)
        self.step()

    def show_map(self, cells):
        self.cells = cells
        self.job.inputs.set_map(occupancy(cells))

    def send(self, goal, leg, frame):
        assert self.goal is None
        self.goal = goal
        self.sent.append(leg)
        self.robot.follow(leg.points, leg.yaws[-1])

    def cancel(self, goal):
        assert self.goal in (goal, None)
        self.robot.path, self.goal = None, goal

    def step(self):
        self.now += 0.2
        robot, inputs = self.robot, self.job.inputs
        if self.goal and (result := self.drive() if robot.path else "cancelled"):
            goal, self.goal, robot.path = self.goal, None, None
            self.job.driver.ended(goal, Result(result))
            if result == "aborted" and self.has_costmap:
                costmap, corner = simulation.scan(robot, self.cells)
                inputs.set_costmap(occupancy(costmap, (*corner, 0.0)))
        if self.has_pose:
            turn = 0, 0, math.sin(robot.yaw / 2), math.cos(robot.yaw / 2)
            dx, dy = (self.pose_error * math.sin(rate * robot.metres) for rate in (0.9, 0.7))
            inputs.frames.add("map", "base_link", (robot.x + dx, robot.y + dy, 0), turn, self.now)
        self.job.step(self.now)
        robot.tool_on = self.job.tool_on

    def run(self, until=lambda: False):
        """Goes on until the job stops or `until` holds. Gives the job's state."""
        for _ in range(20_000):
            self.step()
            if until() or not self.job.state.is_running:
                return self.job.state.value
        pytest.fail(f"the job does not end: {self.job.message}")

    def start(self, metres=math.inf):
        assert self.job.start(self.now).success
        return self.run(lambda: self.robot.metres >= metres)

    def coverage(self, obstacles=()):
        floor = simulation.floor_of(self.cells, obstacles)
        return simulation.coverage(self.robot.track, floor, ROBOT["tool_width"], 0.3)

    def clearance(self, obstacles=()):
        return simulation.clearance(self.robot.track, simulation.floor_of(self.cells, obstacles))
