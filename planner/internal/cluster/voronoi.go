package cluster

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Voronoi quickly makes clusters of about a size, round centres drawn at random, for an instance that has points.
// Their sizes are not balanced, so none has to reach across a gap for its last members.
func Voronoi(in *instance.Instance, size int, source *random.Source) (clusters [][]int32) {
	nodes := make([]int32, in.Size)
	for u := range nodes {
		nodes[u] = int32(u)
	}
	points := in.Points(nodes)
	// A clump that drew no centre is left over, and gets centres of its own.
	for pass := 1; len(nodes) > 0; pass++ {
		groups := nearestCentres(points, nodes, drawCentres(points, nodes, size, source))
		var strays []int32
		for _, group := range groups {
			reach := math.Inf(1)
			if pass < tuning.VoronoiPasses {
				spatial.Select(group, len(group)/2)
				reach = tuning.StrayRatio * tuning.StrayRatio * group[len(group)/2].Key
			}
			members := make([]int32, 0, len(group))
			for _, m := range group {
				if m.Key <= reach || len(group) < 4 {
					members = append(members, m.Item)
				} else {
					strays = append(strays, m.Item)
				}
			}
			clusters = append(clusters, members)
		}
		slices.Sort(strays)
		nodes, size = strays, max(1, size/2)
	}
	return clusters
}

// drawCentres takes one from each run of so many nodes. Near nodes have near numbers, so that spreads them out.
func drawCentres(points []op.Point, nodes []int32, size int, source *random.Source) (centres []op.Point) {
	for run := range slices.Chunk(nodes, size) {
		centres = append(centres, points[run[source.Below(len(run))]])
	}
	return centres
}

// nearestCentres gives each node to its nearest centre, keyed by the square of the distance. No group is empty.
func nearestCentres(points []op.Point, nodes []int32, centres []op.Point) [][]member {
	tree, groups := spatial.New(centres), make([][]member, len(centres))
	nearest := member{}
	for _, u := range nodes {
		nearest = tree.NearestTo(points[u], nearest.Item)
		groups[nearest.Item] = append(groups[nearest.Item], member{Key: nearest.Key, Item: u})
	}
	return slices.DeleteFunc(groups, func(group []member) bool { return len(group) == 0 })
}
