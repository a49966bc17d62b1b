//go:build ros

package node

import (
	"errors"
	"fmt"
	"syscall"
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/version"
	"github.com/orienteer/orienteer/planner/travel"
)

// recorder writes record_file. Without one, writer is nil.
type recorder struct {
	writer  *record.Writer
	resumed bool
	failure error
}

// openRecording refuses a file that holds something else. A full disk only ends the recording.
func (n *node) openRecording() (err error) {
	r, path := &n.recorder, n.launch.RecordFile
	if path == "" {
		return nil
	}
	r.writer, err = record.Append(path, record.Header{
		Program: version.String(), Started: time.Now().Format(time.RFC3339),
		Unit: string(n.settings.BudgetUnit), Resumed: r.resumed,
	})
	switch {
	case errors.Is(err, syscall.ENOSPC):
		n.endRecording(err)
	case err != nil:
		return fmt.Errorf("record_file: %w", err)
	default:
		n.AtExit(func() { n.endRecording(r.writer.Close()) })
	}
	return nil
}

func (n *node) record(notices []notice.Notice) {
	if w := n.recorder.writer; w != nil {
		w.Watch(n.Elapsed().Seconds(), n.mission, notices)
		n.endRecording(w.Err())
	}
}

func (n *node) recordChart(model *travel.Model) {
	if w := n.recorder.writer; w != nil {
		w.Chart(n.Elapsed().Seconds(), model.Outline())
	}
}

func (n *node) recordNote(text string) { n.recorder.writer.Note(n.Elapsed().Seconds(), text) }

func (n *node) endRecording(err error) {
	if err != nil && n.recorder.failure == nil {
		n.recorder.failure = err
		n.Complain("record_file", fmt.Errorf("the recording has stopped: %w", err))
	}
}
