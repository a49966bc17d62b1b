package sim

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/stat"

	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/report"
)

// Series is one strategy's missions.
type Series struct {
	Strategy Strategy
	Outcomes []Outcome // in order of seed
	// Recordings are those of the first mission, one for each vehicle.
	Recordings [][]byte
}

// Threads is how many a solve uses. Unless the settings say otherwise it is one, and the other cores sail other missions.
func (s *Simulator) Threads() int { return max(1, s.Settings.Workers) }

// Parallel is how many missions can be sailed at once without slowing their solves.
func (s *Simulator) Parallel() int { return max(1, runtime.GOMAXPROCS(0)/s.Threads()) }

// Compare sails each strategy on the same seeds, from first on, and calls onMission as each ends.
func (s *Simulator) Compare(ctx context.Context, strategies []Strategy, first uint64, missions int, onMission func()) ([]Series, error) {
	all := make([]Series, len(strategies))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(s.Parallel())
	for i, strategy := range strategies {
		series := &all[i]
		series.Strategy, series.Outcomes = strategy, make([]Outcome, missions)
		for n, seed := 0, first; n < missions && ctx.Err() == nil; n, seed = n+1, seed+1 {
			group.Go(func() (err error) {
				defer onMission()
				if n == 0 {
					series.Outcomes[n], series.Recordings, err = s.sailRecorded(ctx, strategy, seed)
				} else {
					series.Outcomes[n], err = s.Sail(ctx, strategy, seed, nil)
				}
				return err
			})
		}
	}
	group.Go(ctx.Err)
	return all, group.Wait()
}

func (s *Simulator) sailRecorded(ctx context.Context, strategy Strategy, seed uint64) (Outcome, [][]byte, error) {
	var buffers []*bytes.Buffer
	var logs []*record.Writer
	outcome, err := s.sail(ctx, strategy, seed, func(index int, m member) *record.Writer {
		buffers = append(buffers, &bytes.Buffer{})
		logs = append(logs, record.NewWriter(buffers[index], record.Header{Title: s.Scenario.Name, Unit: string(m.Settings.BudgetUnit), Vehicle: m.Name}))
		return logs[index]
	})
	recordings := make([][]byte, len(logs))
	for i, log := range logs {
		err = cmp.Or(err, log.Close())
		recordings[i] = buffers[i].Bytes()
	}
	return outcome, recordings, err
}

// Row sums the series up.
func (s Series) Row() report.Row {
	row := report.Row{Name: s.Strategy.Title, Missions: len(s.Outcomes)}
	rewards := make([]float64, len(s.Outcomes))
	for i, outcome := range s.Outcomes {
		rewards[i] = outcome.Reward
		row.Used += outcome.Used / float64(row.Missions)
		if outcome.Stranded {
			row.Stranded++
		}
		if outcome.TouchedLand {
			row.Grounded++
		}
	}
	row.Map = s.mapRow()
	if row.Mean = stat.Mean(rewards, nil); row.Missions > 1 {
		row.Spread = stat.StdDev(rewards, nil)
	}
	return row
}

// mapRow is nil unless the missions mapped a field.
func (s Series) mapRow() *report.MapRow {
	if len(s.Outcomes) == 0 || s.Outcomes[0].Map == nil {
		return nil
	}
	row, count := &report.MapRow{Judged: s.Outcomes[0].Map.MapError != nil}, float64(len(s.Outcomes))
	for _, outcome := range s.Outcomes {
		if row.VarianceLeft += outcome.Map.VarianceLeft / count; row.Judged {
			e := outcome.Map.MapError
			row.Error, row.PeakMetres, row.Misclassified = row.Error+e.Error/count, row.PeakMetres+e.PeakMetres/count, row.Misclassified+e.Misclassified/count
		}
	}
	return row
}

// Page is the report on a comparison: the first mission of each series, or of a fleet's first series, and their figures.
func (s *Simulator) Page(all []Series) (report.Page, error) {
	seed := all[0].Outcomes[0].Seed
	drawn := s.Scenario.Draw(seed)
	page := report.Page{Title: s.Scenario.Name, Subtitle: s.subtitle(seed), Settings: string(drawn.Scaled(s.Settings).Marshal())}
	if drawn.Plume != nil {
		page.Plume = drawn.Plume.Contours()
	}
	page.Fleet = s.IsFleet()
	for i, series := range all {
		page.Comparison = append(page.Comparison, series.Row())
		if page.Fleet && i > 0 {
			continue
		}
		for k, recording := range series.Recordings {
			missions, err := record.Read(bytes.NewReader(recording))
			if err != nil {
				return page, err
			}
			run := report.Run{Name: series.Strategy.Title, Mission: missions[0], Fault: series.Outcomes[0].Fault()}
			if page.Fleet {
				own := series.Outcomes[0].Vehicles[k]
				if run.Name, run.Fault = own.Name, own.Fault(); own.Died {
					run.Fault = "died"
				}
			}
			page.Runs = append(page.Runs, run)
		}
	}
	return page, nil
}

func (s *Simulator) subtitle(seed uint64) string {
	return strings.TrimSpace(fmt.Sprintf("%s Simulated on seed %d, with %s.", s.Scenario.Description, seed, s.Effort()))
}

// Effort says what limits a solve.
func (s *Simulator) Effort() string {
	if s.Settings.Iterations > 0 {
		return fmt.Sprintf("%d iterations a solve", s.Settings.Iterations)
	}
	return fmt.Sprintf("a deadline of %v", s.Settings.Deadline)
}
