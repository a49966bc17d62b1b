# The topics that ros_gz_bridge, or orienteer_relay, carries between world.sdf and ROS.
- ros_topic_name: /clock
  gz_topic_name: /clock
  ros_type_name: rosgraph_msgs/msg/Clock
  gz_type_name: gz.msgs.Clock
  direction: GZ_TO_ROS
{{- range .Boats}}

- ros_topic_name: /{{.Name}}/odom
  gz_topic_name: /model/{{.Name}}/odometry
  ros_type_name: nav_msgs/msg/Odometry
  gz_type_name: gz.msgs.Odometry
  direction: GZ_TO_ROS

- ros_topic_name: /{{.Name}}/left_thrust
  gz_topic_name: /model/{{.Name}}/joint/left_shaft/cmd_thrust
  ros_type_name: std_msgs/msg/Float64
  gz_type_name: gz.msgs.Double
  direction: ROS_TO_GZ

- ros_topic_name: /{{.Name}}/right_thrust
  gz_topic_name: /model/{{.Name}}/joint/right_shaft/cmd_thrust
  ros_type_name: std_msgs/msg/Float64
  gz_type_name: gz.msgs.Double
  direction: ROS_TO_GZ

- ros_topic_name: /{{.Name}}/battery
  gz_topic_name: /model/{{.Name}}/battery/main/state
  ros_type_name: sensor_msgs/msg/BatteryState
  gz_type_name: gz.msgs.BatteryState
  direction: GZ_TO_ROS
{{- end}}
