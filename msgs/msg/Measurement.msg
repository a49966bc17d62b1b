# A value of the field that is being mapped, and where it was taken.

# The frame of position, and the time at which to transform it. No frame means the planner's.
std_msgs/Header header
geometry_msgs/Point position

# If this is set, the place is in WGS 84 degrees instead, and the header and position are not used.
bool geographic
float64 latitude
float64 longitude

float64 value

# Names the sensor or the vehicle, where several send. Values that one source takes at about one place are merged.
string source
