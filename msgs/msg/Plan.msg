# The state of a mission and the route that it now follows.
# The header is that of the Path published with it.

# Sites, a position or a budget have yet to arrive.
string WAITING=waiting
# Sites are left to visit.
string RUNNING=running
# Held by the operator. The budget is still counted.
string PAUSED=paused
# Only the way to the end is left.
string RETURNING=returning
# The vehicle is at the end, with nothing more to visit.
string FINISHED=finished

std_msgs/Header header

# One of the constants above. Later releases may add others.
string state

# False if the end is out of reach, or if required sites do not fit.
bool feasible

# The ids of the sites still to visit, in order, and the sum of their rewards.
string[] route
float64 reward

# The unit of the five amounts below: m, s or Wh.
string budget_unit
# What the route will cost, from the vehicle to the end.
float64 cost
# What is left of the budget. The reserve is a part of it.
float64 remaining_budget
# The part of the budget that is never planned with.
float64 reserve
# What the mission has used.
float64 spent
# By how much the end is out of reach. Zero if it is not.
float64 shortfall

# The ids of the sites that are done, in order, and the sum of their rewards.
string[] visited
float64 collected_reward

SkippedSite[] skipped

# The ids of the required sites that are neither visited nor in the route.
string[] missed_required

# How many solves have finished since the node started, and the seconds that the last one took.
uint64 solves
float64 solve_time
