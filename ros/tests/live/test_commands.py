"""Services, signals, missing inputs, the launch file and the example, in a small room."""

import math
import signal
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from geometry_msgs.msg import PoseWithCovarianceStamped
from nav_msgs import msg as nav_msgs
from rclpy.parameter import Parameter

import simulation
from nav2 import PREFIX, grid_message

ROOM = np.pad(np.zeros((80, 120), np.int8), 2, constant_values=100)
PATIENT = {"tool_width": 1, "pose_timeout": 60, "patience": 60}


def robot():
    return simulation.Robot(1.0, 1.0, 0.0, 0.5)


def test_each_missing_input_is_named_and_the_node_keeps_answering(nav2):
    nav2.node.set_parameters([Parameter("FollowPath.lookahead_dist", value=0.6)])
    nav2.launch("-r", "follow_path:=drive", use_sim_time=True, require_keepout=True, **PATIENT)

    def is_refused_for(cause):
        def has_cause():
            answer = nav2.call("start")
            assert not answer.success
            return cause in answer.message

        nav2.run(has_cause)

    is_refused_for("no map has arrived")
    nav2.show_map(ROOM)
    is_refused_for("no keep-out mask has arrived")
    nav2.publish("keepout_filter_mask", grid_message(np.int8([[100]]), (3.0, 1.5), resolution=1.0))
    is_refused_for("no pose: TF has no fresh transform from `map` to `base_link`")
    nav2.place(robot())
    is_refused_for("no FollowPath server")
    nav2.serve("drive")
    is_refused_for("`FollowPath.lookahead_dist` is 0.6, and plans assume 0.3")
    assert "lookahead_dist: 0.3" in (nav2.folder / "mlc/coverage/job.controller.yaml").read_text()
    nav2.node.set_parameters([Parameter("FollowPath.lookahead_dist", value=0.3)])
    nav2.run(lambda: nav2.call("start").success)
    nav2.drive()
    assert nav2.robot.metres > 10
    assert (
        simulation.clearance(nav2.robot.track, simulation.floor_of(ROOM, [(3, 1.5, 4, 2.5)])) > 0.5
    )


def test_pausing_cancelling_and_shutting_down_stop_the_robot(nav2):
    nav2.launch(autostart=True, **PATIENT)
    nav2.says("waiting: no map has arrived")
    nav2.show_map(ROOM)
    nav2.place(robot())
    nav2.serve()

    def stops_on(action):
        nav2.drive(nav2.robot.metres + 0.5)
        nav2.run(lambda: nav2.goal and nav2.robot.tool_on)
        # Held, the robot cannot end its goal by getting there first.
        nav2.is_held, ended = True, len(nav2.results)
        action()
        nav2.run(lambda: not nav2.goal and not nav2.robot.tool_on)
        assert nav2.results[ended:] == ["canceled"]
        nav2.is_held = False

    stops_on(lambda: nav2.call("pause"))
    nav2.says("paused")
    assert nav2.call("resume").success

    stops_on(lambda: nav2.call("cancel"))
    metres = nav2.robot.metres
    nav2.says("cancelled")
    for _ in range(5):
        assert not nav2.call("resume").success
    assert (nav2.goal, nav2.robot.metres) == (None, metres)
    assert nav2.call("start").success

    stops_on(lambda: nav2.process.send_signal(signal.SIGINT))
    nav2.run(lambda: nav2.process.poll() is not None)
    assert nav2.process.returncode == 0


def test_the_launch_file_names_a_program_and_parameters_that_exist(nav2, capfd):
    """ROS's `launch` is not on PyPI, so this reads the file and starts the node as it says."""
    launch = ElementTree.parse(PREFIX / "share/mlc_ros/launch/coverage.launch.xml")
    values = {arg.get("name"): arg.get("default", "absent.toml") for arg in launch.iter("arg")}

    def expanded(text):
        for name, value in values.items():
            text = text.replace(f"$(var {name})", value)
        return text.replace("$(find-pkg-share mlc_ros)", str(PREFIX / "share/mlc_ros"))

    node, words = launch.find("node"), []
    for param in node.iter("param"):
        is_file = param.get("from")
        words += (
            ["--params-file", is_file]
            if is_file
            else ["-p", "{name}:={value}".format(**param.attrib)]
        )
    program = PREFIX / "lib" / node.get("pkg") / node.get("exec")
    nav2.launch(*map(expanded, words), program=[program])
    assert nav2.process.wait(timeout=300) == 2
    assert "absent.toml: cannot read it: No such file" in capfd.readouterr().err


def test_the_example_plans_from_the_robot_and_takes_whole_numbers(nav2):
    example = Path(__file__).parents[3] / "python/examples/coverage_node.py"
    nav2.show_map(ROOM)
    nav2.listen("coverage_path", nav_msgs.Path)
    nav2.launch(program=[sys.executable, example], tool_width=1)
    nav2.run(lambda: nav2.latest.pop("coverage_path", None))

    pose = PoseWithCovarianceStamped()
    pose.header.frame_id, pose.pose.pose.position.x, pose.pose.pose.position.y = "map", 4.0, 3.0
    nav2.publish("amcl_pose", pose)
    nav2.run(lambda: "coverage_path" in nav2.latest)
    points = [(it.pose.position.x, it.pose.position.y) for it in nav2.latest["coverage_path"].poses]
    assert math.dist(points[0], (4, 3)) < 1e-6
    assert simulation.clearance(points, simulation.floor_of(ROOM)) > 0.249
