package deal

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/construct"
	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/multitour"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// coarseCosts are a vehicle's seconds in the problem whose sites are clusters.
type coarseCosts struct {
	in      *instance.Instance
	vehicle *fleet.Vehicle
	medoids []int32
	sweeps  []float64 // in the instance's unit
	scale   float64   // from that unit to the vehicle's
}

func (c *coarseCosts) node(i int) int {
	if i < len(c.medoids) {
		return c.in.Node(c.medoids[i])
	}
	return c.vehicle.Problem.StartNode() + i - len(c.medoids)
}

func (c *coarseCosts) Leg(from, to int) float64 {
	return c.vehicle.Pace * instance.Leg(c.vehicle.Problem, c.node(from), c.node(to))
}

func (c *coarseCosts) Visit(i int) float64   { return c.vehicle.Pace * c.scale * c.sweeps[i] }
func (c *coarseCosts) Symmetric() bool       { return instance.Symmetric(c.vehicle.Problem) }
func (c *coarseCosts) Embedding() []op.Point { return c.in.Points(c.medoids) }

// scaleOf compares a few of a vehicle's legs with those of the instance.
func (d *Dealer) scaleOf(v *fleet.Vehicle) float64 {
	var own, lead float64
	for i := range tuning.GuideSamples {
		u := int32(i * int(d.Size) / tuning.GuideSamples)
		from, to := d.Node(u), d.Node((u+1)%d.Size)
		a, b := v.Problem.Leg(from, to)+v.Problem.Visit(to), d.Problem.Leg(from, to)+d.Problem.Visit(to)
		if a+b < math.Inf(1) {
			own, lead = own+a, lead+b
		}
	}
	if !(own > 0 && lead > 0) {
		return 1
	}
	return own / lead
}

// endurance is the seconds for which a vehicle may be under way.
func endurance(v *fleet.Vehicle) float64 {
	return max(0, min(v.Pace*instance.Budget(v.Problem), voyage.Latest(v.Problem.ReturnBy), math.MaxFloat32))
}

// solveCoarse gives the clusters that each vehicle enters. It knows nothing of windows and meetings.
func (d *Dealer) solveCoarse(clusters []construct.Cluster, limit stop.Limit) [][]int {
	team, routes := d.coarseTeam(clusters), make([][]int, len(d.Vehicles))
	var problems []*op.Problem
	for k := range team.Vehicles {
		problems = append(problems, new(team.Problem(k)))
	}
	triage := fleet.NewTriage(team, problems, d.Goroutines)
	if len(triage.Candidates) == 0 {
		return routes
	}
	search := fleet.Search{Instance: fleet.New(team, problems, triage), Goroutines: d.Goroutines, Random: random.Source(d.Random.Uint64())}
	for range d.Workers {
		search.Chains = append(search.Chains, multitour.New(search.Instance, random.Source(d.Random.Uint64())))
	}
	search.Offer = func(found []op.Route) bool {
		for k, route := range found {
			routes[k] = route
		}
		return true
	}
	search.Run(nil, limit)
	return routes
}

func (d *Dealer) coarseTeam(clusters []construct.Cluster) *op.Team {
	scales, budget := make([]float64, len(d.Vehicles)), 0.0
	for k := range d.Vehicles {
		v := &d.Vehicles[k]
		scales[k] = d.scaleOf(v)
		budget += endurance(v) / v.Pace / scales[k]
	}
	construct.ChooseAll(d.Instance.Instance, clusters, tuning.PriceShare*max(budget, 1e-9))
	team := &op.Team{Sites: make([]op.Site, len(clusters))}
	medoids, sweeps := make([]int32, len(clusters)), make([]float64, len(clusters))
	for i := range clusters {
		medoids[i], team.Sites[i].Reward, sweeps[i] = clusters[i].Summary()
	}
	for k := range d.Vehicles {
		v := &d.Vehicles[k]
		costs := &coarseCosts{d.Instance.Instance, v, medoids, sweeps, scales[k]}
		coarse := op.Vehicle{End: op.End{Kind: op.EndAtPoint}, Depart: v.Depart, Costs: costs, Serves: make([]bool, len(clusters))}
		if coarse.Budget = max(endurance(v), min(costs.Leg(len(clusters), len(clusters)+1), math.MaxFloat32)); v.Twin != k {
			coarse.Costs = team.Vehicles[v.Twin].Costs
		}
		for i := range clusters {
			coarse.Serves[i] = slices.ContainsFunc(clusters[i].Nodes(), func(u int32) bool { return v.Serves[u] })
		}
		team.Vehicles = append(team.Vehicles, coarse)
	}
	return team
}
