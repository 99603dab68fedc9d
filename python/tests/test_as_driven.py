"""Margins and lookaheads, on a lap of a corridor that is 1 m wide."""

import json
import math
import pickle
from itertools import pairwise

import numpy as np
import pytest
import shapely
import yaml

import mlc

LAP = [(0.5, 0.5), (5.5, 0.5), (5.5, 3.5), (0.5, 3.5), (0.5, 0.5)]


@pytest.fixture
def corridor(fixtures):
    return fixtures / "plans/lookahead.wkt"


@pytest.fixture
def sample(fixtures):
    return fixtures / "plans/lookahead.json"


def test_halts_cut_a_route_into_legs(sample):
    plan = pickle.loads(pickle.dumps(mlc.load(sample)))
    (route,), (track,) = plan.routes, plan.tracks
    assert route.halts == (1, 2, 3) and plan.report.as_driven.speed == 0.5
    assert np.array_equal(route.legs, list(pairwise(LAP)))
    assert shapely.LineString(track.points).hausdorff_distance(shapely.LineString(LAP)) < 0.1


def test_the_track_is_judged_as_the_command_and_shapely_judge_it(command, corridor, sample):
    verdict = mlc.check(corridor, sample, lookahead=0.3, margin=0)
    flags = ["--lookahead=0.3", "--margin=0", "-o", "-"]
    assert verdict and verdict.plan.export("json") == command("check", corridor, sample, *flags)

    verdict = mlc.check(corridor, LAP, tool_width=0.9, lookahead=1.5)
    assert {fault.kind for fault in verdict.faults} == {"touch", "failed_leg"}
    assert b"Failed leg" in verdict.plan.export("svg")

    verdict = mlc.check(corridor, LAP[:3], tool_width=0.9, lookahead=1.5)
    walls = shapely.from_wkt(corridor.read_text()).boundary
    clearance = shapely.LineString(verdict.plan.tracks[0].points).distance(walls)
    assert verdict.report.as_driven.clearance <= clearance + 1e-9 < 0.45


def test_a_plan_takes_both_options(command, corridor):
    plan = mlc.plan(corridor, tool_width=0.5, margin=0.05, lookahead=0.3, min_coverage=90)
    flags = ["--tool-width=0.5", "--margin=0.05", "--lookahead=0.3", "--min-coverage=90"]
    assert plan.export("json") == command("plan", corridor, *flags, "-o", "-")
    assert json.loads(plan.export("json"))["lookahead"] == 0.3


def test_each_leg_is_a_goal_that_ends_facing_the_next(sample):
    goals = list(yaml.safe_load_all(mlc.load(sample).export("yaml")))
    for goal, leg, facing in zip(goals, pairwise(LAP), [90, 180, -90, -90], strict=True):
        poses = [pose["pose"] for pose in goal["path"]["poses"]]
        points = [(pose["position"]["x"], pose["position"]["y"]) for pose in poses]
        assert (points[0], points[-1]) == leg
        assert max(math.dist(*pair) for pair in pairwise(points)) <= 0.05 + 1e-6
        last = poses[-1]["orientation"]
        assert math.degrees(2 * math.atan2(last["z"], last["w"])) == pytest.approx(facing)


def test_the_parameters_go_with_the_goals(corridor, sample, tmp_path):
    plan = mlc.check(corridor, sample, lookahead=1, speed=0.3).plan
    plan.save(tmp_path / "path.yaml")
    text = (tmp_path / "path.controller.yaml").read_bytes()
    assert text == plan.export("controller.yaml")
    server = yaml.safe_load(text)["controller_server"]["ros__parameters"]
    controller = server[server["controller_plugins"][0]]
    assert (controller["lookahead_dist"], controller["desired_linear_vel"]) == (1, 0.3)
    # ROS refuses an integer for a float.
    sections = [server, controller, server["progress_checker"], server["general_goal_checker"]]
    assert not any(type(value) is int for section in sections for value in section.values())


def test_the_export_warns_as_the_command_does(corridor, sample, tmp_path):
    exact = mlc.check(corridor, LAP, tool_width=0.5, started=True).plan
    with pytest.warns(mlc.PlanWarning, match="succeeds at once.*`lookahead`"):
        exact.save(tmp_path / "path.yaml")
    with pytest.raises(ValueError, match="`lookahead`"):
        exact.export("controller.yaml")
    assert exact.tracks == () and exact.report.as_driven is None
    with pytest.warns(mlc.PlanWarning, match="`spacing`"):
        assert mlc.load(sample).export("yaml", spacing=1) == mlc.load(sample).export("yaml")
