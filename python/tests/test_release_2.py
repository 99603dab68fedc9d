"""What release 2 documented still runs. These calls are frozen: if one fails, mend the package."""

import dataclasses
import json
import pickle

import pytest
from shapely import box

import mlc

pytestmark = pytest.mark.filterwarnings("ignore::mlc.PlanWarning")

YARD = "plans/release-2/yard.wkt"
VEHICLE = {
    "tool_shape": "bar",
    "tool_offset": (-0.2, 0.1),
    "turn_radius": 0.5,
    "footprint": [(0.4, 0.3), (-0.3, 0.3), (-0.3, -0.3), (0.4, -0.3)],
    "margin": 0.05,
}


def test_the_examples_of_its_manual(fixtures, tmp_path, monkeypatch):
    (tmp_path / "fixtures").symlink_to(fixtures)
    monkeypatch.chdir(tmp_path)
    office = "fixtures/office.yaml"

    driven = mlc.plan(office, tool_width=0.5, start=(2, 8), lookahead=0.3, margin=0.05)
    driven.save("path.yaml")
    assert (tmp_path / "path.controller.yaml").read_bytes() == driven.export("controller.yaml")
    (route,), figures = driven.routes, driven.report.as_driven
    assert len(route.legs) == len(route.halts) + 1 and isinstance(driven.tracks[0], mlc.Route)
    assert isinstance(figures, mlc.AsDriven) and (figures.touches, figures.failed_legs) == (0, 0)
    assert min(figures.coverage, figures.clearance, figures.time, figures.speed) > 0

    fleet = mlc.plan(office, tool_width=0.5, start=[(2, 8), (3, 8)])
    waits = [wait for route in fleet.routes for wait in route.waits]
    assert waits and all(isinstance(wait, mlc.Wait) for wait in waits)
    assert all(fleet.routes[wait.route].robot == wait.robot for wait in waits)
    assert min(min(wait.point, wait.until) for wait in waits) >= 0
    assert fleet.report.makespan == max(route.times[-1, 1] for route in fleet.routes)

    assert mlc.check(office, fleet, min_coverage=99).passed
    verdict = mlc.check(office, [(2, 8), (20, 3)], tool_width=0.5)
    assert isinstance(verdict, mlc.Verdict) and not verdict and verdict.report.length > 18
    assert isinstance(verdict.faults[0], mlc.Fault)
    assert verdict.faults[0].kind == "unsafe" and verdict.faults[0].message
    verdict.plan.save("faults.svg")


def test_every_keyword_and_attribute_that_it_added(fixtures, tmp_path):
    pattern = {"pattern": "stripes", "laps": 2, "laps_first": True, "ab_line": [(1, 1), (5, 2)]}
    start = {"start": (2, 2), "start_heading": 90}
    plan = mlc.plan(fixtures / YARD, tool_width=1, reverse=True, **VEHICLE, **pattern, **start)
    assert len(plan.routes[0].reverse) == len(plan.routes[0].sweeps)
    speeds = {"speed": 1, "acceleration": 1, "turn_rate": 45}
    assert mlc.check(map=fixtures / YARD, path=plan, started=True, **VEHICLE, **speeds)

    rest = mlc.replan(fixtures / YARD, fixtures / "plans/release-2/fleet.json", done=8, broken=1)
    assert {route.robot for route in rest.routes} == {0, 2}

    lawns = fixtures / "cases/two-lawns.geojson"
    listed = mlc.areas(lawns, coordinates="metres", not_obstacle="all", resolution=None, crs=None)
    assert [(area.number, area.name, area.size) for area in listed][1] == (2, "Front lawn", 72)
    assert mlc.plan(lawns, tool_width=1, area=["Front lawn"]).routes[0].area == 2

    plan = mlc.plan(box(500000, 0, 500020, 20), tool_width=2, crs="EPSG:32631")
    mission = {"mission": "rover", "altitude": 0, "tool_switch": "relay:1", "max_items": 500}
    plan.save(tmp_path / "p.waypoints", tmp_path / "p.kml", tmp_path / "p.gpx", **mission)
    assert json.loads(plan.export("plan", **mission))["mission"]["items"]


@pytest.mark.parametrize(
    ("name", "map"),
    [
        ("vehicle", YARD),
        ("stripes", "field.wkt"),
        ("lookahead", YARD),
        ("fleet", YARD),
        ("areas", "cases/two-lawns.geojson"),
        ("converted", "formats/garden-rd.zip"),
    ],
)
def test_its_plans_open_check_and_replan(name, map, fixtures):
    path = fixtures / f"plans/release-2/{name}.json"
    stored, plan = json.loads(path.read_text()), pickle.loads(pickle.dumps(mlc.load(path)))
    report = dataclasses.asdict(plan.report)
    assert stored["report"].pop("as_driven", {}).items() <= (report["as_driven"] or {}).items()
    assert stored["report"].items() <= report.items()
    for route, old in zip(plan.routes, stored["routes"], strict=True):
        assert (route.points.tolist(), route.area) == (old["points"], old.get("area"))
        assert list(route.halts) == old.get("halts", [])
        assert route.reverse.tolist() == old.get("reverse", [False] * len(old["sweeps"]))
        assert [wait.until for wait in route.waits] == [it["until"] for it in old.get("waits", [])]
    assert mlc.check(fixtures / map, path, min_coverage=95)
    # No release replans several areas at once.
    if name != "areas":
        assert mlc.check(fixtures / map, mlc.replan(fixtures / map, path, done=20), min_coverage=95)
