package place

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func named(ids ...string) []op.Site {
	sites := make([]op.Site, len(ids))
	for i, id := range ids {
		sites[i].ID = id
	}
	return sites
}

// lateFrame has no transform until it is known.
type lateFrame struct{ known bool }

func (f *lateFrame) frame() (func(op.Point) op.Point, error) {
	if !f.known {
		return nil, NotYetError("a transform")
	}
	return func(p op.Point) op.Point { return p }, nil
}

// drain lists what a queue passes on, as "source:id" or "source:error".
func drain(q *Queue, datum *travel.Datum) (got []string, lack error) {
	lack = q.Drain(datum, func(b *Batch, sites []op.Site, err error) {
		if err != nil {
			got = append(got, fmt.Sprint(b.Source, ":", err))
		}
		for _, s := range sites {
			got = append(got, b.Source+":"+s.ID)
		}
	})
	return got, lack
}

func TestUpdatesWaitBehindAListThatCannotBePlaced(t *testing.T) {
	q, dock := &Queue{}, &lateFrame{}
	require.NoError(t, q.Add(Batch{Source: "old", Whole: true, Frame: dock.frame, Sites: named("A")}))
	require.NoError(t, q.Add(Batch{Source: "list", Whole: true, Frame: dock.frame, Sites: named("B")}))
	require.NoError(t, q.Add(Batch{Source: "update", Sites: named("C")}))
	require.Error(t, q.Add(Batch{Source: "bad", Whole: true, Sites: named("D", "D")}))
	got, lack := drain(q, nil)
	assert.Empty(t, got)
	assert.ErrorContains(t, lack, "list: waiting for a transform")

	dock.known = true
	got, lack = drain(q, nil)
	assert.Equal(t, []string{"list:B", "update:C"}, got)
	assert.NoError(t, lack)
}

func TestLateUpdateNeitherBlocksNorUndoesNewerOnes(t *testing.T) {
	q, dock := &Queue{}, &lateFrame{}
	require.NoError(t, q.Add(Batch{Source: "late", Frame: dock.frame, Sites: named("A", "B")}))
	require.NoError(t, q.Add(Batch{Source: "newer", Sites: named("A")}))
	got, _ := drain(q, nil)
	assert.Equal(t, []string{"newer:A"}, got)

	dock.known = true
	got, _ = drain(q, nil)
	assert.Equal(t, []string{"late:B"}, got)
}

func TestQueueIsBounded(t *testing.T) {
	var q Queue
	for range maxWaiting {
		require.NoError(t, q.Add(Batch{}))
	}
	assert.Error(t, q.Add(Batch{}))
	assert.NoError(t, q.Add(Batch{Whole: true}))
}

func TestGeographicListIsCheckedAgainstTheDatumOnceThereIsOne(t *testing.T) {
	q := &Queue{}
	sites := []geo.Site{{Site: op.Site{ID: "A"}, Position: geo.Degrees(travel.LatLon{Lat: 38.9, Lon: 76.4})}}
	require.NoError(t, q.Add(Batch{Source: "geo", Whole: true, Geographic: true, OnGlobe: sites}))
	_, lack := drain(q, nil)
	assert.ErrorContains(t, lack, "datum")

	got, lack := drain(q, &travel.Datum{Lat: 38.9, Lon: -76.4})
	require.Len(t, got, 1)
	assert.Contains(t, got[0], "minus sign")
	assert.NoError(t, lack)
}

func TestAnchorPutsTheFixAtThePose(t *testing.T) {
	for _, fix := range []travel.LatLon{{Lat: -33.7, Lon: 150.6}, {Lat: 80, Lon: 179.99}} {
		for _, at := range []op.Point{{}, {X: -3000, Y: 2000}} {
			datum, err := Anchor(fix, at)
			require.NoError(t, err)
			got, err := datum.ToLocal(fix)
			require.NoError(t, err)
			assert.InDelta(t, 0, got.Distance(at), 1e-3)
		}
	}
}
