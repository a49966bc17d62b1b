// Package journal is how a driver speaks: to the log, which a repeating fault cannot flood,
// and in events, which a payload or a ground station can act on.
package journal

import (
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/driver/throttle"
	"github.com/orienteer/orienteer/internal/mission/notice"
)

// Level is how serious a line of the log is.
type Level int

// The levels.
const (
	Info Level = iota
	Warn
	Error
)

// Log takes one line.
type Log func(level Level, line string)

// The kinds of event that a driver adds to the mission's.
const (
	Refused       notice.Kind = "refused" // an input or a command, which changed nothing
	Waiting       notice.Kind = "waiting"
	UnsafeSetting notice.Kind = "unsafe_setting"
	Parameters    notice.Kind = "parameters"
	Datum         notice.Kind = "datum"
	Chart         notice.Kind = "chart"
	SitesFile     notice.Kind = "sites_file"
	StateFile     notice.Kind = "state_file"
	RecordFile    notice.Kind = "record_file"
	Control       notice.Kind = "control" // who steers the vehicle
	Link          notice.Kind = "link"    // the front end's way to the vehicle
)

// Event is a notice, and when it arose.
type Event struct {
	notice.Notice
	Stamp time.Duration // on the mission's clock
}

// Time is the clocks that a journal reads.
type Time interface {
	Now() time.Duration
	Wall() time.Time
}

// Journal writes the log, and holds events until they are taken.
type Journal struct {
	log     Log
	time    Time
	gate    throttle.Gate
	events  []Event
	refusal Fault
}

// New makes a journal. With a nil log it only holds events.
func New(log Log, t Time) *Journal { return &Journal{log: log, time: t} }

// Logf writes a line that is no event.
func (j *Journal) Logf(level Level, format string, args ...any) {
	if j.log != nil {
		j.log(level, fmt.Sprintf(format, args...))
	}
}

// Announce gives a line to the log and as an event, however often it comes.
func (j *Journal) Announce(level Level, kind notice.Kind, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	j.Logf(level, "%s", text)
	j.Add(notice.Notice{Kind: kind, Warning: level > Info, Text: text})
}

// Remark says how a file was understood, and warns of what was left out or assumed.
func (j *Journal) Remark(kind notice.Kind, notes, warnings []string) {
	for _, note := range notes {
		j.Logf(Info, "%s", note)
	}
	for _, warning := range warnings {
		j.Announce(Warn, kind, "%s", warning)
	}
}

// Complain warns of a fault that may repeat, as "subject: err", at a limited rate for each subject.
// Subjects must come from a fixed set, such as the names of topics. A nil error is ignored.
func (j *Journal) Complain(kind notice.Kind, subject string, err error) {
	if err == nil {
		return
	}
	if line, ok := j.gate.Pass(j.time.Wall(), subject, err.Error()); ok {
		j.Announce(Warn, kind, "%s: %s", subject, line)
	}
}

// Refuse complains of an input that has changed nothing. A nil error is ignored.
func (j *Journal) Refuse(source string, err error) {
	if err != nil {
		j.Complain(Refused, source, fmt.Errorf("refused: %w", err))
		j.refusal.Note(j.time.Wall(), fmt.Sprintf("%s: refused: %v", source, err))
	}
}

// Refusal tells of the last input that was refused, if that was recent.
func (j *Journal) Refusal() string { return j.refusal.Recent(j.time.Wall()) }

// Relay passes on a notice of the mission. Only warnings are held to a rate, and those about a site only in the log.
func (j *Journal) Relay(n notice.Notice) {
	if !n.Warning {
		j.Logf(Info, "%s", n.Text)
		j.Add(n)
		return
	}
	line, ok := j.gate.Pass(j.time.Wall(), string(n.Kind), n.Text)
	if ok {
		level := Warn
		if n.Kind == notice.HomeBlocked {
			level = Error
		}
		j.Logf(level, "%s: %s", n.Kind, line)
	}
	if ok || n.Site.ID != "" {
		j.Add(n)
	}
}

// Forget lets every warning through again, as for a new mission.
func (j *Journal) Forget() { j.gate = throttle.Gate{} }

// Add holds an event that is not to be logged.
func (j *Journal) Add(n notice.Notice) { j.events = append(j.events, Event{n, j.time.Now()}) }

// Take gives the events that are held, oldest first, and forgets them.
func (j *Journal) Take() []Event {
	events := j.events
	j.events = nil
	return events
}
