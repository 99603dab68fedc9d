"""A robot under a model of Nav2's controller, and a judge of its track. It uses nothing of mlc."""

import math
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely
import yaml

RESOLUTION = 0.05
CONFIG = Path(__file__).parents[1] / "mlc_ros/config"
SERVER = yaml.safe_load((CONFIG / "nav2_controller.yaml").read_text())["controller_server"]
SERVER = SERVER["ros__parameters"]
PURSUIT, GOAL = SERVER["FollowPath"], SERVER["general_goal_checker"]
PERIOD = 1 / SERVER["controller_frequency"]
# The robot's pose is reported about this many metres apart.
STRIDE = 0.1


def wrapped(angle):
    return math.remainder(angle, math.tau)


class Robot:
    """Regulated pure pursuit with the package's parameter file, and the goal rule of Jazzy.

    It stops for `obstacles`, which are on no map, and never for walls: a bad path must show as a
    touch.
    """

    def __init__(self, x, y, yaw, radius):
        self.x, self.y, self.yaw, self.radius = x, y, yaw, radius
        self.tool_on = False
        self.obstacles = []
        self.track = [(x, y, False)]
        """Each point that it has been at, and whether the tool was on as it came there."""
        self.metres = 0.0
        self.path = None
        self.aborts = 0

    def follow(self, points, last_yaw):
        self.path, self._last_yaw, self._index = [tuple(point) for point in points], last_yaw, 0
        self._is_there, self._idle, self._anchor = False, 0.0, (self.x, self.y)

    def drive(self):
        """Goes on for one stride. Gives "succeeded" or "aborted" if that ends the goal."""
        until = self.metres + STRIDE - 0.01
        while self.metres < until:
            if result := self._cycle():
                self.path = None
                self.aborts += result == "aborted"
                return result
        return None

    def _cycle(self):
        here, checker = (self.x, self.y), SERVER["progress_checker"]
        self._idle += PERIOD
        if math.dist(here, self._anchor) > checker["required_movement_radius"]:
            self._idle, self._anchor = 0.0, here
        if self._idle > checker["movement_time_allowance"]:
            return "aborted"
        # Jazzy asks only whether the robot is near the last pose, however much path is left.
        to_goal = math.dist(here, self.path[-1])
        self._is_there |= to_goal <= GOAL["xy_goal_tolerance"]
        if self._is_there:
            error = wrapped(self._last_yaw - self.yaw)
            return "succeeded" if abs(error) <= GOAL["yaw_goal_tolerance"] else self._turn(error)

        target, is_ending = self._target(here)
        angle = wrapped(math.atan2(target[1] - self.y, target[0] - self.x) - self.yaw)
        if abs(angle) > PURSUIT["rotate_to_heading_min_angle"]:
            return self._turn(angle)
        curvature = 2 * math.sin(angle) / math.dist(here, target)
        tightness = abs(curvature) * PURSUIT["regulated_linear_scaling_min_radius"]
        speed = PURSUIT["desired_linear_vel"] / max(tightness, 1)
        speed = max(speed, PURSUIT["regulated_linear_scaling_min_speed"])
        if is_ending:
            approach = speed * to_goal / PURSUIT["approach_velocity_scaling_dist"]
            speed = min(speed, max(approach, PURSUIT["min_approach_linear_velocity"]))
        if self._would_collide(curvature, min(speed, math.dist(here, target))):
            return "aborted"
        self.x, self.y, self.yaw = self._ahead(curvature, speed * PERIOD)
        self.metres += speed * PERIOD
        self.track.append((self.x, self.y, self.tool_on))
        return None

    def _turn(self, angle):
        self.yaw += math.copysign(PURSUIT["rotate_to_heading_angular_vel"] * PERIOD, angle)

    def _ahead(self, curvature, metres):
        middle = self.yaw + curvature * metres / 2
        x, y = self.x + metres * math.cos(middle), self.y + metres * math.sin(middle)
        return x, y, self.yaw + curvature * metres

    def _within(self, metres):
        """The indices of the poses that are at most so far along the path."""
        last = self._index
        while last + 1 < len(self.path):
            metres -= math.dist(self.path[last], self.path[last + 1])
            if metres < 0:
                break
            last += 1
        return range(self._index, last + 1)

    def _target(self, here):
        path, lookahead = self.path, PURSUIT["lookahead_dist"]
        candidates = self._within(PURSUIT["max_robot_pose_search_dist"])
        self._index = min(candidates, key=lambda index: math.dist(path[index], here))
        is_ending = len(path) - 1 in self._within(PURSUIT["approach_velocity_scaling_dist"])
        for index in range(self._index, len(path)):
            if math.dist(path[index], here) >= lookahead:
                inside, outside = path[max(index - 1, self._index)], path[index]
                for _ in range(8):
                    middle = (inside[0] + outside[0]) / 2, (inside[1] + outside[1]) / 2
                    if math.dist(middle, here) < lookahead:
                        inside = middle
                    else:
                        outside = middle
                return outside, is_ending
        return path[-1], is_ending

    def _would_collide(self, curvature, metres):
        for left, bottom, right, top in self.obstacles:
            for share in (0.1, 0.4, 0.7, 1.0):
                x, y, _ = self._ahead(curvature, share * metres)
                gap = math.hypot(max(left - x, x - right, 0), max(bottom - y, y - top, 0))
                if gap < self.radius + 0.005:
                    return True
        return False


def stamped(cells, box, value=100):
    """A copy of a map at the origin, with the rectangle `box` filled in."""
    left, bottom, right, top = (round(side / RESOLUTION) for side in box)
    cells = cells.copy()
    cells[bottom:top, left:right] = value
    return cells


def scan(robot, cells):
    """A local costmap 3 m wide, and its corner. As with a laser, only facing surfaces show."""
    for box in robot.obstacles:
        cells = stamped(cells, box)
    angles = np.linspace(0, math.tau, 720)[:, None]
    ranges = np.arange(0, 1.45, RESOLUTION / 3)
    rows = ((robot.y + ranges * np.sin(angles)) // RESOLUTION).astype(int)
    columns = ((robot.x + ranges * np.cos(angles)) // RESOLUTION).astype(int)
    is_hit = cells[rows.clip(0, cells.shape[0] - 1), columns.clip(0, cells.shape[1] - 1)] != 0
    is_first = is_hit & (is_hit.cumsum(axis=1) == 1)
    row, column = int(robot.y // RESOLUTION) - 30, int(robot.x // RESOLUTION) - 30
    # Inflation, which is no obstacle, fills the rest.
    costmap = np.full((60, 60), 99, np.int8)
    costmap[rows[is_first] - row, columns[is_first] - column] = 100
    return costmap, (column * RESOLUTION, row * RESOLUTION)


def floor_of(cells, obstacles=()):
    """The free space of a map at the origin, as a polygon."""
    changes = np.diff(np.pad(cells == 0, ((0, 0), (1, 1))).astype(int))
    (rows, firsts), (_, lasts) = np.nonzero(changes > 0), np.nonzero(changes < 0)
    runs = shapely.box(*(np.array([firsts, rows, lasts, rows + 1]) * RESOLUTION))
    free = shapely.union_all(runs).simplify(0)
    return free.difference(shapely.union_all([shapely.box(*box) for box in obstacles]))


def clearance(track, floor):
    """The least distance from the robot's centre to anything not free."""
    line = shapely.LineString([point[:2] for point in track])
    return line.distance(floor.boundary) if floor.contains(line) else 0.0


def swept_by(track, width):
    """The floor under a round tool while it was on."""
    lines = []
    for before, (x, y, is_on) in pairwise(track):
        if is_on and lines and lines[-1][-1] == before[:2] and len(lines[-1]) < 200:
            lines[-1].append((x, y))
        elif is_on:
            lines.append([before[:2], (x, y)])
    paths = [shapely.LineString(line).simplify(0.001) for line in lines]
    return shapely.union_all(shapely.buffer(paths, width / 2))


def coverage(track, floor, width, keep_off):
    """The percentage swept of what the tool can reach from `keep_off` away from the walls."""
    start = shapely.Point(track[0][:2])
    reach = min(shapely.get_parts(floor.buffer(-keep_off)), key=start.distance)
    coverable = reach.buffer(width / 2) & floor
    return 100 * (swept_by(track, width) & coverable).area / coverable.area
