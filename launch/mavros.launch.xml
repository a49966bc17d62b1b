<?xml version="1.0"?>
<!-- The planner for an ArduPilot vehicle in guided mode. Start MAVROS first: see docs/mavros.md. -->
<launch>
  <arg name="params_file" default="$(find-pkg-share orienteer)/config/mavros.yaml" description="Your copy of this file"/>
  <arg name="sites_file" default="" description="Sites to load at start, unless params_file names some"/>
  <arg name="mavros" default="/mavros" description="The namespace of MAVROS"/>
  <arg name="rviz" default="false" description="Also start RViz"/>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" output="screen">
    <param name="sites_file" value="$(var sites_file)" type="str"/>
    <param from="$(var params_file)"/>
    <remap from="pose" to="$(var mavros)/local_position/pose"/>
    <remap from="fix" to="$(var mavros)/global_position/global"/>
    <remap from="battery" to="$(var mavros)/battery"/>
    <remap from="goal" to="$(var mavros)/setpoint_position/local"/>
  </node>

  <node if="$(var rviz)" pkg="rviz2" exec="rviz2" args="-d $(find-pkg-share orienteer)/config/orienteer.rviz">
    <remap from="goal" to="$(var mavros)/setpoint_position/local"/>
  </node>
</launch>
