package travel

import (
	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/graph"

	"github.com/orienteer/orienteer/planner/op"
)

// Area is where the vehicle works. The zero value is flat, open water.
// [New] keeps no reference to anything in it.
type Area struct {
	// Datum, if set, makes every point a place on the WGS84 ellipsoid, and legs geodesics.
	Datum *Datum
	// Chart and Graph say where the vehicle may go. At most one may be set.
	Chart *Chart
	Graph *Graph
	// Currents is a current that varies from place to place, and perhaps with time.
	Currents *CurrentField
}

// Chart is land and water. Rings may wind either way, be left open, overlap and cross themselves.
type Chart struct {
	// LonLat says that the shapes are in degrees of longitude and latitude, with edges straight in
	// those, as in GeoJSON. It needs a datum. Otherwise they are in local metres, as Grid always is.
	LonLat bool

	Land   orb.MultiPolygon    // keep out of all of these
	Water  orb.MultiPolygon    // if there are any, stay within their union
	Fences []orb.Polygon       // stay within every one of these
	Lines  orb.MultiLineString // cross none of these
	Grid   *Grid
	// Regions are fences in several pieces: stay within the union of each.
	Regions []orb.MultiPolygon

	// Clearance is the distance to keep from all of them, in metres.
	Clearance float64
}

// Grid is an occupancy grid.
type Grid struct {
	Width, Height int
	Resolution    float64  // the side of a cell, in metres
	Origin        op.Point // the outer corner of the first cell
	Yaw           float64  // radians anticlockwise from the x axis to the rows
	Blocked       []bool   // row by row from the origin, as in nav_msgs/OccupancyGrid
	OpenBeyond    bool     // the vehicle may leave the grid
}

// Graph confines the vehicle to a network.
type Graph struct {
	// Edges is any gonum graph, directed or not. If it is a [graph.Weighted], the weights are
	// lengths in metres. Otherwise an edge is as long as the line between its places, or 1 without them.
	Edges graph.Graph
	// Places says where nodes lie, by node ID. It may leave nodes out, but
	// the start and the end need some: they join the network at the nearest placed node or edge.
	// Of nodes at one place, they take the one with the least ID.
	Places map[int64]op.Point
	// Sites gives the node of each site, by site ID, and a site that it lacks is unreachable.
	// If it is nil, sites join the network as the start does.
	Sites map[string]int64
}

// CurrentField is a current on a rectangular grid. It is interpolated between the grid's
// lines, and beyond the outermost it keeps its value there. The same goes for its times, if it has any.
type CurrentField struct {
	// LonLat says that X and Y are degrees of longitude and latitude. It needs a datum.
	LonLat bool
	X, Y   []float64 // strictly rising
	Flow   []Current // at X[i], Y[j] it is Flow[j*len(X)+i]

	// Times, if there are any, make it a forecast: Flow then has a whole grid for each in turn.
	// They are strictly rising seconds, on the clock of [Conditions.Time].
	Times []float64
}
