package sites

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/formats/tree"
)

// builder makes a table of records whose keys differ.
type builder struct {
	*document
	columns map[string]int // by lower-case key
	cells   int
	err     error // the first fault; once it is set, nothing more is added
}

func newBuilder(name string) *builder {
	return &builder{document: &document{Table: &table.Table{Name: name}}, columns: map[string]int{}}
}

// The first columns of a located document.
const (
	lonColumn = iota
	latColumn
	elevationColumn
	locatedColumns
)

// newLocated starts a document of a format that says itself where positions are.
// Attributes that happen to be called longitude or latitude get columns of their own.
func newLocated(name string) *builder {
	b := newBuilder(name)
	b.located, b.system = true, crs.WGS84
	b.Header.Cells = []string{"longitude", "latitude", "elevation"}
	return b
}

func vertex(line int32, lon, lat, elevation string) table.Row {
	return table.Row{Line: int(line), Cells: []string{lon, lat, elevation}}
}

// set gives the last row a value, unless it has one under that key.
func (b *builder) set(key, value string) {
	if b.err != nil {
		return
	}
	column, known := b.columns[strings.ToLower(key)]
	if !known {
		column = len(b.Header.Cells)
		b.columns[strings.ToLower(key)] = column
		b.Header.Cells = append(b.Header.Cells, key)
	}
	row := &b.Rows[len(b.Rows)-1]
	if missing := column + 1 - len(row.Cells); missing > 0 {
		row.Cells = append(row.Cells, make([]string, missing)...)
		if b.cells += missing; b.cells > text.MaxCells {
			b.err = fmt.Errorf("%s: more than the limit of %d cells", b.Name, text.MaxCells)
		}
	}
	if row.Cells[column] == "" {
		row.Cells[column] = table.Trim(value)
	}
}

// setAll flattens a record: {position: {x: 1}} and {position: [1, 2]} both give "position x".
func (b *builder) setAll(prefix string, record *tree.Node) {
	for i := range record.Items() {
		child := record.At(i)
		key := child.Key
		if record.Kind == tree.List {
			key = itemKey(prefix, i, len(record.Children))
		}
		if key = strings.TrimSpace(prefix + " " + key); child.Kind == tree.Scalar {
			if b.set(key, child.Text); child.Quoted && table.IsAmbiguous(child.Text) {
				row := &b.Rows[len(b.Rows)-1]
				row.Typed = append(row.Typed, b.columns[strings.ToLower(key)])
			}
		} else if len(child.Children) <= maxFields {
			b.setAll(key, child)
		}
	}
}

// maxFields is the size past which a value inside a record is data of its own, such as a time series.
const maxFields = 64

func itemKey(list string, i, length int) string {
	if name := strings.ToLower(list); length <= 3 && (strings.HasSuffix(name, "position") || name == "xy" || name == "xyz" || name == "pos") {
		return "xyz"[i : i+1]
	}
	return strconv.Itoa(i + 1)
}

// parseRecords reads a JSON or YAML list of sites, or a mapping from their names to them.
func parseRecords(name string, root *tree.Node) (*document, error) {
	b := newBuilder(name)
	b.root = root
	lists := recordLists(root)
	if preferred := slices.DeleteFunc(slices.Clone(lists), func(list *tree.Node) bool {
		return table.Find([]string{list.Key}, "sites", "stations", "waypoints") < 0
	}); len(preferred) > 0 {
		lists = preferred
	}
	if len(lists) == 0 || len(lists) > 1 && hasRouteOfIDs(root) {
		return b.document, nil
	}
	if len(lists) > 1 {
		return nil, fmt.Errorf("%s: both %q on line %d and %q on line %d could be the list of sites; name one of them \"sites\"",
			name, lists[0].Key, lists[0].Line, lists[1].Key, lists[1].Line)
	}
	for _, record := range lists[0].Children {
		if key := repeatedKey(&record); key != "" {
			return nil, fmt.Errorf("%s: line %d: the key %q stands twice in one site", name, record.Line, key)
		}
		b.Rows = append(b.Rows, table.Row{Line: int(record.Line)})
		b.setAll("", &record)
		if lists[0].Kind == tree.Object {
			b.set("id", record.Key)
		}
	}
	return b.document, b.err
}

func repeatedKey(record *tree.Node) string {
	for i, field := range record.Children[:min(len(record.Children), maxFields)] {
		if field.Key != "" && slices.ContainsFunc(record.Children[:i], func(other tree.Node) bool { return other.Key == field.Key }) {
			return field.Key
		}
	}
	return ""
}

// recordLists finds the lists of records, and the mappings that hold nothing but records with positions.
func recordLists(node *tree.Node) []*tree.Node {
	if node.Kind == tree.List {
		if slices.ContainsFunc(node.Children, func(item tree.Node) bool { return item.Kind != tree.Scalar }) {
			return []*tree.Node{node}
		}
		return nil
	}
	var lists []*tree.Node
	for i := range node.Children {
		lists = append(lists, recordLists(node.At(i))...)
	}
	if slices.ContainsFunc(node.Children, hasPosition) && (len(lists) == 0 || node.Key == "sites") {
		return []*tree.Node{node}
	}
	return lists
}

func hasPosition(record tree.Node) bool {
	keys := make([]string, len(record.Children))
	for i, field := range record.Children {
		keys[i] = field.Key
	}
	return record.Key != "position" && (namesPosition(keys) || record.Get("position") != nil)
}
