<?xml version="1.0"?>
<!-- The planner alone. It takes sites and pose, odom or fix, and gives path, goal and plan. -->
<launch>
  <arg name="params_file" default="$(find-pkg-share orienteer)/config/orienteer.yaml" description="Your copy of this file"/>
  <arg name="sites_file" default="" description="Sites to load at start, unless params_file names some"/>
  <arg name="namespace" default="/" description="For the node and its topics"/>
  <arg name="use_sim_time" default="false" description="Take time from /clock"/>
  <arg name="rviz" default="false" description="Also start RViz"/>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" namespace="$(var namespace)" output="screen">
    <param name="sites_file" value="$(var sites_file)" type="str"/>
    <param from="$(var params_file)"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
  </node>

  <node if="$(var rviz)" pkg="rviz2" exec="rviz2" args="-d $(find-pkg-share orienteer)/config/orienteer.rviz"
        namespace="$(var namespace)"/>
</launch>
