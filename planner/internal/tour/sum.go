package tour

import "github.com/orienteer/orienteer/planner/internal/instance"

// Sum is the totals that Load would give a path, added up from nothing.
func Sum(in *instance.Instance, path []int32) (sums Totals) {
	for i := 1; i < len(path); i++ {
		u, v := path[i-1], path[i]
		if u < in.Size || v < in.Size || len(path) == 2 {
			sums.Cost += in.Leg(u, v)
		}
		if i < len(path)-1 {
			sums = Totals{sums.Cost + in.Visit[v], sums.Haul + in.Worth[v], sums.Count + 1}
		}
	}
	return sums
}
