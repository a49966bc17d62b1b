package scenario

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// Case is one mission of a scenario, with every range drawn.
type Case struct {
	Start   op.Point
	Sites   []op.Site
	Vehicle Vehicle
	Current r2.Vec // on top of what the settings tell the planner
	Tide    Tide   // on top of that
	// Forecast is how the tide that the settings tell of really runs.
	Forecast  ForecastError
	Delay     float64 // seconds after depart at which the boat leaves
	Windows   map[string]when.Window
	Obstacles []Obstacle
	Radio     Radio
	// Scale has been applied to the case. [Case.Scaled] applies it to the settings.
	Scale float64
	Plume *Plume
	// Field is nil unless the settings map one, and the scenario has a truth for it. A plume is then that truth.
	Field  *Field
	Events []Event // in order of time
	// Geographic says that sites were given as latitude and longitude, and so a point in the end setting is too.
	Geographic bool
}

// AllSites are those of the start, then those of each event.
func (c Case) AllSites() []op.Site {
	all := slices.Clone(c.Sites)
	for _, event := range c.Events {
		all = append(all, event.Sites...)
	}
	return all
}

// Event is something that happens under way.
type Event struct {
	Time       float64
	Note       string
	Sites      []op.Site // new, or replacing those with their ids
	Rescale    *Rescale
	BatterySag float64 // the share of what is left that is lost
	Current    *r2.Vec
	Vehicle    string // the only one that it befalls; empty for all
	Dies       bool   // it stops for good, and its radio too
	Mishaps
}

// Describe is the event's note, or else what it does, and then its mishaps.
func (e Event) Describe() string {
	var parts []string
	if len(e.Sites) > 0 {
		parts = append(parts, fmt.Sprintf("Sites added or changed: %d.", len(e.Sites)))
	}
	if r := e.Rescale; r != nil {
		parts = append(parts, fmt.Sprintf("Rewards within %.0f m of %.0f, %.0f are multiplied by %.3g.", r.Radius, r.At.X, r.At.Y, r.Times))
	}
	if e.BatterySag > 0 {
		parts = append(parts, fmt.Sprintf("The battery sags by %.0f%%.", 100*e.BatterySag))
	}
	if e.Current != nil {
		parts = append(parts, fmt.Sprintf("The unknown current is now %.2f m/s east and %.2f m/s north.", e.Current.X, e.Current.Y))
	}
	if e.Dies {
		parts = append(parts, "The boat stops for good, and falls silent.")
	}
	if e.Note != "" {
		parts = []string{e.Note}
	}
	return strings.Join(append(parts, e.sentences()...), " ")
}

// Rescale multiplies the rewards within a circle.
type Rescale struct {
	At            op.Point
	Radius, Times float64
}

// Each part of a case has its own stream of random numbers, so that adding a mishap to a scenario changes
// nothing else in it. Released scenarios depend on the order of the survey's stream: take nothing more from it.
const (
	surveyStream    = 0
	vehicleStream   = 100
	tideStream      = 101
	scaleStream     = 102
	clockStream     = 103
	radioStream     = 104
	fieldStream     = 105
	obstacleStreams = 1000
	eventStreams    = obstacleStreams + maxObstacles
)

func stream(seed uint64, number int) *rand.Rand { return rand.New(rand.NewPCG(seed, uint64(number))) }

// Draw gives the same case for the same seed.
func (s *Scenario) Draw(seed uint64) Case {
	random := stream(seed, surveyStream)
	c := Case{
		Start: s.start.draw(random), Vehicle: s.vehicle.draw(random, stream(seed, vehicleStream)),
		Current: s.current.draw(random), Sites: drawSites(s.sites, random), Geographic: s.Geographic,
		Tide: s.tide.draw(stream(seed, tideStream)), Scale: s.scale.draw(stream(seed, scaleStream)),
		Radio: s.radio.draw(stream(seed, radioStream)),
	}
	if s.plume != nil {
		c.Plume = s.plume.draw(random)
	}
	for i, e := range s.events {
		drawn, own := e.draw(random), stream(seed, eventStreams+i)
		if e.chance.draw(own) {
			drawn.Mishaps = e.mishaps.draw(own)
			c.Events = append(c.Events, drawn)
		}
	}
	slices.SortStableFunc(c.Events, func(a, b Event) int { return cmp.Compare(a.Time, b.Time) })
	c.enlarge()
	if s.currentLimit > 0 {
		c.limitCurrents(s.currentLimit)
	}
	own := stream(seed, clockStream)
	c.Delay, c.Forecast, c.Windows = math.Round(s.delay.draw(own)), s.forecastError.draw(own), s.drawWindows(c.AllSites(), c.Scale, own)
	if c.Obstacles = s.drawObstacles(&c, seed); s.mapped {
		c.Field = s.drawField(&c, stream(seed, fieldStream))
	}
	return c
}

func (c current) draw(random *rand.Rand) r2.Vec {
	return r2.Scale(c.speed.draw(random), direction(c.toward.draw(random)))
}

// direction is the unit vector of a bearing.
func direction(bearing float64) r2.Vec {
	east, north := math.Sincos(bearing * math.Pi / 180)
	return r2.Vec{X: east, Y: north}
}

// bearing is the inverse of direction, from 0 to 360.
func bearing(v r2.Vec) float64 { return math.Mod(math.Atan2(v.X, v.Y)*180/math.Pi+360, 360) }

func flat(p op.Point) r2.Vec { return r2.Vec{X: p.X, Y: p.Y} }

func (e event) draw(random *rand.Rand) Event {
	drawn := Event{Time: e.after.draw(random), Note: e.note, Sites: drawSites(e.sites, random), BatterySag: e.batterySag.draw(random)}
	drawn.Vehicle, drawn.Dies = e.vehicle, e.dies
	if r := e.rewards; r != nil {
		drawn.Rescale = &Rescale{At: r.at.draw(random), Radius: r.radius.draw(random), Times: r.times.draw(random)}
	}
	if e.current != nil {
		drawn.Current = new(e.current.draw(random))
	}
	return drawn
}

func drawSites(groups []group, random *rand.Rand) (sites []op.Site) {
	for _, g := range groups {
		if g.file != "" {
			sites = append(sites, g.listed...)
			continue
		}
		centre := g.at.draw(random)
		for i, offset := range g.offsets(random) {
			site := op.Site{
				ID: g.id, Position: op.Point{X: centre.X + offset.X, Y: centre.Y + offset.Y},
				Reward: g.reward.draw(random), ServiceTime: g.serviceTime.draw(random), Required: g.required,
			}
			if g.count > 0 || g.spacing > 0 {
				site.ID = fmt.Sprintf("%s-%d", g.id, i+1)
			}
			sites = append(sites, site)
		}
	}
	return sites
}

// offsets places a group's sites round its centre.
func (g group) offsets(random *rand.Rand) (offsets []r2.Vec) {
	size := g.size.draw(random)
	if g.spacing == 0 {
		for range max(1, g.count) {
			offsets = append(offsets, r2.Vec{X: (random.Float64() - 0.5) * size.X, Y: (random.Float64() - 0.5) * size.Y})
		}
		return offsets
	}
	columns, rows := gridLines(size.X, g.spacing), gridLines(size.Y, g.spacing)
	for row := range int(rows) {
		for column := range int(columns) {
			offsets = append(offsets, r2.Scale(g.spacing, r2.Vec{X: float64(column) - (columns-1)/2, Y: float64(row) - (rows-1)/2}))
		}
	}
	return offsets
}

func gridLines(length, spacing float64) float64 { return math.Floor(length/spacing+1e-9) + 1 }
