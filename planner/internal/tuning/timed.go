package tuning

// The search with a clock: its measure of effort, and what it remembers.
const (
	// TimedWorkPerIteration turns prices looked up and stops passed into iterations. A step takes StepWork
	// beyond those, a price that is worked out PriceWork, and a beam's label BeamWork.
	TimedWorkPerIteration int = 500
	StepWork              int = 100
	PriceWork             int = 20
	BeamWork              int = 6
	// A leg whose price changes takes PriceStepWork more for each timescale that it lasts, up to MostPriceSteps.
	PriceStepWork  float64 = 30
	MostPriceSteps float64 = 100
	// TimedStepsPerReading is how many steps pass between readings of the clock.
	TimedStepsPerReading int = 4
	// Each worker remembers up to 2^PriceBits prices, in 8 MB: PriceSlots for each leg if they change, and otherwise one.
	PriceBits  int    = 18
	PriceSlots uint64 = 16
	// A price that changes by more than the factor SteepRise within a timescale is not interpolated.
	SteepRise float64 = 1.3
	// A leg is priced again once it has shifted by WholeStale timescales, or by PieceStale in a piece, which is added up again afterwards.
	WholeStale float64 = 0.005
	PieceStale float64 = 0.1
	// No leg is thought to be quicker than PaceShare of the quickest of PaceSamples.
	PaceSamples int     = 64
	PaceShare   float64 = 0.97
	// Of up to ExactTrips sites, each is sorted out by the true price of a trip to it.
	ExactTrips int = 500
	// HopefulTrips is how many budgets a trip to one site may typically cost, and the site still be tried on a better tide.
	HopefulTrips float64 = 1.5
)

// Neighbours in space and time. A slot is as long as the usual window, and a mission has at most MostSlots.
const (
	// A node has TimedNeighbours, which are open within the slot or up to SlotsAhead after it. It keeps those of SlotsKept.
	TimedNeighbours int     = 24
	SlotsAhead      float64 = 0.5
	SlotsKept       int     = 4
	MostSlots       float64 = 64
)

// One step of annealing with a clock.
const (
	// Up to MostRemoved stops go, in one string or, by SplitChance at each, in several.
	MostRemoved int     = 10
	SplitChance float64 = 0.7
	// Round each, ListedNeighbours free sites become candidates, each of the nearest by ListChance.
	ListedNeighbours int     = 5
	ListChance       float64 = 0.6
	// By ForceChance, a free site is forced in instead, at a rank whose fault is judged within the factor ForceNoise.
	// Up to MostExtra more stops go than it needs, and ForcedNeighbours of its own are listed. A free site is drawn OutsiderTries times.
	ForceChance      float64 = 0.4
	ForceNoise       float64 = 2
	MostExtra        int     = 6
	ForcedNeighbours int     = 6
	OutsiderTries    int     = 8
	// A gain is lessened by up to MostNoise, and up to MostFloor of a visit's effort is added to each effort.
	MostNoise float64 = 0.8
	MostFloor float64 = 2
	// A site is priced at the RanksPriced that its distances favour, if they are within the factor GuessSpread of its best.
	RanksPriced int     = 3
	GuessSpread float64 = 1.2
	// A rank is overlooked by BlinkChance, and by ThriftChance a step takes only sites that earn the price of their effort.
	BlinkChance  float64 = 0.02
	ThriftChance float64 = 0.1
)

// Routes with a clock of up to LongRoute visits. Temperatures are shares of a visit's reward, and prices shares of a route's.
const (
	LongRoute int = 100
	// There are up to MostStarts for each worker, of StartIterations for each visit, and each round keeps one in Cull.
	MostStarts      int = 27
	StartIterations int = 80
	Cull            int = 3
	// With less effort there are still FewStarts, if each can have HastyIterations, since where a route goes matters more than its finish.
	FewStarts       int = 9
	HastyIterations int = 8
	// A start is a beam up to StartBeam wide, at a price between these two, whose gains are lessened by up to BeamNoise.
	StartBeam       int     = 48
	LeastStartPrice float64 = 0.4
	MostStartPrice  float64 = 1.3
	BeamNoise       float64 = 0.15
	// By LoneChance it is a single site instead.
	LoneChance float64 = 0.6
	// The first round cools from TimedHot, and the others from TimedReheat. A higher price than TimedPrice thins the route.
	TimedHot    float64 = 0.8
	TimedReheat float64 = 0.25
	TimedCold   float64 = 0.1
	TimedPrice  float64 = 0.12
	// A route with every site is made cheaper in rounds of TimedPolishIterations for each site.
	TimedPolishIterations int = 100
)

// Starts for a problem with a clock from the search without one.
const (
	// It gets RelaxedShare of the effort, times the square of the share of the time for which sites are open. Beside a long warm start,
	// or for a stage that is plugged in, it gets RivalShare, and for a short route among more than RelaxedSites, SmallRelaxedShare.
	// Unless sites are open for LooseWindows of the time, its route keeps too few of them to be of use.
	RelaxedShare      float64 = 0.7
	RivalShare        float64 = 0.3
	SmallRelaxedShare float64 = 0.1
	RelaxedSites      int     = 300
	LooseWindows      float64 = 0.6
	// Its budget is RelaxedSurplus times what a first route suggests, since the search on the clock will leave some of it out.
	RelaxedSurplus float64 = 1.04
	// Nor is it tried if the first full route has taken HurriedTimedProgress of the time.
	HurriedTimedProgress float64 = 0.4
	// In a tide its route is reordered within ReorderShare, by joining each site to ReorderNeighbours where that saves ReorderGain.
	ReorderShare      float64 = 0.15
	ReorderNeighbours int     = 2
	ReorderGain       float64 = 0.0005
	// For that and for a beam's potential, legs are priced every KnotTimescales, at up to MostKnots times, for KnotReach times as long as a route lasts.
	KnotTimescales float64 = 5
	MostKnots      float64 = 24
	KnotReach      float64 = 1.1
)

// Beam search.
const (
	// On a long route it gets BeamShare of the effort, at prices between these two.
	BeamShare      float64 = 0.6
	LeastBeamPrice float64 = 0.95
	MostBeamPrice  float64 = 1.3
	// Each beam is BeamGrowth times as wide as the last, or fills BeamFill of what is left.
	// They end if the first has under FirstBeamHope of a start from elsewhere, or a later one under BeamHope.
	BeamGrowth    float64 = 4
	BeamFill      float64 = 0.9
	FirstBeamHope float64 = 0.85
	BeamHope      float64 = 0.96
	WidestBeam    int     = 1024
	// Of the labels with under FewReady open neighbours, BeamRescues look farther. That leads from one clump to the next.
	FewReady    int = 3
	BeamRescues int = 4
	// BeamSpare more successors than the width are kept in hand, for those that cannot get home.
	BeamSpare int = 2
	// A step is thought to take at most HomeGrowth times its own cost from what the way home leaves.
	HomeGrowth float64 = 8
)

// Long routes with a clock.
const (
	// Each required site that is missing gets RequiredTries, within RequiredShare.
	RequiredTries int     = 4
	RequiredShare float64 = 0.3
	// A piece has PieceLength legs. An epoch has EpochIterations for each visit, and there are at most MostTimedEpochs.
	PieceLength     int     = 40
	EpochIterations int     = 4
	MostTimedEpochs int     = 60
	PieceHot        float64 = 0.1
	PieceCold       float64 = 0.02
	// The price starts at PiecePrice. It falls by PriceFall while the effort of SpareVisits is left over, and otherwise rises by PriceRise.
	PiecePrice      float64 = 0.5
	LeastPiecePrice float64 = 0.08
	SpareVisits     float64 = 4
	PriceFall       float64 = 1.2
	PriceRise       float64 = 1.05
)
