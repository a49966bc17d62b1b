package charts

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/units"
)

// Network is the content of a file of edges.
type Network struct {
	Name   string // of the file, for messages
	Edges  []Edge
	Places map[string]orb.Point // of the nodes that the file places
	System crs.System           // of Places: WGS 84, local metres, or unstated
}

// Bound holds the places.
func (n *Network) Bound() orb.Bound {
	return orb.MultiPoint(slices.Collect(maps.Values(n.Places))).Bound()
}

// Edge is a row of the file.
type Edge struct {
	Line     int
	From, To string
	Length   float64 // metres; NaN if the row gives none
	OneWay   bool
}

var (
	fromNames   = []string{"from", "source", "src", "u", "fromid", "origin", "start"}
	toNames     = []string{"to", "target", "dst", "v", "toid", "destination", "end"}
	lengthNames = []string{"cost", "length", "distance", "weight", "dist", "costm", "lengthm", "distancem"}
	oneWayNames = []string{"oneway", "directed"}
)

// ReadNetwork reads a table of from,to and perhaps cost, oneway and the places of both ends.
func ReadNetwork(path string, given crs.System) (*Network, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseNetwork(path, content, given)
}

func parseNetwork(name string, content []byte, given crs.System) (*Network, error) {
	t, err := table.Parse(name, content, text.MaxRows, func(cells []string) bool {
		return table.Find(cells, fromNames...) >= 0 && table.Find(cells, toNames...) >= 0
	})
	if err != nil {
		return nil, err
	}
	columns, err := findEdgeColumns(t)
	if err != nil {
		return nil, err
	}
	n := &Network{Name: name, Places: map[string]orb.Point{}}
	for _, row := range t.Rows {
		if table.IsComment(row) {
			continue
		}
		if err := n.addRow(columns, row); err != nil {
			return nil, err
		}
	}
	if len(n.Edges) == 0 {
		return nil, fmt.Errorf("%s: it has no edges", name)
	}
	if n.System = crs.WGS84; !columns.lonLat {
		return n, n.settle(given, columns.places[0].x.HasUnit)
	}
	return n, nil
}

// settle brings places that are x and y into WGS 84, if they are on a map grid.
func (n *Network) settle(given crs.System, inMetres bool) error {
	names := slices.Sorted(maps.Keys(n.Places))
	places := make([]orb.Point, len(names))
	for i, name := range names {
		places[i] = n.Places[name]
	}
	if n.System = tableSystem(places, given); n.System.Kind != crs.Projected {
		return nil
	}
	if err := gridToWGS84(places, n.System, inMetres); err != nil {
		return fmt.Errorf("%s: %w", n.Name, err)
	}
	for i, name := range names {
		n.Places[name] = places[i]
	}
	n.System = crs.WGS84
	return nil
}

// edgeColumns holds -1 for a column that is absent. Its pairs are for the two ends of an edge.
type edgeColumns struct {
	table   *table.Table
	node    [2]int
	places  [2]pointColumns
	lengths table.Measure

	length, oneWay int
	lonLat         bool
}

func findEdgeColumns(t *table.Table) (edgeColumns, error) {
	header := t.Header.Cells
	if len(header) == 0 {
		return edgeColumns{}, fmt.Errorf("%s: no header names the ends of an edge; begin with the line from,to,cost", t.Name)
	}
	c := edgeColumns{
		table: t, node: [2]int{table.Find(header, fromNames...), table.Find(header, toNames...)},
		length: table.FindMeasure(header, units.Length, lengthNames...), oneWay: table.Find(header, oneWayNames...),
		lonLat: table.Find(header, "fromlat", "tolat") >= 0,
	}
	if c.length < 0 {
		c.length = slices.IndexFunc(header, func(cell string) bool { return units.Length.Scale(cell) > 0 })
	}
	xName, yName := "x", "y"
	if c.lonLat {
		xName, yName = "lon", "lat"
	}
	var x, y [2]int
	for i, end := range []string{"from", "to"} {
		x[i], y[i] = table.FindMeasure(header, units.Length, end+xName), table.FindMeasure(header, units.Length, end+yName)
		if (x[i] < 0) != (y[i] < 0) {
			return c, fmt.Errorf("%s: the columns %s_%s and %s_%s go together", t.Name, end, xName, end, yName)
		}
	}
	numeric := []int{c.length, x[0], x[1], y[0], y[1]}
	for column, cell := range header {
		if c.length < 0 && cell != "" && !slices.Contains(append(numeric, c.node[0], c.node[1], c.oneWay), column) {
			return c, fmt.Errorf("%s: column %s is unknown, and none is named cost; name it so, or remove it", t.Name, t.ColumnName(column))
		}
	}
	t.TakeUnits(numeric...)
	mark := t.Mark(numeric...)
	var errs [3]error
	c.lengths, errs[2] = t.Measure(c.length, units.Length, mark)
	for end := range 2 {
		c.places[end], errs[end] = newPointColumns(t, x[end], y[end], c.lonLat, mark)
	}
	return c, cmp.Or(errs[:]...)
}

func (n *Network) addRow(c edgeColumns, row table.Row) error {
	for end := range 2 {
		if err := n.place(c, row, end); err != nil {
			return err
		}
	}
	length, err := c.lengths.Optional(row)
	if err != nil {
		return err
	}
	if length < 0 {
		return c.table.Errorf(row, c.length, "%g is negative", length)
	}
	oneWay := strings.ToLower(row.Cell(c.oneWay))
	edge := Edge{
		Line: row.Line, From: table.Unwrap(row.Cell(c.node[0])), To: table.Unwrap(row.Cell(c.node[1])),
		Length: length,
		OneWay: slices.Contains([]string{"1", "true", "yes", "y"}, oneWay),
	}
	if !edge.OneWay && !slices.Contains([]string{"", "0", "false", "no", "n"}, oneWay) {
		return c.table.Errorf(row, c.oneWay, "%s is not yes or no", table.Quote(oneWay))
	}
	n.Edges = append(n.Edges, edge)
	return nil
}

func (n *Network) place(c edgeColumns, row table.Row, end int) error {
	node := table.Unwrap(row.Cell(c.node[end]))
	if node == "" {
		return c.table.Errorf(row, c.node[end], "the node has no name")
	}
	place := c.places[end]
	if table.IsMissing(row.Cell(place.columns[0])) && table.IsMissing(row.Cell(place.columns[1])) {
		return nil
	}
	p, err := place.read(row)
	if err != nil {
		return err
	}
	if earlier, placed := n.Places[node]; placed && earlier != p {
		return c.table.Errorf(row, place.columns[0], "node %s lies elsewhere on an earlier line", table.Quote(node))
	}
	n.Places[node] = p
	return nil
}
