// Package record writes and reads the recording of a mission, real or simulated.
//
// A recording is JSON Lines: a [Header], then one [Entry] a line, each written as it happens,
// so the file of a killed node lacks at most its last line. A node that starts again appends
// a new header. Readers ignore keys that they do not know; anything else raises [Version].
//
// Positions are metres east and north in the mission's frame. Times are mission seconds
// since the header. Costs are in the header's unit.
package record

import "github.com/paulmach/orb"

// Version is the newest version of the format, and the one that is written.
const Version = 1

const (
	formatName = "orienteer-recording"
	// maxFileSize is where a writer stops and a reader refuses. One mission of a year stays under it.
	maxFileSize = 256 << 20
)

// Header opens one run of a node or a simulation.
type Header struct {
	Format  string `json:"format"`  // set by the writer
	Version int    `json:"version"` // set by the writer
	Title   string `json:"title,omitempty"`
	Program string `json:"program,omitempty"` // what wrote it, with its version
	Started string `json:"started,omitempty"` // RFC 3339; empty for a simulation
	Unit    string `json:"unit"`              // of the budget: m, s or Wh
	Vehicle string `json:"vehicle,omitempty"`
	// Resumed says that this run carries on the mission of the one before it.
	Resumed bool `json:"resumed,omitempty"`
}

// Entry is one line: a time, and one of the other fields.
type Entry struct {
	Time  float64 `json:"t"`
	Chart *Chart  `json:"chart,omitempty"`
	Fix   *Fix    `json:"fix,omitempty"`
	Frame *Frame  `json:"plan,omitempty"`
	Solve *Solve  `json:"solve,omitempty"`
	Visit *Visit  `json:"visit,omitempty"`
	Note  string  `json:"note,omitempty"`
	// These are for a mission that maps a field.
	Samples *Samples `json:"samples,omitempty"`
	Field   *Field   `json:"field,omitempty"`
	// Only a simulation knows these.
	Truth    *Truth   `json:"truth,omitempty"`
	Obstacle orb.Ring `json:"obstacle,omitempty"`
}

// Chart is what the map shows under the sites.
type Chart struct {
	Shores     orb.MultiLineString `json:"shores,omitempty"` // closed; each divides land from water
	Lines      orb.MultiLineString `json:"lines,omitempty"`  // not to be crossed
	LandBeyond bool                `json:"land_beyond,omitempty"`
}

// Fix is where the vehicle is, and how the mission stands.
type Fix struct {
	At        orb.Point `json:"at"`
	Remaining float64   `json:"left"` // of the budget, with the reserve
	Collected float64   `json:"collected"`
}

// Frame is a plan, with the sites that have changed since the frame before.
type Frame struct {
	State      string  `json:"state,omitempty"`
	Reward     float64 `json:"reward"` // still to collect
	Cost       float64 `json:"cost"`
	Budget     float64 `json:"budget"`            // of the whole mission
	Reserve    float64 `json:"reserve,omitempty"` // in the budget's unit
	Infeasible bool    `json:"infeasible,omitempty"`

	Sites   []Site         `json:"sites,omitempty"`
	Rewards [][2]float64   `json:"rewards,omitempty"` // a site's number and its new reward
	Removed []int          `json:"removed,omitempty"`
	Stops   int            `json:"stops"`
	Path    orb.LineString `json:"path"`
}

// Site is a site that is new or has moved. Later frames know it by its number.
type Site struct {
	Number   int       `json:"n"`
	ID       string    `json:"id"`
	At       orb.Point `json:"at"`
	Reward   float64   `json:"reward"`
	Required bool      `json:"required,omitempty"`
}

// Solve is the time of one solve, or of the slowest of several.
type Solve struct {
	Seconds  float64 `json:"seconds"`
	Deadline float64 `json:"deadline"`
	Count    int     `json:"count"`
}

// Visit is a site that has been sampled.
type Visit struct {
	ID     string    `json:"id"`
	At     orb.Point `json:"at"`
	Reward float64   `json:"reward"`
}
