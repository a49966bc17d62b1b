# The messages of mavros_msgs that Orienteer uses, for the ROS 2 runtime from PyPI, which lacks the package.
# Each must have the very fields of the real one, by which ROS 2 matches them.
cmake_minimum_required(VERSION 3.16)
project(mavros_msgs)

find_package(ament_cmake REQUIRED)
find_package(geometry_msgs REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(std_msgs REQUIRED)

rosidl_generate_interfaces(${PROJECT_NAME} msg/State.msg msg/GlobalPositionTarget.msg DEPENDENCIES geometry_msgs std_msgs)

ament_export_dependencies(rosidl_default_runtime)
ament_package()
