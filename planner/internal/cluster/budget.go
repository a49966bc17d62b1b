package cluster

import (
	"gonum.org/v1/gonum/floats"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/op"
)

// SplitBudget gives each cluster a share in proportion to its size times its median reward.
// Where the median is zero the mean stands in, so that a few rich sites among worthless ones
// are not starved; if nothing has a reward, size alone decides.
func SplitBudget(sites []op.Site, clusters [][]int, budget float64) []float64 {
	shares, sizes := make([]float64, len(clusters)), make([]float64, len(clusters))
	var rewards []spatial.Keyed
	for c, cluster := range clusters {
		rewards = rewards[:0]
		sum := 0.0
		for _, site := range cluster {
			rewards = append(rewards, spatial.Keyed{Key: sites[site].Reward})
			sum += sites[site].Reward
		}
		sizes[c] = float64(len(cluster))
		if shares[c] = sizes[c] * median(rewards); shares[c] == 0 {
			shares[c] = sum
		}
	}
	if sum(shares) == 0 {
		shares = sizes
	}
	floats.Scale(budget/sum(shares), shares)
	return shares
}

// sum adds in order. floats.Sum uses vector instructions on some CPUs, which round differently.
func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func median(values []spatial.Keyed) float64 {
	upper, lower := len(values)/2, (len(values)-1)/2
	spatial.Select(values, upper)
	high := values[upper].Key
	spatial.Select(values, lower)
	return (values[lower].Key + high) / 2
}
