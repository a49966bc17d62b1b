package convert

import (
	"math"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot/palette"

	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// These are chosen for RViz's dark background.
var (
	rewardColours  = colours(palette.Rainbow(64, palette.Blue, palette.Red, 0.8, 1, 1), 1)
	clusterColours = colours(palette.Rainbow(13, 0, 12.0/13, 0.6, 0.9, 1), 0.35)
	visitedColour  = msg.Color{R: 0.6, G: 0.6, B: 0.6, A: 1}
)

func colours(p palette.Palette, opacity float32) []msg.Color {
	var list []msg.Color
	for _, c := range p.Colors() {
		r, g, b, _ := c.RGBA()
		list = append(list, msg.Color{R: float32(r) / math.MaxUint16, G: float32(g) / math.MaxUint16, B: float32(b) / math.MaxUint16, A: opacity})
	}
	return list
}

// Markers draws any number of sites as three sets of points, which RViz can switch by name:
// "sites" from blue for no reward to red for the most, "visited" in grey, and "clusters" as haloes.
func Markers(header msg.Header, list []sites.Status) msg.MarkerArray {
	size := pointSize(list)
	open, visited, clusters := points(header, "sites", size), points(header, "visited", size), points(header, "clusters", 2*size)
	most := math.SmallestNonzeroFloat64
	for i := range list {
		if !list[i].Visited && !list[i].Skipped {
			most = max(most, list[i].Reward)
		}
	}
	for i := range list {
		switch s := &list[i]; {
		case s.Visited:
			add(&visited, s.Position, visitedColour)
		case !s.Skipped:
			add(&open, s.Position, rewardColours[int(s.Reward/most*float64(len(rewardColours)-1))])
			if s.Cluster >= 0 {
				// Clusters with near numbers are often neighbours, so they get far hues.
				below := msg.Point{X: s.Position.X, Y: s.Position.Y, Z: s.Position.Z - size/10}
				add(&clusters, below, clusterColours[5*s.Cluster%len(clusterColours)])
			}
		}
	}
	return msg.MarkerArray{Markers: []msg.Marker{open, visited, clusters}}
}

// points is a marker that deletes its forerunner, until something is added to it.
func points(header msg.Header, name string, size float64) msg.Marker {
	return msg.Marker{
		Header: header, NS: name, Type: msg.MarkerPoints, Action: msg.MarkerDelete,
		Pose: msg.Pose{Orientation: msg.Heading(0)}, Scale: msg.Point{X: size, Y: size}, Color: visitedColour,
	}
}

func add(m *msg.Marker, at msg.Point, colour msg.Color) {
	m.Action, m.Points, m.Colors = msg.MarkerAdd, append(m.Points, at), append(m.Colors, colour)
}

// pointSize is small beside the gaps between sites, and yet visible when all are in view.
func pointSize(list []sites.Status) float64 {
	all := make(orb.MultiPoint, len(list))
	for i := range list {
		all[i] = orb.Point{list[i].Position.X, list[i].Position.Y}
	}
	box := all.Bound()
	extent := max(box.Right()-box.Left(), box.Top()-box.Bottom())
	return max(0.2, extent/max(50, 3*math.Sqrt(float64(len(list)))))
}
