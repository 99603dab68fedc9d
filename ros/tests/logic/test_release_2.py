"""A job that release 2 saved still opens, whole, and goes on."""

import json
import math
import shutil
from pathlib import Path

from bench import TARGET, two_rooms
from mlc_ros import progress

SAVED = Path(__file__).parents[3] / "fixtures/plans/release-2/ros-job.json"
PALLET = (4.2, 1.0, 5.0, 1.6)


def test_its_progress_loses_nothing_when_read_and_saved_again(tmp_path):
    loaded = progress.load(SAVED)
    assert (loaded.map.cells == (two_rooms() != 0)).all()
    progress.save(loaded, tmp_path / "job.json")
    old, new = (json.loads(path.read_text()) for path in (SAVED, tmp_path / "job.json"))
    # The same cells may be compressed to other bytes.
    del old["map"]["cells"], new["map"]["cells"]
    assert old.items() <= new.items()


def test_its_job_is_finished_without_sweeping_it_all_again(bench, tmp_path):
    shutil.copy(SAVED, tmp_path / "job.json")
    b = bench(start=(5.2, 0.4, 0.0), min_coverage=90)
    b.robot.obstacles.append(PALLET)
    b.step()
    assert b.job.resume(b.now).success
    assert b.run() == "finished"
    assert math.dist((b.robot.x, b.robot.y), (1, 1)) < 0.1
    assert b.coverage([PALLET]) < 80

    paths = json.loads(SAVED.read_text())["track"]
    before = [(*point, index > 0) for path in paths for index, point in enumerate(path)]
    b.robot.track = before + b.robot.track
    assert b.coverage([PALLET]) >= TARGET
