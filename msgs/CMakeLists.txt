cmake_minimum_required(VERSION 3.16)
project(orienteer_msgs)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(geometry_msgs REQUIRED)
find_package(std_msgs REQUIRED)

rosidl_generate_interfaces(${PROJECT_NAME}
  msg/Event.msg
  msg/GeoSite.msg
  msg/GeoSiteArray.msg
  msg/Measurement.msg
  msg/Peer.msg
  msg/Plan.msg
  msg/Site.msg
  msg/SiteArray.msg
  msg/SkippedSite.msg
  msg/Window.msg
  msg/WindowArray.msg
  srv/MarkSite.srv
  DEPENDENCIES geometry_msgs std_msgs
)

ament_export_dependencies(rosidl_default_runtime)
ament_package()
