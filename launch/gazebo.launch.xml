<?xml version="1.0"?>
<!-- A whole mission in Gazebo Harmonic: the world, the bridge, the follower and the planner. See docs/gazebo.md. -->
<launch>
  <arg name="world" default="$(find-pkg-share orienteer)/sim/gazebo" description="A folder that orienteer world wrote"/>
  <arg name="params_file" default="$(var world)/params.yaml" description="Parameters that replace the world's own"/>
  <arg name="gz_args" default="-r" description="Options of gz sim. '-r -s' runs without a window"/>
  <arg name="rviz" default="false" description="Also start RViz"/>

  <!-- gz_args goes through a shell, which does not split or expand what a quoted variable holds. -->
  <set_env name="ORIENTEER_WORLD" value="$(var world)/world.sdf"/>
  <include file="$(find-pkg-share ros_gz_sim)/launch/gz_sim.launch.py">
    <arg name="gz_args" value='$(var gz_args) "$ORIENTEER_WORLD"'/>
    <arg name="on_exit_shutdown" value="true"/>
  </include>

  <node pkg="ros_gz_bridge" exec="parameter_bridge" name="bridge" output="screen">
    <param name="config_file" value="$(var world)/bridge.yaml" type="str"/>
  </node>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" output="screen">
    <param name="sites_file" value="$(var world)/sites.csv" type="str"/>
    <param name="land" value="$(var world)/land.geojson" type="str"/>
    <param from="$(var world)/params.yaml"/>
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="true"/>
    <remap from="odom" to="/boat/odom"/>
    <remap from="battery" to="/boat/battery"/>
  </node>

  <node pkg="orienteer" exec="orienteer_follower" name="follower" output="screen">
    <param from="$(var world)/params.yaml"/>
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="true"/>
    <remap from="odom" to="/boat/odom"/>
    <remap from="left_thrust" to="/boat/left_thrust"/>
    <remap from="right_thrust" to="/boat/right_thrust"/>
  </node>

  <node pkg="orienteer" exec="orienteer_scene" name="scene" output="screen">
    <param from="$(var world)/params.yaml"/>
    <param from="$(var params_file)"/>
    <remap from="odom" to="/boat/odom"/>
  </node>

  <node if="$(var rviz)" pkg="rviz2" exec="rviz2" args="-d $(find-pkg-share orienteer)/config/orienteer.rviz"/>
</launch>
