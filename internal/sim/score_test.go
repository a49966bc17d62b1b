package sim

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/planner/op"
)

func TestAClaimScoresOnlyIfTheTrackBearsItOutWithinAMoment(t *testing.T) {
	// The boat passes the site at about 70 s.
	for _, c := range []struct {
		offset, claimAt float64
		scores          bool
	}{{0, 70, true}, {3.5, 70, true}, {4.5, 70, false}, {0, 60, false}, {0, 80, false}} {
		d := dawn(t, oneSite+ample)
		d.vessel.Position.Y, d.vessel.Heading = c.offset, 0
		run(d, 1000, c.offset, c.claimAt)
		d.claim("A")
		run(d, 1000, c.offset, 100)
		if c.scores {
			assert.Equal(t, []any{5.0, 1, 0}, []any{d.outcome.Reward, d.outcome.Visits, d.outcome.FalseClaims}, "%+v", c)
		} else {
			assert.Equal(t, []any{0.0, 0, 1}, []any{d.outcome.Reward, d.outcome.Visits, d.outcome.FalseClaims}, "%+v", c)
		}
	}
}

func TestAClaimThatIsJudgedLateGetsNoLongerMoment(t *testing.T) {
	d := dawn(t, oneSite+ample)
	d.steer(op.Point{X: 100})
	for d.claim("A"); d.now < 100; {
		d.move()
	}
	d.samples()
	assert.Equal(t, 1, d.outcome.FalseClaims)
}

func TestABoatThatWaitsAtTheEndForAGlitchToPassIsNotStranded(t *testing.T) {
	d := dawn(t, oneSite+"settings: {budget: 20s}\nevents: [{after: 0, pose_outage: 60}]")
	d.happen()
	finishes(d, 0, 0)
	assert.False(t, d.outcome.Stranded)
}

func TestASiteScoresOnceAndNeverUnclaimed(t *testing.T) {
	d := dawn(t, oneSite+ample)
	run(d, 100, 0, 100)
	assert.Zero(t, d.outcome.Reward)
	d.claim("A")
	d.claim("A")
	d.samples()
	assert.InDelta(t, 5, d.outcome.Reward, 0)
}

func TestAStayMustBeWholeAndUnbroken(t *testing.T) {
	for _, c := range []struct {
		swing, claimAt float64
		visits         int
	}{{0, 75, 1}, {0, 55, 0}, {5, 75, 1}, {9, 75, 0}} {
		d := dawn(t, "sites: [{id: A, at: [10, 0], service_time: 1min}]\n"+ample)
		run(d, 10, 0, 20)
		run(d, 10+c.swing, 0, 40) // the controller stops 0.75 m short
		run(d, 10, 0, c.claimAt)
		d.claim("A")
		run(d, 10, 0, 100)
		assert.Equal(t, c.visits, d.outcome.Visits, "%+v", c)
	}
}

func TestASiteInTheClearanceIsServedFromTheWater(t *testing.T) {
	d := dawn(t, "sites: [{id: A, at: [40, 0]}]\nsettings: {budget: 1km, land: [wall.geojson], clearance: 10}")
	run(d, 36, 0, 60)
	d.claim("A")
	d.samples()
	assert.Equal(t, 1, d.outcome.Visits)
}

// finishes says that the mission has finished until the day is over.
func finishes(d *day, x, y float64) {
	for d.over(false); !d.over(true); {
		run(d, x, y, d.now+d.vessel.Period)
	}
}

func TestArrivalIsJudgedAtEveryKindOfEnd(t *testing.T) {
	const shore = "end: [49, 0], land: [wall.geojson], clearance: 20"
	for _, c := range []struct {
		end      string
		x        float64
		stranded bool
	}{{"end: start", 7, false}, {"end: start", 12, true}, {"end: [40, 0]", 38, false}, {"end: [40, 0]", 0, true}, {"end: open", 40, false}, {shore, 25, false}, {shore, 10, true}} {
		d := dawn(t, oneSite+"settings: {budget: 1km, position_noise: 50, "+c.end+"}")
		run(d, c.x, 0, 60)
		finishes(d, c.x, 0)
		assert.Equal(t, c.stranded, d.outcome.Stranded, "%+v", c)
	}
}

func TestAMissionMayTakeBackAFinishMadeInAGlitch(t *testing.T) {
	for _, end := range []string{"start", "open"} {
		d := dawn(t, oneSite+"settings: {budget: 1km, end: "+end+"}\nevents: [{after: 60, pose_jump: {distance: 90, toward: 270, for: 30}}]")
		for run(d, 90, 0, 60); d.now < 200; run(d, 90, 0, d.now+0.5) {
			require.False(t, d.over(d.now < 92), "%s at %g s", end, d.now)
		}
	}
}

func TestAMissionThatBelievesADriftingFixMostlyScoresNothing(t *testing.T) {
	simulator := written(t, oneSite+"settings: {budget: 500, iterations: 50}\nvehicle: {position_drift: 20}")
	visits, falseClaims := 0, 0
	for seed := range uint64(20) {
		outcome, recording, err := simulator.sailRecorded(t.Context(), Replan, seed)
		require.NoError(t, err)
		visits, falseClaims = visits+outcome.Visits, falseClaims+outcome.FalseClaims
		missions, err := record.Read(bytes.NewReader(recording[0]))
		require.NoError(t, err)
		summary := missions[0].Summary()
		assert.Equal(t, []any{outcome.Reward, outcome.Visits}, []any{summary.Collected, summary.Visits})
	}
	assert.Less(t, visits, 4)
	assert.Greater(t, falseClaims, 10)
}

func TestARebootedPlannerResumesAndHearsTheNewsThatItMissed(t *testing.T) {
	outcome := sail(t, baseCase+`settings: {iterations: 100, budget: 600}
events: [{after: 90, planner_reboot: 20}, {after: 100, sites: [{id: D, at: [-20, 50], reward: 9}]}]`)
	assert.Empty(t, outcome.Fault())
	assert.Equal(t, []any{17.0, 0, []string{"planner_reboot"}}, []any{outcome.Reward, outcome.FalseClaims, outcome.Mishaps})
}

func TestTheReportShowsObstaclesAndTellsOfMishaps(t *testing.T) {
	simulator := written(t, baseCase+"settings: {iterations: 50, budget: 400}\nobstacles: [{at: [-90, -90], radius: 9}]\nevents: [{after: 9, pose_outage: 3}]")
	all, err := simulator.Compare(t.Context(), []Strategy{Replan}, 0, 1, func() {})
	require.NoError(t, err)
	page, err := simulator.Page(all)
	require.NoError(t, err)
	html, err := page.HTML()
	require.NoError(t, err)
	for _, want := range []string{"Not on the chart", "True track", "The chart lacks a disc of radius 9 m at -90, -90.", "The planner hears nothing for 3 s."} {
		assert.True(t, bytes.Contains(html, []byte(want)), want)
	}
	picture, err := page.Picture("svg")
	require.NoError(t, err)
	assert.True(t, bytes.Contains(picture, []byte("not on the chart")))
}
