package convert

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/op"
)

func TestSitesAreSortedIntoMarkersAndColouredByReward(t *testing.T) {
	at := func(x, reward float64) op.Site { return op.Site{Position: op.Point{X: x}, Reward: reward} }
	markers := Markers(header, []sites.Status{
		{Site: at(0, 0), Cluster: -1},
		{Site: at(100, 4), Cluster: 20},
		{Site: at(200, 99), Visited: true},
		{Site: at(300, 99), Skipped: true},
	}).Markers
	open, visited, clusters := markers[0], markers[1], markers[2]

	assert.Equal(t, []msg.Point{{}, {X: 100}}, open.Points)
	assert.Greater(t, open.Colors[0].B, open.Colors[0].R)
	assert.Greater(t, open.Colors[1].R, open.Colors[1].B)
	assert.Equal(t, []msg.Point{{X: 200}}, visited.Points)
	assert.Len(t, clusters.Points, 1)
	assert.Equal(t, 6.0, open.Scale.X)
}

func TestNothingToShowDeletesWhatWasShown(t *testing.T) {
	markers := Markers(header, []sites.Status{{Cluster: -1}}).Markers
	assert.Equal(t, []int32{msg.MarkerAdd, msg.MarkerDelete, msg.MarkerDelete}, []int32{markers[0].Action, markers[1].Action, markers[2].Action})
	assert.Len(t, Markers(header, nil).Markers, 3)
}
