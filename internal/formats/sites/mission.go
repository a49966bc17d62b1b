package sites

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/planner/op"
)

// missionItem is a MAVLink mission item, and where it stands in its file.
type missionItem struct {
	mavlink.Item
	line   int32
	number int
}

// parseWPL reads QGC WPL 110, in which row 0 is home.
func parseWPL(name string, content []byte) (*document, error) {
	var items []missionItem
	var home *op.Point
	for i, line := range strings.Split(string(content), "\n") {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0] == "QGC" || strings.HasPrefix(fields[0], "#") {
			continue
		}
		values, err := missionNumbers(fields, 12)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", name, i+1, err)
		}
		item := missionItem{mavlink.Item{Frame: int(values[2]), Command: int(values[3]), Params: [7]float64(values[4:11])}, int32(i + 1), int(values[0])}
		if item.number == 0 && home == nil && len(items) == 0 {
			home = &op.Point{X: item.Lon(), Y: item.Lat()}
			continue
		}
		items = append(items, item)
	}
	return newLocated(name).addMission(home, items)
}

// missionNumbers reads values of which any may be unset, which MAVLink spells NaN.
func missionNumbers(fields []string, want int) ([]float64, error) {
	if len(fields) != want {
		return nil, fmt.Errorf("%d values, where a mission item has %d", len(fields), want)
	}
	values := make([]float64, want)
	for i, field := range fields {
		if table.IsMissing(field) {
			continue
		}
		var err error
		if values[i], err = table.Point.Number(strings.Replace(field, ",", ".", 1)); err != nil {
			return nil, fmt.Errorf("value %d: %w", i+1, err)
		}
	}
	return values, nil
}

// parsePlan reads a QGroundControl plan, with the waypoints inside its surveys and corridor scans.
func parsePlan(name string, root *tree.Node) (*document, error) {
	b := newLocated(name)
	var items []missionItem
	for _, node := range b.simpleItems(root.Get("mission", "items")) {
		fields := []string{node.Get("frame").Value(), node.Get("command").Value()}
		// Before version 3 of an item, its position stood apart from its first four parameters.
		for _, param := range slices.Concat(node.Get("params").Items(), node.Get("coordinate").Items()) {
			fields = append(fields, param.Value())
		}
		values, err := missionNumbers(fields, 9)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: frame, command and params: %w", name, node.Line, err)
		}
		items = append(items, missionItem{mavlink.Item{Frame: int(values[0]), Command: int(values[1]), Params: [7]float64(values[2:])}, node.Line, len(items) + 1})
	}
	for _, list := range [][2]string{{"geoFence", "polygon"}, {"geoFence", "polygons"}, {"geoFence", "circles"}, {"rallyPoints", "points"}} {
		b.fenced = b.fenced || len(root.Get(list[0], list[1]).Items()) > 0
	}
	planned := root.Get("mission", "plannedHomePosition")
	home, err := missionNumbers([]string{planned.At(0).Value(), planned.At(1).Value()}, 2)
	if err != nil {
		return nil, fmt.Errorf("%s: plannedHomePosition: %w", name, err)
	}
	return b.addMission(&op.Point{X: home[1], Y: home[0]}, items)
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
func (b *builder) addMission(home *op.Point, items []missionItem) (*document, error) {
	if home != nil && *home != (op.Point{}) {
		if math.Abs(home.Y) > 90 || math.Abs(home.X) > 180 {
			return nil, fmt.Errorf("%s: home, at %g,%g, is not a latitude and a longitude", b.Name, home.Y, home.X)
		}
		b.home = home
	}
	var waypoints []missionItem
	for _, item := range items {
		b.items = append(b.items, item.Item)
		switch {
		case item.Command == mavlink.ReturnToLaunch:
			b.returns = true
		case item.Command == mavlink.Jump:
			b.warnf("line %d: the jump to another item is not followed", item.line)
		case !item.Moves():
		case !item.IsGlobal():
			return nil, fmt.Errorf("%s: line %d: frame %d does not give latitude and longitude", b.Name, item.line, item.Frame)
		default:
			b.returns = false
			b.line = append(b.line, item.vertex())
			if item.IsWaypoint() {
				waypoints = append(waypoints, item)
			}
		}
	}
	if last := len(waypoints) - 1; last >= 0 && b.home != nil && waypoints[last].isAt(*b.home) {
		waypoints = waypoints[:last]
	}
	for _, item := range waypoints {
		b.Rows = append(b.Rows, item.vertex())
		b.set("number", strconv.Itoa(item.number))
		b.set("hold (s)", strconv.FormatFloat(item.Hold(), 'g', -1, 64))
	}
	return b.document, b.err
}

func (item missionItem) vertex() table.Row {
	format := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	return vertex(item.line, format(item.Lon()), format(item.Lat()), format(item.Altitude()))
}

func (item missionItem) isAt(p op.Point) bool {
	const resolution = 1e-7 // degrees, as MAVLink sends them
	return math.Abs(item.Lon()-p.X) <= resolution && math.Abs(item.Lat()-p.Y) <= resolution
}
