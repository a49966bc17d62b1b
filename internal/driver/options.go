package driver

import (
	"context"

	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/pace"
	formats "github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/measured"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// Options is all that a driver takes from its front end. Only Settings, Time and Jobs are needed.
type Options struct {
	Settings settings.Settings
	Time     Time
	Jobs     job.Scheduler
	Log      journal.Log
	Outputs  Outputs

	// Expects says whether an input is known to be on its way. Nil expects none.
	Expects func(Input) Expectation
	// ResetBy completes "nothing is planned until ... starts a fresh budget". Empty means "a reset".
	ResetBy string

	// NewMission sets aside the mission in state_file, whatever its age.
	NewMission bool

	// CheckSites may refuse what sites_file holds, each time that it is read.
	CheckSites func(formats.List) error

	// Charts takes the place of the files that the settings name.
	Charts chart.Source
	// Earlier takes the place of the files of measurements_file.
	Earlier *measured.Set
	// Chart is a model that is already prepared, which many drivers may share.
	Chart *travel.Model
	// Solve takes the place of [replan.Request.Run]. It is called from jobs.
	Solve func(context.Context, *replan.Request) replan.Answer
	// Namespace stands in for an empty vehicle_name.
	Namespace string
	// Rendezvous come before those of the settings.
	Rendezvous []rendezvous.Spec
	// Resume is a state from [Driver.State] to carry on from, for a driver without a state file.
	Resume *statefile.State
}

// Outputs are called from [Driver.Act], and must not call the driver back. One that is nil costs nothing.
type Outputs struct {
	Goal  func(pace.Goal)
	Plan  func(*mission.Plan)
	Event func(journal.Event)
	Peer  func(*peers.Message) // for the other vehicles of a fleet
	// Sample is for them too: one that this vehicle has made of its measurements.
	Sample func(geo.Measurement)
	// Map is called as a job's answer is given.
	Map func(*mapping.Map)
	// Sites is for a display. It is called only while SitesWatched, if there is one, says that somebody is looking.
	Sites        func([]sites.Status)
	SitesWatched func() bool
}

// Input is something that others may have to wait for.
type Input int

// The inputs that are waited for.
const (
	PoseInput Input = iota
	MapInput
)

// Expectation is what a front end knows of an input that it has yet to give.
type Expectation int

// The expectations.
const (
	Unexpected Expectation = iota
	Advertised             // it has a source, which may never send anything
	Received               // it has come, and the front end cannot place it yet
)
