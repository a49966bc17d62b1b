# The message of VRX's task state, for the ROS 2 runtime from PyPI, which has no ros_gz_interfaces.
cmake_minimum_required(VERSION 3.16)
project(ros_gz_interfaces)

find_package(ament_cmake REQUIRED)
find_package(rcl_interfaces REQUIRED)
find_package(std_msgs REQUIRED)
find_package(rosidl_default_generators REQUIRED)

rosidl_generate_interfaces(${PROJECT_NAME} msg/ParamVec.msg DEPENDENCIES rcl_interfaces std_msgs)

ament_export_dependencies(rosidl_default_runtime)
ament_package()
