"""What release 1 documented still runs. These calls are frozen: if one fails, mend the package."""

import dataclasses
import json
import pickle

import numpy as np
import pytest
from shapely import Point, box

import mlc

pytestmark = pytest.mark.filterwarnings("ignore::mlc.PlanWarning")

SEARCH = {
    "end": (7, 4),
    "open": False,
    "max_route": None,
    "speed": 0.5,
    "acceleration": 2,
    "turn_rate": 45,
    "turn_cost": "time",
    "min_coverage": 95,
    "effort": 0.5,
    "time_limit": 60,
    "angle": "single",
    "seed": 1,
    "threads": 1,
}
READING = {
    "resolution": 0.1,
    "origin": (0, 0, 0),
    "free_threshold": 10,
    "keep_out": [box(3, 2, 4, 3)],
    "zone": box(0, 0, 6, 5),
    "coordinates": "metres",
    "ignore_yaw": False,
    "trust_thresholds": False,
}


def test_the_examples_of_its_manual(fixtures, tmp_path, monkeypatch):
    (tmp_path / "fixtures").symlink_to(fixtures)
    monkeypatch.chdir(tmp_path)

    plan = mlc.plan("fixtures/office.yaml", tool_width=0.5)
    points = plan.routes[0].points
    assert points.shape[1] == 2 and plan.report.length > 0 and 0.99 <= plan.report.coverage <= 1
    plan.save("plan.json", "plan.html")
    assert np.array_equal(mlc.load("plan.json").routes[0].points, points)

    rest = mlc.replan("fixtures/office.yaml", plan, done=120)
    assert rest.report.length < plan.report.length
    trips = mlc.replan("fixtures/office.yaml", plan, done=120, max_route=300)
    assert len(trips.routes) > 1 and all(route.length <= 300 for route in trips.routes)

    grid = np.zeros((80, 120), dtype=bool)
    grid[30:50, 40:60] = True
    plan = mlc.plan(grid, resolution=0.05, origin=(-3, -2), tool_width=0.4, start=(-2.5, -1.5))
    assert tuple(plan.routes[0].points[0]) == (-2.5, -1.5)

    plan = mlc.plan(box(0, 0, 30, 20), keep_out=Point(10, 10).buffer(2), tool_width=1.2)
    assert plan.report.coverage >= 0.99


def test_every_keyword_and_attribute(tmp_path):
    grid = np.zeros((50, 80), dtype=np.int8)
    robot = {"tool_width": 1, "tool_shape": "round", "robot_radius": 0.4, "overlap": 0.1}
    plan = mlc.plan(map=grid, start=(1, 1), robots=1, **robot, **SEARCH, **READING)
    rest = mlc.replan(map=grid, plan=plan, done=[5], **SEARCH, **READING)
    (route,) = rest.routes
    assert isinstance(rest, mlc.Plan) and isinstance(route, mlc.Route)
    assert (tuple(route.points[-1]), route.closed, route.robot) == ((7, 4), False, 0)
    assert len(route.sweeps) == len(route.points) - 1 and rest.geo_origin is None

    output = {"title": "Hall", "spacing": 0.5, "frame_id": "odom", "altitude": 20}
    rest.save(tmp_path / "p.json", **output)
    loaded = mlc.load(path=tmp_path / "p.json", map=grid, **READING)
    assert b"Hall" in loaded.export("svg", **output)
    assert b"odom" in loaded.export(extension="yaml", **output)

    research = {"planner": "mlc", "rank_solver": "cut", "difference_threshold": 0.5}
    plan = mlc.plan(box(0, 0, 4, 2), tool_width=1, paper=True, eager=False, stages=True, **research)
    assert isinstance(plan.report, mlc.Report) and plan.report.length == pytest.approx(8)

    assert issubclass(mlc.InfeasibleError, ValueError) and issubclass(mlc.PlanWarning, UserWarning)
    assert isinstance(mlc.__version__, str)
    with pytest.raises(mlc.InfeasibleError):
        mlc.plan(box(0, 0, 4, 2), tool_width=10)


@pytest.mark.parametrize(
    ("name", "map"),
    [("trips", "field.wkt"), ("geographic", "garden.geojson"), ("paper-turned", "field.wkt")],
)
def test_its_plans_open_check_and_replan(name, map, fixtures):
    path = fixtures / f"plans/release-1/{name}.json"
    stored, plan = json.loads(path.read_text()), pickle.loads(pickle.dumps(mlc.load(path)))
    assert stored["report"].items() <= dataclasses.asdict(plan.report).items()
    assert [route.points.tolist() for route in plan.routes] == [
        route["points"] for route in stored["routes"]
    ]
    assert mlc.check(fixtures / map, path, min_coverage=95)
    assert mlc.check(fixtures / map, mlc.replan(fixtures / map, path, done=20), min_coverage=95)
