import math
import sys
from itertools import takewhile

import numpy as np
import pytest
import shapely

from bench import TARGET, occupancy, two_rooms
from simulation import floor_of, stamped, swept_by

PALLET = (4.2, 1.0, 5.0, 1.6)
DOOR = (3.0, 2.7, 3.1, 3.9)


def test_a_job_sweeps_the_floor_and_reports_what_the_track_shows(bench):
    b = bench()
    assert b.start() == "finished"
    assert b.clearance() > 0.28
    assert b.coverage() >= TARGET
    assert b.job.recorder.measured.percent == pytest.approx(b.coverage(), abs=0.5)
    assert math.dist((b.robot.x, b.robot.y), (1, 1)) < 0.1
    assert not b.job.tool_on
    assert b.file.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    assert "rclpy" not in sys.modules


def test_the_swept_raster_is_the_floor_under_the_tool_and_none_behind_a_wall(bench):
    b = bench(tool_width=1.6, start=(2.68, 1.0, 0.0))
    b.show_map(stamped(b.cells, DOOR))
    b.start()
    for _ in range(50):
        b.step()
    centres = b.job.recorder.swept.centres()
    room = swept_by(b.robot.track, 1.6) & floor_of(b.cells) & shapely.box(0, 0, 3, 4)
    assert swept_by(b.robot.track, 1.6).bounds[2] > 3.15
    assert shapely.contains_xy(room.buffer(0.01), *centres.T).all()
    assert len(centres) * 0.05**2 == pytest.approx(room.area, rel=0.01)


def test_the_tool_is_off_on_the_way_over_swept_floor(bench):
    b = bench()
    b.show_map(stamped(b.cells, (4.5, 0, 6, 1.5)))
    b.job.start(b.now)
    b.run(lambda: b.job.state.value == "measuring")
    b.show_map(two_rooms())
    before = len(b.robot.track)
    assert b.run() == "finished"
    assert b.coverage() >= TARGET
    # The way back does not count: it may follow the walls, to sweep strips that were missed there.
    way_out = [is_on for _, _, is_on in takewhile(lambda at: at[0] < 3, b.robot.track[before:])]
    assert len(way_out) > 50
    assert sum(way_out) < len(way_out) / 10


def test_a_robot_inside_the_margin_of_a_wall_leaves_it_without_coming_nearer(bench):
    b = bench(start=(0.3, 2.0, math.pi))
    assert b.start() == "finished"
    assert b.clearance() == pytest.approx(0.2, abs=0.002)
    assert any("too close to a wall" in warning for warning in b.warnings)


def test_a_pose_inside_a_wall_does_not_drive(bench):
    b = bench(start=(3.05, 1.0, 0.0))
    assert b.start() == "paused"
    assert "correct its localisation" in b.job.message
    assert not b.sent


def test_a_robot_in_a_keep_out_does_not_leave_it_through_a_wall(bench):
    b = bench(start=(2.95, 1.0, 0.0))
    b.job.inputs.set_mask(occupancy(stamped(np.zeros_like(b.cells), (1.5, 0, 3.0, 2.7))))
    assert b.start() == "paused"
    assert "no safe way" in b.job.message
    assert not b.sent


def test_a_mask_of_another_scale_and_origin_is_kept_out_of(bench):
    b = bench()
    mask = np.array([[100, -1], [0, 0]], np.int8)
    b.job.inputs.mask_is_offered = True
    assert "no keep-out mask" in b.job.start(b.now).message
    b.job.inputs.set_mask(occupancy(mask, (4.23, 1.01, 0), resolution=0.7))
    assert b.start() == "finished"
    keep_out = [(4.23, 1.01, 4.93, 1.71)]
    assert b.clearance(keep_out) > 0.28
    assert b.coverage(keep_out) >= TARGET


def test_a_changed_map_is_replanned_and_a_repeated_one_is_not(bench):
    b = bench()
    b.start(metres=2)
    goal = b.goal
    b.show_map(b.cells.copy())
    b.step()
    assert b.goal == goal
    b.show_map(stamped(b.cells, PALLET))
    assert b.run() == "finished"
    assert b.clearance() > 0.28
    assert b.coverage() >= TARGET


def test_an_obstacle_that_only_the_costmap_shows_is_driven_round_and_counts_as_missed(bench):
    b = bench()
    b.robot.obstacles.append(PALLET)
    b.start()
    assert b.robot.aborts > 0
    assert b.clearance([PALLET]) >= 0.25
    assert b.coverage([PALLET]) >= TARGET
    assert b.job.recorder.measured.percent <= b.coverage() + 0.1 < b.coverage([PALLET])


def test_floor_is_left_after_the_stated_number_of_failures_and_reported(bench):
    b = bench(max_failures=2, min_coverage=80)
    b.has_costmap = False
    b.robot.obstacles.append((4.5, 1.2, 4.6, 1.3))
    assert b.start() == "incomplete"
    stops = b.job.recorder.progress.obstacles.failures
    for count, warning in enumerate(text for text in b.warnings if "a leg failed" in text):
        is_second_here = any(math.dist(stops[count], at) <= 0.5 for at in stops[:count])
        assert ("leaving the floor" if is_second_here else "trying again") in warning
    left = b.job.recorder.progress.obstacles.left
    assert all(math.dist(place[:2], (4.55, 1.25)) < 0.7 for place in left)
    assert f"left the floor at ({left[0].x:.2f}, {left[0].y:.2f})" in b.job.message
    assert b.coverage() > 85


@pytest.mark.parametrize(("opens", "state"), [(True, "finished"), (False, "incomplete")])
def test_a_room_behind_a_shut_door_is_tried_again_at_the_end(bench, opens, state):
    b = bench()
    b.robot.obstacles.append(DOOR)
    b.job.start(b.now)
    b.run(lambda: b.job.state.value == "measuring")
    if opens:
        b.robot.obstacles.clear()
    assert b.run() == state
    assert (b.coverage() >= TARGET) == opens
    assert b.job.recorder.measured.percent <= b.coverage() + 0.1


def test_floor_that_a_goal_skipped_by_succeeding_early_is_swept_later(bench):
    b = bench()
    b.job.start(b.now)

    def skip_to_the_end():
        b.robot.x, b.robot.y = b.sent[-1].end.point
        b.robot.track.append((b.robot.x, b.robot.y, False))
        return "succeeded"

    b.drive = lambda: skip_to_the_end() if b.robot.metres > 20 else b.robot.drive()
    b.run(lambda: b.job.state.value == "measuring")
    b.drive = b.robot.drive
    assert b.coverage() < 90
    assert b.run() == "finished"
    assert b.coverage() >= TARGET


@pytest.mark.parametrize("result", ["succeeded", "aborted", None])
def test_a_robot_that_does_not_move_gets_no_credit_whatever_the_controller_says(bench, result):
    b = bench(max_failures=1, patience=5)
    b.drive = lambda: result
    assert b.start() == "paused"
    assert "stuck" in b.job.message
    assert b.job.recorder.measured.percent == 0
    b.drive = b.robot.drive
    assert b.job.resume(b.now).success
    assert b.run() == "finished"


def test_a_rejected_goal_pauses_and_leaves_no_floor(bench):
    b = bench()
    b.drive = lambda: "rejected"
    assert b.start() == "paused"
    assert "Nav2 is active" in b.job.message
    assert not b.job.recorder.progress.obstacles.failures


def test_a_lost_pose_stops_the_robot_and_what_was_driven_unseen_does_not_count(bench):
    b = bench()
    b.start(metres=5)
    b.has_pose = False
    assert b.run() == "paused"
    assert "no pose" in b.job.message
    assert b.goal is None
    assert b.robot.metres < 6.2
    b.has_pose = True
    b.step()
    ends = [path[-1] for path in b.job.recorder.progress.track.paths]
    assert math.dist(ends[-1], (b.robot.x, b.robot.y)) > 0.3
    assert b.job.resume(b.now).success
    assert b.run() == "finished"


def test_no_goal_is_sent_until_the_server_is_back_and_has_ended_the_last(bench):
    b = bench()
    b.start(metres=2)
    b.job.inputs.has_server, sent, goal = False, len(b.sent), b.goal
    b.goal, b.cancel = None, lambda goal: None
    assert b.run() == "paused"
    assert "no FollowPath server" in b.job.message
    assert not b.job.tool_on

    b.job.inputs.has_server = True
    assert b.job.resume(b.now).success
    assert b.run() == "paused"
    assert "has not confirmed that the robot has stopped" in b.job.message
    assert len(b.sent) == sent
    b.goal, b.robot.path = goal, None
    assert b.job.resume(b.now).success
    b.run(lambda: b.robot.metres > 3)
    assert b.robot.metres > 3


def test_commands_are_refused_in_the_wrong_state(bench):
    b = bench()
    assert not any(command(b.now).success for command in (b.job.pause, b.job.resume, b.job.cancel))
    b.start(metres=1)
    assert not b.job.start(b.now).success
    assert b.job.pause(b.now).success
    assert not b.job.tool_on
    assert not b.job.start(b.now).success
    assert b.job.cancel(b.now).success
    b.step()
    b.boot()
    assert not b.job.resume(b.now).success


def test_a_saved_job_goes_on_only_with_its_map_mask_and_tool(bench):
    b = bench()
    mask = occupancy(np.zeros((1, 1), np.int8))
    b.job.inputs.set_mask(mask)
    b.start(metres=30)
    b.boot(tool_width=0.7)
    assert b.goal is None
    assert "no keep-out mask" in b.job.resume(b.now).message
    b.job.inputs.set_mask(mask)
    assert "a tool of 0.6 m" in b.job.resume(b.now).message

    b.cells, sent = stamped(two_rooms(), (0, 3, 6, 4)), len(b.sent)
    b.boot(autostart=True)
    b.job.inputs.set_mask(mask)
    assert b.run() == "paused"
    assert "another map" in b.job.message
    assert len(b.sent) == sent

    b.show_map(two_rooms())
    assert b.job.resume(b.now).success
    assert b.run() == "finished"
    assert b.coverage() >= TARGET
    assert b.robot.metres < 65


def test_a_job_that_cannot_be_saved_pauses_and_keeps_the_old_file(bench):
    b = bench()
    b.start(metres=3)
    saved = b.file.read_bytes()
    b.file.with_name("job.json.part").mkdir()
    assert b.run() == "paused"
    assert "the progress is not saved" in b.warnings[-1]
    assert b.file.read_bytes() == saved


def test_a_replan_does_not_go_back_for_what_small_errors_of_tracking_missed(bench):
    b = bench()
    b.pose_error = 0.02
    b.start(metres=30)
    whole = sum(leg.length for leg in b.job.path)
    b.job.pause(b.now)
    b.job.resume(b.now)
    b.run(lambda: b.job.path)
    assert sum(leg.length for leg in b.job.path) < 0.6 * whole
