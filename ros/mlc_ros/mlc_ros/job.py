"""The job: waits for its inputs, plans, drives, replans, and judges the result.

It knows nothing of ROS and reads no clock. The caller fills in `inputs`, calls `step` whenever
something has happened, and shows `state`, `message`, `path` and `tool_on`.
"""

import math
from collections.abc import Callable
from concurrent.futures import Executor, Future
from uuid import UUID

import numpy as np

from . import planning, progress
from .driver import Arrival, Controller, Driver, Failure, Interruption
from .geometry import Pose, named
from .grid import Grid
from .inputs import Inputs
from .legs import GOAL_TOLERANCE, Leg
from .progress import Progress
from .recorder import Recorder
from .retries import Retries
from .settings import Settings
from .status import Reply, State, verdict

# The robot is back if it is within this many of its clearances of where it began. The planner may
# move an end by two of them.
_HOME_CLEARANCES = 3.0
# A cancellation that takes more seconds than this is worth a message.
_CANCEL_TIME = 1.0


class Job:
    def __init__(
        self,
        settings: Settings,
        controller: Controller,
        worker: Executor,
        warn: Callable[[str], None],
    ) -> None:
        """Raises ValueError if the progress file is there and cannot be read."""
        self._settings, self._worker, self._warn = settings, worker, warn
        self.inputs = Inputs(settings)
        self.driver = Driver(controller, settings, self._save_goal)
        self.recorder: Recorder | None = None
        self.path: list[Leg] = []
        """The legs of the plan that is being driven."""
        self.state, self.message = State.IDLE, "call `start` to begin"
        self._retries = Retries(settings)
        self._planning: Future[planning.Planned] | None = None
        self._measuring: Future[planning.Measured] | None = None
        self._planned_on: Grid | None = None
        self._not_before = -math.inf
        self._give_up_at = math.inf

        saved = progress.load(settings.progress_file)
        if saved and not saved.is_over:
            self.recorder = Recorder(saved, settings, worker)
            self.inputs.expects_mask |= saved.has_mask
            self.driver.goal = saved.goal
            self._halt(State.PAUSED, "found an unfinished job; call `resume` or `cancel`")
        if settings.autostart:
            self.state, self.message = State.WAITING, "starting"

    @property
    def tool_on(self) -> bool:
        return self.driver.sweeps

    def start(self, now: float) -> Reply:
        if self.state.is_running or self.state is State.PAUSED:
            return Reply(False, f"a job is {self.state.value}; `cancel` it first")
        if lack := self.inputs.lack(now):
            return Reply(False, lack)
        self.recorder = None
        return self._go(now, "started")

    def resume(self, now: float) -> Reply:
        if self.state is not State.PAUSED:
            return Reply(False, f"no job is paused; the state is {self.state.value}")
        if lack := self.inputs.lack(now) or self._misfit():
            return Reply(False, lack)
        return self._go(now, "resumed")

    def pause(self, now: float) -> Reply:
        if not self.state.is_running:
            return Reply(False, f"no job is running; the state is {self.state.value}")
        self._pause("paused on request")
        return Reply(True, self.message)

    def cancel(self, now: float) -> Reply:
        if not (self.state.is_running or self.state is State.PAUSED):
            return Reply(False, f"there is no job; the state is {self.state.value}")
        self._end(State.CANCELLED, "cancelled on request")
        return Reply(True, self.message)

    def step(self, now: float) -> None:
        pose = self.inputs.pose(now)
        try:
            # The robot came here with the tool as it was, before this step switches it.
            self._record(pose)
            if self.state.is_running:
                self._advance(pose, now)
            self._record(pose)
            recorder, blocked = self.recorder, self.inputs.blocked
            if recorder and blocked and pose and not self._misfit():
                recorder.update(blocked, pose.point, now)
        except (OSError, ValueError, RuntimeError) as error:
            if self.state.is_running:
                self._pause(str(error))

    def _record(self, pose: Pose | None) -> None:
        if self.recorder and pose and self.driver.cursor and self.tool_on:
            self.recorder.sweep(pose.point, self.driver.cursor.point)
        elif self.recorder:
            self.recorder.lift()

    def _advance(self, pose: Pose | None, now: float) -> None:
        lack = self.inputs.lack(now)
        is_late = now > self._not_before + _CANCEL_TIME
        if self.state is State.WAITING and self.driver.goal and is_late:
            lack = lack or "the controller has not confirmed that the robot has stopped"
        if lack or pose is None:
            if self.state is not State.WAITING:
                self._wait(now, "")
            self.message = lack or ""
            if now > self._give_up_at:
                self._pause(self.message)
        elif self.state is State.WAITING:
            if now >= self._not_before and not self.driver.goal:
                self._plan(pose)
        elif self.inputs.blocked is not self._planned_on:
            self._wait(now, "the map has changed")
        elif self._planning and self._planning.done():
            self._set_off(self._planning, pose, now)
        elif self._measuring and self._measuring.done():
            self._judge(self._measuring.result(), pose, now)
        elif self.state is State.DRIVING:
            self._drive(pose, now)

    def _plan(self, pose: Pose) -> None:
        map, blocked, robot = self.inputs.map, self.inputs.blocked, self._settings.robot
        assert map and blocked
        if fault := self._misfit():
            raise ValueError(fault)
        if map.at(np.array(pose.point)):
            raise ValueError(
                f"the robot's pose {named(pose.point)} is not on the map's free floor; "
                "correct its localisation"
            )
        if self.recorder is None:
            record = Progress(map, (robot.tool_width, robot.tool_shape))
            self.recorder = Recorder(record, self._settings, self._worker)
        record = self.recorder.progress
        record.map, record.has_mask = map, self.inputs.mask is not None
        if self._retries.has_failed:
            record.obstacles.see(self.inputs.sightings(pose))
        self._halt(State.PLANNING, f"planning from {named(pose.point)}")
        grid = record.obstacles.on(blocked)
        track = record.track.copy_of_paths() + record.followed.copy_of_paths()
        self._planned_on = blocked
        self._planning = self._worker.submit(
            planning.plan_rest, map, grid, self._settings, pose, record.home, track
        )

    def _set_off(self, future: Future[planning.Planned], pose: Pose, now: float) -> None:
        assert self.recorder
        try:
            planned = future.result()
        except ValueError as error:
            # What the costmap showed may be gone by the time that the user resumes.
            self.recorder.progress.obstacles.seen.clear()
            raise ValueError(f"no plan: {error}; move the robot or clear its way") from None
        if math.dist(pose.point, planned.robot.point) > 2 * GOAL_TOLERANCE:
            return self._wait(now, "the robot moved while the plan was made")
        for note in planned.notes:
            self._warn(note)
        record = self.recorder.progress
        record.home = record.home or planned.start
        is_worth_it = self._retries.accepts(planned, self._is_home(pose))
        self._halt(State.DRIVING, "following the plan")
        self.path = planned.legs if is_worth_it else []
        self.driver.start(self.path, record.map.frame)

    def _drive(self, pose: Pose, now: float) -> None:
        assert self.recorder and self._planned_on
        match self.driver.step(pose, now):
            case Arrival():
                self._halt(State.MEASURING, "measuring the swept floor")
                self._measuring = self.recorder.measure(self._planned_on, pose.point, draw=True)
            case Interruption(cause):
                self._pause(cause)
            case Failure() as failure:
                self._wait(now, self._retries.fail(failure, self.recorder.progress.obstacles))
                self._warn(self.message)
                self._not_before = now + self._settings.retry_delay

    def _judge(self, measured: planning.Measured, pose: Pose, now: float) -> None:
        assert self.recorder
        self.recorder.measured, obstacles = measured, self.recorder.progress.obstacles
        if self._retries.wants_another_round(measured, self._is_home(pose)):
            # A door that was shut may be open by now, and a person gone.
            obstacles.seen.clear()
            self.recorder.progress.followed.paths.clear()
            return self._wait(now, f"swept {measured.percent}%; going back for the rest")
        if measured.picture:
            progress.write_whole(self._settings.progress_file.with_suffix(".png"), measured.picture)
        target = self._settings.min_coverage
        self._end(*verdict(measured, target, obstacles.left, self._is_home(pose)))

    def _is_home(self, pose: Pose) -> bool:
        home = self._settings.return_to_start and self.recorder and self.recorder.progress.home
        reach = _HOME_CLEARANCES * self._settings.robot.clearance + GOAL_TOLERANCE
        return not home or math.dist(pose.point, home) <= reach

    def _misfit(self) -> str | None:
        if self.recorder is None or self.inputs.map is None:
            return None
        return self.recorder.progress.misfit(self.inputs.map, self._settings.robot)

    def _go(self, now: float, message: str) -> Reply:
        self._retries = Retries(self._settings)
        self._wait(now, message)
        return Reply(True, message)

    def _wait(self, now: float, message: str) -> None:
        """Stops the robot, and plans again as soon as that is possible."""
        self._halt(State.WAITING, message)
        self._not_before, self._give_up_at = now, now + self._settings.patience

    def _pause(self, message: str) -> None:
        self._halt(State.PAUSED, f"{message}; call `resume` to go on")
        self._save_if_possible()

    def _end(self, state: State, message: str) -> None:
        self._halt(state, message)
        self.inputs.expects_mask = self._settings.require_keepout
        if self.recorder:
            self.recorder.progress.is_over = True
        self._save_if_possible()

    def _halt(self, state: State, message: str) -> None:
        """Enters `state` with the robot stopping, the tool off and no work under way."""
        self.driver.stop()
        self._record(None)
        self._planning = self._measuring = None
        self.state, self.message, self.path = state, message, []

    def _save_goal(self, goal: UUID) -> None:
        assert self.recorder
        self.recorder.progress.goal = goal
        self.recorder.save()

    def _save_if_possible(self) -> None:
        try:
            if self.recorder:
                self.recorder.save()
        except OSError as error:
            self._warn(f"the progress is not saved: {error}; make room, or set `progress_file`")
