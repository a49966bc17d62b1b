# A list of sites. An empty frame_id means the planner's own frame.

std_msgs/Header header
Site[] sites
