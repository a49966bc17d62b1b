package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg/draw"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/departure"
	"github.com/orienteer/orienteer/internal/figure"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// departures are those that were tried, by their seconds after the first.
type departures struct {
	first *survey // at the first
	tried []departure.Option
	best  float64
}

// solveForDeparture plans for the best time in the range of --depart.
func (v *survey) solveForDeparture(cmd *cobra.Command) (*plan, error) {
	const longest = 31 * 24 * 3600
	span := v.settings.Depart
	length, err := v.clock.Next(span.Until)
	switch {
	case err != nil:
		return nil, usageErrorf("--depart: %v", err)
	case length <= 0 || length > longest:
		return nil, usageErrorf("--depart: %v does not run forwards, by up to 31 days", span)
	}
	d := &departures{first: new(*v)}
	at := func(delay float64) (op.Problem, error) {
		later := *d.first
		err := later.depart(d.first.clock.Later(delay))
		return later.problem, err
	}
	if _, err := at(length); err != nil {
		return nil, err
	}
	bar := newProgress(cmd, "trying departures", 0)
	d.tried, err = departure.Search(cmd.Context(), at, length, v.settings.Options())
	if bar.Close(); err != nil {
		return nil, err
	}
	best := departure.Best(d.tried)
	if err := v.depart(d.first.clock.Later(best.Delay)); err != nil {
		return nil, err
	}
	p, err := v.solve(cmd, best.Route)
	if err == nil {
		best.Score, best.Feasible = p.Score, p.Status == planner.OK
		d.best, p.departures = best.Delay, d
	}
	return p, err
}

// departureReport is one entry of departures in the output of `plan --json`.
type departureReport struct {
	Depart   string  `json:"depart"`
	Reward   float64 `json:"reward"`
	Cost     amount  `json:"cost"`
	Feasible bool    `json:"feasible"`
}

func (d *departures) report() (entries []departureReport) {
	for _, o := range d.tried {
		entries = append(entries, departureReport{d.first.clock.Time(o.Delay).String(), o.Reward, amount(o.Cost), o.Feasible})
	}
	return entries
}

// label is a departure's time of day, without its seconds.
func (d *departures) label(delay float64) string {
	short := d.first.clock.Short(delay)
	return short[:5] + short[8:]
}

// summarise draws a bar for the reward of each departure.
func (d *departures) summarise(s *summary) {
	const width = 40
	heading, most := "Departure", slices.MaxFunc(d.tried, func(a, b departure.Option) int { return cmp.Compare(a.Reward, b.Reward) }).Reward
	labelWidth := len(d.label(d.tried[len(d.tried)-1].Delay))
	for _, o := range d.tried {
		note := ""
		switch {
		case o.Delay == d.best:
			note = "  best"
		case !o.Even:
			continue
		case !o.Feasible:
			note = "  infeasible"
		}
		bar := strings.Repeat("#", int(math.Round(width*o.Reward/max(most, math.SmallestNonzeroFloat64))))
		s.line(heading, "%-*s  %-*s  %s%s", labelWidth, d.label(o.Delay), width, bar, number(o.Reward), note)
		heading = ""
	}
}

// write writes the plot, if a path is given.
func (d *departures) write(cmd *cobra.Command, path string) error {
	if path == "" {
		return nil
	}
	picture, err := d.plot()
	if err == nil {
		err = atomicfile.Write(path, picture)
	}
	if err == nil {
		cmd.PrintErrln("wrote", path)
	}
	return err
}

// plot draws reward against departure, as a PNG file.
func (d *departures) plot() ([]byte, error) {
	p := figure.New("Reward against time of departure", fmt.Sprintf("Departure, from %v", d.first.clock.Time(0)), "Reward")
	var all, best, infeasible plotter.XYs
	var ticks []plot.Tick
	for _, o := range d.tried {
		point := plotter.XY{X: o.Delay, Y: o.Reward}
		if all = append(all, point); o.Even {
			ticks = append(ticks, plot.Tick{Value: o.Delay, Label: d.label(o.Delay)})
		}
		if o.Delay == d.best {
			best = append(best, point)
		} else if !o.Feasible {
			infeasible = append(infeasible, point)
		}
	}
	const mostLabels = 13
	for i := range ticks {
		if i%(1+(len(ticks)-1)/mostLabels) != 0 {
			ticks[i].Label = ""
		}
	}
	line, points, lineErr := plotter.NewLinePoints(all)
	chosen, bestErr := plotter.NewScatter(best)
	crosses, crossesErr := plotter.NewScatter(infeasible)
	if err := errors.Join(lineErr, bestErr, crossesErr); err != nil {
		return nil, err
	}
	line.Width, line.Color, points.Color, points.Shape = 2, plotutil.DarkColors[2], plotutil.DarkColors[2], draw.CircleGlyph{}
	chosen.GlyphStyle = draw.GlyphStyle{Color: plotutil.DarkColors[0], Radius: 7, Shape: draw.CircleGlyph{}}
	crosses.Shape, crosses.Radius = draw.CrossGlyph{}, 6
	p.Add(line, points, chosen)
	if p.Legend.Add("best: "+d.label(d.best), chosen); len(infeasible) > 0 {
		p.Add(crosses)
		p.Legend.Add("infeasible", crosses)
	}
	p.X.Scale, p.X.Tick.Marker, p.Y.Min, p.Y.Max = plot.LinearScale{}, plot.ConstantTicks(ticks), 0, max(1.1*p.Y.Max, 1e-9)
	p.Y.Tick.Marker = plot.TickerFunc(figure.RoundTicks)
	return figure.PNG(p)
}
