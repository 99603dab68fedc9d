"""Whole jobs on the office fixture, judged by the simulated robot's own track."""

import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from nav_msgs import msg as nav_msgs
from PIL import Image, ImageDraw

import simulation
from nav2 import PREFIX
from simulation import RESOLUTION, stamped

ROOT = Path(__file__).parents[3]
WIDTH, RADIUS, MARGIN = 0.8, 0.35, 0.05


@pytest.fixture
def office(nav2, request):
    grey = np.flipud(np.asarray(Image.open(ROOT / "fixtures/office.png").convert("L")))
    nav2.show_map(np.select([grey > 250, grey < 90], [0, 100], -1).astype(np.int8))
    nav2.place(simulation.Robot(2.0, 8.0, 2.5, RADIUS))
    nav2.serve()
    yield nav2
    draw(nav2, ROOT / f"target/ros/{request.node.name}.png")


def launch(office, **parameters):
    profile = office.folder / "robot.toml"
    profile.write_text(f'tool_width = {WIDTH}\ntool_shape = "round"\nrobot_radius = {RADIUS}\n')
    defaults = "--params-file", PREFIX / "share/mlc_ros/config/coverage.yaml"
    office.launch(
        *defaults, robot=profile, retry_delay=0.2, pose_timeout=60, patience=60, **parameters
    )


def draw(office, path, scale=60):
    """The track over the map: blue with the tool on, red with it off."""
    cells = office.cells
    for box in office.robot.obstacles:
        cells = stamped(cells, box)
    picture = Image.fromarray(np.where(cells == 0, 255, 60).astype(np.uint8)).convert("RGB")
    picture = picture.resize([round(side * RESOLUTION * scale) for side in picture.size], 0)
    pen, track = ImageDraw.Draw(picture), office.robot.track
    for x, y, is_on in track:
        if is_on:
            pen.circle((x * scale, y * scale), WIDTH / 2 * scale, "#cde")
    for x, y, is_on in track:
        pen.circle((x * scale, y * scale), 1, "navy" if is_on else "red")
    picture.transpose(Image.Transpose.FLIP_TOP_BOTTOM).save(path)


def judge(office):
    track, floor = office.robot.track, simulation.floor_of(office.cells, office.robot.obstacles)
    clearance = simulation.clearance(track, floor)
    coverage = simulation.coverage(track, floor, WIDTH, RADIUS + MARGIN)
    print(f"{coverage:.2f}% covered, {clearance:.3f} m clear, {office.robot.metres:.0f} m driven")
    assert clearance >= RADIUS
    assert coverage >= 97
    assert float(office.status["coverage"]) <= coverage + 0.1
    assert math.dist(track[0][:2], track[-1][:2]) < 0.1


def test_the_office_is_finished(office):
    office.listen("coverage/path", nav_msgs.Path)
    launch(office, autostart=True)
    office.drive(100)
    assert len(office.latest["coverage/path"].poses) > 100
    office.drive()
    assert office.status["state"] == "finished"
    judge(office)
    assert set(office.results) == {"succeed"}

    def swept_area():
        swept = office.latest.get("coverage/swept")
        return np.count_nonzero(swept.data) * RESOLUTION**2 if swept else 0

    office.listen("coverage/swept", nav_msgs.OccupancyGrid)
    office.run(lambda: swept_area() == pytest.approx(float(office.status["swept_area"]), rel=0.01))


def test_pallets_appear_in_the_way(office):
    """One is put on the map, and the robot would not stop for it. One shows only in the costmap."""
    launch(office, autostart=True)
    office.drive(60)
    office.run(lambda: office.goal)
    mapped = pallet_in_the_way(office)
    office.is_held = True
    office.show_map(stamped(office.cells, mapped))
    office.run(lambda: "canceled" in office.results)
    office.is_held = False

    office.drive(office.robot.metres + 60)
    office.robot.obstacles.append(pallet_in_the_way(office))
    office.drive()
    assert "abort" in office.results
    # Floor is left if the robot fails three times beside one corner of the pallet.
    assert office.status["state"] == ("incomplete" if office.status["left"] else "finished")
    judge(office)


def pallet_in_the_way(office):
    """A pallet on open floor that the robot has yet to sweep."""
    track = shapely.LineString([point[:2] for point in office.robot.track])
    for x, y in [(10.8, 3.0), (10.8, 13.0), (7.0, 11.5), (2.5, 3.7), (2.4, 11.5)]:
        box = x - 0.4, y - 0.6, x + 0.4, y + 0.6
        is_free = np.array_equal(stamped(office.cells, box, 0), office.cells)
        if is_free and track.distance(shapely.box(*box)) > RADIUS + MARGIN:
            return box
    pytest.fail("the robot has been at every place for a pallet")


def test_the_node_is_killed_and_started_again(office):
    launch(office, autostart=True)
    office.drive(250)
    office.run(lambda: office.goal and len(office.robot.path) > 200)
    office.kill()
    # Nav2 drives on without the node.
    blind = office.robot.metres + 1
    office.run(lambda: office.robot.metres > blind or not office.goal)
    was_driving, office.is_held = bool(office.goal), True

    launch(office, autostart=True)
    office.run(lambda: not was_driving or "canceled" in office.results)
    office.is_held = False
    office.drive()
    assert office.status["state"] == "finished"
    judge(office)
    # A whole job is about 500 m, so starting afresh would make 750 m.
    assert office.robot.metres < 650
