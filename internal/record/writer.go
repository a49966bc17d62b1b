package record

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Writer records one run. It is for one goroutine. A nil Writer records nothing.
//
// It thins each kind of entry so that the size grows with the
// logarithm of the mission's length. Times are seconds on any clock; one that jumps back
// carries on from where it was. After the first error nothing more is written; see [Writer.Err].
type Writer struct {
	out  io.Writer
	size int64
	err  error

	started    bool
	clock, now float64

	charts, fixes, frames, solves, visits, notes, truths, fields ration

	watched watched
	sites   siteTable
	refuted []string // the ids of visits to leave out
	// What was thinned out is held until there is room for it, or until Close.
	heldChart *travel.Outline
	heldFix   *Fix
	heldSolve *Solve
	lastFix   Entry
}

// ration counts the bytes that one kind of entry has taken.
type ration struct{ used float64 }

// allows grants a megabyte at once, and one more each time the mission's age doubles.
func (r ration) allows(age float64) bool { return r.used < 1e6*(1+math.Log2(1+age/60)) }

// NewWriter starts a recording on out.
func NewWriter(out io.Writer, header Header) *Writer {
	w := &Writer{out: out}
	w.start(header)
	return w
}

func (w *Writer) start(header Header) {
	header.Format, header.Version = formatName, Version
	w.write(header, &ration{})
}

// Chart records the land, in the mission's frame. A huge outline is simplified.
func (w *Writer) Chart(t float64, outline travel.Outline) {
	if w.tick(t) {
		w.heldChart = &outline
		w.flush(false)
	}
}

func (w *Writer) fix(at op.Point, remaining, collected float64) {
	const moving, idle = 0.2, 30 // seconds between fixes
	w.heldFix = &Fix{At: Place(at), Remaining: figure(remaining), Collected: figure(collected)}
	if last := w.lastFix; last.Fix != nil && (w.now < last.Time+moving || *w.heldFix == *last.Fix && w.now < last.Time+idle) {
		return
	}
	w.flush(false)
	if w.fixes.allows(w.now) {
		w.writeFix()
	}
}

func (w *Writer) solve(took, deadline time.Duration) {
	solve := Solve{Seconds: figure(took.Seconds()), Deadline: deadline.Seconds()}
	if held := w.heldSolve; held != nil {
		solve.Count = held.Count
		if held.Seconds > solve.Seconds {
			solve = *held
		}
	}
	solve.Count++
	w.heldSolve = &solve
	w.flush(false)
}

func (w *Writer) visit(site op.Site) {
	if i := slices.Index(w.refuted, site.ID); i >= 0 {
		w.refuted = slices.Delete(w.refuted, i, i+1)
	} else if w.visits.allows(w.now) {
		w.write(Entry{Time: w.stamp(), Visit: &Visit{ID: site.ID, At: Place(site.Position), Reward: figure(site.Reward)}}, &w.visits)
	}
}

// Note records an event or a warning for the reader of the report.
func (w *Writer) Note(t float64, text string) {
	if w.tick(t) && text != "" && w.notes.allows(w.now) {
		w.write(Entry{Time: w.stamp(), Note: text}, &w.notes)
	}
}

// Err is the error that stopped the recording, if any.
func (w *Writer) Err() error {
	if w == nil {
		return nil
	}
	return w.err
}

// Close writes what was held back, closes the output if it can be closed, and returns the first error.
func (w *Writer) Close() error {
	if w == nil {
		return nil
	}
	w.flush(true)
	w.watchPlan()
	if m := w.watched.mission; m != nil {
		w.watchField(m, m.Health().Datum, true)
	}
	if w.heldFix != nil {
		w.writeFix()
	}
	if closer, ok := w.out.(io.Closer); ok {
		return errors.Join(w.err, closer.Close())
	}
	return w.err
}

// tick moves the recording's own clock on, and says whether to record.
func (w *Writer) tick(t float64) bool {
	if w == nil || w.err != nil {
		return false
	}
	if math.Abs(t) < maxFigure {
		if w.started && t > w.clock {
			w.now += t - w.clock
		}
		w.started, w.clock = true, t
	}
	return true
}

func (w *Writer) stamp() float64 { return math.Round(w.now*1000) / 1000 }

func (w *Writer) flush(all bool) {
	if w.heldChart != nil && (all || w.charts.allows(w.now)) {
		w.write(Entry{Time: w.stamp(), Chart: newChart(w.heldChart)}, &w.charts)
		w.heldChart = nil
	}
	if w.heldSolve != nil && (all || w.solves.allows(w.now)) {
		w.write(Entry{Time: w.stamp(), Solve: w.heldSolve}, &w.solves)
		w.heldSolve = nil
	}
}

func (w *Writer) writeFix() {
	w.lastFix, w.heldFix = Entry{Time: w.stamp(), Fix: w.heldFix}, nil
	w.write(w.lastFix, &w.fixes)
}

// write sends a whole line in one call, so that a kill does not split it.
func (w *Writer) write(value any, r *ration) {
	if w.err != nil {
		return
	}
	line, err := json.Marshal(value)
	line = append(line, '\n')
	r.used += float64(len(line))
	w.size += int64(len(line))
	if w.size > maxFileSize {
		err = fmt.Errorf("the file has reached its limit of %d MiB", maxFileSize>>20)
	}
	if err == nil {
		_, err = w.out.Write(line)
	}
	if err != nil {
		w.err = fmt.Errorf("recording stopped: %w", err)
	}
}
