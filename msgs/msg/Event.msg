# Something that has just happened in a mission.
#
# Events are not latched, so that none is acted on in the wrong place. When a subscriber joins
# while the vehicle is on station, that stay's ARRIVED is sent again, with its first stamp.

# The vehicle is at the site. Without a stay, VISITED follows at once.
string ARRIVED=arrived
# It has come off station before the site was visited. Stop sampling.
string LEFT=left
string VISITED=visited
string SKIPPED=skipped
# The site is given up, because the vehicle makes no progress towards it.
string BLOCKED=blocked
# Only the way to the end is left.
string RETURNING=returning
string HOME_BLOCKED=home_blocked
string OUT_OF_REACH=out_of_reach
# The state in Plan has changed.
string STATE=state
# A message or a command was refused, and changed nothing.
string REFUSED=refused
string UNSAFE_SETTING=unsafe_setting

# The stamp is when it happened.
std_msgs/Header header

# One of the constants above, or another word: ignore kinds that you do not know.
string kind

# Empty if the event is about no site.
string site_id

bool warning

# For people. Its wording may change.
string message
