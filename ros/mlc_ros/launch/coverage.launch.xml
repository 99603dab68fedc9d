<launch>
  <arg name="robot" description="The robot profile: a TOML file with at least tool_width"/>
  <arg name="autostart" default="false" description="Start the job, or resume a saved one, as soon as Nav2 is ready"/>
  <arg name="params_file" default="$(find-pkg-share mlc_ros)/config/coverage.yaml" description="The node's other parameters"/>
  <arg name="namespace" default="/" description="The namespace that Nav2 runs in"/>

  <node pkg="mlc_ros" exec="coverage" namespace="$(var namespace)" output="screen">
    <param from="$(var params_file)"/>
    <param name="robot" value="$(var robot)"/>
    <param name="autostart" value="$(var autostart)"/>
    <!-- As in Nav2's own launch files, a robot in a namespace has its own transforms. -->
    <remap from="/tf" to="tf"/>
    <remap from="/tf_static" to="tf_static"/>
  </node>
</launch>
