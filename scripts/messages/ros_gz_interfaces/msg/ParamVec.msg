std_msgs/Header header
rcl_interfaces/Parameter[] params
