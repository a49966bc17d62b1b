package driver

import (
	"errors"
	"fmt"
	"syscall"
	"time"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/version"
	"github.com/orienteer/orienteer/planner/travel"
)

// recorder writes record_file.
type recorder struct {
	time    Time
	mission *mission.Mission
	journal *journal.Journal

	writer  *record.Writer // nil without a file
	failure error
}

// open refuses a file that holds something else. A full disk only ends the recording.
func (r *recorder) open(s *settings.Settings, vehicle string, resumed bool) (err error) {
	if s.RecordFile == "" {
		return nil
	}
	r.writer, err = record.Append(s.RecordFile, record.Header{
		Program: version.String(), Started: r.time.Wall().Format(time.RFC3339), Unit: string(s.BudgetUnit), Resumed: resumed,
		Vehicle: vehicle,
	})
	if err != nil && !errors.Is(err, syscall.ENOSPC) {
		return fmt.Errorf("record_file: %w", err)
	}
	r.check(err)
	return nil
}

func (r *recorder) watch(notices []notice.Notice) {
	if r.writer != nil {
		r.writer.Watch(r.time.Elapsed().Seconds(), r.mission, notices)
		r.check(r.writer.Err())
	}
}

func (r *recorder) chart(model *travel.Model) {
	if r.writer != nil {
		r.writer.Chart(r.time.Elapsed().Seconds(), model.Outline())
	}
}

func (r *recorder) note(text string) { r.writer.Note(r.time.Elapsed().Seconds(), text) }

func (r *recorder) close() { r.check(r.writer.Close()) }

func (r *recorder) check(err error) {
	if err != nil && r.failure == nil {
		r.failure = err
		r.journal.Complain(journal.RecordFile, "record_file", fmt.Errorf("the recording has stopped: %w", err))
	}
}
