package tuning

// How effort is shared out. Iterations here are those of all workers together.
const (
	// HurriedProgress is how much of the time the first full route may take and still leave enough for clusters.
	HurriedProgress float64 = 0.15
	// StagesIterations for each site are needed before the published stages give a route worth starting from.
	StagesIterations int = 200
	// A population needs ScarceIterations for each visit, or ScarceWarmIterations to catch up with a warm start, ScarceSiteIterations
	// for each site, and ScarceSetUp. Up to ScarceSites, starts are so quick that there are always several.
	ScarceIterations     float64 = 8
	ScarceWarmIterations float64 = 100
	ScarceSiteIterations float64 = 1.5
	ScarceSetUp          float64 = 4000
	ScarceSites          int32   = 200
	// OneClusterIterations for each site make a lone start from clusters better than the greedy route, which is already made.
	OneClusterIterations float64 = 0.5
	// StartsShare goes to the starts, up to BreedShare to recombining them, and what is left to annealing.
	StartsShare float64 = 0.42
	BreedShare  float64 = 0.46
	// Each start is improved for between these iterations for each visit. Many rough starts beat a few good ones.
	LeastStartIterations float64 = 1.3
	MostStartIterations  float64 = 10
)

// Recombination.
const (
	// Under LeastMembers, and one more for each VisitsPerMember of a route, a population gains less than annealing would.
	// Over MostMembers it gains no more than better starts do.
	LeastMembers    int = 4
	VisitsPerMember int = 1500
	MostMembers     int = 200
	// Candidates is how many gainful cycles are tried for each exchange that is made, and as many again.
	Candidates int = 3
	// LeastLoss stands in for a loss of diversity that is zero or less, so that such exchanges rank first, by their gain.
	LeastLoss float64 = 1e-6
	// SpliceNodes bounds the search for a splice that neighbour lists miss, which is quadratic.
	SpliceNodes int = 24
	// BreedSoftness is the penalty's width as a share of the budget, and BreedSteering how fast the multiplier follows
	// the members' mean cost. They are firmer than in annealing, as there are few generations.
	BreedSoftness float64 = 0.08
	BreedSteering float64 = 0.12
	// The members should be alike by 1/Pace of the time. For each share of their first distance by which they are behind,
	// a child takes Haste more exchanges, up to MostExchanges.
	Pace          float64 = 1.1
	Haste         float64 = 60
	MostExchanges float64 = 16
	// IdleGenerations with no better child end it. One is not enough, as mates are drawn by chance.
	IdleGenerations int = 5
)

// Sharing one route among workers.
const (
	// PieceVisits and PieceClusters are the fewest that are worth a worker of their own.
	PieceVisits   int = 150
	PieceClusters int = 8
	// MostEpochs bounds how often the route is cut anew, since each cut reads every site.
	MostEpochs int = 40
	// A route with every site is shortened in rounds of PolishIterations for each site, until PolishRounds in a row
	// save under PolishGain of its cost.
	PolishIterations int     = 50
	PolishRounds     int     = 2
	PolishGain       float64 = 1e-4
)
