# A place on the globe that may be visited once for its reward.

# Unique within the mission, and not empty.
string id

# WGS84 degrees, north and east positive.
float64 latitude
float64 longitude

# Metres below the surface.
float64 depth

# Zero or more.
float64 reward 1.0

# Seconds that the vehicle must stay at the site.
float64 service_time

# A required site goes before any amount of reward.
bool required
