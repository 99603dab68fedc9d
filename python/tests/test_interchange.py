"""Our exports and the ROS 2 example, against other people's types and parsers."""

import dataclasses
import importlib
import json
import math
import sys
from types import SimpleNamespace

import numpy as np
import pytest
import yaml
from rosbags.interfaces import Nodetype
from rosbags.typesys import Stores, get_typestore
from shapely import LineString, MultiPoint, affinity, box, from_geojson, union_all
from shapely.geometry import shape

ROS = get_typestore(Stores.ROS2_JAZZY)
PATH, GRID = "nav_msgs/msg/Path", "nav_msgs/msg/OccupancyGrid"


def message(name, fields):
    """Fills a message as `ros2` does, but refuses any value that is not of its field's own type."""
    kinds = dict(ROS.fielddefs[name][1])
    assert fields.keys() <= kinds.keys(), f"{name} has only {list(kinds)}"
    return ROS.types[name](**{key: value_of(kind, fields.get(key)) for key, kind in kinds.items()})


def value_of(kind, value):
    node, detail = kind
    if node == Nodetype.NAME:
        return message(detail, value or {})
    if node == Nodetype.SEQUENCE:
        return [value_of(detail[0], item) for item in value or []]
    expected = {"string": str, "float32": float, "float64": float}.get(detail[0], int)
    assert value is None or type(value) is expected, f"{value!r} is no {detail[0]}"
    return expected() if value is None else value


def sent(value, name):
    return ROS.deserialize_cdr(ROS.serialize_cdr(value, name), name)


def assert_follows(path, corners, spacing, frame):
    assert {path.header.frame_id, *(each.header.frame_id for each in path.poses)} == {frame}
    poses = [each.pose for each in path.poses]
    points = np.array([(pose.position.x, pose.position.y) for pose in poses])
    assert {pose.position.z for pose in poses} == {0}
    assert points[[0, -1]] == pytest.approx(np.array(corners)[[0, -1]], abs=1e-6)
    assert all(MultiPoint(points).distance(each) < 2e-6 for each in MultiPoint(corners).geoms)
    assert LineString(points).length == pytest.approx(LineString(corners).length, abs=1e-3)
    steps = np.diff(points, axis=0)
    for pose, step in zip(poses, [*steps, steps[-1]], strict=True):
        q, length = pose.orientation, math.hypot(*step)
        assert (q.x, q.y, math.hypot(q.z, q.w)) == pytest.approx((0, 0, 1))
        assert length <= spacing + 2e-6
        facing = np.array([q.w**2 - q.z**2, 2 * q.w * q.z])
        assert facing * length == pytest.approx(step, abs=3e-6)


def test_the_nav2_export_is_a_path_message(command, fixtures, tmp_path):
    options = ["--tool-width=0.6", "--spacing=0.25", "--frame-id=no", "-o", tmp_path / "path.yaml"]
    plan = json.loads(command("plan", fixtures / "flat.yaml", *options, "-o", "-"))
    goal = yaml.safe_load((tmp_path / "path.yaml").read_text())
    assert list(goal) == ["path"]
    assert_follows(sent(message(PATH, goal["path"]), PATH), plan["routes"][0]["points"], 0.25, "no")


@pytest.mark.parametrize("position", [{"x": 1}, {"x": "1e-7"}, {"u": 1.0}])
def test_messages_are_filled_strictly(position):
    with pytest.raises(AssertionError):
        message(PATH, {"poses": [{"pose": {"position": position}}]})


def test_shapely_reads_geojson_in_metres(command, fixtures, tmp_path):
    options = ["--tool-width=0.6", "-o", tmp_path / "path.geojson", "-o", "-"]
    plan = json.loads(command("plan", fixtures / "flat.yaml", *options))
    lines = from_geojson((tmp_path / "path.geojson").read_text()).geoms
    points = [lines[0].coords[0], *(point for line in lines for point in line.coords[1:])]
    assert np.array(points) == pytest.approx(np.array(plan["routes"][0]["points"]), abs=1e-6)


def test_shapely_reads_geojson_in_degrees(command, fixtures, tmp_path):
    command("plan", fixtures / "garden.geojson", "--tool-width=0.6", "-o", tmp_path / "a.geojson")
    path = from_geojson((tmp_path / "a.geojson").read_text())
    features = json.loads((fixtures / "garden.geojson").read_text())["features"]

    def area(*roles):
        return union_all(
            [shape(f["geometry"]) for f in features if f["properties"]["type"] in roles]
        )

    assert (area("operation", "navigation") - area("exclusion")).contains(path)
    assert path.bounds == pytest.approx(area("operation").bounds, abs=2e-5)


def test_the_example_node_turns_a_grid_into_a_path(monkeypatch):
    for package in ["geometry_msgs", "nav_msgs"]:
        types = {n.split("/")[-1]: t for n, t in ROS.types.items() if n.startswith(package)}
        monkeypatch.setitem(sys.modules, f"{package}.msg", SimpleNamespace(**types))
    # Only `main` uses rclpy, which comes with ROS alone.
    for name in ["rclpy", "rclpy.qos"]:
        monkeypatch.setitem(sys.modules, name, SimpleNamespace(DurabilityPolicy=0, QoSProfile=0))
    node = importlib.import_module("coverage_node")

    cells = np.zeros((24, 40), np.int8)
    cells[:8, :16], cells[16:, 32:] = 100, -1
    turned = {"z": math.sin(math.radians(60)), "w": math.cos(math.radians(60))}
    origin = {"position": {"x": 3.0, "y": -2.0}, "orientation": turned}
    info = {"resolution": 0.125, "width": 40, "height": 24, "origin": origin}
    grid = message(GRID, {"header": {"frame_id": "floor"}, "info": info})
    grid = sent(dataclasses.replace(grid, data=cells.ravel()), GRID)

    (route,) = node.plan_grid(grid, tool_width=0.5, robot_radius=0.2).routes
    assert_follows(sent(node.to_path(route, grid), PATH), route.points, 0.1, "floor")
    floor = box(0, 0, 5, 3) - box(0, 0, 2, 1) - box(4, 2, 5, 3)
    floor = affinity.translate(affinity.rotate(floor, 120, (0, 0)), 3, -2)
    assert floor.buffer(-0.199).contains(LineString(route.points))
    assert (LineString(route.points).buffer(0.25) & floor).area > 0.93 * floor.area
