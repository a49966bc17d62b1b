cmake_minimum_required(VERSION 3.16)
project(orienteer C)

find_package(ament_cmake REQUIRED)

# The Go module is the whole repository. A manifest up there would hide msgs/ from colcon.
get_filename_component(root "${CMAKE_CURRENT_SOURCE_DIR}" REALPATH)
get_filename_component(root "${root}" DIRECTORY)
set(programs "${CMAKE_CURRENT_BINARY_DIR}/bin")

# This always runs, and Go's cache decides what to compile.
add_custom_target(programs ALL COMMAND "${root}/scripts/go-build.sh" "${programs}" VERBATIM)

install(DIRECTORY "${programs}/" DESTINATION lib/${PROJECT_NAME} USE_SOURCE_PERMISSIONS)
install(PROGRAMS "${programs}/orienteer" DESTINATION bin)
install(DIRECTORY "${root}/config" "${root}/launch" "${root}/sim" DESTINATION share/${PROJECT_NAME})

ament_package()
