"""Times and waits."""

import numpy as np
import pytest

import mlc

HALL = np.zeros((8, 16), dtype=bool)


@pytest.fixture(scope="module")
def fleet():
    starts = [(0.5, 0.5), (1.5, 0.5), (2.5, 0.5)]
    return mlc.plan(HALL, resolution=1, tool_width=1, start=starts, effort=0.1)


def test_robots_that_keep_to_their_times_are_apart(fleet):
    seconds = np.arange(0, fleet.report.makespan + 1, 0.01)
    places = [
        np.interp(seconds, route.times.ravel(), np.repeat(route.points @ [1, 1j], 2))
        for route in fleet.routes
    ]
    assert min(abs(places[a] - places[b]).min() for a in range(3) for b in range(a)) >= 0.998
    waits = [(route, wait) for route in fleet.routes for wait in route.waits]
    assert waits
    for route, wait in waits:
        theirs = fleet.routes[wait.route]
        assert theirs.robot == wait.robot != route.robot
        assert theirs.times[wait.until, 0] <= route.times[wait.point, 1]


def test_check_finds_a_meeting_of_larger_robots(fixtures):
    hall, plan = fixtures / "plans/crossing.wkt", fixtures / "plans/crossing.json"
    assert mlc.check(hall, plan).passed
    assert "meeting" in {fault.kind for fault in mlc.check(hall, plan, robot_radius=0.9).faults}


def test_a_broken_robot_gets_no_route(fleet):
    ends = [route.length for route in fleet.routes]
    with pytest.warns(mlc.PlanWarning, match="robot 2.* is left standing"):
        rest = mlc.replan(HALL, fleet, resolution=1, done=[0, 0, ends[2] / 2], broken=2)
    assert [route.robot for route in rest.routes] == [0, 1]


def test_one_robot_has_no_times():
    plan = mlc.plan(HALL, resolution=1, tool_width=1)
    assert (plan.routes[0].times, plan.routes[0].waits, plan.report.makespan) == (None, (), None)
