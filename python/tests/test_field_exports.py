"""GDAL, pymavlink and MAVSDK read our exports. None of them opens a socket."""

import json
import time
import warnings

import numpy as np
import pyogrio
import pytest
import shapely
from mavsdk.component_type import ComponentType
from mavsdk.mavsdk import Configuration, Mavsdk
from mavsdk.plugins.mission_raw.mission_raw import MissionRaw
from pymavlink import mavwp
from pymavlink.dialects.v20 import common as mav

import mlc

pytestmark = pytest.mark.filterwarnings("ignore::mlc.PlanWarning")

FIELD = shapely.box(0, 0, 40, 24).difference(shapely.box(15, 8, 24, 15))
ROBOT = {"tool_width": 2, "margin": 0.3, "speed": 1.5}
DEGREES = 2e-7
"""About 2 cm. MAVLink counts in steps of half that."""


def field_in(folder, corner=(5.1, 52.1), scale=1e-5, epsg=4326):
    shape = shapely.transform(FIELD, lambda points: points * scale + corner)
    crs = {"type": "name", "properties": {"name": f"EPSG:{epsg}"}}
    feature = {"type": "Feature", "properties": {}, "geometry": shape.__geo_interface__}
    path = folder / "field.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": [feature]}))
    return path


@pytest.fixture
def field(tmp_path):
    return field_in(tmp_path)


def shapes(path, layer=None):
    return shapely.from_wkb(pyogrio.raw.read(path, layer=layer)[2])


def meant(plan, folder):
    """Each route's longitudes and latitudes, from the plan's CSV."""
    plan.save(folder / "meant.csv")
    rows = np.genfromtxt(folder / "meant.csv", delimiter=",", names=True)
    places = np.column_stack([rows["longitude"], rows["latitude"]])
    return [places[rows["route"] == number] for number in np.unique(rows["route"])]


def joined(lines):
    first, *rest = (shapely.get_coordinates(line) for line in lines)
    return np.vstack([first, *(points[1:] for points in rest)])


def assert_near(actual, expected, degrees=DEGREES):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=degrees)


def by_pymavlink(path):
    """Each item after home, as its command, first three parameters, and place."""
    loader = mavwp.MAVWPLoader()
    home, *items = (loader.wp(index) for index in range(loader.load(str(path))))
    assert home.frame == mav.MAV_FRAME_GLOBAL
    return [(i.command, i.param1, i.param2, i.param3, i.y, i.x, i.z) for i in items]


@pytest.fixture(scope="module")
def by_mavsdk():
    """Like `by_pymavlink`. MAVSDK wants a vehicle, so it is handed a heartbeat in memory."""
    with Mavsdk(Configuration.create_with_component_type(ComponentType.GROUND_STATION)) as sdk:
        sdk.add_any_connection("raw://")
        link = mav.MAVLink(None, srcSystem=1, srcComponent=1)
        heartbeat = link.heartbeat_encode(mav.MAV_TYPE_QUADROTOR, mav.MAV_AUTOPILOT_PX4, 0, 0, 0)
        deadline = time.monotonic() + 20
        while not sdk.get_systems():
            assert time.monotonic() < deadline, "MAVSDK saw no vehicle"
            sdk.pass_received_raw_bytes(heartbeat.pack(link))
            time.sleep(0.05)
        system = sdk.get_systems()[0]
        plugin = MissionRaw(system)

        def read(path):
            items = plugin.import_qgroundcontrol_mission(str(path)).mission_items
            return [
                (i.command, i.param1, i.param2, i.param3, i.y / 1e7, i.x / 1e7, i.z) for i in items
            ]

        yield read


@pytest.fixture(params=["plan", "waypoints"])
def ground_station(request, by_mavsdk):
    return request.param, by_mavsdk if request.param == "plan" else by_pymavlink


def run(items):
    """The places that a mission moves through, and whether the tool is on as it goes to each."""
    places, states, is_on = [], [], False
    for command, first, second, _, *place, _ in items:
        if command == mav.MAV_CMD_NAV_WAYPOINT and place not in places[-1:]:
            places.append(place)
            states.append(is_on)
        elif command == mav.MAV_CMD_DO_SET_RELAY:
            is_on = second == 1
        elif command == mav.MAV_CMD_DO_SET_CAM_TRIGG_DIST:
            is_on = first > 0
    assert not states[0]
    assert not is_on
    return places, states[1:]


def params(items, command, *indices):
    return {tuple(round(item[i], 4) for i in indices) for item in items if item[0] == command}


def test_gdal_reads_kml_gpx_and_geojson(field, tmp_path):
    plan = mlc.plan(field, robots=2, **ROBOT)
    kml, gpx, geojson = (tmp_path / f"path.{end}" for end in ("kml", "gpx", "geojson"))
    plan.save(kml, gpx, geojson)
    routes = meant(plan, tmp_path)
    folders = [name for name, _ in pyogrio.list_layers(kml)]
    assert folders == ["Route 1, robot 1", "Route 2, robot 2"]
    numbers = pyogrio.raw.read(geojson, columns=["route"])[3][0]
    tracks = shapes(gpx, "tracks")
    for number, (route, folder, track) in enumerate(zip(routes, folders, tracks, strict=True)):
        assert_near(joined(shapes(kml, folder)), route)
        assert_near(shapely.get_coordinates(track), route)
        assert_near(joined(shapes(geojson)[numbers == number]), route)


@pytest.mark.parametrize(
    ("epsg", "corner", "scale", "degrees"),
    [
        (32631, (640_000, 5_770_000), 1, DEGREES),
        (2263, (990_000, 200_000), 3.28, 2e-5),
        (28992, (150_000, 450_000), 1, 2e-5),
        (27700, (450_000, 250_000), 1, 4e-5),
    ],
)
def test_projected_maps_land_where_gdal_puts_them(tmp_path, epsg, corner, scale, degrees):
    plan = mlc.plan(field_in(tmp_path, corner, scale, epsg), **ROBOT)
    plan.save(tmp_path / "path.geojson", tmp_path / "ours.gpx")
    # GDAL converts to longitude and latitude whatever it writes as KML.
    line = shapely.to_wkb([shapely.LineString(joined(shapes(tmp_path / "path.geojson")))])
    theirs = tmp_path / "theirs.kml"
    pyogrio.raw.write(
        theirs, line, [], [], driver="KML", geometry_type="LineString", crs=f"EPSG:{epsg}"
    )
    assert_near(joined(shapes(tmp_path / "ours.gpx", "tracks")), joined(shapes(theirs)), degrees)


@pytest.mark.parametrize("machine", ["rover", "copter"])
def test_each_trip_is_a_mission_that_runs_as_planned(field, tmp_path, ground_station, machine):
    end, read = ground_station
    plan = mlc.plan(field, max_route=150, **ROBOT)
    assert len(plan.routes) > 1
    assert not all(route.sweeps.all() for route in plan.routes)
    plan.save(tmp_path / f"m.{end}", mission=machine)
    assert len(list(tmp_path.glob(f"m.*{end}"))) == len(plan.routes)
    for number, (route, points) in enumerate(zip(plan.routes, meant(plan, tmp_path), strict=True)):
        items = read(tmp_path / (f"m.{number + 1}.{end}" if number else f"m.{end}"))
        places, sweeps = run(items)
        assert_near(places, points)
        assert sweeps == list(route.sweeps)
        assert params(items, mav.MAV_CMD_DO_CHANGE_SPEED, 1, 2, 3) == {(1, 1.5, -1)}
        ends = items[0][0], items[-1][0]
        if machine == "copter":
            assert ends == (mav.MAV_CMD_NAV_TAKEOFF, mav.MAV_CMD_NAV_RETURN_TO_LAUNCH)
            assert params(items, mav.MAV_CMD_NAV_TAKEOFF, 6) == {(30,)}
            assert params(items, mav.MAV_CMD_NAV_WAYPOINT, 2, 6) == {(1, 30)}
            assert params(items, mav.MAV_CMD_DO_SET_CAM_TRIGG_DIST, 1) == {(2,), (0,)}
        else:
            assert ends == (mav.MAV_CMD_DO_CHANGE_SPEED, mav.MAV_CMD_NAV_WAYPOINT)
            assert params(items, mav.MAV_CMD_NAV_WAYPOINT, 2, 6) == {(0.3, 0)}


@pytest.mark.parametrize("most", [10, 11, 25])
def test_a_split_mission_drives_the_whole_route(field, tmp_path, ground_station, most):
    end, read = ground_station
    plan = mlc.plan(field, **ROBOT)
    plan.save(tmp_path / f"m.{end}", mission="rover", max_items=most)
    count = len(list(tmp_path.glob(f"m.*{end}")))
    names = [f"m.{end}", *(f"m.{number}.{end}" for number in range(2, count + 1))]
    missions = [read(tmp_path / name) for name in names]
    assert count > 1
    assert max(map(len, missions)) < most
    parts = [run(items) for items in missions]
    assert_near(joined(shapely.LineString(part) for part, _ in parts), meant(plan, tmp_path)[0])
    assert [state for _, states in parts for state in states] == list(plan.routes[0].sweeps)


def test_other_tool_switches(field, tmp_path, by_mavsdk):
    plan, path = mlc.plan(field, **ROBOT), tmp_path / "m.plan"
    for switch, command, indices, expected in [
        ("servo:9:1900:1100", mav.MAV_CMD_DO_SET_SERVO, (1, 2), {(9, 1900), (9, 1100)}),
        ("relay:2", mav.MAV_CMD_DO_SET_RELAY, (1, 2), {(2, 1), (2, 0)}),
        ("camera:7", mav.MAV_CMD_DO_SET_CAM_TRIGG_DIST, (1, 3), {(7, 1), (0, 0)}),
        ("actuator:2", mav.MAV_CMD_DO_SET_ACTUATOR, (2,), {(1,), (-1,)}),
        ("none", mav.MAV_CMD_DO_SET_RELAY, (1,), set()),
    ]:
        plan.save(path, mission="rover", tool_switch=switch)
        assert params(by_mavsdk(path), command, *indices) == expected


def test_with_no_machine_trips_stay_one_list_of_waypoints(field, tmp_path, by_mavsdk):
    plan = mlc.plan(field, max_route=150, **ROBOT)
    with pytest.warns(mlc.PlanWarning, match="only waypoints"):
        plan.save(tmp_path / "m.plan", altitude=20)
    items = by_mavsdk(tmp_path / "m.plan")
    assert {(item[0], item[2], item[6]) for item in items} == {(mav.MAV_CMD_NAV_WAYPOINT, 0, 20)}
    assert_near(run(items)[0], joined(map(shapely.LineString, meant(plan, tmp_path))))


def test_a_survey_keeps_its_spacing_height_speed_and_fences(fixtures, tmp_path, by_mavsdk):
    site, path = fixtures / "formats/site.plan", tmp_path / "m.plan"
    plan = mlc.plan(site)
    assert plan.report == mlc.plan(site, tool_width=36, speed=8).report
    plan.save(tmp_path / "plan.json")
    mlc.load(tmp_path / "plan.json").save(path, mission="copter")
    items = by_mavsdk(path)
    assert params(items, mav.MAV_CMD_NAV_WAYPOINT, 6) == {(80,)}
    assert params(items, mav.MAV_CMD_DO_CHANGE_SPEED, 2) == {(8,)}
    assert json.loads(path.read_text())["geoFence"] == json.loads(site.read_text())["geoFence"]
    with pytest.raises(TypeError, match="tool_width"):
        mlc.plan(FIELD)


def test_a_mission_over_capacity_is_warned_of(field):
    for width, is_over in [(2, False), (0.06, True)]:
        plan = mlc.plan(field, tool_width=width, paper=True)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            rows = plan.export("waypoints", mission="rover").count(b"\n") - 1
        assert (rows > 500) == is_over
        assert any(f"has {rows} items" in str(warning.message) for warning in caught) == is_over


def test_bad_missions_are_refused(field):
    plan = mlc.plan(field, robots=2, **ROBOT)
    for options, cause in [
        ({"mission": "boat"}, "one of rover, copter"),
        ({"mission": "rover"}, "2 missions"),
        ({"mission": "copter", "altitude": 0}, "altitude"),
        ({"mission": "rover", "tool_switch": "actuator:0"}, "1 to 4"),
        ({"mission": "rover", "tool_switch": "actuator:1"}, "PX4"),
        ({"tool_switch": "camera"}, "`mission`"),
        ({"max_items": 3}, "`max_items`"),
    ]:
        with pytest.raises(ValueError, match=cause):
            plan.export("waypoints", **options)


def test_the_command_writes_all_missions_or_none(command, field, tmp_path):
    first, second = tmp_path / "m.waypoints", tmp_path / "m.2.waypoints"
    flags = ["--tool-width", 2, "--robots", 2, "--mission", "copter", "-o", first]
    command("plan", field, *flags, "-o", second, status=2)
    second.symlink_to(field)
    before = field.read_bytes()
    command("plan", field, *flags, status=2)
    assert field.read_bytes() == before
    assert not first.exists()
    second.unlink()
    command("plan", field, *flags)
    assert [by_pymavlink(path)[0][0] for path in (first, second)] == [mav.MAV_CMD_NAV_TAKEOFF] * 2
