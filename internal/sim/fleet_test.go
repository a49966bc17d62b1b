package sim

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/sim/scenario"
)

const bay = `
sites: [{id: s, at: [0, 100], size: [800, 600], count: 100, reward: [1, 10]}]
settings: {vehicles: 3, budget: 900, reserve: 0.03, iterations: 300, replan_period: 120, peer_timeout: 60`

func total(t *testing.T, content string, strategy Strategy) (sum Outcome) {
	t.Helper()
	all, err := written(t, content).Compare(t.Context(), []Strategy{strategy}, 0, 6, func() {})
	require.NoError(t, err)
	for _, outcome := range all[0].Outcomes {
		assert.Empty(t, outcome.Fault(), "seed %d", outcome.Seed)
		sum.Reward, sum.Visits, sum.Repeats = sum.Reward+outcome.Reward, sum.Visits+outcome.Visits, sum.Repeats+outcome.Repeats
	}
	return sum
}

func TestAFleetNeedsNoMasterAndLittleOfARadio(t *testing.T) {
	central := total(t, bay+"}", Central)
	perfect, poor := total(t, bay+"}", Replan), total(t, bay+"}\nradio: {loss: 50%, delay: 8}", Replan)
	assert.Greater(t, perfect.Reward, 0.95*central.Reward)
	assert.Greater(t, poor.Reward, 0.9*central.Reward)
	assert.Less(t, 50*poor.Repeats, poor.Visits)
	deaf := total(t, bay+"}\nradio: {loss: 1}", Replan)
	assert.Greater(t, deaf.Repeats, deaf.Visits, "the same route, three times")
}

func TestAFleetsSeedRepeats(t *testing.T) {
	run := func() Outcome {
		outcome := sail(t, bay+"}\nradio: {loss: 30%, range: 300, delay: 3}")
		outcome.SolveSeconds = 0
		for i := range outcome.Vehicles {
			outcome.Vehicles[i].SolveSeconds = 0
		}
		return outcome
	}
	first := run()
	assert.Equal(t, first, run())
}

func TestADeadBoatIsNotStrandedAndItsSitesAreTaken(t *testing.T) {
	outcome := sail(t, baseCase+"settings: {vehicles: 2, budget: 2000, iterations: 200}\nevents: [{after: 30, vehicle: vehicle1, dies: true}]")
	dead := outcome.Vehicles[0]
	assert.Equal(t, []any{true, "", 15.0}, []any{dead.Died, outcome.Fault(), outcome.Reward})
	require.NotEmpty(t, dead.Abandoned)
	assert.True(t, dead.Abandoned[0].Taken)
}

func TestBoatsThatLeaveApartMeetOnOneClockUntilTheirWorkIsDone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fleet.yaml")
	require.NoError(t, os.WriteFile(path, []byte(`
vehicles: [{name: tern}, {name: skua, depart: 100, start: [50, 0], speed: 2}, {name: ship, escort: true}]
rendezvous: [{at: [0, 150], every: 10min, for: 30}]`), 0o600))
	outcome := sail(t, `
sites: [{id: s, at: [0, 100], size: [800, 600], count: 100, service_time: 20}]
settings: {budget: 28min, reserve: 0.05, iterations: 300, replan_period: 120, fleet: `+path+"}")
	assert.Empty(t, outcome.Fault())
	assert.Len(t, outcome.Vehicles, 2)
	assert.Equal(t, []string{"meeting 1", "meeting 2"}, outcome.Meetings)
}

func TestARendezvousThatRepeatsDoesNotPutTheWorkOffWhereWaitingIsCheap(t *testing.T) {
	for _, budget := range []string{"budget: 2000", "budget: 35Wh, propulsion_power: 70, hotel_power: 2"} {
		for _, every := range []string{"60", "200", "500"} {
			outcome := sail(t, `
sites: [{id: s, at: [0, 300], size: [600, 400], count: 30}]
settings: {iterations: 200, replan_period: 60, reserve: 0.05, rendezvous: ["{at: start, for: 10, every: `+every+`}"], `+budget+"}")
			assert.Empty(t, outcome.Fault(), "%s, every %s", budget, every)
			assert.GreaterOrEqual(t, outcome.Visits, 5, "%s, every %s", budget, every)
			assert.Less(t, outcome.Seconds, 3000.0, "%s, every %s", budget, every)
		}
	}
}

func TestAnEventForNoVehicleIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.yaml")
	require.NoError(t, os.WriteFile(path, []byte(bay+"}\nevents: [{after: 5, vehicle: tern, dies: true}]"), 0o600))
	sc, err := scenario.Read(path)
	require.NoError(t, err)
	_, err = New(sc, sc.Settings)
	require.ErrorContains(t, err, `no vehicle "tern"`)
}
