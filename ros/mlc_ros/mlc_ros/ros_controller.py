"""Nav2's controller server: its FollowPath action and its parameters."""

import time
from collections.abc import Callable
from functools import partial
from uuid import UUID

from action_msgs.msg import GoalStatus
from action_msgs.srv import CancelGoal
from nav2_msgs.action import FollowPath
from rcl_interfaces.msg import ParameterType, ParameterValue
from rcl_interfaces.srv import GetParameters
from rclpy.action import ActionClient
from rclpy.node import Node
from rclpy.task import Future
from unique_identifier_msgs.msg import UUID as GoalId

from . import controller_settings
from .driver import Result
from .legs import Leg
from .ros_messages import path_of

# A request can be lost while two nodes discover each other, so it is repeated after these seconds.
_REPEAT_INTERVAL = 1.0
_RESULTS = {
    GoalStatus.STATUS_SUCCEEDED: Result.SUCCEEDED,
    GoalStatus.STATUS_CANCELED: Result.CANCELLED,
}


class FollowPathClient:
    def __init__(self, node: Node, ended: Callable[[UUID, Result], None]) -> None:
        self._ended = ended
        # Up to Jazzy an action's name is not remapped, so it is resolved here as a topic's is.
        name = node.resolve_topic_name("follow_path")
        self._action = ActionClient(node, FollowPath, name)
        # The action's client can cancel only its own goals, and not one from before a restart.
        self._cancel = node.create_client(CancelGoal, f"{name}/_action/cancel_goal")
        self._unanswered: set[UUID] = set()
        self._unwanted: dict[UUID, float] = {}
        """Each goal that is to be cancelled, and when to ask for that."""

    def is_ready(self) -> bool:
        return bool(self._action.server_is_ready())

    def send(self, goal: UUID, leg: Leg, frame: str) -> None:
        request = FollowPath.Goal(path=path_of([leg], frame))
        # These are the names in mlc's parameter file.
        request.controller_id, request.goal_checker_id = "FollowPath", "general_goal_checker"
        self._unanswered.add(goal)
        answer = self._action.send_goal_async(request, goal_uuid=GoalId(uuid=list(goal.bytes)))
        answer.add_done_callback(partial(self._on_answer, goal))

    def cancel(self, goal: UUID) -> None:
        self._unwanted.setdefault(goal, 0.0)
        self.poll()

    def poll(self) -> None:
        """Asks for each unwanted goal to be cancelled, until it has ended."""
        for goal, due in self._unwanted.items():
            if time.monotonic() >= due and self._cancel.service_is_ready():
                self._unwanted[goal] = time.monotonic() + _REPEAT_INTERVAL
                request = CancelGoal.Request()
                request.goal_info.goal_id = GoalId(uuid=list(goal.bytes))
                # The first request may overtake a goal that is on its way, and so proves nothing.
                is_proof = due > 0 or goal not in self._unanswered
                answer = self._cancel.call_async(request)
                answer.add_done_callback(partial(self._on_cancel_answer, goal, is_proof))

    def _on_answer(self, goal: UUID, answer: Future) -> None:
        handle = answer.result()
        if not handle.accepted:
            return self._end(goal, Result.REJECTED)
        if goal in self._unwanted or goal not in self._unanswered:
            self._unwanted[goal] = 0.0
        self._unanswered.discard(goal)
        handle.get_result_async().add_done_callback(
            lambda done: self._end(goal, _RESULTS.get(done.result().status, Result.ABORTED))
        )
        self.poll()

    def _on_cancel_answer(self, goal: UUID, is_proof: bool, answer: Future) -> None:
        response = answer.result()
        is_over = response.return_code in (
            CancelGoal.Response.ERROR_UNKNOWN_GOAL_ID,
            CancelGoal.Response.ERROR_GOAL_TERMINATED,
        )
        if is_proof and is_over:
            self._end(goal, Result.CANCELLED)

    def _end(self, goal: UUID, result: Result) -> None:
        self._unanswered.discard(goal)
        self._unwanted.pop(goal, None)
        self._ended(goal, result)


class ParameterCheck:
    """Keeps asking the controller server whether it is set up as plans assume."""

    def __init__(self, node: Node, server: str, parameter_file: str, remedy: str) -> None:
        self._file, self._remedy, self._server = parameter_file, remedy, server
        self._client = node.create_client(GetParameters, f"{server}/get_parameters")
        self._answer: Future | None = None
        self._due = 0.0
        self.fault: str | None = (
            f"`{server}` has not told its parameters; set `controller_node` to the controller "
            "server's name, or to '' to drive unchecked"
        )

    def poll(self) -> None:
        if self._answer is not None and self._answer.done():
            values = [_plain(value) for value in self._answer.result().values]
            difference = controller_settings.difference(self._file, values)
            self.fault = difference and f"`{self._server}` is unfit: {difference}; {self._remedy}"
            self._answer = None
        if time.monotonic() >= self._due and self._client.service_is_ready():
            if self._answer is not None:
                self._client.remove_pending_request(self._answer)
            request = GetParameters.Request(names=controller_settings.NAMES)
            self._answer = self._client.call_async(request)
            self._due = time.monotonic() + _REPEAT_INTERVAL


def _plain(value: ParameterValue) -> object:
    return {
        ParameterType.PARAMETER_BOOL: value.bool_value,
        ParameterType.PARAMETER_DOUBLE: value.double_value,
        ParameterType.PARAMETER_STRING: value.string_value,
    }.get(value.type)
