import json
import re

import numpy as np
import pytest
from shapely import box

import mlc

HALL = box(0, 0, 10, 4) - box(4, 1, 6, 3)
ALONG_THE_WALL = [(0.5, 0.5), (9.5, 0.5)]


def kinds(verdict):
    return [fault.kind for fault in verdict.faults]


def test_a_plan_its_files_and_its_points_are_judged_alike(tmp_path):
    plan = mlc.plan(HALL, tool_width=0.5, effort=0.1)
    plan.save(tmp_path / "p.JSON", tmp_path / "p.csv")
    for path in [plan, tmp_path / "p.JSON", str(tmp_path / "p.csv"), plan.routes[0].points]:
        verdict = mlc.check(HALL, path, tool_width=0.5, min_coverage=99)
        assert verdict and verdict.passed and verdict.faults == ()
        assert verdict.report.turns == plan.report.turns
        assert verdict.report.length == pytest.approx(plan.report.length)
    assert set(kinds(mlc.check(HALL, plan, robot_radius=0.4))) == {"unsafe"}


def test_every_kind_of_fault_is_that_of_the_command(command, tmp_path):
    (tmp_path / "hall.wkt").write_text(HALL.wkt)
    routes = [
        {"closed": True, "points": [[1, 2], [9, 2]]},
        {"closed": False, "points": [[1, 1], [2, 1]]},
    ]
    robot = {"format": "mlc-plan", "version": 1, "tool_width": 1, "robot_radius": 0.5}
    files = tmp_path / "hall.wkt", tmp_path / "p.json"
    for members, expected in [
        ({"routes": routes, "max_route": 5}, ["unsafe", "unclosed", "too_long", "jump"]),
        ({"routes": []}, ["no_route"]),
    ]:
        files[1].write_text(json.dumps(robot | members))
        verdict = mlc.check(*files, min_coverage=57)
        assert not verdict and kinds(verdict) == ["low_coverage", *expected]
        summary = command("check", *files, "--min-coverage=57", status=1).decode()
        assert re.findall(r"^  (.+)", summary, re.MULTILINE) == list(map(str, verdict.faults))
        assert verdict.faults[0].message == "the coverage is below 57%"


def test_figures_and_pictures_are_measured_afresh():
    verdict = mlc.check(HALL, ALONG_THE_WALL, tool_width=1, robot_radius=0, speed=2)
    assert (verdict.report.coverage, verdict.report.drive_time) == pytest.approx((10 / 36, 4.5))
    assert repr(verdict.plan) == "<mlc.Plan: 1 route(s), 9.0 m, 0 turns, 27.77% coverage>"
    assert b"Unsafe" in mlc.check(HALL, [(1, 2), (9, 2)], tool_width=1).plan.export("svg")


def test_a_started_path_need_not_cover_the_largest_region():
    rooms, lane = box(0, 0, 10, 1) | box(0, 2, 10, 5), {"tool_width": 1, "robot_radius": 0}
    assert not mlc.check(rooms, ALONG_THE_WALL, min_coverage=99, **lane)
    assert mlc.check(rooms, ALONG_THE_WALL, min_coverage=99, started=True, **lane)


def test_a_doubt_is_a_warning(tmp_path):
    (tmp_path / "p.csv").write_text("route,x,y\n0,1,1\n0,2,1\n1,1,3\n1,2,3\n")
    with pytest.warns(mlc.PlanWarning, match="jumps"):
        assert mlc.check(HALL, tmp_path / "p.csv", tool_width=1)


@pytest.mark.parametrize(
    ("path", "options", "error", "message"),
    [
        (ALONG_THE_WALL, {"tool_width": None}, TypeError, "give `tool_width`"),
        (ALONG_THE_WALL, {"tool_width": -1}, ValueError, "tool width"),
        (ALONG_THE_WALL, {"tool_shape": "oval"}, ValueError, "tool_shape"),
        (ALONG_THE_WALL, {"min_coverage": np.nan}, ValueError, "min_coverage"),
        (ALONG_THE_WALL, {"effort": 1}, TypeError, "effort"),
        ([(1, 1), (np.nan, 1)], {}, ValueError, "`path`"),
        (np.ma.masked_equal([(1, 1), (2, 1)], 2), {}, ValueError, "masked"),
        (np.ones((2, 3)), {}, ValueError, "shape"),
        ([], {}, ValueError, "shape"),
        ("missing.csv", {}, FileNotFoundError, "missing.csv"),
    ],
)
def test_bad_input_is_refused(path, options, error, message):
    with pytest.raises(error, match=message):
        mlc.check(HALL, path, **{"tool_width": 1} | options)


def test_a_vehicle_is_judged_by_its_outline_and_its_turning_radius():
    room = np.zeros((10, 10), dtype=bool)
    corner = [(2, 1), (8.5, 1), (8.5, 5)]

    def kinds(**robot):
        verdict = mlc.check(room, corner, resolution=1, tool_width=1, **robot)
        assert not verdict.plan.routes[0].reverse.any()
        return {fault.kind for fault in verdict.faults}

    assert kinds(tool_shape="bar", tool_offset=(-1, 0)) == set()
    assert kinds(turn_radius=1) == {"tight_turn"}
    assert kinds(footprint=np.array([(2, 0), (-0.3, 0.3), (-0.3, -0.3)])) == {"unsafe"}
