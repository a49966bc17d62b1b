package tuning

// The constants of a team's population, and of its steps without a clock, were fitted together by stochastic approximation
// on every second one of Dang's instances, and then rounded. Those with a clock were not fitted.

// The population of a team's search. Temperatures are shares of a visit's reward.
const (
	// With AmpleIterations for each visit, FirstPopulation starts share FirstShare of the effort. Then come Generations, which
	// dwindle from Population to LastPopulation. All these counts shrink and grow with the effort.
	AmpleIterations float64 = 2500
	FirstPopulation float64 = 28
	FirstShare      float64 = 0.36
	Generations     float64 = 23
	Population      float64 = 13
	LastPopulation  float64 = 3
	// A new start cools from TeamHot, and a child or a given start from TeamReheat.
	TeamHot    float64 = 1.3
	TeamReheat float64 = 0.12
	TeamCold   float64 = 0.067
	// A child is a cross by CrossChance. A solution survives only if it differs from each better one in LeastDistance of its legs.
	CrossChance   float64 = 0.8
	LeastDistance float64 = 0.14
	// A site has TeamNeighbours. Without points to go by, so many are sought only among up to DenseSites.
	TeamNeighbours int = 24
	DenseSites     int = 500
	// ApartShare of the effort is for vehicles that cannot go straight to their ends.
	ApartShare float64 = 0.3
)

// The terms of a team's search without a clock. Prices are in what the routes earn for their cost.
const (
	// TeamWorkPerIteration turns links made and legs tried into iterations. A step takes TeamStepWork beyond those.
	TeamWorkPerIteration int = 190
	TeamStepWork         int = 30
	TeamStepsPerReading  int = 32
	// Each worker remembers about LegsKept legs, in 4 MB.
	LegsKept int = 1<<18 - 1
	// Routes of under RecordAtOnce visits are copied whenever they are the best so far, and longer ones less often.
	RecordAtOnce int = 500

	TeamPrice float64 = 0.056
	// The penalty starts at FirstStrictness, and in a later annealing at no more than MostFirstStrictness. It follows, by StrictnessGain,
	// the aim that all routes fit after FittingShare of the steps. While a route never fits, that quickens by StuckGain.
	FirstStrictness     float64 = 1
	MostFirstStrictness float64 = 10
	LeastStrictness     float64 = 0.02
	StrictnessGain      float64 = 0.25
	StuckGain           float64 = 0.01
	FittingShare        float64 = 0.4
	// Once every site is in, time past a target costs 1, and any time between LeastBalancePrice and MostBalancePrice. The target
	// lies up to BalanceAim before the best finish, and the temperature is BalanceHeat of what it was.
	LeastBalancePrice float64 = 0.01
	MostBalancePrice  float64 = 0.3
	BalanceAim        float64 = 0.06
	BalanceHeat       float64 = 0.5
)

// One step of a team's search without a clock.
const (
	// From LeastRemoved to TeamRemoved visits go, in strings of up to LongestString. By SecondRuinChance, up to SecondRemoved
	// go from elsewhere on the route too, which moves budget along it.
	LeastRemoved     int     = 3
	TeamRemoved      int     = 15
	LongestString    int     = 11
	SecondRuinChance float64 = 0.2
	SecondRemoved    int     = 10
	// Round each, TeamListed of the TeamListReach nearest sites become candidates if they are free, each by TeamListChance.
	TeamListed     int     = 6
	TeamListReach  int     = 7
	TeamListChance float64 = 0.8
	// A step that draws a free site forces it in by TeamForceChance. By ForceRuinChance, up to ForceRemoved visits
	// round it make room, and otherwise some elsewhere.
	TeamForceChance float64 = 0.8
	ForceRuinChance float64 = 0.43
	ForceRemoved    int     = 25
	// By TailChance, two routes swap tails at one of a site's TailReach nearest.
	TailChance float64 = 0.02
	TailReach  int     = 8
	// Candidates go by their gains, raised by up to the factor OrderNoise, by GainOrderChance, and otherwise in any order.
	// A step raises the price by up to MostTeamThrift.
	GainOrderChance float64 = 0.9
	OrderNoise      float64 = 2.7
	MostTeamThrift  float64 = 3.7
	// A site is tried beside PlaceNeighbours and in GapsTried. If it has fewer, or by EndsChance, it is also tried
	// at the ends of EndsTried routes. A place is overlooked by TeamBlinkChance.
	PlaceNeighbours int     = 4
	GapsTried       int     = 5
	EndsChance      float64 = 0.1
	EndsTried       int     = 2
	TeamBlinkChance float64 = 0.01
	// At each gap, 2-opt tries UncrossReach neighbours.
	UncrossReach int = 12
)

// One step of a team's search with a clock, beyond what one vehicle's does.
const (
	// By OtherRouteChance, up to OtherRemoved visits also go from another route that passes near.
	OtherRouteChance float64 = 0.6
	OtherRemoved     int     = 6
	// Two routes swap tails by TimedTailChance, and one takes a visit from another by StealChance.
	TimedTailChance float64 = 0.1
	StealChance     float64 = 0.1
	// About RoutesTried routes that have not changed compete for the candidates.
	RoutesTried int = 4
	// A meeting is held anew by MeetChance, or else slid in time by SlideChance. A start tries MeetTries times to hold each,
	// by InOrderChance in the order of their windows.
	MeetChance    float64 = 0.1
	SlideChance   float64 = 0.5
	MeetTries     int     = 12
	InOrderChance float64 = 0.7
)

// Dealing out clusters.
const (
	// Among more than DealSites, dealing and each vehicle's own solve get DealShare of the effort, and among more than LargeDealSites,
	// LargeDealShare. With a clock and more than TimedTeamSites, the search that follows only holds the meetings.
	DealSites      int     = 450
	DealShare      float64 = 0.3
	LargeDealSites int     = 2000
	LargeDealShare float64 = 0.7
	TimedTeamSites int     = 10_000
	// DealingShare of that goes to the deal. There are FewestDealt clusters and DealtEach for each vehicle, up to MostDealt.
	DealingShare float64 = 0.2
	FewestDealt  int     = 60
	DealtEach    int     = 25
	MostDealt    int     = 500
)
