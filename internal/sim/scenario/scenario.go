// Package scenario reads the files that describe a simulated mission, and draws one
// mission from a scenario for each seed. docs/simulation.md lists the keys.
//
// Positions are metres east and north. Bearings are degrees clockwise from north.
package scenario

import (
	"math/rand/v2"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// version is the newest scenario_version that this release reads.
const version = 1

// Scenario is a family of missions. It does not change once it is read.
type Scenario struct {
	Name        string
	Description string
	// Settings are what the planner is told: the defaults, the parameter file, then the scenario's own.
	Settings settings.Settings
	// Files are those that the scenario was read from, or names.
	Files           []string
	Notes, Warnings []string
	// These are set by [Scenario.For].
	AreaNotes, AreaWarnings []string
	// Geographic says that sites were given as latitude and longitude. They have been placed by the datum in Settings.
	Geographic bool
	// Needs are the sensors of the sites that need any.
	Needs map[string]geo.Sensors

	overrides     map[string]any // its own settings
	start         place
	sites         []group
	vehicle       vehicle
	current       current
	plume         *plume
	field         *fieldEntry
	mapped        bool // the plume is a field to map, and gives no rewards
	events        []event
	tide          *tide
	currentLimit  float64 // zero sets no limit
	obstacles     []obstacleEntry
	scale         *scale
	delay         span
	forecastError *forecastError
	radio         radio
}

// span is a number that each seed draws evenly between two bounds, which may be equal.
type span struct{ low, high float64 }

func exactly(v float64) span { return span{v, v} }

// draw takes one random number even for equal bounds, so that widening one span leaves all other draws alone.
func (s span) draw(random *rand.Rand) float64 { return s.low + random.Float64()*(s.high-s.low) }

// odds are the share of the seeds on which something is so.
type odds float64

const always odds = 1

func (o odds) draw(random *rand.Rand) bool { return random.Float64() < float64(o) }

type place [2]span

func (p place) draw(random *rand.Rand) op.Point {
	return op.Point{X: p[0].draw(random), Y: p[1].draw(random)}
}

// group is one site, a grid or a scatter of them, or those of a file.
type group struct {
	id          string
	at, size    place
	count       int
	spacing     float64
	reward      span
	serviceTime span
	required    bool
	window      *windowEntry

	file    string
	listed  []op.Site              // read from file
	windows map[string]when.Window // of those
}

type current struct{ speed, toward span }

type plume struct {
	source                place
	toward, length, width span
	peak                  span
	background, reach     float64
}

type event struct {
	after      span
	note       string
	sites      []group
	rewards    *rescale
	batterySag span
	current    *current
	chance     odds
	vehicle    string
	dies       bool
	mishaps
}

// rescale multiplies the rewards of the sites within a circle.
type rescale struct {
	at            place
	radius, times span
}
