package passes

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

func where(track []Fix, t float64) op.Point {
	i := 1
	for i < len(track)-1 && track[i].Time < t {
		i++
	}
	return between(track[i-1], track[i], t)
}

func TestTheClosestPassIsThatOfFineSampling(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	track := func(home float64) []Fix {
		fixes := []Fix{{0, op.Point{X: home}}}
		for i := range 8 {
			fixes = append(fixes, Fix{fixes[i].Time + 20 + 20*r.Float64(), op.Point{X: 100 * r.Float64(), Y: 100 * r.Float64()}})
		}
		return append(fixes, Fix{400, fixes[0].At})
	}
	for range 100 {
		a, b, want := track(-500), track(500), math.Inf(1)
		for at := 0.0; at < 400; at += 0.01 {
			want = min(want, where(a, at).Distance(where(b, at)))
		}
		pass, found := Closest(a, b, 50, nil)
		require.Equal(t, want < 50, found)
		if found {
			require.InDelta(t, want, pass.Gap, 0.1)
		}
	}
}

func TestASharedDockIsNoPassButLeavingItSideBySideIs(t *testing.T) {
	east, north, beside := []Fix{{}, {100, op.Point{X: 150}}}, []Fix{{}, {100, op.Point{Y: 150}}}, []Fix{{}, {100, op.Point{X: 300, Y: 9}}}
	_, found := Closest(east, north, 10, nil)
	assert.False(t, found)
	beside[1].Time = 200
	_, found = Closest(east, beside, 10, nil)
	assert.True(t, found)
}
