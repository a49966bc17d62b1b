package sites

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

func listOf(t *testing.T, sites ...op.Site) *List {
	t.Helper()
	l := NewList()
	_, err := l.Replace(sites, 1000)
	require.NoError(t, err)
	return l
}

func TestWhatIsDoneOutlastsTheListAndARestart(t *testing.T) {
	all := []op.Site{{ID: "visited", Reward: 2}, {ID: "skipped"}, {ID: "blocked", Required: true}, {ID: "open"}}
	l := listOf(t, all...)
	l.Visit(l.Find("visited"))
	l.Skip(l.Find("skipped"), SkippedByOperator)
	l.Skip(l.Find("blocked"), Blocked)
	_, err := l.Replace(nil, 1000)
	require.NoError(t, err)

	restored := NewList()
	restored.Restore(l.Progress())
	changed, err := restored.Update(all, 1000)
	require.NoError(t, err)
	assert.True(t, changed)
	assert.Equal(t, []*Entry{restored.Find("open")}, restored.Open())
	assert.Equal(t, []Skip{{"skipped", SkippedByOperator}, {"blocked", Blocked}}, restored.Skips(nil))
	assert.Equal(t, []string{"blocked"}, restored.MissedRequired(nil))
}

func TestABlockedSiteIsTriedAgainOnceItMovesButNotForANewReward(t *testing.T) {
	l := listOf(t, op.Site{ID: "A"})
	l.Skip(l.Find("A"), Blocked)
	for _, c := range []struct {
		site op.Site
		done bool
	}{{op.Site{ID: "A", Reward: 9}, true}, {op.Site{ID: "A", Position: op.Point{X: 20}}, false}} {
		_, err := l.Update([]op.Site{c.site}, 1000)
		require.NoError(t, err)
		assert.Equal(t, c.done, l.Find("A").Done())
	}
}

func TestNearMissesNoSiteThatAScanFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	somewhere := func(size float64) op.Point {
		return op.Point{X: size * random.NormFloat64(), Y: size * random.NormFloat64(), Z: 99 * random.Float64()}
	}
	sites := make([]op.Site, 500)
	for i := range sites {
		sites[i] = op.Site{ID: fmt.Sprint(i), Position: somewhere(100)}
	}
	l, at, found := listOf(t, sites...), op.Point{}, 0
	for range 500 {
		step := somewhere(8)
		from := at
		at = op.Point{X: 0.99*at.X + step.X, Y: 0.99*at.Y + step.Y}
		near := l.Near(from, at, 10)
		for _, s := range l.Open() {
			if at.Distance(op.Point{X: s.Position.X, Y: s.Position.Y}) <= 10 {
				found++
				require.Contains(t, near, s)
			}
		}
	}
	assert.Greater(t, found, 100)
}
