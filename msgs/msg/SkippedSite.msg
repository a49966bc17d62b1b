# A site that is neither visited nor in the route.

string id

# A word such as not_chosen, too_far, unreachable, on_land or no_reward.
# Later releases may add others.
string reason
