<?xml version="1.0"?>
<!-- The planner for an ArduPilot vehicle in guided mode. Start MAVROS first: see docs/mavros.md. -->
<launch>
  <arg name="params_file" default="$(find-pkg-share orienteer)/config/mavros.yaml" description="Your copy of this file"/>
  <arg name="sites_file" default="" description="Sites to load at start, unless params_file names some"/>
  <arg name="state_file" default="~/.orienteer-mavros.state" description="Where the mission is kept, unless params_file says. Each boat needs its own"/>
  <arg name="mavros" default="/mavros" description="The namespace of MAVROS"/>
  <arg name="rviz" default="false" description="Also start RViz"/>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" output="screen">
    <param name="sites_file" value="$(var sites_file)" type="str"/>
    <param name="watch_sites_file" value="true"/>
    <!-- Start when the autopilot is armed in guided mode. Resume after a crash, but start afresh on a new day. -->
    <param name="autostart" value="false"/>
    <param name="state_file" value="$(var state_file)" type="str"/>
    <param name="resume_within" value="21600"/>
    <param from="$(var params_file)"/>
    <remap from="fix" to="$(var mavros)/global_position/global"/>
    <remap from="battery" to="$(var mavros)/battery"/>
    <remap from="autopilot_state" to="$(var mavros)/state"/>
    <remap from="autopilot_target" to="$(var mavros)/setpoint_raw/target_global"/>
    <remap from="geo_goal" to="$(var mavros)/setpoint_position/global"/>
  </node>

  <node if="$(var rviz)" pkg="rviz2" exec="rviz2" args="-d $(find-pkg-share orienteer)/config/orienteer.rviz"/>
</launch>
