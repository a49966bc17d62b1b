package op

// Costs prices the legs and visits of one problem, by node number.
//
// The search asks for tens of millions of legs a second, mostly between near sites,
// from several goroutines at once. The same question must always get the same answer.
// Costs should follow the shortest way, so that no detour is cheaper than the direct
// leg; where they do not, routes are still feasible but may be poorer.
//
// Costs may also implement [Symmetric], [Embedded], [Neighbourly], [Explainer], [Bound] and [Timed].
// With neither Embedded nor Neighbourly, finding neighbours takes n² legs.
type Costs interface {
	// Leg is zero or more, or +Inf if there is no way. No leg leaves the end node, and
	// one arrives there only when the end is [EndAtPoint].
	Leg(from, to int) float64
	// Visit is the cost of serving a site, zero or more.
	Visit(site int) float64
}

// Timed costs have a clock apart from cost. Times are seconds from departure.
//
// If prices never change, Sail must cost what Leg does, and a stay for the site's service time what Visit does.
// If they do, Leg and Visit are typical prices, which only guide the search.
type Timed interface {
	// Sail prices a leg that begins at a time. Both results are +Inf if there is then no way.
	// To leave later must never be to arrive sooner.
	Sail(from, to int, at float64) (cost, seconds float64)
	// Stay is the cost of being at a site from a time, for so many seconds of waiting and service together.
	Stay(site int, at, seconds float64) float64
	// Timescale is zero if prices never change, and otherwise a time within which they change about evenly.
	Timescale() float64
}

// Symmetric costs can say that a leg costs the same both ways, which makes the search faster.
type Symmetric interface {
	Symmetric() bool
}

// Embedded costs can place the nodes so that near points have cheap legs.
// The points choose neighbours and clusters; they never price a leg.
type Embedded interface {
	// Embedding has one point for each site, or is nil if no placement will do,
	// as with land in the way.
	Embedding() []Point
}

// Neighbourly costs know which sites are cheapest to reach from a site.
// They are asked when there is no embedding.
type Neighbourly interface {
	// Nearest appends up to k other sites, cheapest first. It is called from several goroutines at once.
	Nearest(dst []int, site, k int) []int
}

// Explainer costs can say why there is no way to a site.
type Explainer interface {
	// Unreachable is asked about a site that has no finite way from the start or to the end.
	Unreachable(site int) Reason
}

// Bound costs were made for one problem, and can tell when it has changed under them.
type Bound interface {
	// Prices returns an error if the costs are not right for a problem. [Problem.Validate] asks.
	Prices(problem *Problem) error
}

// Reason says why a site is not in a route.
type Reason string

// The reasons for which a site is skipped. An [Explainer] may give others.
const (
	Unreachable Reason = "unreachable" // no way leads there, or from there to the end
	OnLand      Reason = "on_land"     // it lies on land or in a keep-out zone
	TooFar      Reason = "too_far"     // a trip to it alone is over the budget or the horizon
	NoReward    Reason = "no_reward"   // it is worth nothing
	NotChosen   Reason = "not_chosen"  // the budget is better spent elsewhere

	// MissedWindow is for a site that closes before it can be reached, or opens too late for the way home.
	MissedWindow Reason = "missed_window"
	// NoSensor is for a site that no vehicle of a team may serve.
	NoSensor Reason = "no_sensor"
)
