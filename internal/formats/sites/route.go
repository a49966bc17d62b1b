package sites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/internal/geo"
)

// Route is a route that someone has made: a line to steer, or the names of sites in order, or both.
type Route struct {
	Points   []geo.Position
	OnGrid   []geo.Position // the same, in the metres of the file's projected system, if it has one
	HasStart bool           // the file says that the first point is the start
	IDs      []string
	Stops    []string // the ids, and among them the places of meetings; nil unless the file tells them apart
	Vehicle  string   // its name, if the file has one for each route
	Warnings []string
}

// Geographic says whether the route has a line, and that is on the globe.
func (r Route) Geographic() bool { return len(r.Points) > 0 && r.Points[0].IsGeographic() }

// ReadRoutes reads a route in any format that sites come in, the output of `plan --json`, or a list of ids. Only the JSON of a fleet has several.
// geographic says how to read the path of `plan --json`, which does not tell.
// Options that name columns do not apply: they are those of the sites' file.
func ReadRoutes(path string, geographic bool, o Options) ([]Route, error) {
	o = Options{CRS: o.CRS, DecimalMark: o.DecimalMark, West: o.West, South: o.South, AsWritten: o.AsWritten, Near: o.Near, HasDatum: o.HasDatum}
	doc, err := readDocument(path, o)
	if err != nil {
		return nil, err
	}
	if !doc.isPlanResult() || len(doc.root.Get("vehicles").Items()) == 0 {
		route, err := doc.route(geographic, o)
		return []Route{route}, err
	}
	var routes []Route
	for _, vehicle := range doc.root.Get("vehicles").Items() {
		if !hasRouteOfIDs(&vehicle) {
			return nil, fmt.Errorf("%s: line %d: the vehicle has no route", doc.Name, vehicle.Line)
		}
		route, err := resultRoute(doc.Name, &vehicle, geographic)
		if err != nil {
			return nil, err
		}
		if route.Vehicle = vehicle.Get("name").Value(); vehicle.Get("stops") != nil {
			route.Stops = scalars(vehicle.Get("stops"))
		}
		routes = append(routes, route)
	}
	return routes, nil
}

func (d *document) route(geographic bool, o Options) (Route, error) {
	switch {
	case d.benchmark != nil:
		return Route{}, fmt.Errorf("%s: a benchmark instance, not a route", d.Name)
	case d.isPlanResult():
		return resultRoute(d.Name, d.root, geographic)
	case d.lines > 1:
		return Route{}, fmt.Errorf("%s: it has %d routes or lines; keep the one to check", d.Name, d.lines)
	case !d.located && !namesPosition(d.Header.Cells) && combinedColumn(d.Header.Cells) < 0:
		return idRoute(d)
	}
	return newReader(d, o).route()
}

func (r *reader) route() (Route, error) {
	if len(r.line) > 0 {
		r.Rows = r.line
	}
	if len(r.Rows) == 0 {
		return Route{}, fmt.Errorf("%s: no route: nothing in it has a position", r.Name)
	}
	entries, err := r.positions()
	if err == nil {
		err = r.readHeights(entries)
	}
	if err != nil {
		return Route{}, err
	}
	route := Route{HasStart: r.home != nil || r.startColumn(entries) >= 0, Warnings: r.warnings}
	if r.home != nil {
		route.Points = append(route.Points, *r.home)
	}
	for _, e := range entries {
		if err := e.Position.Validate(); err != nil {
			return Route{}, fmt.Errorf("%s: line %d: %w", r.Name, e.row.Line, err)
		}
		if route.Points = append(route.Points, e.Position); r.grid.Kind == crs.Projected {
			route.OnGrid = append(route.OnGrid, e.onGrid(r.grid))
		}
	}
	if len(route.Points) == 0 {
		return Route{}, fmt.Errorf("%s: no route: nothing in it has a position", r.Name)
	}
	if r.returns {
		route.Points = append(route.Points, route.Points[0])
	}
	return route, nil
}

// isPlanResult says whether the document is a JSON object whose "route" is a list of ids.
func (d *document) isPlanResult() bool { return d.root != nil && hasRouteOfIDs(d.root) }

func hasRouteOfIDs(root *tree.Node) bool {
	ids := root.Get("route")
	return ids != nil && ids.Kind == tree.List && (len(ids.Children) == 0 || ids.At(0).Kind == tree.Scalar)
}

func resultRoute(name string, root *tree.Node, geographic bool) (Route, error) {
	var route Route
	if path := root.Get("path"); len(path.Items()) > 0 {
		b := newLocated(name)
		if b.line = geoJSONVertices(path); !geographic {
			b.system = crs.LocalMetres
		}
		r := newReader(b.document, Options{AsWritten: true, Z: "elevation"})
		var err error
		if route, err = r.route(); err != nil {
			return Route{}, err
		}
		route.HasStart = true
	}
	route.IDs = scalars(root.Get("route"))
	return route, nil
}

func scalars(list *tree.Node) []string {
	values := []string{}
	for _, item := range list.Items() {
		values = append(values, item.Value())
	}
	return values
}

// idRoute reads names: a list of them, one row of them, or a column of them.
func idRoute(doc *document) (Route, error) {
	r := newReader(doc, Options{})
	if doc.root != nil && doc.root.Kind == tree.List && len(doc.Rows) == 0 {
		return Route{IDs: scalars(doc.root)}, nil
	}
	if len(doc.Header.Cells) == 0 && len(doc.Rows) > 1 && slices.ContainsFunc(doc.Rows[0].Cells, isIDHeader) {
		doc.Header, doc.Rows = doc.Rows[0], doc.Rows[1:]
	}
	var ids []string
	switch candidates := r.idCandidates(); {
	case len(candidates) > 0:
		for _, row := range doc.Rows {
			ids = append(ids, row.Cell(candidates[0]))
		}
	case len(doc.Rows) == 1:
		ids = doc.Rows[0].Cells
	case len(doc.Rows) > 0 && (doc.Separator == ' ' || !r.any(1, func(cell string) bool { return cell != "" })):
		for _, row := range doc.Rows {
			ids = append(ids, strings.Join(row.Cells, " "))
		}
	default:
		return Route{}, fmt.Errorf("%s: no route: it needs columns of positions, or a column headed id; %s", doc.Name, r.describeColumns())
	}
	if len(ids) == 0 {
		return Route{}, fmt.Errorf("%s: no route: it names no site", doc.Name)
	}
	for i, id := range ids {
		ids[i] = table.Unwrap(table.Trim(id))
	}
	return Route{IDs: ids}, nil
}

func isIDHeader(cell string) bool {
	name := strings.Join(table.Words(cell), "")
	return slices.ContainsFunc(idNames, func(names map[string]bool) bool { return names[name] })
}
