std_msgs/Header header
GeoPoseStamped[] poses
