"""Arrays and shapes, judged by shapely."""

import json

import numpy as np
import pytest
from shapely import LineString, MultiPolygon, Point, affinity, box
from shapely.geometry import shape

import mlc

ROBOT = {"tool_width": 0.5, "effort": 0}
GRID = {"resolution": 0.1, **ROBOT}
FLOOR = box(0, 0, 6, 4) - box(0, 0, 2, 1.5)


def room():
    """FLOOR, in pixels."""
    occupied = np.zeros((40, 60), dtype=bool)
    occupied[:15, :20] = True
    return occupied


def assert_sweeps(plan, floor):
    line = LineString(plan.routes[0].points)
    assert floor.contains(line)
    assert floor.boundary.distance(line) > 0.249
    assert (line.buffer(0.25) & floor).area > 0.93 * floor.area


def test_row_zero_is_the_bottom_and_the_origin_turns_the_map():
    plan = mlc.plan(room(), origin=(500_000, -7, 30), **GRID)
    assert_sweeps(plan, affinity.translate(affinity.rotate(FLOOR, 30, (0, 0)), 500_000, -7))


@pytest.mark.parametrize(
    "variant",
    [
        np.asfortranarray(room()),
        room()[::-1, ::-1].copy()[::-1, ::-1],
        room().repeat(2, axis=1)[:, ::2],
        room().astype(np.uint8),
        np.where(room(), 100, 0).astype(">i4"),
        np.where(room(), -1, 0).astype(np.int8),
        np.where(room(), np.nan, 0),
        np.ma.masked_array(np.zeros((40, 60), np.uint8), room()),
    ],
)
def test_layout_and_type_make_no_difference(variant):
    assert mlc.plan(variant, **GRID).export("json") == mlc.plan(room(), **GRID).export("json")


def test_the_threshold_frees_low_occupancy():
    assert_sweeps(mlc.plan(np.where(room(), 21, 20), free_threshold=20, **GRID), FLOOR)


@pytest.mark.parametrize(
    "area", [room(), box(0, 0, 2, 1.5), [box(0, 0, 1, 1.5), box(1, 0, 2, 1.5)]]
)
def test_keep_outs(area):
    assert_sweeps(mlc.plan(np.zeros((40, 60)), keep_out=area, **GRID), FLOOR)


@pytest.mark.parametrize("area", [room(), box(0, 0, 2, 1.5)])
def test_zones(area):
    plan = mlc.plan(np.zeros((40, 60)), zone=area, **GRID)
    assert plan.report.coverable_area == pytest.approx(3, abs=0.1)
    assert box(0, 0, 2.5, 2).contains(LineString(plan.routes[0].points))


def test_shapes_keep_their_holes_and_the_largest_is_covered():
    floor = box(0, 0, 8, 6) - Point(4, 3).buffer(1)
    assert_sweeps(mlc.plan(floor, **ROBOT), floor)
    with pytest.warns(mlc.PlanWarning, match="left out"):
        both = mlc.plan(MultiPolygon([box(0, 0, 1, 1), box(3, 0, 8, 5)]), start=(4, 1), **ROBOT)
    assert_sweeps(both, box(3, 0, 8, 5))


def test_a_shape_inside_another_is_cut_out_unless_vouched_for():
    nested = {"type": "GeometryCollection", "geometries": [box(0, 0, 6, 4), box(2, 1, 3, 2)]}
    nested["geometries"] = [each.__geo_interface__ for each in nested["geometries"]]
    with pytest.warns(mlc.PlanWarning, match="`not_obstacle` 2"):
        assert_sweeps(mlc.plan(nested, **ROBOT), box(0, 0, 6, 4) - box(2, 1, 3, 2))
    assert_sweeps(mlc.plan(nested, not_obstacle=2, **ROBOT), box(0, 0, 6, 4))


def test_a_dict_s_declared_system_is_honoured(fixtures):
    field = json.loads((fixtures / "cases/crs-feet.geojson").read_text())
    with pytest.warns(mlc.PlanWarning, match="converted to metres"):
        plan = mlc.plan(field, tool_width=3, effort=0)
    assert plan.report.coverable_area == pytest.approx(5574, rel=0.005)


def test_a_start_may_be_in_degrees():
    lawn = box(5.665, 51.985, 5.6652, 51.9851)
    with pytest.warns(mlc.PlanWarning, match="as longitude and latitude"):
        plan = mlc.plan(lawn, coordinates="lonlat", start=(5.6651, 51.98505), **ROBOT)
    assert plan.routes[0].points[0] == pytest.approx((0, 0), abs=0.01)


def test_a_geographic_replan_stays_in_the_frame_of_its_plan():
    lawn = box(5.665, 51.985, 5.6652, 51.9851)
    plan = mlc.plan(lawn, coordinates="lonlat", tool_width=1, effort=0)
    grown = box(5.665, 51.985, 5.6654, 51.9851)
    pond = box(5.6653, 51.98504, 5.66533, 51.98506)
    rest = mlc.replan(grown, plan, done=20, keep_out=pond)
    assert rest.geo_origin == plan.geo_origin == pytest.approx((5.6651, 51.98505))
    lines = [shape(each["geometry"]) for each in json.loads(rest.export("geojson"))["features"]]
    assert all((grown - pond).contains(line) for line in lines)
    assert max(line.bounds[2] for line in lines) > 5.66538


@pytest.mark.parametrize(
    ("map", "options", "error", "words"),
    [
        (room(), {}, ValueError, "resolution"),
        (room(), {"resolution": -1}, ValueError, "resolution"),
        (room(), {"resolution": 1, "origin": (1,)}, ValueError, "origin"),
        (room(), {"resolution": 1, "zone": room().T}, ValueError, "shape"),
        (np.zeros((4, 4, 3)), {"resolution": 1}, ValueError, "shape"),
        (np.full((4, 4), 255, np.uint8), {"resolution": 1}, ValueError, "grey image"),
        (np.full((4, 4), "."), {"resolution": 1}, TypeError, "booleans or numbers"),
        (np.ones((4, 4), bool), {"resolution": 1}, mlc.InfeasibleError, "no free space"),
        (FLOOR, {"keep_out": room()}, ValueError, "give polygons"),
        (FLOOR, {"origin": (1, 1)}, ValueError, "for arrays"),
        (Point(0, 0), {}, ValueError, "^the shape: there is no polygon"),
        ([[0, 0], [0, 0]], {}, TypeError, "NumPy array"),
        ("absent.yaml", {}, FileNotFoundError, "absent.yaml"),
    ],
)
def test_bad_maps(map, options, error, words):
    with pytest.raises(error, match=words):
        mlc.plan(map, **ROBOT, **options)
