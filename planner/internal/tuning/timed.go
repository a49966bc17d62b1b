package tuning

// The search with a clock: its measure of effort, and what it remembers.
const (
	// TimedWorkPerIteration turns prices looked up and stops passed into iterations. A step takes StepWork
	// beyond those, a price that is worked out PriceWork, and a beam's label BeamWork.
	TimedWorkPerIteration int = 1000
	StepWork              int = 100
	PriceWork             int = 20
	BeamWork              int = 6
	// TimedStepsPerReading is how many steps pass between readings of the clock.
	TimedStepsPerReading int = 4
	// Each worker remembers up to 2^PriceBits prices, in 8 MB: PriceSlots for each leg if they change, and otherwise one.
	PriceBits  int    = 18
	PriceSlots uint64 = 16
	// A price that changes by more than the factor SteepRise within a timescale is not interpolated.
	SteepRise float64 = 1.3
	// HopefulTrips is how many budgets a trip to one site may typically cost, and the site still be tried on a better tide.
	HopefulTrips float64 = 1.5
)

// Neighbours in space and time. A slot is as long as the usual window, and a mission has at most MostSlots.
const (
	TimedNeighbours int     = 24
	MostSlots       float64 = 64
	SlotsKept       int     = 4
	// A neighbour is open at some time from SlotsBehind before the slot until SlotsAhead after it.
	SlotsBehind float64 = 0
	SlotsAhead  float64 = 0.5
)

// One step of annealing with a clock.
const (
	// Up to MostRemoved stops go, in one string or, by SplitChance at each, in several.
	MostRemoved int     = 12
	SplitChance float64 = 0.5
	// Round each, ListedNeighbours free sites become candidates, each of the nearest by ListChance.
	ListedNeighbours int     = 3
	ListChance       float64 = 0.6
	// By ForceChance, a free site is forced in instead, at a rank whose fault is judged within the factor ForceNoise.
	// Up to MostExtra more stops go than it needs, and ForcedNeighbours of its own are listed.
	ForceChance      float64 = 0.3
	ForceNoise       float64 = 2
	MostExtra        int     = 4
	ForcedNeighbours int     = 6
	OutsiderTries    int     = 8
	// A gain is lessened by up to MostNoise, and up to MostFloor of a visit's effort is added to each effort.
	MostNoise float64 = 0.8
	MostFloor float64 = 1
	// A rank is overlooked by BlinkChance, and by ThriftChance a step takes only sites that earn the price of their effort.
	BlinkChance  float64 = 0.02
	ThriftChance float64 = 0.5
)

// Short routes with a clock. Temperatures are shares of a visit's reward, and prices shares of a route's.
const (
	LongRoute int = 100
	// There are up to MostStarts for each worker, of StartIterations for each visit, and each round keeps one in Cull.
	MostStarts      int = 27
	StartIterations int = 200
	Cull            int = 3
	// A start is a beam up to StartBeam wide, whose gains are lessened by up to BeamNoise.
	StartBeam   int     = 16
	BeamNoise   float64 = 0.3
	TimedHot    float64 = 0.6
	TimedReheat float64 = 0.4
	TimedCold   float64 = 0.05
	TimedPrice  float64 = 0.3
	// A route with every site is made cheaper in rounds of TimedPolishIterations for each site.
	TimedPolishIterations int = 100
)

// Long routes with a clock.
const (
	// The search without a clock gets RelaxedShare of the effort, or SmallRelaxedShare if the route is short. With windows, it is not
	// tried on up to RelaxedSites.
	RelaxedShare      float64 = 0.25
	SmallRelaxedShare float64 = 0.1
	RelaxedSites      int     = 300
	// Beams get BeamShare of the rest, at prices within the factor BeamPrices of the best so far. If all of a beam's
	// labels are stuck, BeamRescues of them look farther.
	BeamShare   float64 = 0.2
	BeamPrices  float64 = 1.4
	WidestBeam  int     = 1024
	BeamRescues int     = 4
	// Each required site that is missing gets RequiredTries, within RequiredShare.
	RequiredTries int     = 4
	RequiredShare float64 = 0.3
	// A piece has PieceLength legs. An epoch has EpochIterations for each visit, and there are at most MostTimedEpochs.
	PieceLength     int     = 40
	EpochIterations int     = 8
	MostTimedEpochs int     = 60
	PieceHot        float64 = 0.15
	PieceCold       float64 = 0.02
	// The price starts at PiecePrice. It falls by PriceFall while the effort of SpareVisits is left over, and otherwise rises by PriceRise.
	PiecePrice  float64 = 0.3
	SpareVisits float64 = 4
	PriceFall   float64 = 1.2
	PriceRise   float64 = 1.05
)
