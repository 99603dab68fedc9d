"""A coverage job for a robot with Nav2. Only `node` and the `ros_*` modules import ROS."""
