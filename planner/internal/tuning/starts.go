package tuning

// Starts that use no clusters.
const (
	// SketchSites keeps the very first route to a few hundred legs, which may each be a search round land.
	SketchSites int = 24
	// A warm start that uses under FullShare of the budget may be from a solve that had no time, so a greedy route is tried too.
	FullShare float64 = 0.8
	// DeadEndSites is how many far sites the greedy walk weighs when it has no free neighbour. More cost more than they gain.
	DeadEndSites int = 12
	// GreedyChance is the share of these starts that are greedy walks, each choice blurred by GreedyNoise so that they differ.
	GreedyChance float64 = 0.5
	GreedyNoise  float64 = 0.3
	// The others grow from up to GrowthSeeds random sites, which may take SeedShare of the budget and leave the rest for growing.
	GrowthSeeds int     = 5
	SeedShare   float64 = 0.7
	// FarLinks is how many links are tried for a site far from the route, which keeps placing many of them linear.
	FarLinks int = 64
	// Up to RichestSites that are FarRicher times as rich as the mean visit are tried at every start. Each reads the whole route.
	RichestSites int     = 16
	FarRicher    float64 = 3
)

// Making clusters.
const (
	// ClusterRounds of k-medians give nearly all of the gain; later rounds move a few sites each.
	ClusterRounds int = 6
	// SpareClusters is how many times the clusters that are needed a kept set may have, as its sites are visited.
	SpareClusters float64 = 1.25
	// The search's own clusters number between these multiples of the root of the number of sites. Fewer misjudge
	// clumps, and more make the small problem hard. None is meant to have under SmallestCluster sites.
	FewestClusters  float64 = 2
	MostClusters    float64 = 5
	SmallestCluster int     = 3
	// A short solve has one cluster for every ClusterIterations, down to the root of the number of sites, or its start would not be finished.
	ClusterIterations float64 = 40
	// A site StrayRatio times as far from its centre as the median member is taken to be of another clump.
	// Such sites get centres of their own, in up to VoronoiPasses in all.
	StrayRatio    float64 = 3
	VoronoiPasses int     = 3
	// StartsPerClustering is how many starts share one set. Measuring it costs as much as a start, and chance varies them enough.
	StartsPerClustering int = 3
	// ClusteringShare of the effort is the most for one set where there are no points, and so k-medoids asks for many legs.
	ClusteringShare float64 = 0.04
	// ClusteringWork, for each site, and NeighbourWork, for each cluster, charge setting up to a count of iterations.
	ClusteringWork int = 8
	NeighbourWork  int = 30
)

// Starts from clusters.
const (
	// ClusteredSites is the fewest sites that gain by clusters. ClusteredChance of the starts then use them;
	// the others bring links that no choice of clusters would.
	ClusteredSites  int32   = 150
	ClusteredChance float64 = 0.9
	// ClusterSamples of its sites measure a cluster, at the square of that many legs.
	ClusterSamples int = 8
	// TourRatio is how much longer a good tour of random points in the plane is than the mean of the legs to
	// each one's two nearest: 0.7124 against 0.625.
	TourRatio float64 = 1.14
	// AcrossRatio times the mean distance from the medoid is about a cluster's diameter, which a route through it sails anyway.
	AcrossRatio float64 = 3
	// A sweep's estimate is scaled by a thrift between these, since a search also picks the sites that lie best.
	LeastThrift float64 = 0.5
	MostThrift  float64 = 1
	// PriceShare of the budget is taken to go inside clusters, and the rest between them. PriceBisections find that price to 4%.
	PriceShare      float64 = 0.7
	PriceBisections int     = 9
	// The small problem gets CoarsePerSite iterations for each site of the large one, within CoarseShare of the time,
	// or OnlyCoarseShare of the effort if there is to be one start. Large moves get CoarseExplore of that, as clumps are its difficulty.
	CoarsePerSite   float64 = 0.2
	CoarseShare     float64 = 0.05
	OnlyCoarseShare float64 = 0.05
	CoarseExplore   float64 = 0.9
	// A lone start's choice of clusters is poor with under LeastCoarseIterations, which it gets within MostCoarseShare.
	LeastCoarseIterations float64 = 300
	MostCoarseShare       float64 = 0.1
	// ExpandExcess times the budget is the cost at which clusters are given up. Thinning a little beats losing a whole one.
	ExpandExcess float64 = 1.1
)
