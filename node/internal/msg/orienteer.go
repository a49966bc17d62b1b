package msg

import (
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/planner/op"
)

// Site is a site in metres.
type Site struct {
	ID                  string
	Position            op.Point
	Reward, ServiceTime float64
	Required            bool
}

// SiteArray is a list of sites in one frame.
type SiteArray struct {
	Header Header
	Sites  []Site
}

// TypeName implements [Message].
func (SiteArray) TypeName() string { return "orienteer_msgs/msg/SiteArray" }

// GeoSite is a site in WGS84 degrees, and metres below the surface.
type GeoSite struct {
	ID                         string
	Latitude, Longitude, Depth float64
	Reward, ServiceTime        float64
	Required                   bool
}

// GeoSiteArray is a list of geographic sites.
type GeoSiteArray struct{ Sites []GeoSite }

// TypeName implements [Message].
func (GeoSiteArray) TypeName() string { return "orienteer_msgs/msg/GeoSiteArray" }

// Window is when a site may be served, as text.
type Window struct{ ID, Open, Close string }

// WindowArray is the windows of all sites.
type WindowArray struct{ Windows []Window }

// TypeName implements [Message].
func (WindowArray) TypeName() string { return "orienteer_msgs/msg/WindowArray" }

// Peer is what one vehicle tells the others of its fleet.
type Peer peers.Message

// TypeName implements [Message].
func (Peer) TypeName() string { return "orienteer_msgs/msg/Peer" }

// Measurement is a value at a place. Its fields are described in msgs/msg/Measurement.msg.
type Measurement struct {
	Header                     Header
	Position                   Point
	Geographic                 bool
	Latitude, Longitude, Value float64
	Source                     string
}

// TypeName implements [Message].
func (Measurement) TypeName() string { return "orienteer_msgs/msg/Measurement" }

// SkippedSite is a site that is neither visited nor in the route.
type SkippedSite struct{ ID, Reason string }

// Plan is the state of a mission. Its fields are described in msgs/msg/Plan.msg.
type Plan struct {
	Header          Header
	State           string
	Feasible        bool
	Route           []string
	Reward          float64
	BudgetUnit      string
	Cost            float64
	RemainingBudget float64
	Reserve         float64
	Spent           float64
	Shortfall       float64
	Visited         []string
	CollectedReward float64
	Skipped         []SkippedSite
	MissedRequired  []string
	Solves          uint64
	SolveTime       float64
}

// TypeName implements [Message].
func (Plan) TypeName() string { return "orienteer_msgs/msg/Plan" }

// The values of [Plan.State].
const (
	PlanWaiting   = "waiting"
	PlanRunning   = "running"
	PlanPaused    = "paused"
	PlanReturning = "returning"
	PlanFinished  = "finished"
)

// Event is something that has just happened. Its fields are described in msgs/msg/Event.msg.
type Event struct {
	Header  Header
	Kind    string
	SiteID  string
	Warning bool
	Message string
}

// TypeName implements [Message].
func (Event) TypeName() string { return "orienteer_msgs/msg/Event" }

// MarkSite is a request about one site.
type MarkSite struct{ ID string }

// TypeName implements [Message].
func (MarkSite) TypeName() string { return "orienteer_msgs/srv/MarkSite" }
