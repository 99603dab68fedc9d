"""Job files, tracks, and the kinds of stretches."""

import inspect
import re

import numpy as np
import pytest
from shapely import LineString, box, union_all

import mlc
from mlc._maps import MapOptions

HALL = box(0, 0, 8, 5) - box(3, 2, 4, 3)


def test_a_job_saved_here_gives_the_same_bytes_here_and_from_the_command(
    tmp_path, fixtures, command
):
    office, job = fixtures / "office.yaml", tmp_path / "job.toml"
    rug = {"type": "Feature", "properties": {"name": 'é "x"', "id": None}}
    rug["geometry"] = box(2, 12, 3.1, 13).__geo_interface__
    keep_out = [fixtures / "plans/job-pallet.wkt", box(20, 7.5, 21, 8.5), rug]
    first = mlc.plan(
        office,
        tool_width=np.float32(0.6),
        start=np.array([2, 8]),
        angle=10 / 3,
        keep_out=keep_out,
        save_job=job,
    ).export("json")
    assert mlc.plan(office, job=job).export("json") == first
    assert mlc.plan(office, job=mlc.read_job(job)).export("json") == first
    assert command("plan", office, "--job", job, "-o", "-") == first


def test_a_job_saved_by_the_command_gives_the_same_bytes_here(tmp_path, fixtures, command):
    rooms, job = fixtures / "grids/rooms.map", tmp_path / "job.toml"
    flags = [
        "--resolution",
        "1",
        "--tool-width",
        "0.8",
        "--pattern",
        "stripes",
        "--frame-id",
        "odom",
    ]
    first = command("plan", rooms, *flags, "--save-job", job, "-o", "-")
    plan = mlc.plan(rooms, job=job)
    assert plan.export("json") == first
    with pytest.warns(mlc.PlanWarning):
        assert b"odom" in plan.export("yaml")


def test_keywords_override_a_job_even_with_their_defaults():
    job = {"tool_width": 1, "open": True, "pattern": "stripes"}
    assert not mlc.plan(HALL, job=job).routes[0].closed
    plain = mlc.plan(HALL, job=job, open=False, pattern="free")
    assert plain.export("json") == mlc.plan(HALL, tool_width=1).export("json")


def test_every_flag_of_the_command_is_a_keyword(command):
    flags = re.findall(r"^ +(?:-\w, )?--([\w-]+)", command("plan", "--help").decode(), re.M)
    keywords = {*inspect.signature(mlc.plan).parameters, *MapOptions.__annotations__}
    keywords |= {*inspect.signature(mlc.Plan.save).parameters}
    missing = {flag.replace("-", "_") for flag in flags} - keywords
    assert missing == {"help", "output", "robot", "timings"}


def test_an_unknown_key_suggests_the_right_one():
    with pytest.raises(ValueError, match="did you mean `margin`"):
        mlc.plan(HALL, job={"tool_width": 1, "margn": 0.1})
    with pytest.raises(TypeError, match="did you mean `margin`"):
        mlc.plan(HALL, tool_width=1, margn=0.1)


def test_a_job_with_a_mask_is_not_saved_without_it(tmp_path):
    room, job = np.zeros((20, 20), bool), tmp_path / "job.toml"
    with pytest.raises(ValueError, match="mask"):
        mlc.plan(room, resolution=0.2, tool_width=1, keep_out=np.eye(20, dtype=bool), save_job=job)
    assert not job.exists()


@pytest.mark.parametrize("has_plan", [True, False])
def test_a_track_and_the_rest_sweep_the_whole_floor(has_plan):
    job = {"tool_width": 0.5, "start": (1, 1)}
    track = [[(0.25, y), (7.75, y)] for y in (0.25, 0.75, 1.25)]
    old = mlc.plan(HALL, job=job) if has_plan else job
    (route,) = mlc.replan(HALL, old, track=track, start=(7, 4)).routes
    assert route.points[[0, -1]].tolist() == [[7, 4], [1, 1]]
    assert len(route.kinds) == len(route.sweeps)
    swaths = [LineString(path).buffer(0.25, cap_style="square") for path in track]
    ends = zip(route.points[:-1][route.sweeps], route.points[1:][route.sweeps], strict=True)
    swaths += [LineString(step).buffer(0.25, cap_style="square") for step in ends]
    assert (union_all(swaths) & HALL).area > 0.99 * HALL.area


def test_a_track_is_measured_on_the_floor_that_its_robot_can_reach():
    verdict = mlc.check(HALL, track=[(0.5, 0.5), (7.5, 0.5)], start=(6, 4), tool_width=1)
    report = verdict.report
    # Two corners, which a disc of the tool's width does not reach, are no coverable floor.
    assert report.coverage * report.coverable_area == pytest.approx(8 - 0.107, abs=0.01)


def test_a_fleet_that_is_replanned_from_its_job_goes_back_to_its_docks():
    docks = [[1, 1], [7, 4]]
    rest = mlc.replan(HALL, {"tool_width": 0.5, "start": docks}, track=[], start=[(1, 4), (7, 1)])
    assert [route.points[-1].tolist() for route in rest.routes] == docks
