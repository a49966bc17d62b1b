package settings

import "github.com/orienteer/orienteer/planner"

// Options are the settings of a solve.
func (s Settings) Options() planner.Options {
	options := planner.Options{
		Deadline:       s.Deadline,
		Iterations:     s.Iterations,
		ClusterTime:    s.ClusterTime,
		MaxClusterSize: s.MaxClusterSize,
		SkipRefine:     !s.Refine,
		SkipClusters:   !s.Clusters,
		Workers:        s.Workers,
		Seed:           uint64(s.Seed), //nolint:gosec // The table keeps it from being negative.
	}
	switch s.Solver {
	case "exact":
		options.Solver = planner.Exact()
	case "command":
		options.Solver = planner.Command(s.SolverCommand...)
	default:
		options.Solver = planner.Search()
	}
	return options
}

// Reserved is the part of the budget that no plan may use.
func (s Settings) Reserved() float64 { return s.Budget * s.Reserve }
