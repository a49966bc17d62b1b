package op_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// pair is two boats 100 apart, with a site near each, and two meetings with a place between them.
func pair() op.Team {
	return op.Team{
		Sites: []op.Site{
			{ID: "a", Position: op.Point{X: -30}, Reward: 2}, {ID: "b", Position: op.Point{X: 110}, Reward: 3},
			{ID: "mid", Position: op.Point{X: 50}, ServiceTime: 5, Close: 120}, {ID: "other", Position: op.Point{X: 60}},
			{ID: "later", Position: op.Point{X: 50}},
		},
		Vehicles:   []op.Vehicle{{Name: "west", Budget: 200}, {Name: "east", Start: op.Point{X: 100}, Budget: 200}},
		Rendezvous: []op.Rendezvous{{Name: "first", Vehicles: []int{1, 0}, Places: []int{2, 3}}, {Name: "second", Vehicles: []int{0, 1}, Places: []int{4}}},
		BaseReward: 10,
	}
}

func TestAMeetingBeginsWhenItsLastVehicleHasCome(t *testing.T) {
	team := pair()
	score, err := team.Check([]op.Route{{0, 2}, {2, 1}})
	require.NoError(t, err)
	assert.Equal(t, []op.Meeting{{Rendezvous: 0, Place: 2, Start: 110}}, score.Meetings)
	assert.Equal(t, []float64{15, 185, 165, 120}, []float64{score.Reward, score.Finish, score.Routes[0].Seconds, score.Routes[1].Cost})

	team.Vehicles[0].Depart = 11
	_, err = team.Check([]op.Route{{0, 2}, {2, 1}})
	require.ErrorIs(t, err, op.ErrLate)
	assert.ErrorContains(t, err, `vehicle "west"`)
}

func TestTeamCheckNamesTheRuleThatIsBroken(t *testing.T) {
	for want, routes := range map[string][]op.Route{
		"1 routes for 2 vehicles":                    {{0}},
		`both "west" and "east" visit site "a"`:      {{0}, {0}},
		`visits site "mid" twice`:                    {{2, 2}, {2}},
		"site number 7":                              {{7}, nil},
		`"east" may not serve site "a"`:              {nil, {0}},
		`rendezvous "first": all of its vehicles`:    {{2}, nil},
		"must go to the same one":                    {{2}, {3}},
		"to the same one of its places":              {{2, 3}, {2, 3}},
		"keep their meetings in different orders":    {{2, 4}, {4, 2}},
		`vehicle "west": over budget: the route cos`: {{1}, nil},
	} {
		team := pair()
		if routes[0] == nil {
			team.Vehicles[1].Serves = []bool{false, true, false, false, false}
		}
		_, err := team.Check(routes)
		assert.ErrorContains(t, err, want)
	}
}

func TestABadTeamIsRefusedWithItsCause(t *testing.T) {
	for want, spoil := range map[string]func(*op.Team){
		"there is no vehicle":                       func(t *op.Team) { t.Vehicles = nil },
		`vehicle 2, "west": the name appears twice`: func(t *op.Team) { t.Vehicles[1].Name = "west" },
		`"east": budget is -1`:                      func(t *op.Team) { t.Vehicles[1].Budget = -1 },
		"time of departure is negative":             func(t *op.Team) { t.Vehicles[1].Depart = -1 },
		"it says of 1 sites":                        func(t *op.Team) { t.Vehicles[0].Serves = []bool{true} },
		"it names vehicle number 2":                 func(t *op.Team) { t.Rendezvous[0].Vehicles[0] = 2 },
		`it names vehicle "west" twice`:             func(t *op.Team) { t.Rendezvous[0].Vehicles[0] = 0 },
		`site "mid" is named as a place twice`:      func(t *op.Team) { t.Rendezvous[1].Places[0] = 2 },
		`its place "a" has a reward`:                func(t *op.Team) { t.Rendezvous[1].Places[0] = 0 },
		"it needs a vehicle and a place":            func(t *op.Team) { t.Rendezvous[1].Places = nil },
	} {
		team := pair()
		require.NoError(t, team.Validate())
		spoil(&team)
		assert.ErrorContains(t, team.Validate(), want)
	}
}

// The oracle puts each meeting off until every vehicle's own timetable has it there, and repeats that until nothing moves.
func TestMeetingTimesAgreeWithAFixedPointOfTheVehiclesOwnTimetables(t *testing.T) {
	for seed := range uint64(200) {
		team, r := testcase.Team(seed, 9, testcase.TeamKind{Vehicles: 3, Rendezvous: 3, Windows: true}), rand.New(rand.NewPCG(seed, 9))
		routes := make([]op.Route, 3)
		for i, m := range team.Rendezvous {
			for site := 3 * i; site < 3*i+3; site++ {
				k := r.IntN(3)
				routes[k], team.Vehicles[k].Serves = append(routes[k], site), nil
			}
			for _, k := range m.Vehicles {
				routes[k] = append(routes[k], m.Places[0])
			}
		}
		score, _ := team.Check(routes)
		require.Len(t, score.Meetings, 3)

		team.Sites = slices.Clone(team.Sites)
		for range 4 {
			for k, route := range routes {
				calls, _ := new(team.Problem(k)).Timetable(route)
				for i, site := range route {
					if site >= 9 {
						team.Sites[site].Open = max(team.Sites[site].Open, team.Vehicles[k].Depart+calls[i].Arrival)
					}
				}
			}
		}
		for _, m := range score.Meetings {
			require.InDelta(t, team.Sites[m.Place].Open, m.Start, 1e-9, "seed %d", seed)
		}
		for k, route := range routes {
			own, _ := new(team.Problem(k)).Check(route)
			require.InDelta(t, own.Cost, score.Routes[k].Cost, 1e-9, "seed %d", seed)
		}
	}
}
