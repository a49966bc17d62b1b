package charts

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
)

// Network is the content of a file of edges.
type Network struct {
	Name   string // of the file, for messages
	Edges  []Edge
	Places map[string]orb.Point // of the nodes that the file places
	LonLat bool                 // Places are degrees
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
	lengthNames = []string{"cost", "length", "distance", "weight", "dist", "costm", "lengthm", "distancem", "metres", "meters"}
	oneWayNames = []string{"oneway", "directed"}
)

// ReadNetwork reads a table of from,to and perhaps cost, oneway and the places of both ends.
func ReadNetwork(path string) (*Network, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseNetwork(path, content)
}

func parseNetwork(name string, content []byte) (*Network, error) {
	t, err := table.Parse(name, content, func(cells []string) bool {
		return table.Find(cells, fromNames...) >= 0 && table.Find(cells, toNames...) >= 0
	})
	if err != nil {
		return nil, err
	}
	columns, err := findEdgeColumns(t)
	if err != nil {
		return nil, err
	}
	n := &Network{Name: name, Places: map[string]orb.Point{}, LonLat: columns.lonLat}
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
	return n, nil
}

// edgeColumns holds -1 for a column that is absent. Its pairs are for the two ends of an edge.
type edgeColumns struct {
	numbers
	node, x, y     [2]int
	length, oneWay int
	lonLat         bool
}

func findEdgeColumns(t *table.Table) (edgeColumns, error) {
	header := t.Header.Cells
	if len(header) == 0 {
		return edgeColumns{}, fmt.Errorf("%s: no header names the ends of an edge; begin with the line from,to,cost", t.Name)
	}
	c := edgeColumns{
		node:   [2]int{table.Find(header, fromNames...), table.Find(header, toNames...)},
		length: table.Find(header, lengthNames...), oneWay: table.Find(header, oneWayNames...),
		lonLat: table.Find(header, "fromlat", "tolat") >= 0,
	}
	x, y := "x", "y"
	if c.lonLat {
		x, y = "lon", "lat"
	}
	for i, end := range []string{"from", "to"} {
		c.x[i], c.y[i] = table.Find(header, end+x), table.Find(header, end+y)
		if (c.x[i] < 0) != (c.y[i] < 0) {
			return c, fmt.Errorf("%s: the columns %s_%s and %s_%s go together", t.Name, end, x, end, y)
		}
	}
	used := []int{c.node[0], c.node[1], c.length, c.oneWay, c.x[0], c.x[1], c.y[0], c.y[1]}
	for column, cell := range header {
		if c.length < 0 && cell != "" && !slices.Contains(used, column) {
			return c, fmt.Errorf("%s: column %s is unknown, and none is named cost; name it so, or remove it", t.Name, t.ColumnName(column))
		}
	}
	c.numbers = numbers{t, t.Mark(c.length, c.x[0], c.y[0], c.x[1], c.y[1])}
	return c, nil
}

func (n *Network) addRow(c edgeColumns, row table.Row) error {
	for end := range 2 {
		if err := n.place(c, row, end); err != nil {
			return err
		}
	}
	length, err := c.optional(row, c.length)
	if err != nil {
		return err
	}
	if length < 0 {
		return c.table.Errorf(row, c.length, "%g is negative", length)
	}
	oneWay := strings.ToLower(row.Cell(c.oneWay))
	edge := Edge{
		Line: row.Line, From: table.Unwrap(row.Cell(c.node[0])), To: table.Unwrap(row.Cell(c.node[1])),
		Length: length * lengthUnit(c.table.Header.Cell(c.length)),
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
	if table.IsMissing(row.Cell(c.x[end])) && table.IsMissing(row.Cell(c.y[end])) {
		return nil
	}
	p, err := c.point(row, c.x[end], c.y[end])
	if err != nil {
		return err
	}
	if earlier, placed := n.Places[node]; placed && earlier != p {
		return c.table.Errorf(row, c.x[end], "node %s lies elsewhere on an earlier line", table.Quote(node))
	}
	n.Places[node] = p
	return nil
}

// lengthUnit is the metres in the unit that a header names.
func lengthUnit(header string) float64 {
	return unitIn(header, map[string]float64{"km": 1000, "nmi": 1852, "nm": 1852, "ft": 0.3048, "mi": 1609.344})
}

func unitIn(header string, units map[string]float64) float64 {
	for _, word := range table.Words(header) {
		if scale, ok := units[word]; ok {
			return scale
		}
	}
	return 1
}

// numbers reads the numeric cells of a table.
type numbers struct {
	table *table.Table
	mark  table.Mark
}

func (n numbers) required(row table.Row, column int) (float64, error) {
	value, err := n.mark.Number(row.Cell(column))
	if err != nil {
		return 0, n.table.Errorf(row, column, "%w", err)
	}
	return value, nil
}

// optional is NaN for a missing value.
func (n numbers) optional(row table.Row, column int) (float64, error) {
	if table.IsMissing(row.Cell(column)) {
		return math.NaN(), nil
	}
	return n.required(row, column)
}

func (n numbers) point(row table.Row, x, y int) (p orb.Point, err error) {
	if p[0], err = n.required(row, x); err == nil {
		p[1], err = n.required(row, y)
	}
	return p, err
}
