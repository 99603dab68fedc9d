"""Parameters, profiles, grids, transforms and the progress file."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely
import yaml
from shapely import affinity

from bench import occupancy
from mlc_ros import controller_settings, progress
from mlc_ros.frames import Frames
from mlc_ros.geometry import Pose
from mlc_ros.grid import Grid
from mlc_ros.inputs import Inputs
from mlc_ros.legs import GOAL_TOLERANCE
from mlc_ros.planning import controller_parameters
from mlc_ros.profile import Robot, robot_of
from mlc_ros.settings import settings_of
from simulation import CONFIG, GOAL, SERVER

FIXTURES = Path(__file__).parents[3] / "fixtures"


def test_a_profile_of_release_1_opens_and_parameters_override_it():
    profile = str(FIXTURES / "plans/release-1/robot.toml")
    robot = settings_of({"robot": profile, "lookahead": 2, "speed": "0.4"}).robot
    assert robot == Robot(6.0, 2.5, "round", margin=0.05, lookahead=2.0, overlap=0.5, speed=0.4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_profile_may_come_from_windows(tmp_path, encoding):
    (tmp_path / "r.toml").write_bytes("# é\r\nwidth = '1'\r\nlookahead-dist = 1".encode(encoding))
    assert robot_of(str(tmp_path / "r.toml"), {}) == Robot(1.0, 0.5, lookahead=1.0)


def test_a_profile_s_words_may_be_in_any_letter_case(tmp_path):
    (tmp_path / "r.toml").write_text("Tool_Width = 1\nTOOL-SHAPE = 'Round'\nReverse = False")
    assert robot_of(str(tmp_path / "r.toml"), {}) == Robot(1.0, 0.5, "round")


@pytest.mark.parametrize(
    "line",
    ["turn_radius = 1", "tool_shape = 'bar'", "radus = 1", "margin = true", "width = 2", "="],
)
def test_a_profile_that_cannot_be_honoured_is_refused(tmp_path, line):
    (tmp_path / "r.toml").write_text(f"tool_width = 1\n{line}")
    with pytest.raises(ValueError, match=r"r\.toml: "):
        robot_of(str(tmp_path / "r.toml"), {})


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("tool_width", "wide"),
        ("tool_width", 0),
        ("robot_radus", 1),
        ("margin", math.nan),
        ("lookahead", 0.01),
        ("overlap", 1),
        ("max_failures", 1.5),
        ("max_failures", 0),
        ("min_coverage", 0.97),
        ("autostart", "no"),
        ("map_yaw", "yes"),
    ],
)
def test_a_bad_parameter_is_named(name, value):
    with pytest.raises(ValueError, match=name.replace("_", ".")):
        controller_parameters(settings_of({"tool_width": 1, name: value}).robot)


def test_the_packaged_parameter_files_hold_the_defaults():
    defaults = settings_of({"tool_width": 0.5})
    packaged = yaml.safe_load((CONFIG / "coverage.yaml").read_text())["/**"]["ros__parameters"]
    assert settings_of({"tool_width": 0.5, **packaged}) == defaults
    assert controller_parameters(defaults.robot) == (CONFIG / "nav2_controller.yaml").read_bytes()
    assert GOAL["xy_goal_tolerance"] == GOAL_TOLERANCE


def test_each_difference_of_the_controller_is_found():
    file, names = (CONFIG / "nav2_controller.yaml").read_text(), controller_settings.NAMES
    values = [SERVER[section][key] for section, key in (name.split(".") for name in names)]
    assert controller_settings.difference(file, values) is None
    assert controller_settings.difference(file, [])
    for index, name in enumerate(names):
        for other in (None, 0.77):
            changed = [*values[:index], other, *values[index + 1 :]]
            assert name in controller_settings.difference(file, changed)


def test_a_map_has_its_first_row_at_the_origin_and_unknown_cells_blocked():
    cells = np.array([[0, 100, 19], [-1, 0, 20]], np.int8)
    inputs = Inputs(settings_of({"tool_width": 1}))
    inputs.set_map(occupancy(cells, (-3, 10, 0), 1))
    assert inputs.blocked.centres().tolist() == [[-1.5, 10.5], [-2.5, 11.5], [-0.5, 11.5]]
    inputs.set_map(replace(occupancy(cells), width=4))
    assert "6 cells, but is 4 by 2" in inputs.lack(0)


@pytest.mark.parametrize(("choice", "centre"), [("apply", (-0.5, 0.5)), ("ignore", (0.5, 0.5))])
def test_a_turned_map_needs_a_choice(choice, centre):
    message = occupancy(np.full((1, 1), 100, np.int8), (0, 0, math.pi / 2), 1)
    undecided, decided = (
        Inputs(settings_of({"tool_width": 1, **more})) for more in ({}, {"map_yaw": choice})
    )
    undecided.set_map(message)
    decided.set_map(message)
    assert "map_yaw" in undecided.lack(0)
    assert decided.blocked.centres()[0] == pytest.approx(centre)


@pytest.mark.parametrize("seed", range(20))
def test_a_square_of_any_size_and_angle_is_marked_whole(seed):
    x, y, side, yaw, map_yaw = np.random.default_rng(seed).uniform(0.01, 1, 5)
    origin = Pose(0, -3, map_yaw)
    grid = Grid(np.zeros((80, 80), bool), 0.1, origin, "map")
    marked = grid.with_squares(np.array([[x + 1, y + 1]]), side, yaw).centres()

    def square(centre, side, yaw):
        box = shapely.Point(centre).buffer(side / 2, cap_style="square")
        return affinity.rotate(box, yaw, use_radians=True)

    cells = shapely.union_all([square(centre, 0.1001, map_yaw) for centre in marked])
    assert cells.contains(square((x + 1, y + 1), side * 0.995, yaw))
    assert cells.area <= (side * math.sqrt(2) + 0.21) ** 2


def test_transforms_compose_through_a_frame_that_is_upside_down():
    frames, half = Frames(), math.sqrt(0.5)
    frames.add("/map", "odom", (1, 0, 0), (0, 0, half, half), time=5)
    assert frames.find("base_link", "map") is None
    frames.add("odom", "mount", (2, 0, 1), (1, 0, 0, 0), time=7)
    frames.add("mount", "base_link", (0, 3, 1), (1, 0, 0, 0), time=math.inf)
    fix = frames.find("base_link", "map")
    assert (*fix.pose, fix.time) == pytest.approx((4, 2, math.pi / 2, 5))
    assert frames.find("map", "odom").pose == pytest.approx((0, 1, -math.pi / 2))
    frames.add("base_link", "map", (0, 0, 0), (0, 0, 0, 1), time=0)
    assert frames.find("base_link", "elsewhere") is None
    assert not frames.moves("base_link", ["wheel"])


def test_a_damaged_progress_file_is_refused_by_name(bench):
    b = bench()
    b.start(metres=2)
    text = b.file.read_text()
    saved = json.loads(text)
    assert progress.load(b.file).track.paths == [list(map(tuple, path)) for path in saved["track"]]
    damaged = [text[:length] for length in range(0, len(text), 97)] + ["[]", "null"]
    for key in saved:
        damaged += [json.dumps(saved | {key: value}) for value in (7, [[[math.nan, 0]]], "x")]
    for content in damaged:
        b.file.write_text(content)
        with pytest.raises(ValueError, match=r"job\.json cannot be read"):
            progress.load(b.file)
