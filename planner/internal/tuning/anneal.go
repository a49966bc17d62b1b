package tuning

// The small steps of annealing.
const (
	// The odds of each kind. Ruins often end where they began, so they have a small share.
	RuinOdds    float64 = 1.5
	PatchOdds   float64 = 3
	RemovalOdds float64 = 2
	SwapOdds    float64 = 1

	// The most segments that a ruin cuts, and the most nodes that each kind moves. Larger steps are seldom kept.
	RuinSegments  int = 3
	RuinLength    int = 16
	PatchSize     int = 10
	RemovalLength int = 15

	// ReinsertAllChance is how often a ruin puts back every node whatever it costs, and so changes only the order.
	ReinsertAllChance float64 = 0.5

	// PatchWalk is the most turns of the random walk to a patch. At each, it jumps anywhere with RoamChance,
	// and then tries RoamLinks links for a place, since neighbour lists miss a long leg that passes by.
	PatchWalk  int     = 4
	RoamChance float64 = 0.15
	RoamLinks  int     = 48
	// PatchLoss is how many times its worth a site of a patch may cost, as later ones share its detour.
	PatchLoss float64 = 3
	// PriceNoise is how far a step's price strays from the multiplier, so that sites near the margin come and go.
	PriceNoise float64 = 0.2
	// FillVisits over the number of visits is the chance of a step that takes the budget as a wall, up to
	// MostFillChance. The last slack matters only to a short route.
	FillVisits     float64 = 4
	MostFillChance float64 = 0.3
)

// The temperature and the penalty. Of all the constants, Hot, Cold and Softness matter most.
const (
	// Hot and Cold are temperatures in mean legs, at 100 iterations for each visit.
	Hot  float64 = 1
	Cold float64 = 0.07
	// FinalHot and FinalCold finish a route that has been recombined, and so is good all over. With RemeltIterations for
	// each visit there is time to melt it and let it set again.
	FinalHot         float64 = 0.13
	FinalCold        float64 = 0.06
	RemeltIterations int     = 300
	// Softness is the penalty's width, as a share of the route's cost. A narrow one blocks every change of selection.
	Softness float64 = 0.25
	// Reach is how far from the budget one step may go, in mean legs times the root of the visits, as a random walk would.
	Reach float64 = 5
	// LeastWeight is how little cost may count when far under budget. At zero the route would lengthen for its own sake.
	LeastWeight float64 = 0.25
	// Steering is how fast the multiplier follows the weight. Faster makes the cost swing about the budget.
	Steering float64 = 0.01
	// LeastMultiplier and MostMultiplier bound an estimate of the multiplier, as multiples of the route's cost for its reward.
	LeastMultiplier float64 = 0.3
	MostMultiplier  float64 = 8
	// SlackWorth and ExcessWorth price the distance from the budget in comparing routes. Both err against the route,
	// since spending slack and shedding excess each lose something.
	SlackWorth  float64 = 0.7
	ExcessWorth float64 = 1.2
)

// Fitting a new route to the budget.
const (
	// FitRounds is a bound; a few are usual. They stop within FitSlack of the budget, which annealing takes up.
	FitRounds int     = 40
	FitSlack  float64 = 0.002
	// FitBand is how far from the budget the one sweep may go in which removals pay for insertions.
	FitBand float64 = 0.03
	// ClearingSamples is how many visits estimate the multiplier, so that this takes no longer on a long route.
	ClearingSamples int = 400
)

// The large-neighbourhood moves.
const (
	// ExploreShare is their share of a start's effort.
	ExploreShare float64 = 0.4
	// LargeShare of the visits is the most sites moved, up to LargestMove, which bounds the time between readings of the clock.
	LargeShare  float64 = 0.4
	LargestMove int     = 500
	// LargeHeat is the first temperature, as a share of the reward: about what a move loses by being rough.
	LargeHeat float64 = 0.012
	// A move begins by inserting with LargeInsertChance, and otherwise by removing. With TwoShortcutsChance it then sheds
	// its excess in two places, as one segment may hold too much reward.
	LargeInsertChance  float64 = 0.5
	TwoShortcutsChance float64 = 0.3
	// MovesPerEstimate pass between estimates of the multiplier, which cost about as much as a move.
	MovesPerEstimate int = 32
	// LargeExcess times the budget is the most that a move's new patch may bring the cost to. More is seldom won back.
	LargeExcess float64 = 1.5
	// LargeWidth is the penalty's width, as a share of the budget.
	LargeWidth float64 = 0.2
)

// Prospecting from a warm route.
const (
	// ProspectShare of the effort goes to moves towards the richest of FewestDraws to MostDraws sites,
	// which soon finds a new clump that has a few in every hundred.
	ProspectShare float64 = 0.4
	FewestDraws   int     = 16
	MostDraws     int     = 256
	// ProspectExcess takes the place of LargeExcess. It lets a patch at the edge of the range replace the whole route.
	ProspectExcess float64 = 2.2
)
