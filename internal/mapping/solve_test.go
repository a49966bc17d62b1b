package mapping

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func grid(columns, rows int, spacing float64) (sites []op.Site) {
	for i := range columns * rows {
		sites = append(sites, op.Site{ID: fmt.Sprint(i), Position: op.Point{X: spacing * float64(i%columns), Y: spacing * float64(i/columns)}, Reward: 1})
	}
	return sites
}

func objectiveOf(sites []op.Site, length, spacing float64) *Objective {
	c := Config{Kernel: field.Kernel{Length: length, Noise: 0.01}, SampleAt: AtSites}
	o := c.Unsampled().Objective(c, sites)
	o.Spacing = spacing
	return o
}

// textbook is the reward of some samples by the equations of the whole process.
func textbook(o *Objective, samples []orb.Point) (reward float64) {
	if len(samples) == 0 {
		return 0
	}
	among, inverse := mat.NewDense(len(samples), len(samples), nil), &mat.Dense{}
	among.Apply(func(i, j int, _ float64) float64 { return o.Kernel.Between(samples[i], samples[j]) }, among)
	for i := range samples {
		among.Set(i, i, 1+o.Kernel.Noise)
	}
	if err := inverse.Inverse(among); err != nil {
		panic(err)
	}
	for _, t := range o.Targets {
		k := mat.NewVecDense(len(samples), nil)
		for i, s := range samples {
			k.SetVec(i, o.Kernel.Between(s, t.At))
		}
		reward += t.Weight * mat.Inner(k, inverse, k)
	}
	return reward
}

func samplesOf(p *op.Problem, o *Objective, route op.Route) []orb.Point {
	path, visited := []op.Point{p.Start}, []op.Site{}
	for _, site := range route {
		path, visited = append(path, p.Sites[site].Position), append(visited, p.Sites[site])
	}
	if p.End.Kind != op.EndAnywhere {
		path = append(path, p.Position(p.EndNode()))
	}
	return o.Samples(path, visited)
}

func solve(t *testing.T, p op.Problem, o *Objective, options Options) planner.Result {
	t.Helper()
	result, err := Solve(t.Context(), Alone(p), o, options)
	require.NoError(t, err)
	return result.Alone()
}

func counted(iterations int, seed uint64) Options {
	return Options{Options: planner.Options{Iterations: iterations, Seed: seed}}
}

// bruteForce tries every route that begins with one.
func bruteForce(p *op.Problem, o *Objective, route op.Route) (best float64) {
	if _, err := p.Check(route); err != nil {
		return 0
	}
	best = textbook(o, samplesOf(p, o, route))
	for site := range p.Sites {
		if !slices.Contains(route, site) {
			best = max(best, bruteForce(p, o, append(slices.Clip(route), site)))
		}
	}
	return best
}

func TestSmallProblemsComeNearTheBruteForceOptimum(t *testing.T) {
	const problems = 30
	for name, spacing := range map[string]float64{"at sites": 0, "along the track": 20} {
		mean := 0.0
		for seed := range uint64(problems) {
			random := rand.New(rand.NewPCG(seed, 1))
			p := op.Problem{Budget: 250 + 200*random.Float64(), End: op.End{Kind: []op.EndKind{op.EndAtStart, op.EndAnywhere}[seed%2]}}
			for i := range 6 {
				at := op.Point{X: 300*random.Float64() - 150, Y: 300*random.Float64() - 150}
				p.Sites = append(p.Sites, op.Site{ID: fmt.Sprint(i), Position: at, Reward: 1 + 3*random.Float64()})
			}
			o := objectiveOf(p.Sites, 50, spacing)
			route := solve(t, p, o, counted(30_000, seed)).Route
			_, err := p.Check(route)
			require.NoError(t, err)
			share := textbook(o, samplesOf(&p, o, route)) / bruteForce(&p, o, nil)
			assert.Greater(t, share, 0.9, "%s, seed %d", name, seed)
			mean += share / problems
		}
		assert.Greater(t, mean, 0.99, name)
	}
}

func TestADenseGridIsCoveredBetterThanByAnyLawnmower(t *testing.T) {
	p := op.Problem{Sites: grid(25, 25, 25), Budget: 1700, End: op.End{Kind: op.EndAnywhere}}
	o := objectiveOf(p.Sites, 70, 25)
	result := solve(t, p, o, counted(20_000, 0))
	ours := textbook(o, samplesOf(&p, o, result.Route))
	assert.InEpsilon(t, ours, result.Reward, 0.03, "the search's own estimate")
	effect, _, err := o.Effect(samplesOf(&p, o, result.Route))
	require.NoError(t, err)
	assert.InEpsilon(t, ours, effect, 0.002)

	for lanes := 2; lanes <= 5; lanes++ {
		for _, inset := range []float64{0, 50, 100} {
			path := []op.Point{{}}
			for lane := range lanes {
				y, x := 600*(float64(lane)+0.5)/float64(lanes), []float64{inset, 600 - inset}
				path = append(path, op.Point{X: x[lane%2], Y: y}, op.Point{X: x[1-lane%2], Y: y})
			}
			samples := Along(path, 25)
			assert.Greater(t, ours, textbook(o, samples[:min(len(samples), 1700/25+1)]), "%d lanes", lanes)
		}
	}
}

func TestEarlierAndExpectedSamplesSendTheRouteElsewhere(t *testing.T) {
	p := op.Problem{Sites: grid(21, 11, 25), Start: op.Point{X: 250, Y: 125}, Budget: 600}
	var west []orb.Point
	for _, s := range p.Sites {
		if s.Position.X < 250 {
			west = append(west, Flat(s.Position))
		}
	}
	c := Config{Kernel: field.Kernel{Length: 50, Noise: 0.01}, Spacing: 20}
	drawn, err := c.Draw(Survey{Sites: p.Sites, Samples: field.Blanks(west)})
	require.NoError(t, err)
	expecting := objectiveOf(p.Sites, 50, 20)
	expecting.Expected = west
	for _, o := range []*Objective{drawn.Objective(c, p.Sites), expecting} {
		route := solve(t, p, o, counted(3000, 0)).Route
		require.NotEmpty(t, route)
		for _, site := range route {
			assert.GreaterOrEqual(t, p.Sites[site].Position.X, 250.0)
		}
	}
}

func TestRoutesKeepEveryRuleOfTheirTeam(t *testing.T) {
	island := orb.Polygon{{{140, 140}, {260, 140}, {260, 260}, {140, 260}, {140, 140}}}
	model, err := travel.New(travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{island}, Clearance: 5}},
		travel.Conditions{Unit: travel.Seconds, Speed: 1.5, Current: travel.Current{East: 0.4}})
	require.NoError(t, err)
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 2))
		team := op.Team{Sites: grid(9, 9, 50)}
		team.Sites[2].Required, team.Sites[20].Open, team.Sites[20].Close = true, 200, 300
		for i := range team.Sites {
			team.Sites[i].ServiceTime = float64(10 * (seed % 2))
		}
		for k := range 1 + seed%3 {
			v := op.Vehicle{Name: fmt.Sprint("v", k), Budget: 500 + 600*random.Float64(), ReturnBy: float64(seed%4) * 500}
			team.Vehicles = append(team.Vehicles, v)
		}
		if seed%3 == 2 {
			team.Sites = append(team.Sites, op.Site{ID: "meet", Position: op.Point{X: 60, Y: 120}, ServiceTime: 20})
			team.Rendezvous = []op.Rendezvous{{Name: "meet", Places: []int{81}, Vehicles: []int{0, 1}}}
		}
		for k := range team.Vehicles {
			team.Vehicles[k].Costs = model.Bind(new(team.Problem(k)))
		}
		result, err := Solve(t.Context(), team, objectiveOf(team.Sites[:81], 60, float64(20*(1-seed%2))), counted(1500, seed))
		require.NoError(t, err)
		assert.Equal(t, planner.OK, result.Status, "seed %d", seed)
		var routes []op.Route
		for _, v := range result.Vehicles {
			routes = append(routes, v.Route)
			assert.Greater(t, len(v.Route), 1)
		}
		score, err := team.Check(routes)
		require.NoError(t, err, "seed %d", seed)
		assert.Equal(t, []int{1, len(team.Rendezvous)}, []int{score.Required, len(score.Meetings)})
		assert.Contains(t, result.Skipped, planner.Skip{Site: 40, Reason: op.OnLand})
	}
}

func TestASeedGivesTheSameRouteWithAnyWorkers(t *testing.T) {
	p := op.Problem{Sites: grid(15, 15, 25), Budget: 900}
	o, options := objectiveOf(p.Sites, 50, 20), counted(2000, 7)
	first := solve(t, p, o, options)
	options.Workers = 1
	assert.Equal(t, first.Route, solve(t, p, o, options).Route)
}

func TestAWarmRouteIsCutToFitAndKeepsItsTarget(t *testing.T) {
	p := op.Problem{Sites: grid(15, 15, 25), Budget: 700}
	options := counted(2000, 0)
	options.Warm, options.SwitchMargin = []op.Route{{1, 14, 224, 210}}, math.Inf(1)
	result := solve(t, p, objectiveOf(p.Sites, 50, 20), options)
	assert.Equal(t, 1, result.Route[0])
	assert.LessOrEqual(t, result.Cost, p.Budget)
}

func TestDegenerateProblemsGetAnAnswer(t *testing.T) {
	heap := slices.Clone(grid(5, 1, 0))
	worthless := grid(4, 4, 25)
	for i := range worthless {
		worthless[i].Reward = 0
	}
	for name, p := range map[string]op.Problem{
		"no sites": {Budget: 100}, "no budget": {Sites: grid(4, 4, 25), Start: op.Point{X: -9}}, "one place": {Sites: heap, Budget: 100},
		"no rewards": {Sites: worthless, Budget: 100}, "far apart": {Sites: grid(3, 3, 2e4), Budget: 2e5}, "a huge budget": {Sites: grid(4, 4, 25), Budget: 1e12},
	} {
		for _, spacing := range []float64{0, 20} {
			result := solve(t, p, objectiveOf(p.Sites, 50, spacing), counted(300, 0))
			assert.Equal(t, planner.OK, result.Status, name)
			assert.LessOrEqual(t, result.Cost, p.Budget, name)
		}
	}
	p := op.Problem{Sites: grid(4, 4, 25), Budget: 100, End: op.End{Kind: op.EndAtPoint, Position: op.Point{X: 150}}}
	result := solve(t, p, objectiveOf(p.Sites, 50, 20), counted(300, 0))
	assert.Equal(t, planner.Infeasible, result.Status)
	assert.InDelta(t, 50, result.Shortfall, 1e-9)
}

func TestACancelledSolveGivesARouteThatFits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := op.Problem{Sites: grid(15, 15, 25), Budget: 700}
	result, err := Solve(ctx, Alone(p), objectiveOf(p.Sites, 50, 20), counted(1e9, 0))
	require.NoError(t, err)
	assert.Equal(t, planner.Cancelled, result.Stop)
	assert.LessOrEqual(t, result.Vehicles[0].Cost, p.Budget)
}
