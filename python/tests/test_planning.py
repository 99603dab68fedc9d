import dataclasses
import doctest
import inspect
import json
import pickle
import re
import signal
import threading
from xml.etree import ElementTree

import numpy as np
import pytest
from shapely import LineString, box

import mlc

HALL = box(0, 0, 8, 5) - box(3, 2, 4, 3)


@pytest.fixture(scope="module")
def plan():
    return mlc.plan(HALL, tool_width=0.5, start=(1, 1), effort=0.1)


@pytest.mark.filterwarnings("ignore::mlc.PlanWarning")
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"tool_shape": "round", "robot_radius": 0.2, "overlap": 0.1, "angle": 20, "seed": 3},
        {"speed": 0.4, "acceleration": 2, "turn_rate": 90, "turn_cost": "time", "threads": 1},
        {"robots": 2, "max_route": 90, "min_coverage": 95, "turn_cost": 2, "effort": 0.2},
        {"open": True, "angle": "single", "effort": 0},
        {"paper": True, "planner": "mlc-de-only", "eager": True},
        {"paper": True, "difference_threshold": 0.5},
    ],
)
def test_keywords_mean_what_the_flags_do(options, command, fixtures):
    flags = [
        f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
        for name, value in options.items()
    ]
    expected = command("plan", fixtures / "flat.yaml", "--tool-width=0.6", *flags, "-o", "-")
    assert mlc.plan(fixtures / "flat.yaml", tool_width=0.6, **options).export("json") == expected


def test_routes_and_report_agree_with_the_plan_file(plan):
    stored, (route,) = json.loads(plan.export("json")), plan.routes
    assert route.points.tolist() == stored["routes"][0]["points"]
    assert route.points[0].tolist() == route.points[-1].tolist() == [1, 1]
    assert route.sweeps.shape == (len(route.points) - 1,)
    assert route.length == pytest.approx(LineString(route.points).length)
    figures = dataclasses.asdict(plan.report)
    assert figures.pop("beyond_body_area") == 0
    assert {name: value for name, value in figures.items() if value is not None} == stored["report"]


def test_starts_and_ends():
    team = mlc.plan(HALL, tool_width=0.5, start=np.array([[1, 1], [7, 4]]), effort=0)
    assert [(r.robot, *r.points[0]) for r in team.routes] == [(0, 1, 1), (1, 7, 4)]
    (route,) = mlc.plan(HALL, tool_width=0.5, start=(1, 1), end=(7, 4), effort=0).routes
    assert (route.closed, *route.points[-1]) == (False, 7, 4)


def test_replanning_goes_on_from_the_robot_and_avoids_what_is_new(plan, tmp_path):
    here = LineString(plan.routes[0].points).interpolate(20)
    pallet = max([box(1, 3, 2, 4), box(6, 1, 7, 2)], key=here.distance)
    rest = mlc.replan(HALL, plan, done=20, keep_out=pallet)
    assert rest.routes[0].points[0] == pytest.approx([here.x, here.y], abs=0.011)
    assert LineString(rest.routes[0].points).distance(pallet) > 0.249
    plan.save(tmp_path / "plan.json")
    again = mlc.replan(HALL, tmp_path / "plan.json", done=[20], keep_out=pallet)
    assert again.export("json") == rest.export("json")


def test_a_replan_ends_where_it_is_told(plan):
    def route(**options):
        (only,) = mlc.replan(HALL, plan, done=20, **options).routes
        return only

    assert route().points[-1].tolist() == [1, 1]
    assert route(end=(7, 4)).points[-1].tolist() == [7, 4]
    with pytest.raises(ValueError, match="at odds"):
        route(end=(7, 4), open=True)


def test_a_robot_that_is_shut_in_can_end_anywhere():
    corridor, door = box(0, 0, 20, 1), box(5, 0, 5.1, 1)
    first = mlc.plan(corridor, tool_width=1, start=(0.5, 0.5))
    with pytest.raises(mlc.InfeasibleError, match="its end"):
        mlc.replan(corridor, first, done=10, keep_out=door)
    (route,) = mlc.replan(corridor, first, done=10, keep_out=door, open=True).routes
    assert route.points[-1] == pytest.approx([19.5, 0.5], abs=0.01)


def test_a_replan_takes_a_limit_on_trips_and_hands_it_on(plan):
    trips = mlc.replan(HALL, plan, done=5, max_route=30)
    for rest in [trips, mlc.replan(HALL, trips, done=5)]:
        assert len(rest.routes) > 1
        assert all(route.length <= 30 for route in rest.routes)
        assert all(route.points[-1].tolist() == [1, 1] for route in rest.routes)
    with pytest.raises(ValueError, match="limited length"):
        mlc.replan(HALL, trips, done=5, open=True)


def test_plan_and_replan_agree_on_the_keywords_that_they_share():
    first, again = (inspect.signature(each).parameters for each in [mlc.plan, mlc.replan])
    shared = again.keys() - {"plan", "done", "track", "broken"}
    assert {name: again[name] for name in shared} == {name: first[name] for name in shared}


def test_saving_loading_and_pictures(plan, tmp_path):
    starts = {"json": b"{", "csv": b"x,y", "SVG": b"<svg", "png": b"\x89PNG", "html": b"<!doctype"}
    plan.save(*(tmp_path / f"plan.{extension}" for extension in starts))
    for extension, start in starts.items():
        assert (tmp_path / f"plan.{extension}").read_bytes().startswith(start)
    bare = mlc.load(tmp_path / "plan.json")
    assert bare.report == pickle.loads(pickle.dumps(plan)).report == plan.report
    assert bare._repr_svg_() is None
    assert ElementTree.fromstring(plan._repr_svg_()).tag.endswith("svg")
    assert "Unsafe" not in mlc.load(tmp_path / "plan.json", HALL)._repr_svg_()
    assert "Unsafe" in mlc.load(tmp_path / "plan.json", box(0, 0, 4, 4))._repr_svg_()


def test_a_failed_save_writes_nothing(plan, tmp_path):
    for other, error in [
        ("a.txt", ValueError),
        ("a.plan", ValueError),
        ("no/a.csv", FileNotFoundError),
    ]:
        with pytest.raises(error, match=other[-5:]):
            plan.save(tmp_path / "plan.json", tmp_path / other)
    assert list(tmp_path.iterdir()) == []


def test_a_warning_points_at_the_caller():
    with pytest.warns(mlc.PlanWarning, match="start") as caught:
        mlc.plan(HALL, tool_width=0.5, start=(0.1, 1), effort=0)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"tool_width": float("nan")}, ValueError, "tool width"),
        ({"tool_width": "wide"}, TypeError, "tool_width"),
        ({"tool_widht": 1}, TypeError, "tool_widht"),
        ({"planner": "best"}, ValueError, "mlc-de-only"),
        ({"seed": -1}, ValueError, "seed"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"threads": 10**6}, ValueError, "threads"),
        ({"start": (1, 2, 3)}, ValueError, "start"),
        ({"start": (1, 2), "start_heading": [0, 90]}, ValueError, "do not match the starts"),
        ({"end_heading": 90}, ValueError, "needs an end"),
        ({"start": (50, 50)}, ValueError, "nearest valid point"),
        ({"end": (1, 1), "open": True}, ValueError, "at odds"),
        ({"robot_radius": 9}, mlc.InfeasibleError, "fits nowhere"),
    ],
)
def test_bad_options(options, error, words):
    with pytest.raises(error, match=words) as caught:
        mlc.plan(HALL, **{"tool_width": 0.5, **options})
    assert caught.type is error


def test_each_start_and_the_end_take_a_heading():
    fleet = mlc.plan(HALL, tool_width=0.5, start=[(2, 2), (6, 3)], start_heading=[None, 90])
    dock, tip = fleet.routes[1].points[:2]
    assert (tip - dock)[0] == pytest.approx(0) and tip[1] > dock[1]
    (route,) = mlc.plan(HALL, tool_width=0.5, end=(2, 2), end_heading=180).routes
    tip, dock = route.points[-2:]
    assert (dock - tip)[1] == pytest.approx(0) and dock[0] < tip[0]


def test_other_threads_run_and_ctrl_c_is_heard(fixtures, monkeypatch):
    # The timer can only fire if planning lets go of the GIL. If planning were deaf to the signal,
    # `extend` would record its result before Python raised.
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    native, returned = mlc._native.Plan, []

    class Watched:
        @staticmethod
        def plan(*arguments):
            timer.start()
            returned.extend(map(native.plan, *zip(arguments)))

    monkeypatch.setattr(mlc._native, "Plan", Watched)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            mlc.plan(fixtures / "office.yaml", tool_width=0.5, effort=10_000, time_limit=30)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert returned == []


@pytest.mark.filterwarnings("ignore::mlc.PlanWarning")
def test_the_examples_run(fixtures, tmp_path, monkeypatch):
    assert doctest.testmod(mlc) == (0, 4)
    (tmp_path / "fixtures").symlink_to(fixtures)
    monkeypatch.chdir(tmp_path)
    manual = (fixtures.parent / "docs/python.md").read_text(encoding="utf-8")
    exec("".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), {})
    assert (tmp_path / "plan.html").exists()


def test_saving_never_replaces_the_map(fixtures, tmp_path):
    yaml = (fixtures / "office.yaml").read_text()
    (tmp_path / "office.yaml").write_text(yaml)
    (image,) = (file for file in fixtures.glob("office.*") if f"image: {file.name}" in yaml)
    (tmp_path / image.name).write_bytes(image.read_bytes())
    plan = mlc.plan(tmp_path / "office.yaml", tool_width=0.8, effort=0)
    for name in ["office.yaml", image.name]:
        with pytest.raises(ValueError, match="the map was read from"):
            plan.save(tmp_path / "plan.json", tmp_path / name)
    assert (tmp_path / "office.yaml").read_text() == yaml
    assert not (tmp_path / "plan.json").exists()
