// Package report shows recorded missions as one HTML page that needs no network.
package report

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/record"
)

// Page is what a report shows.
type Page struct {
	Title    string
	Subtitle string
	// Runs are missions on one chart with one unit. There is at least one, and the first is shown first.
	Runs []Run
	// Comparison, if any, has a row for each run, over several seeds.
	Comparison []Row
	// Plume outlines what the vehicle could not see.
	Plume []orb.Ring
	// Settings is the parameter file in force, if it is known.
	Settings string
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
}

//go:embed assets
var assets embed.FS

// scripts share one scope, in this order.
var scripts = []string{"format.js", "run.js", "map.js", "plot.js", "tables.js", "page.js"}

// HTML renders the page. Users' text reaches it only as escaped text or as JSON, and its
// content security policy lets nothing run or load but its own script and style.
func (p Page) HTML() ([]byte, error) {
	layout, err := template.ParseFS(assets, "assets/page.html")
	if err != nil {
		return nil, err
	}
	script, err := join(scripts...)
	if err != nil {
		return nil, err
	}
	style, err := join("page.css")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = layout.Execute(&out, map[string]any{
		"Page":   p,
		"Data":   p.data(),
		"Script": template.JS(script), //nolint:gosec // Our own embedded file.
		"Style":  template.CSS(style), //nolint:gosec // Our own embedded file.
		"Policy": fmt.Sprintf("default-src 'none'; img-src data:; script-src %s; style-src %s", hash(script), hash(style)),
	})
	return out.Bytes(), err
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
		runs[i] = map[string]any{"name": run.Name, "fault": run.Fault, "summary": run.Mission.Summary(), "entries": run.Mission.Entries}
	}
	return map[string]any{"unit": p.Runs[0].Mission.Unit, "runs": runs, "comparison": p.Comparison, "plume": p.Plume}
}

func join(names ...string) (string, error) {
	var all strings.Builder
	for _, name := range names {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return "", err
		}
		all.Write(text)
	}
	// A browser hashes the text with its line ends made plain, whatever the checkout gave us.
	return strings.ReplaceAll(all.String(), "\r\n", "\n"), nil
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
