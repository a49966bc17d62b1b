package bench

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"

	"github.com/orienteer/orienteer/internal/figure"
)

// Plot draws the mean reward against time as a PNG file, with a line for each band of sizes and setup.
// Rewards are shares of the reference. If that has none of the instances, they are shares of the best run's.
func Plot(runs []Run, reference Reference) ([]byte, error) {
	scale := "the reference"
	if !slices.ContainsFunc(runs, func(r Run) bool { _, known := reference.of(r); return known }) {
		scale, reference = "the best run", bestOf(runs)
	}
	p := figure.New("Reward against time", "Time (s)", "Mean reward (% of "+scale+")")
	lastTick := firstTick + 1
	for _, run := range where(runs, func(r Run) bool { return !r.Alone }) {
		lastTick = max(lastTick, tickOf(run.Seconds))
	}
	setups, lines := groupBy(runs, func(r Run) Setup { return r.Setup }), 0
	for i, same := range setups {
		for _, band := range groupBy(where(resultsOf(same, reference), result.compared), result.band) {
			line, err := plotter.NewLine(meanTrace(band, lastTick))
			if err != nil {
				return nil, err
			}
			line.Width, line.Color, line.Dashes = 2, plotutil.DarkColors[lines%len(plotutil.DarkColors)], plotutil.Dashes(i)
			label := band[0].band() + " nodes"
			if len(setups) > 1 {
				label += ", " + same[0].describe()
			}
			p.Add(line)
			p.Legend.Add(label, line)
			lines++
		}
	}
	// The room above the lines is for the legend.
	const legendRow = 7
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.YOffs = true, true, 8, 0
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = tickEnd(firstTick), tickEnd(lastTick), 0, max(100, p.Y.Max)+legendRow*float64(lines)
	return figure.PNG(p)
}

func tickEnd(tick int) float64 { return math.Pow(10, float64(tick)/ticksPerDecade) }

func meanTrace(results []result, lastTick int) (points plotter.XYs) {
	for tick := firstTick; tick <= lastTick; tick++ {
		points = append(points, plotter.XY{X: tickEnd(tick), Y: mean(results, func(r result) float64 {
			return 100 * mean(r.planned, func(run Run) float64 { return run.rewardAt(tick) }) / r.target.reward
		})})
	}
	return points
}

func bestOf(runs []Run) Reference {
	best := Reference{targets: map[scaled]target{}}
	for _, run := range runs {
		if t, _ := best.of(run); run.Reward > t.reward {
			best.targets[scaled{run.Instance, run.BudgetScale}] = target{reward: run.Reward}
		}
	}
	return best
}
