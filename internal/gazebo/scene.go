package gazebo

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/internal/draw"
)

// Scene is what the window shows of a mission, over the world's own buoys.
type Scene struct {
	MarkSize float64 // the radius of the largest buoy
	Boat     int     // its number in a fleet, from 1, or 0 if it is alone

	Route         orb.LineString
	Open, Visited []orb.Point // sites
	track         orb.LineString
}

// Move adds to the track.
func (s *Scene) Move(to orb.Point) {
	if len(s.track) == 0 || planar.Distance(s.track[len(s.track)-1], to) > s.MarkSize/2 {
		s.track = append(s.track, to)
	}
}

// Restart forgets the track.
func (s *Scene) Restart() { s.track = nil }

// Markers are gz.msgs.Marker messages in text form, by the fields that name them.
type Markers map[string]string

// Markers draws the track and the visited sites in green, and the route in blue, with arrows and the order of its sites.
// In a fleet, the track and the route are in the boat's colour.
func (s *Scene) Markers() Markers {
	var track, route, visited, signs mesh
	size := s.MarkSize
	track.ribbon(s.track, size/4, 0.12*size)
	route.ribbon(s.Route, size/4, 0.16*size)
	for i := 1; i < len(s.Route); i++ {
		if length := planar.Distance(s.Route[i-1], s.Route[i]); length > 4*size {
			p := beside(s.Route[i-1], s.Route[i], 0.16*size)
			route.triangle(p(length/2+0.8*size, 0), p(length/2-0.6*size, 0.6*size), p(length/2-0.6*size, -0.6*size))
		}
	}
	for _, site := range s.Visited {
		visited.disc(site, 1.1*size, 0.4*size)
	}
	const mostNumbers = 99
	numbered := map[orb.Point]bool{}
	for _, p := range s.Route {
		if len(numbered) < mostNumbers && !numbered[p] && slices.Contains(s.Open, p) {
			numbered[p] = true
			signs.number(len(numbered), orb.Point{p[0] + 1.4*size, p[1] + 0.4*size}, 1.6*size, 0.44*size)
		}
	}
	markers, own, trackColour, routeColour := Markers{}, "", "r:0 g:0.16 b:0.05", "r:0 g:0.03 b:0.45"
	if s.Boat > 0 {
		c := draw.FleetColour(s.Boat - 1)
		dimmed := func(by float64) string {
			return fmt.Sprintf("r:%.2f g:%.2f b:%.2f", float64(c.R)/by, float64(c.G)/by, float64(c.B)/by)
		}
		own, trackColour, routeColour = strconv.Itoa(s.Boat), dimmed(2000), dimmed(500) // They glow, which makes them lighter.
	}
	markers.add("track"+own, track, trackColour)
	markers.add("visited"+own, visited, "r:0 g:0.16 b:0.05")
	markers.add("route"+own, route, routeColour)
	markers.add("order"+own, signs, "r:0.01 g:0.01 b:0.03")
	return markers
}

// number writes digits from their lower left corner. Gazebo's renderer has no text markers.
func (m *mesh) number(n int, corner orb.Point, height, z float64) {
	// Each digit is one stroke through six points, numbered in pairs from the top left.
	strokes := [...]string{"12651", "15", "124356", "1243465", "13426", "213465", "215643", "126", "1265134", "431265"}
	for i, digit := range strconv.Itoa(n) {
		var stroke orb.LineString
		for _, key := range strokes[digit-'0'] {
			column, row := float64((key-'1')%2), float64((key-'1')/2)
			stroke = append(stroke, orb.Point{corner[0] + height*(0.8*float64(i)+column/2), corner[1] + height*(1-row/2)})
		}
		m.ribbon(stroke, height/6, z)
	}
}

// longestRequest is under the 128 kB that Linux allows one argument of a command.
const longestRequest = 120_000

func (markers Markers) add(name string, m mesh, colour string) {
	const mostCorners = 3 * 600
	for i, part := range slices.Collect(slices.Chunk(m, mostCorners)) {
		text := fmt.Appendf(nil, "type:TRIANGLE_LIST material{diffuse{%s a:1} emissive{%[1]s a:1}}", colour)
		for _, v := range part {
			text = fmt.Appendf(text, " point{x:%.2f y:%.2f z:%.2f}", v.X, v.Y, v.Z)
		}
		markers[fmt.Sprintf("ns:%q id:%d", name, i+1)] = string(text) // Gazebo takes an id of 0 for a new marker.
	}
}

// Requests are the gz.msgs.Marker_V messages, in text form, that bring a window from showing some markers to these.
func (markers Markers) Requests(shown Markers) (requests []string) {
	add := func(name, body string) {
		marker := "marker{" + name + " " + body + "}"
		if last := len(requests) - 1; last >= 0 && len(requests[last])+len(marker) < longestRequest {
			requests[last] += marker
		} else {
			requests = append(requests, marker)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(markers)) {
		if markers[name] != shown[name] {
			add(name, markers[name])
		}
	}
	for _, name := range slices.Sorted(maps.Keys(shown)) {
		if markers[name] == "" {
			add(name, "action:DELETE_MARKER")
		}
	}
	return requests
}
