<?xml version="1.0"?>
<!-- A whole mission in Gazebo Harmonic: the world, the bridge, the follower and the planner. See docs/gazebo.md. -->
<launch>
  <arg name="params_file" default="$(find-pkg-share orienteer)/config/gazebo.yaml" description="Your copy of this file"/>
  <arg name="gz_args" default="-r" description="Options of gz sim. '-r -s' runs without a window"/>
  <arg name="rviz" default="false" description="Also start RViz"/>
  <let name="lagoon" value="$(find-pkg-share orienteer)/sim/gazebo"/>

  <include file="$(find-pkg-share ros_gz_sim)/launch/gz_sim.launch.py">
    <arg name="gz_args" value="$(var gz_args) $(var lagoon)/world.sdf"/>
    <arg name="on_exit_shutdown" value="true"/>
  </include>

  <node pkg="ros_gz_bridge" exec="parameter_bridge" name="bridge" output="screen">
    <param name="config_file" value="$(var lagoon)/bridge.yaml" type="str"/>
  </node>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" output="screen">
    <param name="sites_file" value="$(var lagoon)/sites.csv" type="str"/>
    <param name="land" value="$(var lagoon)/island.geojson" type="str"/>
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="true"/>
    <remap from="odom" to="/boat/odom"/>
  </node>

  <node pkg="orienteer" exec="orienteer_follower" name="follower" output="screen">
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="true"/>
    <remap from="odom" to="/boat/odom"/>
    <remap from="left_thrust" to="/boat/left_thrust"/>
    <remap from="right_thrust" to="/boat/right_thrust"/>
  </node>

  <node if="$(var rviz)" pkg="rviz2" exec="rviz2" args="-d $(find-pkg-share orienteer)/config/orienteer.rviz"/>
</launch>
