package refine

import "github.com/orienteer/orienteer/planner/internal/tour"

// The search's constants. They come from randomised factorial trials on OPLib, in which few of them
// mattered by more than 0.2% of the reward. Those that did are softness, the temperatures, and a
// small share of ruins, which often end where they began.

// The local search.
var breadth = tour.Breadth{First: 4, Second: 2}

const (
	attractTries = 5   // free neighbours tried beside a node
	placeTries   = 4   // neighbours in the ring tried for a free node
	longestDrop  = 2   // nodes dropped in one move
	offerNoise   = 0.2 // how far a step's offer strays from the rate, as a fraction
)

// The steps: how often each kind is drawn, and its size.
const (
	ruinOdds, forceOdds, shedOdds, kickOdds = 1.5, 3.0, 2.0, 1.0

	ruinStrands, ruinLength = 3, 16
	forceSize               = 10
	shedLength              = 15
	roamChance              = 0.15 // at each turn of the walk to a patch, of jumping anywhere instead
	fillVisits              = 4.0  // over the number of visits, the chance of a step that takes the budget as a wall
)

// The annealing.
const (
	hot, cold = 1.0, 0.07 // temperatures in mean legs, at 100 iterations for each visit
	softness  = 0.25      // the width, as a fraction of the route's cost
	steering  = 0.01      // how fast the rate follows the weight
)

// The trades.
const (
	tradeShare = 0.55  // of a try's effort
	tradeSize  = 0.4   // the most sites moved, as a fraction of the visits
	tradeHeat  = 0.012 // the first temperature, as a fraction of the reward
	tradeWidth = 0.2   // of the budget
)

// The starts.
const (
	districtSites      = 150 // fewer sites than this need no districts
	districtChance     = 0.7
	districtCount      = 200 // on average
	districtIterations = 10  // for each district, in choosing among them
)

// The whole search. Plenty is the iterations that one lane has for each site.
const (
	scarcePlenty  = 12 // below this, on more than scarceSites, there is one start alone
	scarceSites   = 500
	amplePlenty   = 100 // from this on, the tries get all of triesShare
	triesShare    = 0.4
	tryIterations = 10 // for each visit
	runOffShare   = 0.15
	runOffTries   = 3   // for each lane
	pieceVisits   = 150 // the fewest visits that are worth a lane of their own
	mostEpochs    = 40
)
