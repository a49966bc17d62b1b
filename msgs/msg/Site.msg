# A place that may be visited once for its reward.

# Unique within the mission, and not empty.
string id

# Metres, in the frame of the list's header. Depth is negative z.
geometry_msgs/Point position

# Zero or more.
float64 reward 1.0

# Seconds that the vehicle must stay at the site.
float64 service_time

# A required site goes before any amount of reward.
bool required
