<?xml version="1.0"?>
<!-- Sails the VRX WAM-V through the wayfinding task. Start VRX beside it: see docs/vrx.md. -->
<launch>
  <arg name="params_file" default="$(find-pkg-share orienteer)/config/vrx.yaml" description="Your copy of this file"/>
  <arg name="sites_file" default="" description="Sites to load at start, unless params_file names some"/>
  <arg name="boat" default="/wamv" description="The namespace of the boat's topics"/>
  <arg name="rviz" default="false" description="Also start RViz"/>

  <node pkg="orienteer" exec="orienteer_vrx" name="vrx" output="screen">
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="true"/>
    <remap from="gps" to="$(var boat)/sensors/gps/gps/fix"/>
    <remap from="imu" to="$(var boat)/sensors/imu/imu/data"/>
    <remap from="waypoints" to="/vrx/wayfinding/waypoints"/>
    <remap from="task" to="/vrx/task/info"/>
  </node>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" output="screen">
    <param name="sites_file" value="$(var sites_file)" type="str"/>
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="true"/>
  </node>

  <node pkg="orienteer" exec="orienteer_follower" name="follower" output="screen">
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="true"/>
    <remap from="left_thrust" to="$(var boat)/thrusters/left/thrust"/>
    <remap from="right_thrust" to="$(var boat)/thrusters/right/thrust"/>
  </node>

  <node if="$(var rviz)" pkg="rviz2" exec="rviz2" args="-d $(find-pkg-share orienteer)/config/orienteer.rviz"/>
</launch>
