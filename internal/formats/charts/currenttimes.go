package charts

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/forecast"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/when"
)

func readForecast(name string, source *gdal.Source, o Options) (*Currents, error) {
	f, err := forecast.Read(source, o.Area, o.Cut)
	if err == nil {
		err = fillGaps(&f.CurrentField, func(cell int) bool { return !math.IsNaN(f.Flow[cell].East + f.Flow[cell].North) })
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	c := &Currents{CurrentField: &f.CurrentField, Name: name, System: crs.WGS84}
	for _, note := range f.Notes {
		c.Notes = append(c.Notes, name+": "+note)
	}
	c.countFromLast(when.At(time.Unix(0, 0).UTC()))
	return c, nil
}

// countFromLast takes times that are counted from an origin, and makes the last of them the origin. So a table with
// times of day is placed on the day on which it has not run out. A single time makes no forecast.
func (c *Currents) countFromLast(origin when.Time) {
	switch n := len(c.Times); n {
	case 0:
	case 1:
		c.Warnings = append(c.Warnings, fmt.Sprintf("%s: it gives the current at one time, %v, which is taken to hold at all hours", c.Name, origin.Plus(c.Times[0])))
		c.Times = nil
	default:
		last := c.Times[n-1]
		for i := range c.Times {
			c.Times[i] -= last
		}
		c.Origin = origin.Plus(last)
		c.Notes = append(c.Notes, fmt.Sprintf("%s: currents at %d times, %s", c.Name, n, c.Hours()))
	}
}

// Hours says in words which times a forecast covers.
func (c *Currents) Hours() string {
	return fmt.Sprintf("from %v to %v", c.Origin.Plus(c.Times[0]), c.Origin)
}

var timeNames = strings.Fields("time t datetime date timestamp validtime forecasttime")

// readTimes gives the field its times, and each sample its step. Where no point is given twice, times only say when each was measured.
func (c *Currents) readTimes(t *table.Table, samples []sample) error {
	column := timeColumn(t)
	if column < 0 || len(samples) == 0 {
		return nil
	}
	points := map[orb.Point]bool{}
	for _, s := range samples {
		points[s.at] = true
	}
	if len(points) == len(samples) {
		c.Warnings = append(c.Warnings, fmt.Sprintf("%s: it gives each point at one time, and that current is taken to hold at all hours", c.Name))
		return nil
	}
	first, seconds, err := secondsOf(t, column, samples)
	if err != nil {
		return err
	}
	c.Times = slices.Compact(slices.Sorted(slices.Values(seconds)))
	for i := range samples {
		samples[i].step, _ = slices.BinarySearch(c.Times, seconds[i])
	}
	c.countFromLast(first)
	return nil
}

// timeColumn is -1 if there is none. A date and a time of day in two columns are joined in the second.
func timeColumn(t *table.Table) int {
	var columns []int
	for column, header := range t.Header.Cells {
		if name := table.TimeName(header); slices.Contains(timeNames, name) || name == "" && slices.Contains([]string{"hour", "hours", "seconds", "minutes", "utc"}, strings.ToLower(header)) {
			columns = append(columns, column)
		}
	}
	switch {
	case len(columns) == 0:
		return -1
	case len(columns) == 2 && table.TimeName(t.Header.Cell(columns[0])) == "date" && table.TimeName(t.Header.Cell(columns[1])) == "time":
		for _, row := range t.Rows {
			if columns[1] < len(row.Cells) {
				row.Cells[columns[1]] = row.Cell(columns[0]) + " " + row.Cell(columns[1])
			}
		}
		return columns[1]
	}
	return columns[0]
}

// secondsOf gives the first sample's time, and the seconds from that to each one's.
func secondsOf(t *table.Table, column int, samples []sample) (first when.Time, seconds []float64, _ error) {
	times, err := t.Times(column, t.Mark(column))
	if err != nil {
		return first, nil, err
	}
	known, latest := map[string]when.Time{}, 0.0
	for i, s := range samples {
		at, ok := known[s.row.Cell(column)]
		if !ok {
			if at, err = times.Read(s.row); err != nil {
				return first, nil, err
			}
			known[s.row.Cell(column)] = at
		}
		if i == 0 {
			first = at
		}
		switch since := at.Minus(first); {
		case !at.IsSet() || !at.Like(first):
			return first, nil, t.Errorf(s.row, column, "%s is no time of the same kind as the first, %v", table.Quote(s.row.Cell(column)), first)
		case at.Kind == when.Daily && !ok && since < latest:
			return first, nil, t.Errorf(s.row, column, "%v comes after a later time of day; if that is the next day, give each time its date", at)
		default:
			seconds, latest = append(seconds, since), max(latest, since)
		}
	}
	return first, seconds, nil
}
