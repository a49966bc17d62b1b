# A list of geographic sites. The header's frame_id is not used.

std_msgs/Header header
GeoSite[] sites
