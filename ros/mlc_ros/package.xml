<?xml version="1.0"?>
<package format="3">
  <name>mlc_ros</name>
  <version>0.1.0</version>
  <description>Covers a floor with Nav2: plans with mlc, drives the plan, and replans round obstacles.</description>
  <maintainer email="mlc@example.invalid">The mlc project</maintainer>
  <license>MIT OR Apache-2.0</license>

  <!-- It also needs the Python package mlc-planner, which rosdep does not know. -->
  <exec_depend>action_msgs</exec_depend>
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>geometry_msgs</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>launch_xml</exec_depend>
  <exec_depend>nav2_msgs</exec_depend>
  <exec_depend>nav_msgs</exec_depend>
  <exec_depend>python3-numpy</exec_depend>
  <exec_depend>rcl_interfaces</exec_depend>
  <exec_depend>rclpy</exec_depend>
  <exec_depend>std_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>
  <exec_depend>tf2_msgs</exec_depend>
  <exec_depend>unique_identifier_msgs</exec_depend>

  <export>
    <build_type>ament_python</build_type>
  </export>
</package>
