// Package report makes HTML pages that need no network: the report of a recorded mission, and the briefing of a plan.
package report

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/record"
)

// Page is what a report shows.
type Page struct {
	Title    string
	Subtitle string
	// Runs are missions on one chart. There is at least one, and the first is shown first.
	Runs []Run
	// Fleet says that the runs are those of vehicles that sailed together. Otherwise they are strategies, with one unit.
	Fleet bool
	// Comparison, if any, has a row for each strategy, over several seeds.
	Comparison []Row
	// Plume outlines what the vehicle could not see.
	Plume []orb.Ring
	// Settings is the parameter file in force, if it is known.
	Settings string

	following string // names the mission, on a page that keeps up with its recording
}

// Run is one mission.
type Run struct {
	Name    string
	Mission *record.Mission
	// Fault says how the mission went wrong, where the simulator knows better than the recording.
	Fault string
}

// Row is one strategy's results over several missions.
type Row struct {
	Name     string  `json:"name"`
	Missions int     `json:"missions"`
	Mean     float64 `json:"mean"` // of the reward
	Spread   float64 `json:"spread"`
	Used     float64 `json:"used"` // mean share of the budget
	Stranded int     `json:"stranded"`
	Grounded int     `json:"grounded"`
	Map      *MapRow `json:"map,omitempty"`
}

// MapRow is the means of the scores of some missions' maps. All but the variance need a true field to have been Judged by.
type MapRow struct {
	VarianceLeft  float64 `json:"variance_left"`
	Judged        bool    `json:"judged"`
	Error         float64 `json:"error"`
	PeakMetres    float64 `json:"peak_metres"`
	Misclassified float64 `json:"misclassified"`
}

// HTML renders the page.
func (p Page) HTML() ([]byte, error) {
	return layout{
		html: "page.html", styles: []string{"page.css"}, fetches: p.following != "",
		scripts: []string{"format.js", "run.js", "layers.js", "signs.js", "map.js", "plot.js", "field.js", "tables.js", "follow.js", "page.js"},
	}.render(p, p.data())
}

// HasObstacles says whether the map shows any that the chart lacks.
func (p Page) HasObstacles() bool {
	return p.has(func(e record.Entry) bool { return e.Obstacle != nil })
}

// HasTruth says whether the map shows a true track beside the reported one.
func (p Page) HasTruth() bool { return p.has(func(e record.Entry) bool { return e.Truth != nil }) }

func (p Page) has(wanted func(record.Entry) bool) bool {
	return slices.ContainsFunc(p.Runs, func(run Run) bool { return slices.ContainsFunc(run.Mission.Entries, wanted) })
}

// data is what the scripts read.
func (p Page) data() map[string]any {
	runs := make([]map[string]any, len(p.Runs))
	for i, run := range p.Runs {
		runs[i] = map[string]any{"name": run.Name, "fault": run.Fault, "summary": run.Mission.Summary(), "entries": p.entries(run), "unit": run.Mission.Unit}
		if p.Fleet {
			runs[i]["tint"] = draw.FleetColourHex(i)
		}
	}
	return map[string]any{"fleet": p.Fleet, "runs": runs, "comparison": p.Comparison, "plume": p.Plume, "following": p.following}
}
