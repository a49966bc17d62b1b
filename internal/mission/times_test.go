package mission_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// windows takes an id, an opening and a closing for each.
func (r *rig) windows(texts ...string) error {
	windows := map[string]when.Window{}
	for ; len(texts) > 0; texts = texts[3:] {
		opens, openErr := when.Parse(texts[1], when.Unstated)
		closes, closeErr := when.Parse(texts[2], when.Unstated)
		require.NoError(r.t, openErr)
		require.NoError(r.t, closeErr)
		windows[texts[0]] = when.Window{Open: opens, Close: closes}
	}
	err := r.Times().SetWindows(windows)
	r.solve()
	return err
}

func (r *rig) elapsed() float64 { return r.now.Seconds() - 1000 }

func TestAnEarlyVehicleWaitsAndTheSamplerIsNotToldUntilTheSiteOpens(t *testing.T) {
	for _, service := range []float64{0, 30} {
		site := siteAt("A", 100, 0, 5)
		site.ServiceTime = service
		r := start(t, values{"stall_timeout": 60}, site)
		require.NoError(t, r.windows("A", "600", "600"))
		r.sail(func() bool { return r.elapsed() >= 599 })
		var kinds []notice.Kind
		for _, n := range r.Notices() {
			if n.Site.ID != "" {
				kinds = append(kinds, n.Kind)
			}
		}
		assert.Equal(t, []notice.Kind{notice.Early}, kinds)
		assert.Empty(t, r.Health().OnStation)
		r.sail(r.visits(1))
		assert.InDelta(t, 600+service, r.elapsed(), 1)
		r.sail(r.finished)
	}
}

func TestASiteThatIsPassedWhileItIsShutIsNotVisited(t *testing.T) {
	r := start(t, values{"budget": 500}, siteAt("far", 200, 0, 5), siteAt("between", 100, 0, 1))
	require.NoError(t, r.windows("between", "180", "", "far", "", "150"))
	r.sail(r.finished)
	assert.Equal(t, []string{"far", "between"}, r.Plan().Visited)
}

func TestALateVehicleDropsWhatItCanNoLongerMakeAndKeepsTheRest(t *testing.T) {
	r := start(t, values{"budget": 1000, "replan_period": 0}, siteAt("A", 100, 0, 1), siteAt("B", 200, 0, 9), siteAt("C", 200, 100, 1))
	require.NoError(t, r.windows("B", "", "150"))
	require.Len(t, r.Plan().Route, 3)
	for range 30 {
		r.moveTo(time.Second, at(0, 0))
	}
	missed := r.noticed(notice.MissedWindow)
	require.Len(t, missed, 1)
	assert.Contains(t, missed[0], `"B"`)
	r.sail(r.finished)
	assert.ElementsMatch(t, []string{"A", "C"}, r.Plan().Visited)
	assert.Equal(t, []sites.Skip{{ID: "B", Reason: op.MissedWindow}}, r.Plan().Skipped)
}

func TestASlowVehicleIsHomeByReturnBy(t *testing.T) {
	var list []op.Site
	for i := range 12 {
		list = append(list, siteAt(string(rune('a'+i)), 100*float64(i+1), 0, 1))
	}
	r := start(t, values{"budget": 9000, "return_by": "20min"}, list...)
	r.sailBy(func() { r.moveTo(step, r.towardsGoal(1.3)) }, r.finished)
	assert.InDelta(t, 1050, r.elapsed(), 150)
	assert.Empty(t, r.noticed(notice.Late))
}

func TestAPauseEndsInTimeForReturnBy(t *testing.T) {
	r := start(t, values{"budget": 9000, "return_by": "20min", "pause_failsafe": true}, siteAt("A", 300, 0, 1))
	r.sail(func() bool { return r.position.X > 200 })
	r.do(mission.Pause)
	r.sail(r.finished)
	assert.InDelta(t, 1170, r.elapsed(), 30)
}

func TestAReturnByThatHasPassedSendsTheVehicleHomeWithAWarning(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.sail(func() bool { return r.elapsed() > 40 })
	r.set(values{"return_by": 30})
	r.sail(r.finished)
	assert.Empty(t, r.Plan().Visited)
	assert.Len(t, r.noticed(notice.Late), 1)
}

func TestWindowsAndTheTimeSinceDepartureOutlastARestart(t *testing.T) {
	r := start(t, nil, siteAt("A", 100, 0, 5))
	require.NoError(t, r.windows("A", "300", ""))
	r.sail(func() bool { return r.elapsed() > 30 })
	r = r.restored(nil)
	r.moveTo(20*time.Second, r.position)
	r.sail(r.visits(1))
	assert.InDelta(t, 300, r.elapsed(), 1)
}

func TestAMissionWithDatesWaitsForTheDateAndFollowsItWhenItIsSet(t *testing.T) {
	r := unstarted(t, values{"time_zone": "+02:00"})
	r.tick(r.now)
	require.NoError(t, r.windows("A", "08:05", "2026-06-01T07:00Z"))
	require.NoError(t, r.setSites([]op.Site{siteAt("A", 100, 0, 5)}))
	r.moveTo(0, at(0, 0))
	assert.Equal(t, []string{mission.NeedDate}, r.Health().WaitingFor)

	date := time.Date(2026, 6, 1, 6, 0, 0, 0, time.UTC)
	r.sailBy(func() {
		r.Times().SetDate(date.Add(r.now - 1000*time.Second))
		r.moveTo(step, r.towardsGoal(1.5))
	}, r.visits(1))
	assert.InDelta(t, 300, r.elapsed(), 1)
}

func TestATimeOfDayWithNoZoneIsRefusedOnBoard(t *testing.T) {
	r := start(t, nil, threeSites()...)
	assert.ErrorContains(t, r.windows("A", "08:00", ""), `site "A": 08:00 cannot be placed: it has no zone`)
	assert.Len(t, r.Plan().Route, 2)
}

func TestAForecastThatHasRunOutIsLeftOutWithAWarning(t *testing.T) {
	field := &travel.CurrentField{X: []float64{0}, Y: []float64{0}, Times: []float64{-300, 0}, Flow: []travel.Current{{East: 0.5}, {East: 0.5}}}
	model, err := travel.New(travel.Area{Currents: field}, travel.Conditions{Speed: 1})
	require.NoError(t, err)
	r := start(t, values{"budget": "2h", "learn_costs": false}, siteAt("A", 1000, 0, 5))
	r.Times().SetForecast(when.After(300))
	require.NoError(t, r.SetChart(model))
	r.sail(func() bool { return r.elapsed() > 250 })
	assert.Equal(t, 0.5, r.Health().Current.East)
	assert.Contains(t, strings.Join(r.noticed(notice.Forecast), "\n"), "ends in 5 min, before the route does")
	r.sail(func() bool { return r.elapsed() > 400 })
	assert.Zero(t, r.Health().Current.East)
	assert.Len(t, r.noticed(notice.Forecast), 1)
}

func TestAMeasuredCurrentIsNotCountedOnTopOfTheTide(t *testing.T) {
	r := start(t, values{"budget": "2h", "tide_speed": 0.6, "tide_direction": 90, "tide_time": 0}, threeSites()...)
	require.NoError(t, r.SetCurrent(0.8, 0))
	assert.InDelta(t, 0.8, r.Health().Current.East, 1e-3)
}
