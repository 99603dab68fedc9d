//! Tests the ROS 2 package: its logic without ROS, and whole jobs on rclpy from PyPI.

use std::ffi::OsString;

use crate::python;
use crate::shell::{Outcome, command, root, run};

pub(crate) fn test() -> Outcome {
    let python = python::interpreter()?;
    let site = python::package(&python)?;
    let path: OsString = std::env::join_paths([&site, &root().join("ros/mlc_ros")])
        .map_err(|error| format!("cannot set PYTHONPATH: {error}"))?;
    let mut logic = command(python);
    logic.args(["-m", "pytest", "--quiet", "ros/tests/logic"]).env("PYTHONPATH", path);
    let mut live = command("python3");
    live.args(["ros/tests/run.py", "test", "--quiet", "-n2", "--dist=worksteal"])
        .env("PYTHONPATH", site);
    // The logic is tested while ROS is installed, which leaves a core idle.
    std::thread::scope(|scope| {
        let logic = scope.spawn(|| run(&mut logic));
        run(&mut live).and(logic.join().expect("running a command does not panic"))
    })
}
