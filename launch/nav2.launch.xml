<?xml version="1.0"?>
<!-- The planner for a Nav2 robot. It reads odom, map and tf. Start Nav2 first: see docs/nav2.md. -->
<launch>
  <arg name="params_file" default="$(find-pkg-share orienteer)/config/nav2.yaml" description="Your copy of this file"/>
  <arg name="sites_file" default="" description="Sites to load at start, unless params_file names some"/>
  <arg name="namespace" default="/" description="The namespace of Nav2"/>
  <arg name="use_sim_time" default="false" description="Take time from /clock"/>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" namespace="$(var namespace)" output="screen">
    <param name="sites_file" value="$(var sites_file)" type="str"/>
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
    <remap from="goal" to="goal_pose"/>
    <!-- Nav2's global planner publishes a Path named plan, and slam_toolbox a pose of another type. -->
    <remap from="plan" to="orienteer/plan"/>
    <remap from="pose" to="orienteer/pose"/>
    <!-- Nav2 keeps tf within its namespace. -->
    <remap from="/tf" to="tf"/>
    <remap from="/tf_static" to="tf_static"/>
  </node>
</launch>
