package tuning

// The neighbour lists.
const (
	// NearestSites is how many neighbours are chosen by cost alone. A list that loses some is kept down to FewestNeighbours.
	NearestSites         = 10
	FewestNeighbours int = 7
	// StaleRatio is by how much a leg of a kept list may grow before the list is made again: more than a new estimate of the current does.
	StaleRatio float64 = 1.5
	// Costs with no embedding still get one from the sites' positions if, over GuideSamples sites, the nearest by cost lies
	// within GuideRatio of the distance to any other. Positions that mean nothing give a ratio of 1.
	GuideSamples int     = 16
	GuideRatio   float64 = 0.25
)

// The local search.
const (
	// FirstBreadth and SecondBreadth are the neighbours tried at each depth of a 3-opt move.
	FirstBreadth  int = 4
	SecondBreadth int = 2
	// InsertionTries is the free neighbours tried beside a node, and PlaceTries the places tried for a free node.
	InsertionTries int = 5
	PlaceTries     int = 4
	// LongestRemoval is the most nodes that one move removes. Annealing removes longer segments.
	LongestRemoval int = 2
	// LongestSegment is about the most nodes that one move may walk over, so that its work does not grow with the route.
	LongestSegment int = 1000
	// LongestDirected is the same for a reversal that has to be priced leg by leg.
	LongestDirected int = 100
	// Patience is the most nodes that one local search looks at, which bounds a step whatever the costs.
	Patience int = 2000
)
