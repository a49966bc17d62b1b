package settings

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

type values = map[string]any

func TestEveryFormOfAValueMeansTheSame(t *testing.T) {
	for _, c := range []struct {
		name  string
		forms []any
		want  any
	}{
		{"budget", []any{350, int64(350), 350.0, "350", "3.5e2", "350m", " 0.35 KM"}, 350.0},
		{"budget", []any{"20nmi"}, 37040.0},
		{"deadline", []any{"250ms", 0.25, "0.25", "0.25s"}, 0.25},
		{"replan_period", []any{"1m30s", "1.5min", 90}, 90.0},
		{"reserve", []any{0.1, "10%"}, 0.1},
		{"speed", []any{"3.6km/h", 1}, 1.0},
		{"seed", []any{7, 7.0, "7"}, int64(7)},
		{"refine", []any{false, "false", "off", "No"}, false},
		{"budget_unit", []any{"s", "S", Seconds}, "s"},
		{"end", []any{[]int64{0, 0}, []float64{0, 0}, []any{0, 0.0}, "0,0", "[0, 0]"}, []float64{0, 0}},
		{"end", []any{"open", "Open"}, "open"},
		{"land", []any{"a, b.json", []string{"a, b.json"}, []any{"", "a, b.json"}}, []string{"a, b.json"}},
		{"current", []any{"", []float64{}, []any{}, nil}, []float64{}},
		{"water", []any{"", []string{""}, []any{}, nil}, []string{}},
	} {
		row, err := Lookup(c.name)
		require.NoError(t, err)
		for _, form := range c.forms {
			s := Default()
			require.NoError(t, s.Set(c.name, form))
			assert.Equal(t, c.want, row.Value(s), "%s given as %#v", c.name, form)
			assert.True(t, s.Given(c.name))
			assert.True(t, row.Holds(s, form))
		}
	}
}

func TestABadValueIsRefusedByNameAndNothingChanges(t *testing.T) {
	for name, bad := range map[string][]any{
		"budget":   {"far", -1, math.NaN(), math.Inf(1), "nan", "1e999", "12 parsecs", "3kn", "", nil, true, []float64{1}, "800Wh", "1,5"},
		"deadline": {0, "5m", "-1s"},
		"horizon":  {"2h"},
		"reserve":  {1, 10},
		"workers":  {1.5, -1},
		"solver":   {"best", "command", 3},
		"end":      {"home", "1", []float64{1, 2, 3, 4}, []float64{math.NaN(), 0}, "", nil},
		"datum":    {"150.7,-33.7", "10,400"},
		"current":  {"1", "1,2,3", "1e9,0"},
		"y_column": {true},
		"frame_id": {""},
		"refine":   {"perhaps", 2},

		"battery_scale":    {50},
		"max_speed":        {0.1},
		"settings_version": {2},
	} {
		for _, value := range bad {
			s := Default()
			err := s.Apply(values{name: value, "seed": 9})
			require.ErrorContains(t, err, name+":", "%#v", value)
			assert.Equal(t, Default(), s)
		}
	}
}

func TestABudgetBringsItsUnit(t *testing.T) {
	s := Default()
	require.NoError(t, s.Apply(values{"budget": "3h", "horizon": "10min"}))
	assert.Equal(t, []any{10800.0, Seconds, 600.0}, []any{s.Budget, s.BudgetUnit, s.Horizon})
	require.NoError(t, s.Set("budget", 60))
	assert.Equal(t, Seconds, s.BudgetUnit)
	require.ErrorContains(t, s.Apply(values{"budget": "3h", "budget_unit": "m"}), "3h does not go with a budget in m")
}

func TestNothingThatNamesAFileOrAProgramChangesLive(t *testing.T) {
	for _, row := range For(Node) {
		help := strings.ToLower(row.Help)
		if strings.HasSuffix(row.Name, "_file") || strings.Contains(help, "file") || strings.Contains(help, "program") || row.Name == "map" {
			s := Default()
			require.ErrorContains(t, s.ApplyLive(values{row.Name: "x"}), "read-only", row.Name)
		}
	}
}

func TestALiveChangeDoesNotLeaveAnAmountInTheWrongUnit(t *testing.T) {
	s := Default()
	require.NoError(t, s.Set("budget", 350))
	require.ErrorContains(t, s.ApplyLive(values{"budget_unit": "s"}), "350 m would become 350 s")
	old := s
	require.NoError(t, s.ApplyLive(values{"budget": "10min"}))
	assert.Equal(t, []string{"budget", "budget_unit"}, s.Changed(old))
}

func TestAnUnknownNameGetsTheNearest(t *testing.T) {
	for typed, meant := range map[string]string{"budgte": "budget", "Visit-Radius": "visit_radius", "t_cluster": "tcluster", "replan_perod": "replan_period"} {
		_, err := Lookup(typed)
		require.ErrorContains(t, err, `the nearest is "`+meant+`"`)
		assert.True(t, Misspelt(typed))
	}
	assert.False(t, Misspelt("thruster_gain"))
	assert.False(t, Misspelt("budget"))
}

func TestEachRowHasItsOwnNameAndField(t *testing.T) {
	names := map[string]bool{}
	for _, row := range table {
		assert.False(t, names[row.Name], row.Name)
		names[row.Name] = true
		var other any
		switch row.Type {
		case Bool:
			other = row.Value(Default()) == false
		case Integer, Number:
			other = row.Max
		case Numbers, Place:
			other = "1,2"
		case Time:
			other = "06:00"
		case Text, Texts:
			other = append([]string{"x"}, row.Choices...)[len(row.Choices)]
		}
		s := Default()
		require.NoError(t, row.field.set(&s, other), row.Name)
		if row.Name != "settings_version" {
			assert.Equal(t, []string{row.Name}, s.Changed(Default()))
		}
	}
}

func TestOptionsCarryTheSolverSettings(t *testing.T) {
	s := Default()
	require.NoError(t, s.Apply(values{
		"deadline": "2s", "tcluster": "5ms", "iterations": 3, "max_cluster_size": 25, "refine": false, "workers": 2, "seed": 9,
	}))
	o := s.Options()
	assert.Equal(t, []any{2 * time.Second, 5 * time.Millisecond, 3, 25, true, 2, uint64(9)},
		[]any{o.Deadline, o.ClusterTime, o.Iterations, o.MaxClusterSize, o.SkipRefine, o.Workers, o.Seed})
	for name, want := range map[string]op.Solver{"search": planner.Search(), "exact": planner.Exact(), "command": planner.Command("mip", "-v")} {
		require.NoError(t, s.Apply(values{"solver": name, "solver_command": []string{"mip", "-v"}}))
		assert.Equal(t, want, s.Options().Solver)
	}
}

func TestTheEndIsReadLikeTheSitesUnlessToldOtherwise(t *testing.T) {
	s := Default()
	assert.Equal(t, op.EndAtStart, s.End.Kind)
	assert.True(t, s.EndIsGeographic(true))
	assert.False(t, s.EndIsGeographic(false))
	require.NoError(t, s.Set("end_coordinates", "local"))
	assert.False(t, s.EndIsGeographic(true))
}
