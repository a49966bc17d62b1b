package frames

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/node/internal/msg"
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

// drain lists what a queue passes on, as "source:id" or "source:error".
func drain(q *Queue, f *Frame) (got []string, lack error) {
	lack = q.Drain(f, func(b *Batch, sites []op.Site, err error) {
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
	q, f := &Queue{}, &Frame{ID: "map"}
	require.NoError(t, q.Add(Batch{Source: "old", Whole: true, Header: dock, Sites: named("A")}))
	require.NoError(t, q.Add(Batch{Source: "list", Whole: true, Header: dock, Sites: named("B")}))
	require.NoError(t, q.Add(Batch{Source: "update", Sites: named("C")}))
	require.Error(t, q.Add(Batch{Source: "bad", Whole: true, Sites: named("D", "D")}))
	got, lack := drain(q, f)
	assert.Empty(t, got)
	assert.ErrorContains(t, lack, "list: waiting for a transform")

	addDock(t, f)
	got, lack = drain(q, f)
	assert.Equal(t, []string{"list:B", "update:C"}, got)
	assert.NoError(t, lack)
}

func TestLateUpdateNeitherBlocksNorUndoesNewerOnes(t *testing.T) {
	q, f := &Queue{}, &Frame{ID: "map"}
	require.NoError(t, q.Add(Batch{Source: "late", Header: dock, Sites: named("A", "B")}))
	require.NoError(t, q.Add(Batch{Source: "newer", Sites: named("A")}))
	got, _ := drain(q, f)
	assert.Equal(t, []string{"newer:A"}, got)

	addDock(t, f)
	got, _ = drain(q, f)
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
	q, f := &Queue{}, &Frame{ID: "map"}
	sites := GeoSites(&msg.GeoSiteArray{Sites: []msg.GeoSite{{ID: "A", Latitude: 38.9, Longitude: 76.4}}})
	require.NoError(t, q.Add(Batch{Source: "geo", Whole: true, Geographic: true, Sites: sites}))
	_, lack := drain(q, f)
	assert.ErrorContains(t, lack, "datum")

	f.Datum = &travel.Datum{Lat: 38.9, Lon: -76.4}
	got, lack := drain(q, f)
	require.Len(t, got, 1)
	assert.Contains(t, got[0], "minus sign")
	assert.NoError(t, lack)
}

func TestWaypointsAreNamedByPlace(t *testing.T) {
	var poses msg.PoseArray
	for _, p := range []op.Point{{X: 100, Y: -2.5}, {X: 100.001, Y: -2.5}, {X: math.Copysign(0, -1), Y: -0.001, Z: -3}} {
		poses.Poses = append(poses.Poses, msg.Pose{Position: p})
	}
	sites := Waypoints(&poses)
	require.Len(t, sites, 2)
	assert.Equal(t, op.Site{ID: "100,-2.5", Position: op.Point{X: 100, Y: -2.5}, Reward: 1}, sites[0])
	assert.Equal(t, "0,0,-3", sites[1].ID)
}
