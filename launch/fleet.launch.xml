<?xml version="1.0"?>
<!-- The planner of one vehicle of a fleet, in that vehicle's namespace. Launch it on each. See docs/peers.md. -->
<launch>
  <arg name="vehicle" default="vehicle1" description="This vehicle's name and namespace. Each needs its own"/>
  <arg name="fleet" default="survey" description="The same on all that share the survey"/>
  <arg name="params_file" default="$(find-pkg-share orienteer)/config/orienteer.yaml" description="This vehicle's copy of this file"/>
  <arg name="sites_file" default="" description="The same list on every vehicle, unless params_file names it"/>
  <arg name="use_sim_time" default="false" description="Take time from /clock"/>

  <node pkg="orienteer" exec="orienteer_node" name="orienteer" namespace="$(var vehicle)" output="screen">
    <param name="sites_file" value="$(var sites_file)" type="str"/>
    <param from="$(var params_file)"/>
    <param name="fleet_name" value="$(var fleet)" type="str"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
  </node>
</launch>
