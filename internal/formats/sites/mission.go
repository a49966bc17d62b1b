package sites

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/travel"
)

// parseWPL reads QGC WPL 110, in which row 0 is home, and 120, which has none.
func parseWPL(name string, content []byte) (*document, error) {
	items, hasHome, err := mavlink.ParseWPL(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var home travel.LatLon
	if hasHome {
		home, items = travel.LatLon{Lat: items[0].Lat(), Lon: items[0].Lon()}, items[1:]
	}
	b := newLocated(name)
	b.fenced = slices.ContainsFunc(items, func(item mavlink.Row) bool { return item.IsFence() })
	return b.addMission(home, items)
}

// parsePlan reads a QGroundControl plan, with the waypoints inside its surveys and corridor scans.
func parsePlan(name string, root *tree.Node) (*document, error) {
	b := newLocated(name)
	var items []mavlink.Row
	for _, node := range b.simpleItems(root.Get("mission", "items")) {
		fields := []string{node.Get("frame").Value(), node.Get("command").Value()}
		// Before version 3 of an item, its position stood apart from its first four parameters.
		for _, param := range slices.Concat(node.Get("params").Items(), node.Get("coordinate").Items()) {
			fields = append(fields, param.Value())
		}
		values, err := mavlink.Numbers(fields, 9)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: frame, command and params: %w", name, node.Line, err)
		}
		items = append(items, mavlink.Row{
			Item: mavlink.Item{Frame: int(values[0]), Command: int(values[1]), Params: [7]float64(values[2:])}, Line: int(node.Line), Number: len(items) + 1,
		})
	}
	for _, list := range [][2]string{{"geoFence", "polygon"}, {"geoFence", "polygons"}, {"geoFence", "circles"}, {"rallyPoints", "points"}} {
		b.fenced = b.fenced || len(root.Get(list[0], list[1]).Items()) > 0
	}
	planned := root.Get("mission", "plannedHomePosition")
	home, err := mavlink.Numbers([]string{planned.At(0).Value(), planned.At(1).Value()}, 2)
	if err != nil {
		return nil, fmt.Errorf("%s: plannedHomePosition: %w", name, err)
	}
	return b.addMission(travel.LatLon{Lat: home[0], Lon: home[1]}, items)
}

func (b *builder) simpleItems(list *tree.Node) []tree.Node {
	var simple []tree.Node
	for _, item := range list.Items() {
		switch nested := item.Get("TransectStyleComplexItem", "Items"); {
		case item.Get("type").Value() != "ComplexItem":
			simple = append(simple, item)
		case len(nested.Items()) > 0:
			simple = append(simple, b.simpleItems(nested)...)
		default:
			b.partial = true
			b.warnf("line %d: the pattern %q stores no waypoints, and was left out", item.Line, item.Get("complexItemType").Value())
		}
	}
	return simple
}

// addMission makes a site of each waypoint, but for a last one that only goes home.
func (b *builder) addMission(home travel.LatLon, items []mavlink.Row) (*document, error) {
	b.heights = commanded
	if home != (travel.LatLon{}) {
		if math.Abs(home.Lat) > 90 || math.Abs(home.Lon) > 180 {
			return nil, fmt.Errorf("%s: home, at %v, is not a latitude and a longitude", b.Name, home)
		}
		b.home = new(geo.Degrees(home))
	}
	var waypoints []mavlink.Row
	for _, item := range items {
		b.items = append(b.items, item.Item)
		switch {
		case item.Command == mavlink.ReturnToLaunch:
			b.returns = true
		case item.Command == mavlink.Jump:
			b.warnf("line %d: the jump to another item is not followed", item.Line)
		case !item.Moves():
		case !item.IsGlobal():
			return nil, fmt.Errorf("%s: line %d: frame %d does not give latitude and longitude", b.Name, item.Line, item.Frame)
		default:
			b.returns = false
			b.line = append(b.line, itemVertex(item))
			if item.IsWaypoint() {
				waypoints = append(waypoints, item)
			}
		}
	}
	if last := len(waypoints) - 1; last >= 0 && b.home != nil && isAt(waypoints[last], home) {
		waypoints = waypoints[:last]
	}
	for _, item := range waypoints {
		b.Rows = append(b.Rows, itemVertex(item))
		b.set("number", strconv.Itoa(item.Number))
		b.set("hold (s)", strconv.FormatFloat(item.Hold(), 'g', -1, 64))
	}
	return b.document, b.err
}

func itemVertex(item mavlink.Row) table.Row {
	format := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	return vertex(int32(item.Line), format(item.Lon()), format(item.Lat()), format(item.Altitude()))
}

func isAt(item mavlink.Row, p travel.LatLon) bool {
	const resolution = 1e-7 // degrees, as MAVLink sends them
	return math.Abs(item.Lon()-p.Lon) <= resolution && math.Abs(item.Lat()-p.Lat) <= resolution
}
