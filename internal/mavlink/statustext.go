package mavlink

import (
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/internal/formats/text"
)

const (
	chunkSize, mostChunks = 50, 6
	// textPeriod keeps the chunks to about a tenth of a radio link of 57,600 baud.
	textPeriod = 100 * time.Millisecond
	mostTexts  = 100
)

// statusTexts holds lines for the ground station, and lets them out slowly.
type statusTexts struct {
	queue [][]*common.MessageStatustext // each line's chunks
	id    uint16
	free  time.Duration // when the next may go
}

// add drops the oldest news, or else the oldest warning, if too many are waiting.
func (t *statusTexts) add(warning bool, line string) {
	severity := common.MAV_SEVERITY_INFO
	if warning {
		severity = common.MAV_SEVERITY_WARNING
	}
	pieces := chunks("Orienteer: " + text.Printable(line, '?'))
	var id uint16
	if len(pieces) > 1 {
		t.id = max(1, t.id+1)
		id = t.id
	}
	var messages []*common.MessageStatustext
	for i, piece := range pieces {
		messages = append(messages, &common.MessageStatustext{Severity: severity, Text: piece, Id: id, ChunkSeq: uint8(i)})
	}
	if len(t.queue) == mostTexts {
		oldest := max(0, slices.IndexFunc(t.queue, func(line []*common.MessageStatustext) bool { return line[0].Severity == common.MAV_SEVERITY_INFO }))
		t.queue = slices.Delete(t.queue, oldest, oldest+1)
	}
	t.queue = append(t.queue, messages)
}

// next gives the chunks of one line, if it is time to.
func (t *statusTexts) next(now time.Duration) []*common.MessageStatustext {
	if len(t.queue) == 0 || now < t.free {
		return nil
	}
	line := t.queue[0]
	t.queue, t.free = t.queue[1:], now+time.Duration(len(line))*textPeriod
	return line
}

// chunks splits a line. A ground station reads each chunk as UTF-8 by itself, and takes the first that is not full for the last.
func chunks(line string) (pieces []string) {
	for len(line) >= chunkSize {
		size := chunkSize
		if len(pieces) == mostChunks-1 {
			size -= len("....")
		}
		for size < len(line) && !utf8.RuneStart(line[size]) {
			size--
		}
		if len(pieces) == mostChunks-1 {
			return append(pieces, line[:size]+"...")
		}
		pieces, line = append(pieces, line[:size]+strings.Repeat(" ", chunkSize-size)), line[size:]
	}
	return append(pieces, line)
}
